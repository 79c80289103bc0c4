# A made-up downlink that reaches inside the band, as a circular has published it. It is flagged however faint it is.
title: A downlink inside 10.6-10.7 GHz
procedure: sm2091
active:
  name: Example system
  service: FSS
  filing: {circular: "3074"}
  band: 10.5-10.65 GHz
  inside_passive_band: true
  orbit: gso
  unwanted: {pfd: -260 dB(W/(m2·4 kHz))}
passive:
  band: 10.6-10.7 GHz
expect:
  outcome: flagged
