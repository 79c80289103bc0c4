# The limits on unwanted emissions into radio astronomy bands.
# Read from extractions of the 2024 edition of the Radio Regulations, not from an ITU original. Nos. 5.372 and 5.555B are second-hand.
format: 1
document: RR
edition: "2024"
tables:
  provision_scopes:
    says: What each provision requires, and which stations it protects.
    rows:
      - id: res-741
        title: Resolution 741 (Rev.WRC-15)
        clause: No. 5.443B
        says: No. 5.443B requires radionavigation satellites in 5010–5030 MHz to meet its limits at any radio astronomy station.
      - id: 5.551H
        title: No. 5.551H of the Radio Regulations
        clause: No. 5.551H
        says: It limits the epfd of a non-geostationary system in 42.5–43.5 GHz, unless the station's administration agrees to more.
        reading: &in-operation A station that was notified before 4 January 2004 is taken to have been in operation before 5 July 2003.
        by_registration: true
        notified_before: appendix_4_received
        always_before: 2004-01-04
        advise: &region-2 For single dishes in Region 2, Resolution 743 eases the limit in 42.5–42.77 GHz. No credit is given for it here.
        advise_in_regions: [2]
      - id: 5.551I
        title: No. 5.551I of the Radio Regulations
        clause: No. 5.551I
        says: It limits the pfd of a geostationary satellite in 42.5–43.5 GHz, unless the station's administration agrees to more.
        reading: *in-operation
        by_registration: true
        notified_before: appendix_4_received
        always_before: 2004-01-04
        advise: *region-2
        advise_in_regions: [2]
      - id: 5.555B
        title: No. 5.555B of the Radio Regulations
        clause: No. 5.555B
        says: It limits the pfd of a geostationary satellite in 48.94–49.04 GHz at any radio astronomy station.
      - id: "5.372"
        title: No. 5.372 of the Radio Regulations
        clause: No. 5.372
        says: It requires non-geostationary mobile-satellite downlinks in 1613.8–1626.5 MHz to meet the criteria of RA.769 and RA.1513 in 1610.6–1613.8 MHz.
      - id: res-678
        title: Resolution 678 (WRC-23)
        clause: No. 5.510A
        says: No. 5.510A requires space research satellites in 14.8–15.35 GHz to meet its limits at any radio astronomy station.

  provisions:
    says: The levels that regulations set for a satellite's unwanted emissions in a radio astronomy band.
    rows:
      - id: res-741
        clause: Resolution 741, resolves 1
        services: [RNSS]
        orbit: geostationary
        active: 5010-5030 MHz
        passive: 4990-5000 MHz
        levels:
          - {mode: continuum, pfd: -171 dB(W/m2), bandwidth: 10 MHz}
      - id: res-741
        clause: Resolution 741, resolves 2
        services: [RNSS]
        orbit: non-geostationary
        active: 5010-5030 MHz
        passive: 4990-5000 MHz
        share_of_time: 2 %
        levels:
          - {mode: continuum, epfd: -245 dB(W/m2), bandwidth: 10 MHz}
      - id: 5.551H
        clause: No. 5.551H
        services: [FSS, BSS]
        orbit: non-geostationary
        active: 42-42.5 GHz
        passive: 42.5-43.5 GHz
        share_of_time: 2 %
        levels:
          - {mode: continuum, epfd: -230 dB(W/m2), bandwidth: 1 GHz}
          - {mode: spectral-line, epfd: -246 dB(W/m2), bandwidth: 500 kHz}
          - {mode: vlbi, epfd: -209 dB(W/m2), bandwidth: 500 kHz}
      - id: 5.551I
        clause: No. 5.551I
        services: [FSS, BSS]
        orbit: geostationary
        active: 42-42.5 GHz
        passive: 42.5-43.5 GHz
        levels:
          - {mode: continuum, pfd: -137 dB(W/m2), bandwidth: 1 GHz}
          - {mode: spectral-line, pfd: -153 dB(W/m2), bandwidth: 500 kHz}
          - {mode: vlbi, pfd: -116 dB(W/m2), bandwidth: 500 kHz}
      - id: 5.555B
        clause: No. 5.555B
        services: [FSS]
        orbit: geostationary
        active: 48.2-48.54 GHz
        passive: 48.94-49.04 GHz
        levels:
          - {mode: spectral-line, pfd: -151.8 dB(W/m2), bandwidth: 500 kHz}
      - id: 5.555B
        clause: No. 5.555B
        services: [FSS]
        orbit: geostationary
        active: 49.44-50.2 GHz
        passive: 48.94-49.04 GHz
        levels:
          - {mode: spectral-line, pfd: -151.8 dB(W/m2), bandwidth: 500 kHz}
      - id: "5.372"
        clause: No. 5.372 with RA.769
        services: [MSS, MMSS]
        orbit: non-geostationary
        active: 1613.8-1626.5 MHz
        passive: 1610.6-1613.8 MHz
        share_of_time: 2 %
        reading: The footnote refers to RA.769. We derive the epfd from its −194 dB(W/m²) and the reference antenna's 64 dBi.
        levels:
          - {mode: spectral-line, epfd: -258 dB(W/m2), bandwidth: 20 kHz}
      - id: res-678
        clause: Resolution 678, resolves 1.2, with RA.769
        services: [SRS]
        orbit: geostationary
        active: 14.8-15.35 GHz
        passive: 15.35-15.4 GHz
        reading: The Resolution refers to RA.769, whose level this is. A geostationary satellite's pfd is steady, so the 2 % of the time that it allows changes nothing.
        levels:
          - {mode: continuum, pfd: -156 dB(W/m2), bandwidth: 50 MHz}
      - id: res-678
        clause: Resolution 678, resolves 1.3
        services: [SRS]
        orbit: non-geostationary
        active: 14.8-15.35 GHz
        passive: 15.35-15.4 GHz
        share_of_time: 2 %
        levels:
          - {mode: continuum, epfd: -240 dB(W/m2), bandwidth: 50 MHz}
