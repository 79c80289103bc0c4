# A made-up log with a gap. One burst reaches -128 dB(W/6 MHz) for 3 s, which is allowed; another holds -133 for 8 s.
title: Logged bursts at a metric radar
procedure: m1640
radar: C
interferer:
  name: Example system
  frequency: 35 GHz
  series: measured-episodes.csv
expect:
  outcome: flagged
  checks:
    short-term: {status: met, margin_db: 1.8}
    long-term: {status: exceeded, margin_db: -3.1}
    i-over-n: {status: met}
