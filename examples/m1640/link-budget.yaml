# 20 dBW loses 163.33 dB over 100 km and 10 dB in the air, and the radar's side lobe adds 10 dBi: -143.33 dBW.
title: A fixed link into an imager
procedure: m1640
radar: A
interferer:
  name: Example link
  frequency: 35 GHz
  bandwidth: 100 MHz
  level: {eirp: 20 dBW, distance: 100 km, losses: 10 dB}
  receive_gain: 10 dBi
  duration: 30 s
expect:
  outcome: flagged
  checks:
    short-term: {status: met, margin_db: 5.53}
    long-term: {status: exceeded, margin_db: -1.47}
    i-over-n: {status: not-applicable}
