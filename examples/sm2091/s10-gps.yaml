# SM.2091 §10.4.2.2 prints a limit of -211 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# Two likely misprints of Table 28 are corrected: satellite 9's anomaly, and satellite 17's plane.
# The expected limit is from a brute-force run with other draws.
title: GPS into 1610.6-1613.8 MHz
procedure: sm2091
active:
  name: GPS
  service: RNSS
  band: 1559-1610 MHz
  orbit:
    satellites: s10-gps.csv
  unwanted: {pfd: -258.3 dB(W/(m2·Hz))}
passive:
  band: 1610.6-1613.8 MHz
  station: {name: Effelsberg, latitude: 50.7 deg, longitude: 7.0 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: compatible
  end: a
  tolerance: 0.5
  checks:
    spectral-line: {pfd_limit: -211.8}
