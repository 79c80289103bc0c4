# The pairs of bands that the Report studied, and the radio astronomy bands among them.
# Findings and allocations are those of 2007. They are background and decide no verdict.
format: 1
document: SM.2091
edition: "2007"
tables:
  band_pairs:
    says: The pairs of bands that the Report studied, and what it found.
    rows:
      - passive: 150.05-153 MHz
        active: 137-138 MHz
        services: [MSS]
        study: §3
        says: At the Appendix 3 limit, four low-orbit systems needed 53 to 77 dB more attenuation.
        clause: Table 1
      - passive: 322-328.6 MHz
        active: 387-390 MHz
        services: [MSS]
        study: §4
        says: Gonets-M met the thresholds with a 50 dB filter; for geostationary satellites only an e.i.r.p. ceiling was derived.
        clause: Table 1
      - passive: 406.1-410 MHz
        active: 400.15-401 MHz
        services: [MSS]
        study: §5
        says: At the Appendix 3 limit, four low-orbit systems needed 54 to 59 dB more attenuation.
        clause: Table 1
        reading: Table 10 takes −110 dB(W/m²) for system N. With the −119 of Table 9, that system needs 45 dB.
      - passive: 608-614 MHz
        active: 620-790 MHz
        services: [BSS]
        study: §6
        says: An elliptical-orbit system needed 74 dB of attenuation, and two geostationary satellites 53 and 69 dB.
        clause: Table 1
        reading: §6.4.3.2 treats 60 dBc as a ratio of densities. It is relative to total power, so the excess is far above the 10 dB printed.
      - passive: 1400-1427 MHz
        active: 1452-1492 MHz
        services: [BSS]
        study: §8
        says: Geostationary sound broadcasting exceeded the spectral-line threshold by 20 to 40 dB, depending on system and mask.
        clause: Table 1
      - passive: 1400-1427 MHz
        active: 1525-1559 MHz
        services: [MSS]
        study: §9
        says: Inmarsat-4 exceeded the continuum threshold by 17 dB and the spectral-line threshold by 1 dB.
        clause: Table 1
      - passive: 1400-1427 MHz
        active: 1525-1559 MHz
        services: [MSS]
        orbit: non-geostationary
        study: §7
        says: &section-7 The study derived the highest pfd per satellite for Cospas-Sarsat and for one other non-geostationary system.
        clause: Table 1
      - {passive: 1610.6-1613.8 MHz, active: 1525-1559 MHz, services: [MSS], orbit: non-geostationary, study: §7, says: *section-7, clause: Table 1}
      - passive: 1610.6-1613.8 MHz
        active: 1559-1610 MHz
        services: [RNSS]
        study: §10
        says: Galileo, GPS and QZSS met the threshold; GLONASS needed 22 dB more attenuation.
        clause: Table 1
      - passive: 1610.6-1613.8 MHz
        active: 1613.8-1626.5 MHz
        services: [MSS]
        study: §11
        says: HIBLEO-2 was measured at up to 18 dB over the threshold, and its operator made agreements with observatories.
        clause: Table 1
      - passive: 1610.6-1613.8 MHz
        active: 1525-1559 MHz
        services: [MSS]
        study: §12
        says: Inmarsat-4 exceeded the spectral-line threshold by 9 dB, or by about 14 dB at the edge of the band.
        clause: Table 1
        reading: Table 1 marks this pair non-geostationary, as §7 studies it. §12 studies a geostationary satellite.
      - passive: 2690-2700 MHz
        active: 2655-2690 MHz
        services: [BSS, FSS]
        study: §13
        says: Geostationary systems at the Article 21 limit exceeded both thresholds, that for continuum by more than 50 dB.
        clause: Table 1
      - passive: 10.6-10.7 GHz
        active: 10.7-10.95 GHz
        services: [FSS]
        study: §14
        says: One geostationary satellite put an end to continuum observing in this band at Effelsberg.
        clause: Table 1
      - passive: 22.21-22.5 GHz
        active: 21.4-22 GHz
        services: [BSS]
        study: §15
        says: Geostationary HDTV broadcasting met every threshold, that for continuum with no margin.
        clause: Table 1
      - passive: 42.5-43.5 GHz
        active: 41.5-42.5 GHz
        services: [BSS, FSS]
        study: §16
        says: A worst-case system met the VLBI threshold, but exceeded the other two by more than 30 dB.
        clause: Table 1

  passive_bands:
    says: What astronomers observe in each band, and how it was allocated in 2007.
    rows:
      - band: 150.05-153 MHz
        says: Used for continuum, pulsar and solar observations. Radio astronomy is primary in Region 1, Australia and India.
        clause: §3.1
      - band: 322-328.6 MHz
        says: Used for continuum, the deuterium line at 327.4 MHz and redshifted hydrogen. Radio astronomy is primary and shares the band.
        clause: §4.1
      - band: 406.1-410 MHz
        says: Used for continuum only. Radio astronomy is primary and shares the band.
        clause: §5.1
      - band: 608-614 MHz
        says: Used for continuum and VLBI. Radio astronomy is primary in Region 2, China and India, and secondary in most other places.
        clause: §6.1
      - band: 1400-1427 MHz
        says: Used for the hydrogen line at 1420.4 MHz and for continuum. The band is passive only, and RR No. 5.340 bars transmitting in it.
        clause: §9.1
      - band: 1610.6-1613.8 MHz
        says: Used for the hydroxyl line at 1612 MHz, not for continuum. Radio astronomy is primary and shares the band.
        clause: §7.1
      - band: 2690-2700 MHz
        says: Used for continuum and polarization measurements. The band is passive only, and RR No. 5.340 bars transmitting in it.
        clause: §13.1
      - band: 10.6-10.7 GHz
        says: Used for continuum and VLBI, notably of quasars. Radio astronomy is primary, and RR No. 5.340 bars transmitting in 10.68–10.7 GHz.
        clause: §14.1
      - band: 22.21-22.5 GHz
        says: Used for the water line and for continuum. Radio astronomy is primary.
        clause: §15.1
      - band: 42.5-43.5 GHz
        says: Used for four silicon monoxide lines and for continuum. Radio astronomy is primary and shares the band.
        clause: §16.1
