# SM.2091 §7.4.2 prints a limit of -205 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# The expected limit is the one for 1400-1427 MHz, moved by the 14 dB between the two RA.769 levels.
title: System G into 1610.6-1613.8 MHz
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
  band: 1610.6-1613.8 MHz
  station: {name: Central France, latitude: 46.9 deg, longitude: 2.4 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: flagged
  end: c
  tolerance: 1
  checks:
    spectral-line: {pfd_limit: -214}
