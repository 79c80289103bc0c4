# SM.2091 §5.4.2.4 prints a limit of -187 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# The expected limit is from a brute-force run with the same draws.
title: System S into 406.1-410 MHz
procedure: sm2091
active:
  name: System S
  service: MSS
  band: 400.15-401 MHz
  orbit:
    shells:
      - {altitude: 692 km, inclination: 98.04 deg, planes: 1, per_plane: 3, nodes: [143.5 deg]}
      - {altitude: 667 km, inclination: 98.04 deg, planes: 1, per_plane: 3, nodes: [53.5 deg]}
  unwanted: {pfd: -133 dB(W/(m2·3.9 MHz))}
passive:
  band: 406.1-410 MHz
  station: {name: Central France, latitude: 46.9 deg, longitude: 2.4 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {pfd_limit: -191.74}
