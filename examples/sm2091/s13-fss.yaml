# SM.2091 §13.4.3.1 prints -108.5 and -130 dB(W/m2) in 10 MHz and in 20 kHz.
title: FSS at the Article 21 limit into 2690-2700 MHz
procedure: sm2091
active:
  name: Typical FSS system
  service: FSS
  band: 2655-2690 MHz
  orbit: gso
  necessary_bandwidth: 20 MHz
  in_band: {pfd: -137 dB(W/(m2·4 kHz))}
  unwanted: {mask: sm1541}
passive:
  band: 2690-2700 MHz
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {status: exceeded, value: -108.37, margin_db: -68.63}
    vlbi: {status: exceeded, value: -130.03, margin_db: -30.97}
