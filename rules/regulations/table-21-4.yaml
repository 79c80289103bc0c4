# The limits on in-band pfd. A case takes one with `in_band: regulatory-limit`.
# Read from extractions of the 2024 edition of the Radio Regulations, not from an ITU original.
# The elevation is the angle of arrival. A limit is linear in dB between its points, and level beyond them.
format: 1
document: RR
edition: "2024"
tables:
  pfd_limits:
    says: The highest in-band pfd that the regulations allow, by angle of arrival.
    rows:
      - band: 2500-2690 MHz
        service: FSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        pfd: {against: elevation, points: {5 deg: -136 dB(W/(m2·MHz)), 25 deg: -125 dB(W/(m2·MHz))}}
      - band: 2520-2670 MHz
        service: BSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        pfd: {against: elevation, points: {5 deg: -136 dB(W/(m2·MHz)), 25 deg: -125 dB(W/(m2·MHz))}}
      - band: 4500-4800 MHz
        service: FSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        pfd: {against: elevation, points: {5 deg: -152 dB(W/(m2·4 kHz)), 25 deg: -142 dB(W/(m2·4 kHz))}}
      - band: 10.7-11.7 GHz
        service: FSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        orbit: geostationary
        pfd: {against: elevation, points: {5 deg: -150 dB(W/(m2·4 kHz)), 25 deg: -140 dB(W/(m2·4 kHz))}}
      - band: 10.7-11.7 GHz
        service: FSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        orbit: non-geostationary
        pfd: {against: elevation, points: {5 deg: -126 dB(W/(m2·MHz)), 25 deg: -116 dB(W/(m2·MHz))}}
      - band: 10.7-11.7 GHz
        service: FSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        orbit: non-geostationary
        high_orbit: {lowest_inclination: 35 deg, highest_inclination: 145 deg, apogee_above: 18000 km}
        pfd: {against: elevation, points: {5 deg: -129 dB(W/(m2·MHz)), 25 deg: -114 dB(W/(m2·MHz))}}
      - band: 21.4-22 GHz
        service: BSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        reading: This row is for Regions 1 and 3. We apply it at every station, since a case does not state its Region.
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 40.5-42 GHz
        service: FSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        orbit: geostationary
        pfd: {against: elevation, points: {5 deg: -120 dB(W/(m2·MHz)), 15 deg: -110 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 40.5-42 GHz
        service: FSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        orbit: non-geostationary
        most_satellites: 99
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 42-42.5 GHz
        service: FSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        orbit: geostationary
        pfd: {against: elevation, points: {5 deg: -127 dB(W/(m2·MHz)), 20 deg: -107 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 42-42.5 GHz
        service: FSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        orbit: non-geostationary
        most_satellites: 99
        pfd: {against: elevation, points: {5 deg: -120 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 40.5-42 GHz
        service: BSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        orbit: geostationary
        pfd: {against: elevation, points: {5 deg: -120 dB(W/(m2·MHz)), 15 deg: -110 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 40.5-42 GHz
        service: BSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        orbit: non-geostationary
        most_satellites: 99
        pfd: {against: elevation, points: {5 deg: -115 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 42-42.5 GHz
        service: BSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        orbit: geostationary
        pfd: {against: elevation, points: {5 deg: -127 dB(W/(m2·MHz)), 20 deg: -107 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
      - band: 42-42.5 GHz
        service: BSS
        clause: Table 21-4
        says: The limit of Article 21 for this band and service.
        orbit: non-geostationary
        most_satellites: 99
        pfd: {against: elevation, points: {5 deg: -120 dB(W/(m2·MHz)), 25 deg: -105 dB(W/(m2·MHz))}}
