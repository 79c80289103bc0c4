# Notes 3 and 4 both warn, and so do levels in the wrong order. At 1680 MHz, 0 dBi gives an area of -25.96 dB(m2).
title: A spurious emission at a tracking dish
procedure: sa1164
victim: {name: Example link, band: 1670-1690 MHz, frequency: 1680 MHz, elevation: 30 deg, antenna: tracking}
interferer:
  name: Example transmitter
  path: terrestrial
  spurious: true
  receive_gain: 0 dBi
  long_term: -170 dB(W/(m2·100 Hz))
  short_term: -171 dB(W/(m2·100 Hz))
refinements:
  - {title: Guard band, kind: mitigation, guard_band: 1 MHz}
  - {title: Output filter, kind: mitigation, filter: 5 dB}
expect:
  outcome: conditional
  applied: [Guard band, Output filter]
  checks: {long-term: {margin_db: 2.16}}
