# 10 dBW in 25 kHz loses 119.77 dB over 50 km and 52 dB to terrain, gains 3 dBi, and 1 part in 250 falls in 100 Hz:
# -182.76 dB(W/100 Hz). Greater separation is offered, and is enough.
title: A mobile base station near a platform's receiver
procedure: sa1164
victim: {name: River gauge receiver, band: 460-470 MHz, elevation: 25 deg, antenna_gain: 3 dBi, antenna: fixed-low-gain}
interferer:
  name: Example base station
  path: terrestrial
  frequency: 465 MHz
  bandwidth: 25 kHz
  count: 1
  level: {eirp: 10 dBW, distance: 50 km, losses: 52 dB}
refinements:
  - {title: A site further away, kind: mitigation, set: {interferer.level.distance: 100 km}, borne_by: Example operator}
expect:
  outcome: conditional
  passes:
    - checks: {long-term: {margin_db: -4.74}, short-term: {margin_db: -0.24}}
    - checks: {long-term: {margin_db: 1.28}}
