# Three warnings: a sweep outside the band, a pulse that the stated roll-off outranks, and a very low gain.
# 83 - 90.79 - 86 - 56 - 167.27 + 74 - 3 = -246.06 dB(W/Hz). The case is clear only through the stated gain.
title: A wideband radar with a deep null
procedure: rs2065
as_of: 2026-03-01T12:00:00Z
sar:
  name: Example wideband SAR
  frequency: 9.8 GHz
  eirp: 83 dBW
  bandwidth: 1200 MHz
  slant_range: 654 km
  roll_off: 86 dB
  pulse: {duration: 50 us, rise_time: 10 ns}
  antenna_gain: 46 dBi
  gain_to_station: -10 dBi
station: Malargue
acquisitions:
  - {id: A1, start: 2026-03-20T06:00:00Z, duration: 10 s}
critical_events:
  - {name: Orbit insertion, start: 2026-03-20T00:00:00Z, end: 2026-03-21T00:00:00Z}
expect:
  outcome: conditional
  checks:
    deep-space: {status: met, value: -246.06}
