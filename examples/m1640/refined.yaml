# 6.2 dB over the ceiling of -126.2 dB(W/6 MHz). A measurement takes off 3 dB, and a screen at the radar 4 dB more.
title: A measured level, then a screen at radar C
procedure: m1640
radar: C
interferer: {name: Example system, level: -120 dB(W/6 MHz), duration: 4 s}
refinements:
  - {title: Measured level, kind: emission, set: {interferer.level: -123 dB(W/6 MHz)}}
  - {title: Screen at the radar, kind: reception, isolation: 4 dB}
expect:
  outcome: conditional
  passes:
    - checks: {short-term: {margin_db: -6.2}}
    - checks: {short-term: {margin_db: -3.2}}
    - checks: {short-term: {margin_db: 0.8}}
