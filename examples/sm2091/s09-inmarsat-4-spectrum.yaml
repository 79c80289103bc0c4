# SM.2091 §9.4.3 holds Table 23's level at 1406 MHz across the band, and prints deficits of 17 dB and 1 dB.
# Here the level rises towards the table's next row.
title: Inmarsat-4, by its spectrum, into 1400-1427 MHz
procedure: sm2091
active:
  name: Inmarsat-4
  service: MSS
  band: 1525-1559 MHz
  orbit: gso
  unwanted:
    spectrum:
      - [1300 MHz, -202 dB(W/(m2·4 kHz))]
      - [1406 MHz, -202 dB(W/(m2·4 kHz))]
      - [1457 MHz, -197 dB(W/(m2·4 kHz))]
passive:
  band: 1400-1427 MHz
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {status: exceeded, value: -162.85, margin_db: -17.15}
    spectral-line: {status: exceeded, value: -192.95, margin_db: -3.05}
    vlbi: {status: met, value: -192.95, margin_db: 26.95}
