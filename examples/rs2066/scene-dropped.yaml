# Halving the power shrinks the zone, but the scene is still over the dish. Only dropping it clears the plan.
title: A scene over Parkes, dropped
procedure: rs2066
as_of: 2027-03-01T12:00:00Z
sar: {name: Example SAR, system: sar-4}
acquisitions:
  - {id: D1, start: 2027-03-10T08:00:00Z, latitude: -33 deg, longitude: 148.26 deg, incidence: 35 deg, heading: 350 deg}
refinements:
  - {title: Half power, kind: emission, set: {sar.peak_power: 3.5 kW}}
  - {title: Drop D1, kind: mitigation, set: {changes.D1.dropped: true}}
expect: {outcome: conditional, applied: [Half power, Drop D1], notices: []}
