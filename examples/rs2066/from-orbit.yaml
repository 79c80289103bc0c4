# A plan from a table, with its geometry from a made-up orbit. P1 is too soon for notice, so later passes are offered.
# P2 lies outside the VLA's area, but within the zone round it. P3 is a near miss at Hartebeesthoek.
title: Plan for early March
procedure: rs2066
as_of: 2027-03-01T12:00:00Z
sar:
  name: Example SAR
  system: sar-4
  orbit: {elements: made-up.tle}
acquisitions: plan.csv
contacts:
  - {station: Effelsberg, administration: Example observatory, email: spectrum@observatory.example}
letter:
  sender: {administration: Example satellite operator, email: planning@operator.example}
  our_reference: SAR/2027/014
expect:
  outcome: flagged
  notices:
    - {event: P1, station: Effelsberg, due: "2027-02-24T06:18:43Z", status: late}
    - {event: P2, station: Jansky VLA, due: "2027-03-02T01:00:42Z", status: in-time}
    - {event: P4, station: Effelsberg, due: "2027-03-03T16:36:36Z", status: in-time}
