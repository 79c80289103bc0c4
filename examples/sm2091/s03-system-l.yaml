# SM.2091 §3.4.2.1 prints a limit of -216 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# The expected limit is from a brute-force run with other draws and its own guess at the phasing.
title: System L into 150.05-153 MHz
procedure: sm2091
active:
  name: System L
  service: MSS
  band: 137-138 MHz
  orbit:
    shells:
      - {altitude: 950 km, inclination: 50 deg, planes: 8, per_plane: 6}
  unwanted: {pfd: -139 dB(W/(m2·2.95 MHz))}
passive:
  band: 150.05-153 MHz
  station: {name: Effelsberg, latitude: 50.7 deg, longitude: 7.0 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: flagged
  end: c
  tolerance: 1
  checks:
    continuum: {pfd_limit: -215}
