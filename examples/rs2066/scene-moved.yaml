# Recommends 1: avoid the zone first. The scene is over a dish that Annex 2 does not list, and moves 22 km north.
title: A scene moved off a new telescope
procedure: rs2066
as_of: 2027-03-01T12:00:00Z
sar: {name: Example SAR, system: sar-4}
stations:
  - {name: Example dish, latitude: 46 deg, longitude: 2 deg, diameter: 40 m}
acquisitions:
  - {id: M1, start: 2027-03-10T17:00:00Z, latitude: 46 deg, longitude: 2 deg, length: 10 km, width: 10 km, incidence: 35 deg, heading: 350 deg}
refinements:
  - {title: Move M1 north, kind: mitigation, borne_by: active, set: {changes.M1.latitude: 46.2 deg}}
expect: {outcome: conditional, applied: [Move M1 north], notices: []}
