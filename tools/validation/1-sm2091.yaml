title: Report SM.2091
says: |
  Levels are in dB(W/m²) in the check's bandwidth; margins, excesses and attenuations are in dB. A constellation's limit
  is the pfd per satellite at which 2 % of the data is lost, for continuum unless the band has none or the row says otherwise.
tables:
  - title: Geostationary systems
    says: |
      These agree with the Report, but for its misprints and shortcuts.
    figures:
      - [Table 8, Margin at the highest permitted e.i.r.p., 0, sm2091/s04-maximum-eirp, checks.continuum.margin_db]
      - [§6.4.3.2, "Statsionar-T1, excess at most", 10, sm2091/s06-statsionar-t1, -checks.continuum.margin_db, The Report sets 60 dBc against a ratio of densities; it is relative to total power. The station is our choice.]
      - [§6.4.3.2, "Statsionar-T2, excess at most", 10, sm2091/s06-statsionar-t2, -checks.continuum.margin_db, As for T1.]
      - [Table 22, "System A, pfd in 20 kHz", -155.4, sm2091/s08-digital-system-a, passes.0.checks.spectral-line.value]
      - [Table 22, "System DS, pfd in 20 kHz", -164.4, sm2091/s08-digital-system-ds, passes.0.checks.spectral-line.value]
      - [§8.4.3.1, "System A, line excess", 40, sm2091/s08-digital-system-a, -passes.0.checks.spectral-line.margin_db]
      - [§8.4.3.1, "System A, line excess with the mask continued", 25, sm2091/s08-digital-system-a, -passes.1.checks.spectral-line.margin_db, Printed as approximate.]
      - [§8.4.3.1, "System DS, the same", 20, sm2091/s08-digital-system-ds, -passes.1.checks.spectral-line.margin_db, Printed as approximate.]
      - [§9.4.3, "Inmarsat-4, pfd in 27 MHz", -163, sm2091/s09-inmarsat-4, checks.continuum.value]
      - [§9.4.3, "Inmarsat-4, pfd in 20 kHz", -195, sm2091/s09-inmarsat-4, checks.spectral-line.value]
      - [§9.4.3, "Inmarsat-4, continuum excess", 17, sm2091/s09-inmarsat-4, -checks.continuum.margin_db]
      - [§9.4.3, "Inmarsat-4, line excess", 1, sm2091/s09-inmarsat-4, -checks.spectral-line.margin_db]
      - [§9.4.3, "The same, from Table 23's spectrum", 1, sm2091/s09-inmarsat-4-spectrum, -checks.spectral-line.margin_db, "The Report holds the level at 1406 MHz across the band, though its table rises."]
      - [§12.4.3, "Inmarsat-4, pfd in 20 kHz", -185, sm2091/s12-inmarsat-4, checks.spectral-line.value]
      - [§12.4.3, "Inmarsat-4, line excess", 9, sm2091/s12-inmarsat-4, -checks.spectral-line.margin_db]
      - [§12.4.3, "The same, from Table 38's spectrum", 9, sm2091/s12-inmarsat-4-spectrum, -checks.spectral-line.margin_db, The Report takes the mean of two rows; the band's edge is worse.]
      - [§13.4.3.1, "FSS, pfd in 10 MHz", -108.5, sm2091/s13-fss, checks.continuum.value]
      - [§13.4.3.1, "FSS, pfd in 20 kHz", -130, sm2091/s13-fss, checks.vlbi.value]
      - [§13.4.3.1, "FSS, VLBI excess", 30, sm2091/s13-fss, -checks.vlbi.margin_db]
      - [§13.4.3.1, "FSS, by RR No. 1.153", -123, sm2091/s13-fss-occupied-bandwidth, checks.continuum.value]
      - [§13.4.3.2, "BSS, pfd in 10 MHz", -121, sm2091/s13-bss, checks.continuum.value]
      - [§13.4.3.2, "BSS, continuum excess", 56, sm2091/s13-bss, -checks.continuum.margin_db]
      - [§13.4.3.2, "BSS, pfd in 20 kHz", -146, sm2091/s13-bss, checks.vlbi.value]
      - [§13.4.3.2, "BSS, VLBI excess", 15, sm2091/s13-bss, -checks.vlbi.margin_db]
      - [§13.4.3.2, "BSS, by RR No. 1.153", -123.5, sm2091/s13-bss-occupied-bandwidth, checks.continuum.value]
      - [§14.4.3.1, "Measured satellite, pfd in 100 MHz", -145.6, sm2091/s14-measured, checks.continuum.value, "The stated slope, 10 dB in 4 MHz, does not integrate to the printed figure."]
      - [§14.4.3.1, "Measured satellite, excess", 14.4, sm2091/s14-measured, -checks.continuum.margin_db, Follows from the pfd.]
      - [Table 41, Continuum margin, 0, sm2091/s15-hdtv, checks.continuum.margin_db]
      - [Table 41, Spectral-line margin, 5, sm2091/s15-hdtv, checks.spectral-line.margin_db]
      - [Table 41, VLBI margin, 37, sm2091/s15-hdtv, checks.vlbi.margin_db, "A misprint: its own inputs give 39."]
      - [§16.4.3, Pfd in 1 GHz, -97, sm2091/s16-worst-case, checks.continuum.value]
      - [§16.4.3, Pfd in 500 kHz, -120, sm2091/s16-worst-case, checks.spectral-line.value]
      - [§16.4.3, Continuum excess, 37, sm2091/s16-worst-case, -checks.continuum.margin_db, "A misprint: its own levels give 40."]
      - [§16.4.3, Spectral-line excess, 36, sm2091/s16-worst-case, -checks.spectral-line.margin_db, "A misprint: its own levels give 33."]
  - title: Epfd thresholds
    says: |
      Each is the RA.769 level less the peak gain of a 100 m dish. The Report gives that gain in whole decibels.
    figures:
      - [§3.3, "150 MHz, continuum", -238, sm2091/s03-system-l, checks.continuum.limit]
      - [§4.3.1, "325 MHz, continuum", -240, sm2091/s04-gonets, checks.continuum.limit]
      - [§4.3.1, "325 MHz, spectral line", -255, sm2091/s04-gonets, checks.spectral-line.limit]
      - [§5.3, "408 MHz, continuum", -242, sm2091/s05-system-l, checks.continuum.limit]
      - [§6.3.1, "611 MHz, continuum", -241, sm2091/s06-tundra, checks.continuum.limit]
      - [§7.3, "1413 MHz, continuum", -243, sm2091/s07-system-g, checks.continuum.limit]
      - [§7.3, "1413 MHz, spectral line", -259, sm2091/s07-system-g, checks.spectral-line.limit]
      - [§10.3, "1612 MHz, spectral line", -258, sm2091/s10-galileo, checks.spectral-line.limit]
  - title: Navigation constellations
    says: |
      These agree. The Report's figures for single sky cells are not compared: they hold at its limit, and a record's sky
      map is for the level studied.
    figures:
      - [§10.4.2.1, "Galileo, limit", -212, sm2091/s10-galileo, checks.spectral-line.pfd_limit]
      - [§10.4.3, "Galileo, margin", 2, sm2091/s10-galileo, checks.spectral-line.margin_db]
      - [§10.4.2.2, "GPS, limit", -211, sm2091/s10-gps, checks.spectral-line.pfd_limit]
      - [§10.4.3, "GPS, margin", 3.3, sm2091/s10-gps, checks.spectral-line.margin_db, The Report takes this margin from −212.]
      - [§10.4.2.3, "QZSS at Kashima, limit", -203, sm2091/s10-qzss, passes.0.subjects.Kashima.checks.spectral-line.pfd_limit]
      - [§10.4.2.3, "QZSS at Usuda, limit", -202.5, sm2091/s10-qzss, passes.0.subjects.Usuda.checks.spectral-line.pfd_limit]
      - [§10.4.3, "QZSS, margin", 2, sm2091/s10-qzss, checks.spectral-line.margin_db]
      - [§10.4.2.4, "GLONASS, attenuation needed", 22, sm2091/s10-glonass, -checks.spectral-line.margin_db]
      - [§10.4.2.4, "GLONASS, data loss in per cent", 99.8, sm2091/s10-glonass, checks.spectral-line.data_loss_percent]
  - title: Samples against the integral
    says: |
      The continuum margin in dB at Effelsberg's 100 m dish, from the integral over time and from samples one second
      apart, under the same trials. A positive error favours the satellites. The integral is tested against a plain sum in
      very fine steps (`tests/radio/test_epfd.py`), to 0.05 dB at the 98th percentile and 0.2 dB in 99.9 % of sky cells.
    sampled: [sm2091/sampled-289, sm2091/sampled-1156, sm2091/sampled-22-ghz]
  - title: Other constellations
    says: |
      **Several printed low-orbit limits do not reproduce: the Report allows up to 15 dB more than the method gives.**
      We have not found the cause. The Report states neither its time step nor, for most systems, the phasing, and we assume
      one. The same code gives the navigation
      results above. The Report also differs from itself: system L has the same orbits in §3 and §5, where the thresholds
      differ by 5 dB, yet its printed limits differ by 19 dB. A case that must rest on a printed limit can state it as
      `simulation.published_limit`.
    figures:
      - [§3.4.2.1, "L, limit", -216, sm2091/s03-system-l, checks.continuum.pfd_limit, Close; the phasing is assumed.]
      - [Table 3, "L, attenuation needed", 77, sm2091/s03-system-l, -checks.continuum.margin_db, Follows from the limit.]
      - [§3.4.2.2, "M, limit", -212, sm2091/s03-system-m, checks.continuum.pfd_limit, Close; the phasing and part of Table 2 are our reading.]
      - [Table 3, "M, attenuation needed", 70, sm2091/s03-system-m, -checks.continuum.margin_db, Follows from the limit.]
      - [§3.4.2.3, "P, limit", -193, sm2091/s03-system-p, checks.continuum.pfd_limit, Does not reproduce. One of the two nodes is assumed.]
      - [Table 3, "P, attenuation needed", 52.7, sm2091/s03-system-p, -checks.continuum.margin_db, Follows from the limit.]
      - [§3.4.2.4, "Q, limit", -212, sm2091/s03-system-q, checks.continuum.pfd_limit, Close; Table 3 prints −213.]
      - [Table 3, "Q, attenuation needed", 70, sm2091/s03-system-q, -checks.continuum.margin_db, Follows from the limit.]
      - [§4.4.1.2, "Gonets, limit", -198, sm2091/s04-gonets, checks.continuum.pfd_limit, Does not reproduce.]
      - [§4.4.1.2, "Gonets, spectral-line limit", -213, sm2091/s04-gonets, checks.spectral-line.pfd_limit, Follows from the limit.]
      - [§4.4.3.1, "Gonets, margin", 18, sm2091/s04-gonets, checks.continuum.margin_db, Follows from the limit. It is still met.]
      - [§4.4.3.1, "Gonets, spectral-line margin", 31, sm2091/s04-gonets, checks.spectral-line.margin_db, Follows from the limit.]
      - [§4.4.3.1, "Gonets, margin from the printed limit", 18, sm2091/s04-gonets-published-limit, checks.continuum.margin_db]
      - [§4.4.3.1, "Gonets, spectral-line margin from the printed limit", 31, sm2091/s04-gonets-published-limit, checks.spectral-line.margin_db]
      - [§5.4.2.1, "L, limit", -197, sm2091/s05-system-l, checks.continuum.pfd_limit, Does not reproduce.]
      - [Table 10, "L, attenuation needed", 59, sm2091/s05-system-l, -checks.continuum.margin_db, Follows from the limit.]
      - [§5.4.2.2, "N, limit", -185, sm2091/s05-system-n, checks.continuum.pfd_limit, "Close, for a fleet of three."]
      - [Table 10, "N, attenuation needed", 54, sm2091/s05-system-n, -checks.continuum.margin_db, "Table 10's in-band pfd is 9 dB above Table 9's, which gives 45."]
      - [§5.4.2.3, "Q, limit", -195, sm2091/s05-system-q, checks.continuum.pfd_limit, Does not reproduce.]
      - [Table 10, "Q, attenuation needed", 54, sm2091/s05-system-q, -checks.continuum.margin_db, Follows from the limit.]
      - [§5.4.2.4, "S, limit", -187, sm2091/s05-system-s, checks.continuum.pfd_limit, Does not reproduce.]
      - [Table 10, "S, attenuation needed", 54, sm2091/s05-system-s, -checks.continuum.margin_db, Follows from the limit.]
      - [§6.4.1.2, "Tundra, limit", -188, sm2091/s06-tundra, checks.continuum.pfd_limit, The epoch and the lowest elevation are assumed.]
      - [§6.4.3.1, "Tundra, attenuation needed", 74, sm2091/s06-tundra, -checks.continuum.margin_db, Follows from the limit.]
      - [§7.4.2, "G, limit", -190, sm2091/s07-system-g, checks.continuum.pfd_limit, Does not reproduce. The nodes are assumed.]
      - [§7.4.2, "G, spectral-line limit", -206, sm2091/s07-system-g, checks.spectral-line.pfd_limit, Follows from the limit.]
      - [§7.4.2, "G, limit at 1612 MHz", -205, sm2091/s07-system-g-1612, checks.spectral-line.pfd_limit, Does not reproduce.]
      - [Table 19, "Cospas-Sarsat, limit", -179, sm2091/s07-cospas-sarsat, checks.continuum.pfd_limit, Does not reproduce.]
      - [Table 19, "Cospas-Sarsat, spectral-line limit", -194, sm2091/s07-cospas-sarsat, checks.spectral-line.pfd_limit, Follows from the limit. Equation (10) gives −195.]
      - [Table 19, "Cospas-Sarsat, limit at 1612 MHz", -193, sm2091/s07-cospas-sarsat-1612, checks.spectral-line.pfd_limit, Does not reproduce.]
      - [§11.4.3, "HIBLEO-2, measured excess (−220 less −238)", 18, sm2091/s11-hibleo-2, -checks.spectral-line.margin_db, The threshold of −194 in 20 kHz is −237 per hertz.]
