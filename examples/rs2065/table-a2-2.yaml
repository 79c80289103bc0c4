# Table A2-2 prints SAR-1 at 25 dB over the criterion. With no plan, the radar is judged at its worst.
title: SAR-1 with no plan
procedure: rs2065
as_of: 2026-03-01T12:00:00Z
sar: {system: sar-1, roll_off: 109 dB}
station: Usuda
expect:
  outcome: flagged
  notices: []
  missing: [acquisitions]
  tolerance: 0.6
  checks:
    deep-space: {status: exceeded, value: -196, margin_db: -25}
