# SM.2091 §5.4.2.3 prints a limit of -195 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# The expected limit is from a brute-force run with other draws and its own guess at the phasing.
title: System Q into 406.1-410 MHz
procedure: sm2091
active:
  name: System Q
  service: MSS
  band: 400.15-401 MHz
  orbit:
    shells:
      - {altitude: 1000 km, inclination: 66 deg, planes: 4, per_plane: 6}
      - {altitude: 1000 km, inclination: 83 deg, planes: 2, per_plane: 1, nodes: [0 deg, 90 deg]}
  unwanted: {pfd: -141 dB(W/(m2·3.9 MHz))}
passive:
  band: 406.1-410 MHz
  station: {name: Central France, latitude: 46.9 deg, longitude: 2.4 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: flagged
  end: c
  tolerance: 1
  checks:
    continuum: {pfd_limit: -209}
