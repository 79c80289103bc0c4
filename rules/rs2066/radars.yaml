# Radars that a case can name in sar.system.
# In each lobe the gain in dB is constant + linear × θ + quadratic × θ², with θ in degrees off the axis.
# Each cut counts relative to its own peak.
format: 1
document: RS.2066
edition: 0 (12/2014)
tables:
  radars:
    says: The radars that Annex 1 is worked for.
    rows:
      - system: sar-4
        name: SAR-4
        clause: Annex 1
        reading: Annex 1 takes SAR-4 from RS.2043. Our height and power for it have not been checked against that text, but they give Annex 1's 17 m cut-off.
        frequency: 9600 MHz
        peak_power: 7 kW
        antenna_gain: 47 dBi
        altitude: 510 km
        along:
          - {until: 0.542 deg, quadratic: -45.53}
          - {until: 5.053 deg, constant: -11.210, linear: -4.022}
          - {until: 14.708 deg, constant: -26.720, linear: -0.953}
          - {until: 30 deg, constant: -35.031, linear: -0.388}
          - {until: 59.915 deg, constant: -41.936, linear: -0.158}
          - {until: 180 deg, constant: -51.387}
        across:
          - {until: 1.149 deg, constant: 47, quadratic: -9.91}
          - {until: 9.587 deg, constant: 35.189, linear: -1.944}
          - {until: 29.976 deg, constant: 21.043, linear: -0.468}
          - {until: 50 deg, constant: 12.562, linear: -0.185}
          - {until: 180 deg, constant: 3.291}
  look_angles:
    says: Satellites, by the start of their names, whose footprint files may give the look angle as the incidence.
    rows:
      - {satellite: CSK, clause: Annex 1}
      - {satellite: CSG, clause: Annex 1}
      - {satellite: COSMO, clause: Annex 1}
