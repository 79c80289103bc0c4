# SM.2091 §7.4.2 prints a limit of -179 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# Every satellite is given the level of Sarsat's specification at the nadir, the highest in Tables 17 and 18.
# The expected limit is from a brute-force run with the same draws.
title: Cospas-Sarsat into 1400-1427 MHz
procedure: sm2091
active:
  name: Cospas-Sarsat
  service: MSS
  band: 1544-1545 MHz
  orbit:
    satellites: s07-cospas-sarsat.csv
  unwanted: {pfd: -164 dB(W/(m2·27 MHz)), peak_pfd: -172 dB(W/(m2·20 kHz))}
passive:
  band: 1400-1427 MHz
  station: {name: Central France, latitude: 46.9 deg, longitude: 2.4 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {pfd_limit: -184.17}
