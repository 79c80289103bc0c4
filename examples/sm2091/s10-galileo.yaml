# SM.2091 §10.4.2.1 prints a limit of -212 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# The expected limit is from a brute-force run with other draws.
title: Galileo into 1610.6-1613.8 MHz
procedure: sm2091
active:
  name: Galileo
  service: RNSS
  band: 1559-1610 MHz
  orbit:
    shells:
      - {altitude: 23616 km, inclination: 56 deg, planes: 3, per_plane: 9, phase_step: 13.33 deg}
  unwanted: {eirp: -68.5 dB(W/kHz)}
passive:
  band: 1610.6-1613.8 MHz
  station: {name: Effelsberg, latitude: 50.7 deg, longitude: 7.0 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: compatible
  end: a
  tolerance: 0.5
  checks:
    spectral-line: {pfd_limit: -212.35}
