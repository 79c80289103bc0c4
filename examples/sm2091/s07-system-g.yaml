# SM.2091 §7.4.2 prints a limit of -190 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# The expected limit is from a brute-force run with other draws and its own guess at the phasing.
title: System G into 1400-1427 MHz
procedure: sm2091
active:
  name: System G
  service: MSS
  band: 1525-1559 MHz
  orbit:
    shells:
      - {altitude: 1500 km, inclination: 74 deg, planes: 4, per_plane: 12}
  unwanted: {pfd: -126 dB(W/(m2·27 MHz))}
passive:
  band: 1400-1427 MHz
  station: {name: Central France, latitude: 46.9 deg, longitude: 2.4 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: flagged
  end: c
  tolerance: 1
  checks:
    continuum: {pfd_limit: -200}
