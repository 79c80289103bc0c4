# Recommends 3: with 18 satellites in place of 9, the long-term level would be -204.5 dB(W/100 Hz).
title: More small satellites than Table 2 assumes
procedure: sa1164
victim: {name: Example satellite receiver, band: 401-403 MHz}
interferer:
  name: Example constellation
  path: space-to-space
  count: 18
  long_term: -203 dB(W/100 Hz)
  short_term: -190 dB(W/100 Hz)
expect:
  outcome: compatible
  checks: {long-term: {margin_db: 1.5}, short-term: {margin_db: 3.6}}
