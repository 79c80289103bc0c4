# Annex 2 §4.4: a filter leaves 6 of Table A2-2's 36 dB. A pulse eight times as long takes off 9 dB more.
title: SAR-2 with a longer pulse
procedure: rs2065
as_of: 2026-03-01T12:00:00Z
sar: {system: sar-2, filter: 30 dB}
station: Cebreros
acquisitions:
  - {id: A1, start: 2026-03-20T06:00:00Z, duration: 10 s}
critical_events:
  - {name: Orbit insertion, start: 2026-03-20T00:00:00Z, end: 2026-03-21T00:00:00Z}
refinements:
  - {title: Longer pulse, kind: mitigation, set: {sar.pulse.duration: 80 us}, borne_by: active}
expect:
  outcome: conditional
  tolerance: 0.5
  passes:
  - checks: {deep-space: {status: exceeded, margin_db: -6}}
  - checks: {deep-space: {status: met, margin_db: 3}}
