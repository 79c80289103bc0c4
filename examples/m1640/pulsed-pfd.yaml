# At 35.75 GHz, radar D's 51 dBi gives an area of -1.52 dB(m2), so 6 MHz takes -115 - 1.52 + 7.78 dBW.
title: A spaceborne radar through a metric radar's main beam
procedure: m1640
radar: D
interferer:
  name: Example altimeter
  frequency: 35.75 GHz
  bandwidth: 480 MHz
  level: -115 dB(W/(m2·MHz))
  duration: 50 ms
  pulsed: true
expect:
  outcome: flagged
  checks: {short-term: {status: exceeded, margin_db: -17.46}, long-term: {status: not-applicable}}
