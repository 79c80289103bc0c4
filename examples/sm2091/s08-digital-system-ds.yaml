# SM.2091 §8.4.3.1 prints -164.4 dB(W/m2) in 20 kHz, then a deficit of about 20 dB once the mask continues.
# §8.4.3.3 finds continuum protected, but with a faster roll-off that it does not give. The filter is ours.
title: Digital System DS sound broadcasting into 1400-1427 MHz
procedure: sm2091
active:
  name: Digital System DS
  service: BSS
  band: 1452-1492 MHz
  orbit: gso
  necessary_bandwidth: 1.84 MHz
  antenna_gain: 30 dBi
  in_band: {pfd: -138 dB(W/(m2·4 kHz))}
  unwanted: {mask: appendix-3}
passive:
  band: 1400-1427 MHz
refinements:
  - {title: Roll-off continues, kind: emission, set: {active.unwanted: {mask: sm1541-continued}}}
  - {title: Output filter, kind: mitigation, filter: 35 dB}
expect:
  outcome: conditional
  end: b
  applied: [Roll-off continues, Output filter]
  tolerance: 0.05
  passes:
  - checks:
      continuum: {status: exceeded, value: -134.37, margin_db: -45.63}
      spectral-line: {status: exceeded, value: -164.38, margin_db: -31.62}
      vlbi: {status: exceeded, value: -164.38, margin_db: -1.62}
  - checks:
      continuum: {status: exceeded, value: -150.72, margin_db: -29.28}
      spectral-line: {status: exceeded, value: -177.41, margin_db: -18.59}
      vlbi: {status: met, value: -177.41, margin_db: 11.41}
  - checks:
      continuum: {status: met, value: -185.72, margin_db: 5.72}
      spectral-line: {status: met, value: -212.41, margin_db: 16.41}
      vlbi: {status: met, value: -212.41, margin_db: 46.41}
