# Resolution 739: the thresholds above which administrations consult.
# Read from extractions of the 2024 edition of the Radio Regulations, not from an ITU original.
# `api_from` is when the Final Acts of the row's conference came into force: 2005 for WRC-03, 2009 for WRC-07 and 2021 for WRC-19.
format: 1
document: RR
edition: "2024"
tables:
  provision_scopes:
    says: What each provision requires, and which stations it protects.
    rows:
      - id: res-739
        title: Resolution 739 (Rev.WRC-19)
        clause: Resolution 739, resolves 1 to 5
        says: Administrations take all reasonable steps to keep unwanted emissions within its thresholds, and consult where they cannot.
        reading: The dates on which the Final Acts came into force are our reading of Article 59. The maritime mobile-satellite service counts as a mobile-satellite service.
        by_registration: true
        notified_before: api_received

  provisions:
    says: The levels that regulations set for a satellite's unwanted emissions in a radio astronomy band.
    rows:
      - id: res-739
        clause: Resolution 739, Table 1
        kind: consultation
        services: [MSS, MMSS]
        orbit: geostationary
        active: 387-390 MHz
        passive: 322-328.6 MHz
        api_from: 2009-01-01
        levels:
          - {mode: continuum, pfd: -189 dB(W/m2), bandwidth: 6.6 MHz}
          - {mode: spectral-line, pfd: -204 dB(W/m2), bandwidth: 10 kHz}
          - {mode: vlbi, pfd: -177 dB(W/m2), bandwidth: 10 kHz}
      - id: res-739
        clause: Resolution 739, Table 1
        kind: consultation
        services: [BSS]
        orbit: geostationary
        active: 1452-1492 MHz
        passive: 1400-1427 MHz
        api_from: 2005-01-01
        levels:
          - {mode: continuum, pfd: -180 dB(W/m2), bandwidth: 27 MHz}
          - {mode: spectral-line, pfd: -196 dB(W/m2), bandwidth: 20 kHz}
          - {mode: vlbi, pfd: -166 dB(W/m2), bandwidth: 20 kHz}
      - id: res-739
        clause: Resolution 739, Table 1
        kind: consultation
        services: [MSS, MMSS]
        orbit: geostationary
        active: 1525-1559 MHz
        passive: 1400-1427 MHz
        api_from: 2005-01-01
        levels:
          - {mode: continuum, pfd: -180 dB(W/m2), bandwidth: 27 MHz}
          - {mode: spectral-line, pfd: -196 dB(W/m2), bandwidth: 20 kHz}
          - {mode: vlbi, pfd: -166 dB(W/m2), bandwidth: 20 kHz}
      - id: res-739
        clause: Resolution 739, Table 1
        kind: consultation
        services: [MSS, MMSS]
        orbit: geostationary
        active: 1525-1559 MHz
        passive: 1610.6-1613.8 MHz
        api_from: 2005-01-01
        levels:
          - {mode: spectral-line, pfd: -194 dB(W/m2), bandwidth: 20 kHz}
          - {mode: vlbi, pfd: -166 dB(W/m2), bandwidth: 20 kHz}
      - id: res-739
        clause: Resolution 739, Table 1
        kind: consultation
        services: [MSS, MMSS]
        orbit: geostationary
        active: 1613.8-1626.5 MHz
        passive: 1610.6-1613.8 MHz
        api_from: 2005-01-01
        levels:
          - {mode: spectral-line, pfd: -194 dB(W/m2), bandwidth: 20 kHz}
          - {mode: vlbi, pfd: -166 dB(W/m2), bandwidth: 20 kHz}
      - id: res-739
        clause: Resolution 739, Table 1
        kind: consultation
        services: [RNSS]
        orbit: geostationary
        active: 1559-1610 MHz
        passive: 1610.6-1613.8 MHz
        api_from: 2009-01-01
        levels:
          - {mode: spectral-line, pfd: -194 dB(W/m2), bandwidth: 20 kHz}
          - {mode: vlbi, pfd: -166 dB(W/m2), bandwidth: 20 kHz}
      - id: res-739
        clause: Resolution 739, Table 1
        kind: consultation
        services: [BSS, FSS]
        orbit: geostationary
        active: 2655-2670 MHz
        passive: 2690-2700 MHz
        api_from: 2005-01-01
        levels:
          - {mode: continuum, pfd: -177 dB(W/m2), bandwidth: 10 MHz}
          - {mode: vlbi, pfd: -161 dB(W/m2), bandwidth: 20 kHz}
      - id: res-739
        clause: Resolution 739, Table 1
        kind: consultation
        services: [FSS]
        orbit: geostationary
        active: 2670-2690 MHz
        passive: 2690-2700 MHz
        api_from: 2005-01-01
        regions: [1, 3]
        levels:
          - {mode: continuum, pfd: -177 dB(W/m2), bandwidth: 10 MHz}
          - {mode: vlbi, pfd: -161 dB(W/m2), bandwidth: 20 kHz}
      - id: res-739
        clause: Resolution 739, Table 1
        kind: consultation
        services: [BSS]
        orbit: geostationary
        active: 21.4-22 GHz
        passive: 22.21-22.5 GHz
        api_from: 2009-01-01
        levels:
          - {mode: continuum, pfd: -146 dB(W/m2), bandwidth: 290 MHz}
          - {mode: spectral-line, pfd: -162 dB(W/m2), bandwidth: 250 kHz}
          - {mode: vlbi, pfd: -128 dB(W/m2), bandwidth: 250 kHz, api_from: 2005-01-01}
      - id: res-739
        clause: Resolution 739, Table 2
        kind: consultation
        services: [MSS, MMSS]
        orbit: non-geostationary
        active: 137-138 MHz
        passive: 150.05-153 MHz
        api_from: 2009-01-01
        share_of_time: 2 %
        levels:
          - {mode: continuum, epfd: -238 dB(W/m2), bandwidth: 2.95 MHz}
      - id: res-739
        clause: Resolution 739, Table 2
        kind: consultation
        services: [MMSS, MSS]
        orbit: non-geostationary
        active: 157.1875-157.3375 MHz
        passive: 150.05-153 MHz
        api_from: 2021-01-01
        share_of_time: 2 %
        levels:
          - {mode: continuum, epfd: -238 dB(W/m2), bandwidth: 2.95 MHz}
      - id: res-739
        clause: Resolution 739, Table 2
        kind: consultation
        services: [MMSS, MSS]
        orbit: non-geostationary
        active: 161.7875-161.9375 MHz
        passive: 150.05-153 MHz
        api_from: 2021-01-01
        share_of_time: 2 %
        levels:
          - {mode: continuum, epfd: -238 dB(W/m2), bandwidth: 2.95 MHz}
      - id: res-739
        clause: Resolution 739, Table 2
        kind: consultation
        services: [MMSS, MSS]
        orbit: non-geostationary
        active: 157.1875-157.3375 MHz
        passive: 322-328.6 MHz
        api_from: 2021-01-01
        share_of_time: 2 %
        levels:
          - {mode: continuum, epfd: -240 dB(W/m2), bandwidth: 6.6 MHz}
          - {mode: spectral-line, epfd: -255 dB(W/m2), bandwidth: 10 kHz}
          - {mode: vlbi, epfd: -228 dB(W/m2), bandwidth: 10 kHz}
      - id: res-739
        clause: Resolution 739, Table 2
        kind: consultation
        services: [MMSS, MSS]
        orbit: non-geostationary
        active: 161.7875-161.9375 MHz
        passive: 322-328.6 MHz
        api_from: 2021-01-01
        share_of_time: 2 %
        levels:
          - {mode: continuum, epfd: -240 dB(W/m2), bandwidth: 6.6 MHz}
          - {mode: spectral-line, epfd: -255 dB(W/m2), bandwidth: 10 kHz}
          - {mode: vlbi, epfd: -228 dB(W/m2), bandwidth: 10 kHz}
      - id: res-739
        clause: Resolution 739, Table 2
        kind: consultation
        services: [MSS, MMSS]
        orbit: non-geostationary
        active: 387-390 MHz
        passive: 322-328.6 MHz
        api_from: 2009-01-01
        share_of_time: 2 %
        levels:
          - {mode: continuum, epfd: -240 dB(W/m2), bandwidth: 6.6 MHz}
          - {mode: spectral-line, epfd: -255 dB(W/m2), bandwidth: 10 kHz}
          - {mode: vlbi, epfd: -228 dB(W/m2), bandwidth: 10 kHz}
      - id: res-739
        clause: Resolution 739, Table 2
        kind: consultation
        services: [MSS, MMSS]
        orbit: non-geostationary
        active: 400.15-401 MHz
        passive: 406.1-410 MHz
        api_from: 2009-01-01
        share_of_time: 2 %
        levels:
          - {mode: continuum, epfd: -242 dB(W/m2), bandwidth: 3.9 MHz}
      - id: res-739
        clause: Resolution 739, Table 2
        kind: consultation
        services: [MSS, MMSS]
        orbit: non-geostationary
        active: 1525-1559 MHz
        passive: 1400-1427 MHz
        api_from: 2009-01-01
        share_of_time: 2 %
        levels:
          - {mode: continuum, epfd: -243 dB(W/m2), bandwidth: 27 MHz}
          - {mode: spectral-line, epfd: -259 dB(W/m2), bandwidth: 20 kHz}
          - {mode: vlbi, epfd: -229 dB(W/m2), bandwidth: 20 kHz}
      - id: res-739
        clause: Resolution 739, Table 2
        kind: consultation
        services: [RNSS]
        orbit: non-geostationary
        active: 1559-1610 MHz
        passive: 1610.6-1613.8 MHz
        api_from: 2009-01-01
        share_of_time: 2 %
        exempt: [GLONASS, GLONASS-M, GLONASS/GLONASS-M, ГЛОНАСС, ГЛОНАСС-М]
        levels:
          - {mode: spectral-line, epfd: -258 dB(W/m2), bandwidth: 20 kHz}
          - {mode: vlbi, epfd: -230 dB(W/m2), bandwidth: 20 kHz}
      - id: res-739
        clause: Resolution 739, Table 2
        kind: consultation
        services: [MSS, MMSS]
        orbit: non-geostationary
        active: 1525-1559 MHz
        passive: 1610.6-1613.8 MHz
        api_from: 2009-01-01
        share_of_time: 2 %
        levels:
          - {mode: spectral-line, epfd: -258 dB(W/m2), bandwidth: 20 kHz}
          - {mode: vlbi, epfd: -230 dB(W/m2), bandwidth: 20 kHz}
