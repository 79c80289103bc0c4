# SM.2091 §14.4.3.1: a satellite that disturbed Effelsberg, as measured at 10.7 GHz in 1995.
# The first row continues the stated slope, 10 dB in 4 MHz. That gives -138.6 dB(W/m2); the Report prints -145.6.
title: Measured FSS satellite into 10.6-10.7 GHz
procedure: sm2091
active:
  name: European FSS satellite
  service: FSS
  band: 10.7-10.95 GHz
  orbit: gso
  unwanted:
    spectrum:
      - [10.6 GHz, -401 dB(W/(m2·100 kHz))]
      - [10.7 GHz, -151 dB(W/(m2·100 kHz))]
passive:
  band: 10.6-10.7 GHz
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {status: exceeded, value: -138.60, margin_db: -21.40}
    vlbi: {status: met, value: -154.07, margin_db: 9.07}
