# Table A2-2 prints SAR-1 at 25 dB over with 109 dB of roll-off, so 140 dB leaves it 6 dB under.
title: SAR-1 with a measured roll-off
procedure: rs2065
as_of: 2026-03-01T12:00:00Z
sar: {system: sar-1, roll_off: 109 dB}
station: Cebreros
refinements:
  - {title: Measured roll-off, kind: emission, set: {sar.roll_off: 140 dB}, borne_by: active}
expect:
  outcome: conditional
  tolerance: 0.6
  passes:
    - checks: {deep-space: {status: exceeded, margin_db: -25}}
    - checks: {deep-space: {status: met, margin_db: 6}}
