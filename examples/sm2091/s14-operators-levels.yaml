# SM.2091 Table 39 gives the levels that two operators reported. §14.6.2 finds VLBI protected, but not continuum.
title: FSS at its operators' levels into 10.6-10.7 GHz
procedure: sm2091
active:
  name: Typical FSS system
  service: FSS
  band: 10.7-10.95 GHz
  orbit: gso
  unwanted:
    spectrum:
      - [10.57 GHz, -285 dB(W/(m2·Hz))]
      - [10.656 GHz, -256 dB(W/(m2·Hz))]
      - [10.662 GHz, -237 dB(W/(m2·Hz))]
      - [10.68 GHz, -237 dB(W/(m2·Hz))]
      - [10.7 GHz, -195 dB(W/(m2·Hz))]
passive:
  band: 10.6-10.7 GHz
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {status: exceeded, value: -131.84, margin_db: -28.16}
    vlbi: {status: met, value: -148.06, margin_db: 3.06}
