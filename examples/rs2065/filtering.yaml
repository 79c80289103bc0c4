# Annex 2 §4.3: a notch clears the deep-space band, but NASA's receiver is open over 500 MHz, and still saturates.
title: SAR-2 with a notch filter, then a wider one
procedure: rs2065
as_of: 2026-03-01T12:00:00Z
sar: {system: sar-2, roll_off: 86 dB}
station: Goldstone
acquisitions:
  - {id: A1, start: 2026-03-20T06:00:00Z, duration: 10 s}
critical_events:
  - {name: Orbit insertion, start: 2026-03-20T00:00:00Z, end: 2026-03-21T00:00:00Z}
refinements:
  - title: Notch filter
    kind: mitigation
    filter: [[8400 MHz, 40 dB], [8500 MHz, 40 dB]]
  - {title: Waveguide cut-off, kind: mitigation, filter: 20 dB}
expect:
  outcome: conditional
  passes:
  - checks: {deep-space: {margin_db: -35.71}, saturation: {margin_db: -16.70}}
  - checks: {deep-space: {margin_db: 4.29}, saturation: {margin_db: -15.73}}
  - checks: {deep-space: {margin_db: 24.29}, saturation: {margin_db: 4.27}}
