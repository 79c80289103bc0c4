# Annex 2 §4.1, for SAR-1. The passes are its columns of Tables A2-2, A2-3 and A2-4.
title: SAR-1 with slower pulse edges
procedure: rs2065
as_of: 2026-03-01T12:00:00Z
sar: {system: sar-1}
station: Cebreros
refinements:
  - {title: Slower edges, kind: mitigation, set: {sar.pulse.rise_time: 100 ns}, borne_by: active}
  - {title: Raised-cosine edges, kind: mitigation, set: {sar.pulse.shape: raised-cosine}, borne_by: active}
expect:
  outcome: conditional
  tolerance: 3.3
  passes:
  - checks: {deep-space: {status: exceeded, margin_db: -25}}
  # The table prints 1 dB under. A numerical spectrum of this pulse rolls off by 7 dB less than it states.
  - checks: {deep-space: {status: exceeded, margin_db: -6}}
  - checks: {deep-space: {status: met, margin_db: 34}}
