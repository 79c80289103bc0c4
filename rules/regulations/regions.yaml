# Areas that lie wholly in one Region, from which a station's Region follows. They are our own, drawn inside lines A, B and C
# (Nos. 5.7 to 5.9, second-hand) and clear of the borders at which Nos. 5.3 and 5.5 assign a country as a whole.
# The Region of a station outside them is not known, unless its case states it.
format: 1
document: RR
edition: "2024"
tables:
  regions:
    says: Areas that lie wholly in one Region. Each runs eastward from its western meridian.
    rows:
      # Europe and Africa
      - {region: 1, south: -89 deg, north: 89 deg, west: -9.5 deg, east: 40 deg, clause: No. 5.3}
      - {region: 1, south: -89 deg, north: 65 deg, west: -19.5 deg, east: -9.5 deg, clause: No. 5.3}
      # Iceland, the Azores and Cape Verde
      - {region: 1, south: 58 deg, north: 65.5 deg, west: -24.5 deg, east: -19.5 deg, clause: No. 5.3}
      - {region: 1, south: 25 deg, north: 58 deg, west: -32 deg, east: -19.5 deg, clause: No. 5.3}
      - {region: 1, south: 10 deg, north: 25 deg, west: -27 deg, east: -19.5 deg, clause: No. 5.3}
      # Arabia and the western Indian Ocean
      - {region: 1, south: -89 deg, north: 23 deg, west: 40 deg, east: 59.5 deg, clause: No. 5.3}
      - {region: 1, south: 23 deg, north: 32 deg, west: 40 deg, east: 46 deg, clause: No. 5.3}
      # Russia, the Caucasus, Central Asia and Mongolia
      - {region: 1, south: 54 deg, north: 89 deg, west: 40 deg, east: 163 deg, clause: No. 5.3}
      - {region: 1, south: 40 deg, north: 54 deg, west: 40 deg, east: 73 deg, clause: No. 5.3}
      - {region: 1, south: 49.5 deg, north: 54 deg, west: 73 deg, east: 92 deg, clause: No. 5.3}
      - {region: 1, south: 46 deg, north: 54 deg, west: 92 deg, east: 115 deg, clause: No. 5.3}
      # The Americas, Hawaii and western Greenland
      - {region: 2, south: 10.5 deg, north: 89 deg, west: -167 deg, east: -50.5 deg, clause: No. 5.4}
      - {region: 2, south: -89 deg, north: 10.5 deg, west: -119.5 deg, east: -50.5 deg, clause: No. 5.4}
      - {region: 2, south: -89 deg, north: 0 deg, west: -50.5 deg, east: -28 deg, clause: No. 5.4}
      - {region: 2, south: 59 deg, north: 89 deg, west: -50.5 deg, east: -40 deg, clause: No. 5.4}
      # Southern Asia and Oceania
      - {region: 3, south: -89 deg, north: 34.5 deg, west: 61 deg, east: 165 deg, clause: No. 5.5}
      - {region: 3, south: -89 deg, north: 9.5 deg, west: 165 deg, east: -120.5 deg, clause: No. 5.5}
      # Northern China, Korea and Japan
      - {region: 3, south: 34.5 deg, north: 41.4 deg, west: 81 deg, east: 146 deg, clause: No. 5.5}
      - {region: 3, south: 41.4 deg, north: 44.5 deg, west: 81 deg, east: 93 deg, clause: No. 5.5}
      - {region: 3, south: 41.4 deg, north: 43 deg, west: 112 deg, east: 129 deg, clause: No. 5.5}
      - {region: 3, south: 41.4 deg, north: 45.5 deg, west: 139 deg, east: 145 deg, clause: No. 5.5}
