# A made-up geostationary satellite, 3 dB under the −171 dB(W/m²) in 10 MHz of Resolution 741.
title: Resolution 741, met
procedure: sm2091
active:
  name: Example RNSS system
  service: RNSS
  band: 5010-5030 MHz
  orbit: gso
  unwanted: {pfd: -174 dB(W/(m2·10 MHz))}
passive:
  band: 4990-5000 MHz
expect:
  outcome: compatible
  provisions:
    res-741: {status: met, margin_db: 3}
