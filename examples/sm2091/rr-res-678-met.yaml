# A made-up geostationary satellite, 3 dB under the −156 dB(W/m²) in 50 MHz of Resolution 678.
title: Resolution 678, met
procedure: sm2091
active:
  name: Example SRS system
  service: SRS
  band: 14.8-15.35 GHz
  orbit: gso
  unwanted: {pfd: -159 dB(W/(m2·50 MHz))}
passive:
  band: 15.35-15.4 GHz
expect:
  outcome: compatible
  provisions:
    res-678: {status: met, margin_db: 3}
