# SM.2091 §3.4.2.2 prints a limit of -212 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# The expected limit is from a brute-force run with other draws and its own guess at the phasing.
title: System M into 150.05-153 MHz
procedure: sm2091
active:
  name: System M
  service: MSS
  band: 137-138 MHz
  orbit:
    shells:
      - {altitude: 825 km, inclination: 45 deg, planes: 3, per_plane: 8}
      - {altitude: 825 km, inclination: 0 deg, planes: 1, per_plane: 8}
      - {altitude: 775 km, inclination: 70 deg, planes: 1, per_plane: 8, nodes: [0 deg]}
      - {altitude: 775 km, inclination: 108 deg, planes: 1, per_plane: 8, nodes: [180 deg]}
  unwanted: {pfd: -142 dB(W/(m2·2.95 MHz))}
passive:
  band: 150.05-153 MHz
  station: {name: Effelsberg, latitude: 50.7 deg, longitude: 7.0 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: flagged
  end: c
  tolerance: 1
  checks:
    continuum: {pfd_limit: -214}
