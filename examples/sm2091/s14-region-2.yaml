# SM.2091 §14.4.3.2 prints these busy-hour levels, and §14.6.2 finds VLBI protected.
# The satellites carry 40 dB filters. The Report does not say whether the levels include them; we assume so.
title: Region 2 feeder link into 10.6-10.7 GHz
procedure: sm2091
active:
  name: Region 2 feeder-link satellite
  service: FSS
  band: 10.75-10.95 GHz
  orbit: gso
  unwanted:
    spectrum:
      - [10.6 GHz, -225.6 dB(W/(m2·Hz))]
      - [10.69 GHz, -225.6 dB(W/(m2·Hz))]
      - [10.7 GHz, -221.3 dB(W/(m2·Hz))]
passive:
  band: 10.6-10.7 GHz
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {status: exceeded, value: -145.30, margin_db: -14.70}
    vlbi: {status: met, value: -174.32, margin_db: 29.32}
