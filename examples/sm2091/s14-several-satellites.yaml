# SM.2091 §14.4.3.2 adds up several satellites. Each of these made-up ones is 2 dB under the threshold;
# the three together are 4.77 - 2 = 2.77 dB over.
title: Three FSS satellites into 10.6-10.7 GHz
procedure: sm2091
active:
  name: Example satellite A
  service: FSS
  band: 10.7-10.95 GHz
  orbit: {gso: 19.2 deg}
  unwanted: {pfd: -162 dB(W/(m2·100 MHz))}
other_systems:
  - {name: Example satellite B, orbit: {gso: 13 deg}, unwanted: {pfd: -162 dB(W/(m2·100 MHz))}}
  - {name: Example satellite C, orbit: {gso: 5 deg}, unwanted: {pfd: -162 dB(W/(m2·100 MHz))}}
passive:
  band: 10.6-10.7 GHz
  station: Effelsberg
expect:
  outcome: flagged
  checks:
    continuum: {status: exceeded, margin_db: -2.77}
