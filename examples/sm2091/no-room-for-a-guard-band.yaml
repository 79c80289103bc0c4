# A made-up case. The guard band is more than the active band can spare, and the flat level does not fall with it.
title: A guard band that does not fit
procedure: sm2091
active:
  name: Example FSS system
  service: FSS
  band: 10.7-10.95 GHz
  orbit: gso
  necessary_bandwidth: 200 MHz
  unwanted: {pfd: -170 dB(W/(m2·MHz))}
passive:
  band: 10.6-10.7 GHz
refinements:
  - {title: Guard band, kind: mitigation, guard_band: 100 MHz}
expect:
  outcome: flagged
  end: c
  checks:
    continuum: {value: -150, margin_db: -10}
