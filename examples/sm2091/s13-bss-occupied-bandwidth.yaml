# SM.2091 §13.4.3.2 prints -123.5 dB(W/m2) in 10 MHz from RR No. 1.153, which it applies to continuum only.
title: BSS by its occupied bandwidth into 2690-2700 MHz
procedure: sm2091
active:
  name: Typical BSS system
  service: BSS
  band: 2655-2670 MHz
  orbit: gso
  necessary_bandwidth: 18 MHz
  in_band: {pfd: -137 dB(W/(m2·4 kHz))}
  unwanted: {mask: occupied-bandwidth}
passive:
  band: 2690-2700 MHz
  modes: [continuum]
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {status: exceeded, value: -123.47, margin_db: -53.53}
