# SM.2091 §14.2.3 gives one unwanted level from the regulations and a lower one from experience. It prints no margins.
title: FSS at the regulatory level into 10.6-10.7 GHz
procedure: sm2091
active:
  name: Typical FSS system
  service: FSS
  band: 10.7-10.95 GHz
  orbit: gso
  unwanted: {pfd: -154 dB(W/(m2·4 kHz))}
passive:
  band: 10.6-10.7 GHz
refinements:
  - title: Level met in practice
    kind: emission
    set:
      active.unwanted: {pfd: -166 dB(W/(m2·4 kHz))}
expect:
  outcome: flagged
  end: c
  applied: [Level met in practice]
  tolerance: 0.05
  passes:
  - checks:
      continuum: {status: exceeded, value: -110.02, margin_db: -49.98}
      vlbi: {status: exceeded, value: -143.03, margin_db: -1.97}
  - checks:
      continuum: {status: exceeded, value: -122.02, margin_db: -37.98}
      vlbi: {status: met, value: -155.03, margin_db: 10.03}
