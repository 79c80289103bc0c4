# The limits on in-band pfd. A case takes one with `in_band: regulatory-limit`.
# Read from extractions of the 2024 edition of the Radio Regulations, not from an ITU original.
# The elevation is the angle of arrival. A limit is linear in dB between its points, and level beyond them.
# These are the space-to-Earth rows. Those for inter-satellite links and for radars are left out, and so are the footnotes that we lack.
# Where the table lists several bands beside several services, each band is taken for each service.
format: 1
document: RR
edition: "2024"
tables:
  pfd_limits:
    says: The highest in-band pfd that the regulations allow, by angle of arrival.
    rows:
      - band: 1518-1525 MHz
        services: [MSS]
        clause: Table 21-4
        regions: [2]
        territory: the United States
        reading: The table has a stricter limit between 71° W and 125° W. We take the higher one, for the rest of the country.
        pfd: {against: elevation, points: {43.4 deg: -155 dB(W/(m2·4 kHz)), 50 deg: -152.8 dB(W/(m2·4 kHz)), 60 deg: -150 dB(W/(m2·4 kHz))}}
      - band: 1525-1530 MHz
        services: [MetSat, SRS, SOS, EESS]
        clause: Table 21-4
        regions: [1, 3]
        pfd: {against: elevation, points: {5 deg: -154 dB(W/(m2·4 kHz)), 25 deg: -144 dB(W/(m2·4 kHz))}}
      - band: 1670-1700 MHz
        services: [EESS, MetSat]
        clause: Table 21-4
        pfd: -133 dB(W/(m2·1.5 MHz))
      - band: 1670-1690 MHz
        services: [MetSat, SRS, SOS, EESS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -154 dB(W/(m2·4 kHz)), 25 deg: -144 dB(W/(m2·4 kHz))}}
      - band: 1690-1700 MHz
        services: [MetSat, SRS, SOS, EESS]
        clause: Table 21-4
        territory: the countries of Nos. 5.381 and 5.382
        pfd: {against: elevation, points: {5 deg: -154 dB(W/(m2·4 kHz)), 25 deg: -144 dB(W/(m2·4 kHz))}}
      - band: 1700-1710 MHz
        services: [MetSat, SRS, SOS, EESS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -154 dB(W/(m2·4 kHz)), 25 deg: -144 dB(W/(m2·4 kHz))}}
      - band: 2025-2110 MHz
        services: [MetSat, SRS, SOS, EESS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -154 dB(W/(m2·4 kHz)), 25 deg: -144 dB(W/(m2·4 kHz))}}
      - band: 2200-2300 MHz
        services: [MetSat, SRS, SOS, EESS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -154 dB(W/(m2·4 kHz)), 25 deg: -144 dB(W/(m2·4 kHz))}}
      - band: 2500-2690 MHz
        services: [FSS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -136 dB(W/(m2·MHz)), 25 deg: -125 dB(W/(m2·MHz))}}
      - band: 2520-2670 MHz
        services: [BSS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -136 dB(W/(m2·MHz)), 25 deg: -125 dB(W/(m2·MHz))}}
      - band: 2500-2516.5 MHz
        services: [RDSS]
        clause: Table 21-4
        territory: the countries of No. 5.404
        pfd: {against: elevation, points: {5 deg: -136 dB(W/(m2·MHz)), 25 deg: -125 dB(W/(m2·MHz))}}
      - band: 2500-2520 MHz
        services: [MSS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -136 dB(W/(m2·MHz)), 25 deg: -125 dB(W/(m2·MHz))}}
      - band: 2520-2535 MHz
        services: [MSS]
        clause: Table 21-4
        territory: the countries that use it under No. 5.403
        pfd: {against: elevation, points: {5 deg: -136 dB(W/(m2·MHz)), 25 deg: -125 dB(W/(m2·MHz))}}
      - band: 3400-4200 MHz
        services: [FSS]
        clause: Table 21-4
        orbit: geostationary
        pfd: {against: elevation, points: {5 deg: -152 dB(W/(m2·4 kHz)), 25 deg: -142 dB(W/(m2·4 kHz))}}
      - band: 3400-4200 MHz
        services: [FSS]
        clause: Table 21-4
        orbit: non-geostationary
        reading: Below 25° the limit falls with the number of satellites, by a footnote that we lack. We take the highest, that for few satellites.
        pfd: {against: elevation, points: {5 deg: -138 dB(W/(m2·MHz)), 25 deg: -126 dB(W/(m2·MHz))}}
      - band: 4500-4800 MHz
        services: [FSS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -152 dB(W/(m2·4 kHz)), 25 deg: -142 dB(W/(m2·4 kHz))}}
      - band: 5150-5216 MHz
        services: [FSS]
        clause: Table 21-4
        pfd: -164 dB(W/(m2·4 kHz))
      - band: 5670-5725 MHz
        services: [FSS, MetSat, MSS, SRS]
        clause: Table 21-4
        territory: the countries of Nos. 5.453 and 5.455
        pfd: {against: elevation, points: {5 deg: -152 dB(W/(m2·4 kHz)), 25 deg: -142 dB(W/(m2·4 kHz))}}
      - band: 6700-6825 MHz
        services: [FSS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -137 dB(W/(m2·MHz)), 25 deg: -127 dB(W/(m2·MHz))}}
      - band: 6825-7075 MHz
        services: [FSS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -134 dB(W/(m2·MHz)), 25 deg: -124 dB(W/(m2·MHz))}}
        also: {against: elevation, points: {5 deg: -154 dB(W/(m2·4 kHz)), 25 deg: -144 dB(W/(m2·4 kHz))}}
      - band: 7250-7900 MHz
        services: [FSS, MetSat, MSS, SRS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -152 dB(W/(m2·4 kHz)), 25 deg: -142 dB(W/(m2·4 kHz))}}
      - band: 8025-8500 MHz
        services: [EESS, SRS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -150 dB(W/(m2·4 kHz)), 25 deg: -140 dB(W/(m2·4 kHz))}}
      - band: 10.7-11.7 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: geostationary
        pfd: {against: elevation, points: {5 deg: -150 dB(W/(m2·4 kHz)), 25 deg: -140 dB(W/(m2·4 kHz))}}
      - band: 10.7-11.7 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: non-geostationary
        pfd: {against: elevation, points: {5 deg: -126 dB(W/(m2·MHz)), 25 deg: -116 dB(W/(m2·MHz))}}
      - band: 10.7-11.7 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: non-geostationary
        high_orbit: {lowest_inclination: 35 deg, highest_inclination: 145 deg, apogee_above: 18000 km}
        pfd: {against: elevation, points: {5 deg: -129 dB(W/(m2·MHz)), 25 deg: -114 dB(W/(m2·MHz))}}
      - band: 11.7-12.5 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: non-geostationary
        reading: The table gives high and inclined orbits in 11.7–12.75 GHz a limit that is lower below 25°. We take the higher one for every orbit.
        pfd: {against: elevation, points: {5 deg: -124 dB(W/(m2·MHz)), 25 deg: -114 dB(W/(m2·MHz))}}
      - band: 12.5-12.7 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: non-geostationary
        regions: [2, 3]
        pfd: {against: elevation, points: {5 deg: -124 dB(W/(m2·MHz)), 25 deg: -114 dB(W/(m2·MHz))}}
      - band: 12.7-12.75 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: non-geostationary
        regions: [3]
        pfd: {against: elevation, points: {5 deg: -124 dB(W/(m2·MHz)), 25 deg: -114 dB(W/(m2·MHz))}}
      - band: 12.5-12.75 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: non-geostationary
        regions: [1]
        territory: the countries of Nos. 5.494 and 5.496
        pfd: {against: elevation, points: {5 deg: -124 dB(W/(m2·MHz)), 25 deg: -114 dB(W/(m2·MHz))}}
      - band: 12.2-12.75 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: geostationary
        regions: [3]
        pfd: {against: elevation, points: {5 deg: -148 dB(W/(m2·4 kHz)), 25 deg: -138 dB(W/(m2·4 kHz))}}
      - band: 12.5-12.75 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: geostationary
        regions: [1]
        territory: the countries of Nos. 5.494 and 5.496
        pfd: {against: elevation, points: {5 deg: -148 dB(W/(m2·4 kHz)), 25 deg: -138 dB(W/(m2·4 kHz))}}
      - band: 13.4-13.65 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: geostationary
        regions: [1]
        pfd: {against: elevation, points: {0 deg: -159 dB(W/(m2·4 kHz)), 25 deg: -149 dB(W/(m2·4 kHz)), 80 deg: -149 dB(W/(m2·4 kHz)), 84 deg: -151 dB(W/(m2·4 kHz))}}
      - band: 17.7-19.3 GHz
        services: [FSS, MetSat]
        clause: Table 21-4
        reading: &by-footnotes Below 25° some non-geostationary systems have lower limits in 17.7–19.7 GHz, by footnotes that we lack. We take the highest.
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 19.3-19.7 GHz
        services: [FSS]
        clause: Table 21-4
        reading: *by-footnotes
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 21.4-22 GHz
        services: [BSS]
        clause: Table 21-4
        regions: [1, 3]
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 25.25-27.5 GHz
        services: [EESS, SRS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 27.5-27.501 GHz
        services: [FSS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 31-31.3 GHz
        services: [SRS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 31.8-32.3 GHz
        services: [SRS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -120 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 34.7-35.2 GHz
        services: [SRS]
        clause: Table 21-4
        territory: the countries of No. 5.549
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 37-38 GHz
        services: [SRS]
        clause: Table 21-4
        orbit: geostationary
        pfd: {against: elevation, points: {5 deg: -125 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 37-38 GHz
        services: [SRS]
        clause: Table 21-4
        orbit: non-geostationary
        pfd: {against: elevation, points: {5 deg: -120 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 37.5-40 GHz
        services: [FSS, MSS]
        clause: Table 21-4
        orbit: geostationary
        pfd: {against: elevation, points: {5 deg: -127 dB(W/(m2·MHz)), 20 deg: -107 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 37.5-40 GHz
        services: [FSS, MSS]
        clause: Table 21-4
        orbit: non-geostationary
        most_satellites: 99
        pfd: {against: elevation, points: {5 deg: -120 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 40-40.5 GHz
        services: [FSS, MSS]
        clause: Table 21-4
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 40.5-42 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: geostationary
        pfd: {against: elevation, points: {5 deg: -120 dB(W/(m2·MHz)), 15 deg: -110 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 40.5-42 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: non-geostationary
        most_satellites: 99
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 42-42.5 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: geostationary
        pfd: {against: elevation, points: {5 deg: -127 dB(W/(m2·MHz)), 20 deg: -107 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 42-42.5 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: non-geostationary
        most_satellites: 99
        pfd: {against: elevation, points: {5 deg: -120 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 40.5-42 GHz
        services: [BSS]
        clause: Table 21-4
        orbit: geostationary
        pfd: {against: elevation, points: {5 deg: -120 dB(W/(m2·MHz)), 15 deg: -110 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 40.5-42 GHz
        services: [BSS]
        clause: Table 21-4
        orbit: non-geostationary
        most_satellites: 99
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 42-42.5 GHz
        services: [BSS]
        clause: Table 21-4
        orbit: geostationary
        pfd: {against: elevation, points: {5 deg: -127 dB(W/(m2·MHz)), 20 deg: -107 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 42-42.5 GHz
        services: [BSS]
        clause: Table 21-4
        orbit: non-geostationary
        most_satellites: 99
        pfd: {against: elevation, points: {5 deg: -120 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 47.5-47.9 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: geostationary
        regions: [1]
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 48.2-48.54 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: geostationary
        regions: [1]
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 49.44-50.2 GHz
        services: [FSS]
        clause: Table 21-4
        orbit: geostationary
        regions: [1]
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
