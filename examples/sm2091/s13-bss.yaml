# SM.2091 §13.4.3.2 prints -121 and -146 dB(W/m2) in 10 MHz and in 20 kHz.
title: BSS at the Article 21 limit into 2690-2700 MHz
procedure: sm2091
active:
  name: Typical BSS system
  service: BSS
  band: 2655-2670 MHz
  orbit: gso
  necessary_bandwidth: 18 MHz
  in_band: {pfd: -137 dB(W/(m2·4 kHz))}
  unwanted: {mask: sm1541}
passive:
  band: 2690-2700 MHz
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {status: exceeded, value: -121.28, margin_db: -55.72}
    vlbi: {status: exceeded, value: -146.28, margin_db: -14.72}
