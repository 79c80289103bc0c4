# SM.2091 Table 41 prints margins of 0, +5 and +37 dB; its own inputs give +39. A level equal to the limit meets it.
title: HDTV broadcasting into 22.21-22.5 GHz
procedure: sm2091
active:
  name: HDTV system
  service: BSS
  band: 21.4-22 GHz
  orbit: gso
  unwanted:
    pfd: -146 dB(W/(m2·290 MHz))
    peak_pfd: -221 dB(W/(m2·Hz))
passive:
  band: 22.21-22.5 GHz
expect:
  outcome: compatible
  end: a
  tolerance: 0.05
  checks:
    continuum: {status: met, value: -146.00, margin_db: 0.00}
    spectral-line: {status: met, value: -167.02, margin_db: 5.02}
    vlbi: {status: met, value: -167.02, margin_db: 39.02}
