# Annex 2 §4.2: from 46 dBi to -3 dBi takes 49 dB off the 35.7 dB excess of Table A2-2.
title: SAR-2 with its beam turned away
procedure: rs2065
as_of: 2026-03-01T12:00:00Z
sar: {system: sar-2, roll_off: 86 dB}
station: Cebreros
acquisitions:
  - {id: A1, start: 2026-03-20T06:00:00Z, duration: 10 s}
critical_events:
  - {name: Orbit insertion, start: 2026-03-20T00:00:00Z, end: 2026-03-21T00:00:00Z}
refinements:
  - {title: Beam turned away, kind: mitigation, set: {sar.gain_to_station: -3 dBi}, borne_by: active}
expect:
  outcome: conditional
  checks:
    deep-space: {status: met, margin_db: 13.29}
