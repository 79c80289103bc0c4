# SM.2091 §12.4.3 prints a 9 dB deficit. Its level is the mean of two rows of Table 38, and is too low for this band.
title: Inmarsat-4 into 1610.6-1613.8 MHz
procedure: sm2091
active:
  name: Inmarsat-4
  service: MSS
  band: 1525-1559 MHz
  orbit: gso
  unwanted: {pfd: -192 dB(W/(m2·4 kHz))}
passive:
  band: 1610.6-1613.8 MHz
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    spectral-line: {status: exceeded, value: -185.01, margin_db: -8.99}
    vlbi: {status: met, value: -185.01, margin_db: 19.01}
