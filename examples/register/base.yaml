# What the rows of register.csv share. By itself it has the level of SM.2091 §9.4.3, which prints a 17 dB deficit.
title: MSS into 1400-1427 MHz
procedure: sm2091
active:
  service: MSS
  band: 1525-1559 MHz
  orbit: gso
  unwanted: {pfd: -202 dB(W/(m2·4 kHz))}
passive:
  band: 1400-1427 MHz
expect:
  outcome: flagged
  tolerance: 0.05
  checks:
    continuum: {status: exceeded, margin_db: -16.29}
