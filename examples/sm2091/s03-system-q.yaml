# SM.2091 §3.4.2.4 prints a limit of -212 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# The expected limit is from a brute-force run with other draws and its own guess at the phasing.
title: System Q into 150.05-153 MHz
procedure: sm2091
active:
  name: System Q
  service: MSS
  band: 137-138 MHz
  orbit:
    shells:
      - {altitude: 1000 km, inclination: 66 deg, planes: 4, per_plane: 6}
      - {altitude: 1000 km, inclination: 83 deg, planes: 2, per_plane: 1, nodes: [0 deg, 90 deg]}
  unwanted: {pfd: -143 dB(W/(m2·2.95 MHz))}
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
