# Annex 2 §4.1. Tables A2-2 to A2-4 print SAR-3 at 47 dB over, 30 dB over, then 12 dB under.
title: SAR-3 with slower pulse edges
procedure: rs2065
as_of: 2026-03-01T12:00:00Z
sar: {system: sar-3}
station: Cebreros
acquisitions:
  - {id: A1, start: 2026-03-20T06:00:00Z, duration: 10 s}
critical_events:
  - {name: Orbit insertion, start: 2026-03-20T00:00:00Z, end: 2026-03-21T00:00:00Z}
refinements:
  - {title: Slower edges, kind: mitigation, set: {sar.pulse.rise_time: 100 ns}, borne_by: active}
  - {title: Raised-cosine edges, kind: mitigation, set: {sar.pulse.shape: raised-cosine}, borne_by: active}
expect:
  outcome: conditional
  notices: []
  tolerance: 3.2
  passes:
  - checks: {deep-space: {status: exceeded, margin_db: -47}}
  - checks: {deep-space: {status: exceeded, margin_db: -30}}
  - checks: {deep-space: {status: met, margin_db: 12}}
