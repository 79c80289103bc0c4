# A made-up geostationary satellite, 3 dB under the −151.8 dB(W/m²) in 500 kHz of No. 5.555B.
title: No. 5.555B, met
procedure: sm2091
active:
  name: Example FSS system
  service: FSS
  band: 48.2-48.54 GHz
  orbit: gso
  unwanted: {pfd: -154.8 dB(W/(m2·500 kHz))}
passive:
  band: 48.94-49.04 GHz
expect:
  outcome: compatible
  provisions:
    5.555B: {status: met, margin_db: 3}
