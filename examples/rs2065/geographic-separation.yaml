# Annex 2 §4.5: with no critical event only the damage level binds, and 1000 km in place of 654 km gains 3.69 dB.
title: SAR-2 with an exclusion zone
procedure: rs2065
as_of: 2026-03-01T12:00:00Z
sar: {system: sar-2, roll_off: 86 dB}
station: Cebreros
acquisitions:
  - {id: A1, start: 2026-03-20T06:00:00Z, duration: 10 s}
critical_events: []
refinements:
  - {title: Exclusion zone, kind: mitigation, set: {sar.silent_within: 1000 km}, borne_by: active}
expect:
  outcome: conditional
  passes:
  - checks: {damage: {status: exceeded, margin_db: -1.71}, deep-space: {status: not-applicable}}
  - checks: {damage: {status: met, margin_db: 1.98}}
