# A made-up geostationary satellite, 3 dB over the −180 dB(W/m²) in 27 MHz of Resolution 739.
title: Resolution 739, exceeded
procedure: sm2091
active:
  name: Example MSS system
  service: MSS
  band: 1525-1559 MHz
  orbit: gso
  unwanted: {pfd: -177 dB(W/(m2·27 MHz))}
passive:
  band: 1400-1427 MHz
expect:
  outcome: flagged
  provisions:
    res-739: {status: exceeded, margin_db: -3}
