# SM.2091 §9.4.3 prints deficits of 17 dB for continuum and 1 dB for spectral lines.
title: Inmarsat-4 into 1400-1427 MHz
procedure: sm2091
active:
  name: Inmarsat-4
  service: MSS
  band: 1525-1559 MHz
  orbit: gso
  unwanted: {pfd: -202 dB(W/(m2·4 kHz))}
passive:
  band: 1400-1427 MHz
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {status: exceeded, value: -163.71, margin_db: -16.29}
    spectral-line: {status: exceeded, value: -195.01, margin_db: -0.99}
    vlbi: {status: met, value: -195.01, margin_db: 29.01}
