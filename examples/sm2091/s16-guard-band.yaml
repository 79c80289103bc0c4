# SM.2091 §16.6.1: stopping at 42 GHz protects VLBI only. It prints no levels, so the system is that of §16.4.
title: FSS with a guard band into 42.5-43.5 GHz
procedure: sm2091
active:
  name: Typical FSS system
  service: FSS
  band: 41.5-42.5 GHz
  orbit: gso
  necessary_bandwidth: 500 MHz
  in_band: {pfd: -117 dB(W/(m2·MHz))}
  unwanted: {mask: sm1541-continued}
passive:
  band: 42.5-43.5 GHz
refinements:
  - {title: Guard band, kind: mitigation, guard_band: 500 MHz}
expect:
  outcome: flagged
  end: c
  applied: [Guard band]
  tolerance: 0.05
  passes:
  - checks:
      continuum: {status: exceeded, value: -97.83, margin_db: -39.17}
      spectral-line: {status: exceeded, value: -120.03, margin_db: -32.97}
      vlbi: {status: met, value: -120.03, margin_db: 4.03}
  - checks:
      continuum: {status: exceeded, value: -112.46, margin_db: -24.54}
      spectral-line: {status: exceeded, value: -139.10, margin_db: -13.90}
      vlbi: {status: met, value: -139.10, margin_db: 23.10}
