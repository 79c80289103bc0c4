# A made-up geostationary satellite, 3 dB under the −137 dB(W/m²) in 1 GHz of No. 5.551I.
title: No. 5.551I, met
procedure: sm2091
active:
  name: Example FSS system
  service: FSS
  band: 42-42.5 GHz
  orbit: gso
  unwanted: {pfd: -140 dB(W/(m2·1 GHz)), peak_pfd: -170 dB(W/(m2·500 kHz))}
passive:
  band: 42.5-43.5 GHz
expect:
  outcome: compatible
  provisions:
    5.551I: {status: met, margin_db: 3}
