# SM.2091 §3.4.2.3 prints a limit of -193 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# Table 2 gives one node for the two planes. We put the second opposite it.
# The expected limit is from a brute-force run with the same draws.
title: System P into 150.05-153 MHz
procedure: sm2091
active:
  name: System P
  service: MSS
  band: 137-138 MHz
  orbit:
    shells:
      - {altitude: 893 km, inclination: 99 deg, planes: 2, per_plane: 3, nodes: [9.8 deg, 189.8 deg]}
  unwanted: {pfd: -140.3 dB(W/(m2·2.95 MHz))}
passive:
  band: 150.05-153 MHz
  station: {name: Effelsberg, latitude: 50.7 deg, longitude: 7.0 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {pfd_limit: -200.89}
