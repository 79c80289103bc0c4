# Annex 2 §4.5 at its extreme: the radar does not transmit while any listed station can see it.
title: SAR-3, silent in view of every station
procedure: rs2065
as_of: 2026-03-01T12:00:00Z
sar: {system: sar-3}
stations: all
acquisitions:
  - {id: A1, start: 2026-03-20T06:00:00Z, duration: 10 s}
refinements:
  - {title: Silent in view, kind: mitigation, set: {sar.silent_in_view: true}, borne_by: active}
expect:
  outcome: conditional
  notices: []
  checks: {damage: {status: not-applicable}}
