# SM.2091 §5.4.2.2 prints a limit of -185 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# The level follows Table 9's in-band pfd, which Table 10 misprints 9 dB too high.
# The expected limit is from a brute-force run with the same draws.
title: System N into 406.1-410 MHz
procedure: sm2091
active:
  name: System N
  service: MSS
  band: 400.15-401 MHz
  orbit:
    shells:
      - {altitude: 800 km, inclination: 88 deg, planes: 3, per_plane: 1, nodes: [0 deg, 15 deg, 90 deg]}
  unwanted: {pfd: -140 dB(W/(m2·3.9 MHz))}
passive:
  band: 406.1-410 MHz
  station: {name: Central France, latitude: 46.9 deg, longitude: 2.4 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {pfd_limit: -187.53}
