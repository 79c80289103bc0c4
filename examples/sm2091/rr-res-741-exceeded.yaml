# A made-up geostationary satellite, 3 dB over the −171 dB(W/m²) in 10 MHz of Resolution 741.
title: Resolution 741, exceeded
procedure: sm2091
active:
  name: Example RNSS system
  service: RNSS
  band: 5010-5030 MHz
  orbit: gso
  unwanted: {pfd: -168 dB(W/(m2·10 MHz))}
passive:
  band: 4990-5000 MHz
expect:
  outcome: flagged
  provisions:
    res-741: {status: exceeded, margin_db: -3}
