# A made-up downlink that reaches inside the band, where No. 5.340 prohibits all emissions. It is flagged however faint it is.
title: A downlink inside 1400-1427 MHz
procedure: sm2091
active:
  name: Example system
  service: FSS
  filing: {circular: "3074"}
  band: 1420-1450 MHz
  inside_passive_band: true
  orbit: gso
  unwanted: {pfd: -260 dB(W/(m2·4 kHz))}
passive:
  band: 1400-1427 MHz
expect:
  outcome: flagged
