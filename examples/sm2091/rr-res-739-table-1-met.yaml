# A made-up geostationary satellite, 3 dB under the −180 dB(W/m²) in 27 MHz of Resolution 739.
title: Resolution 739, met
procedure: sm2091
active:
  name: Example MSS system
  service: MSS
  band: 1525-1559 MHz
  orbit: gso
  unwanted: {pfd: -183 dB(W/(m2·27 MHz)), peak_pfd: -210 dB(W/(m2·20 kHz))}
passive:
  band: 1400-1427 MHz
expect:
  outcome: compatible
  provisions:
    res-739: {status: met, margin_db: 3}
