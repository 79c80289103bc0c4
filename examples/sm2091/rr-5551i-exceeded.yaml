# A made-up geostationary satellite, 3 dB over the −137 dB(W/m²) in 1 GHz of No. 5.551I.
title: No. 5.551I, exceeded
procedure: sm2091
active:
  name: Example FSS system
  service: FSS
  band: 42-42.5 GHz
  orbit: gso
  unwanted: {pfd: -134 dB(W/(m2·1 GHz))}
passive:
  band: 42.5-43.5 GHz
expect:
  outcome: flagged
  provisions:
    5.551I: {status: exceeded, margin_db: -3}
