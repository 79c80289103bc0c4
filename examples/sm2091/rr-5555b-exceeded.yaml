# A made-up geostationary satellite, 3 dB over the −151.8 dB(W/m²) in 500 kHz of No. 5.555B.
title: No. 5.555B, exceeded
procedure: sm2091
active:
  name: Example FSS system
  service: FSS
  band: 48.2-48.54 GHz
  orbit: gso
  unwanted: {pfd: -148.8 dB(W/(m2·500 kHz))}
passive:
  band: 48.94-49.04 GHz
expect:
  outcome: flagged
  provisions:
    5.555B: {status: exceeded, margin_db: -3}
