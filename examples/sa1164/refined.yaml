# 5.5 dB over the limit of -201.5 dB(W/100 Hz). A measurement takes off 3 dB, and shielding at the receiver 3 dB more.
title: A measured level, then shielding
procedure: sa1164
victim: {name: Example link, band: 401-403 MHz}
interferer: {name: Example system, path: space-to-space, long_term: -196 dB(W/100 Hz), short_term: -190 dB(W/100 Hz)}
refinements:
  - {title: Measured level, kind: emission, set: {interferer.long_term: -199 dB(W/100 Hz)}}
  - {title: Shielding, kind: reception, isolation: 3 dB}
expect:
  outcome: conditional
  passes:
    - checks: {long-term: {margin_db: -5.5}}
    - checks: {long-term: {margin_db: -2.5}}
    - checks: {long-term: {margin_db: 0.5}}
