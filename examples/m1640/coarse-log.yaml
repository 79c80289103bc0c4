# The series is given in the case. Its last sample is over the long-term ceiling and holds for a step, 10 s.
title: A short log with coarse samples
procedure: m1640
radar: B
interferer:
  name: Example system
  frequency: 35 GHz
  series:
    - [0 s, -155 dB(W/2 GHz)]
    - [10 s, -154 dB(W/2 GHz)]
    - [20 s, -140 dB(W/2 GHz)]
expect:
  outcome: flagged
  checks: {short-term: {status: met, margin_db: 2.2}, long-term: {status: exceeded, margin_db: -4.8}}
