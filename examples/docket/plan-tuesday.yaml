# Monday's plan a day later: A1 is an hour later, and A3 has been dropped.
procedure: rs2066
matter: SAR-2027
sar: {name: Example SAR, system: sar-4, scene: {length: 10 km, width: 10 km}}
covers: {satellites: [Example SAR]}
acquisitions:
  - {id: A1, start: 2027-03-20T07:00:00Z, latitude: 50.52 deg, longitude: 6.88 deg}
  - {id: A2, start: 2027-03-21T17:00:00Z, latitude: 50.55 deg, longitude: 6.9 deg}
expect: {outcome: flagged}
