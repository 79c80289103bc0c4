# A week's plan against every listed station. The orbit, the schedule and the parties are made up.
# P1 meets a critical event, and P6 ends just as one begins.
# The filter leaves NASA's receivers open to damage within 709 km.
title: Example SAR, plan for 10 to 15 March
procedure: rs2065
as_of: 2026-03-04T12:00:00Z
sar:
  name: Example SAR
  frequency: 9.6 GHz
  eirp: 83 dBW
  bandwidth: 400 MHz
  roll_off: 86 dB
  orbit: {elements: made-up-radar.tle}
stations: all
acquisitions: plan.csv
critical_events:
  - {name: Orbit insertion, station: Cebreros, start: 2026-03-10T04:00:00Z, end: 2026-03-10T10:00:00Z}
  - {name: Fly-by, station: Cebreros, start: 2026-03-14T17:32:40Z, end: 2026-03-14T22:00:00Z}
schedule_complete: true
refinements:
  - {title: Output filter, kind: mitigation, filter: 6 dB, borne_by: active}
letter:
  sender: {administration: Example Radar Operator, position: Spectrum manager, address: "1 Example Street\nExampleton"}
  our_reference: SAR-2026-031
  reply_by: 2026-03-08T12:00:00Z
expect:
  outcome: flagged
  applied: [Output filter]
  tolerance: 0.1
  checks:
    deep-space: {status: exceeded, margin_db: -29.34}
    damage: {status: exceeded, margin_db: -1.04}
  notices:
  - {event: P1, station: Cebreros, due: '2026-03-03T07:06:00Z', status: late}
  - {event: P1, station: Madrid, due: '2026-03-03T07:06:00Z', status: late}
  - {event: P2, station: Madrid, due: '2026-03-09T17:59:40Z', status: in-time}
  - {event: P4, station: Goldstone, due: '2026-03-05T14:11:00Z', status: in-time}
  - {event: P5, station: Canberra, due: '2026-03-06T08:48:10Z', status: in-time}
  - {event: P6, station: Cebreros, due: '2026-03-07T17:32:30Z', status: in-time}
  - {event: P7, station: Madrid, due: '2026-03-08T06:55:55Z', status: in-time}
