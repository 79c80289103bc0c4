# A made-up series of 2,000 samples, a minute apart, with a gap of two hours. It peaks at -184 dB(W/100 Hz);
# 0.075 % of the time is a sample and a half, so the second highest, -185, is the short-term level.
title: Simulated passes of small satellites
procedure: sa1164
victim: {name: Example satellite receiver, band: 401-403 MHz, elevation: 30 deg}
interferer:
  name: Example constellation
  path: space-to-space
  series: simulated-passes.csv
expect:
  outcome: flagged
  checks:
    long-term: {status: met}
    short-term: {status: exceeded, margin_db: -1.4}
