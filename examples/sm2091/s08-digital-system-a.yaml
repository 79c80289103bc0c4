# SM.2091 §8.4.3.1 prints spectral-line deficits of about 40 dB, then about 25 dB once the mask continues.
# §8.4.3.3 finds continuum protected, but with a faster roll-off that it does not give. The filter is ours.
title: Digital System A sound broadcasting into 1400-1427 MHz
procedure: sm2091
active:
  name: Digital System A
  service: BSS
  band: 1452-1492 MHz
  orbit: gso
  necessary_bandwidth: 1.536 MHz
  antenna_gain: 30 dBi
  in_band: {pfd: -128 dB(W/(m2·4 kHz))}
  unwanted: {mask: appendix-3}
passive:
  band: 1400-1427 MHz
refinements:
  - {title: Roll-off continues, kind: emission, set: {active.unwanted: {mask: sm1541-continued}}}
  - {title: Output filter, kind: mitigation, filter: 45 dB}
expect:
  outcome: conditional
  end: b
  applied: [Roll-off continues, Output filter]
  tolerance: 0.05
  passes:
  - checks:
      continuum: {status: exceeded, value: -125.16, margin_db: -54.84}
      spectral-line: {status: exceeded, value: -155.17, margin_db: -40.83}
      vlbi: {status: exceeded, value: -155.17, margin_db: -10.83}
  - checks:
      continuum: {status: exceeded, value: -143.16, margin_db: -36.84}
      spectral-line: {status: exceeded, value: -169.84, margin_db: -26.16}
      vlbi: {status: met, value: -169.84, margin_db: 3.84}
  - checks:
      continuum: {status: met, value: -188.16, margin_db: 8.16}
      spectral-line: {status: met, value: -214.84, margin_db: 18.84}
      vlbi: {status: met, value: -214.84, margin_db: 48.84}
