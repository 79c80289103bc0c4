# SM.2091 §12.4.3 prints a 9 dB deficit from the mean of two rows of Table 38. The band's edge is worse.
title: Inmarsat-4, by its spectrum, into 1610.6-1613.8 MHz
procedure: sm2091
active:
  name: Inmarsat-4
  service: MSS
  band: 1525-1559 MHz
  orbit: gso
  unwanted:
    spectrum:
      - [1593 MHz, -167 dB(W/(m2·4 kHz))]
      - [1610 MHz, -187 dB(W/(m2·4 kHz))]
      - [1627 MHz, -197 dB(W/(m2·4 kHz))]
passive:
  band: 1610.6-1613.8 MHz
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    spectral-line: {status: exceeded, value: -180.37, margin_db: -13.63}
    vlbi: {status: met, value: -180.37, margin_db: 14.37}
