# SM.2091 §5.4.2.1 prints a limit of -197 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# The expected limit is from a brute-force run with other draws and its own guess at the phasing.
title: System L into 406.1-410 MHz
procedure: sm2091
active:
  name: System L
  service: MSS
  band: 400.15-401 MHz
  orbit:
    shells:
      - {altitude: 950 km, inclination: 50 deg, planes: 8, per_plane: 6}
  unwanted: {pfd: -138 dB(W/(m2·3.9 MHz))}
passive:
  band: 406.1-410 MHz
  station: {name: Central France, latitude: 46.9 deg, longitude: 2.4 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: flagged
  end: c
  tolerance: 0.5
  checks:
    continuum: {pfd_limit: -211.37}
