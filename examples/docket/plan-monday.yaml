# Two scenes at Effelsberg, and one at Yebes.
procedure: rs2066
matter: SAR-2027
sar: {name: Example SAR, system: sar-4, scene: {length: 10 km, width: 10 km}}
covers: {satellites: [Example SAR]}
acquisitions:
  - {id: A1, start: 2027-03-20T06:00:00Z, latitude: 50.52 deg, longitude: 6.88 deg}
  - {id: A2, start: 2027-03-21T17:00:00Z, latitude: 50.55 deg, longitude: 6.9 deg}
  - {id: A3, start: 2027-03-22T06:00:00Z, latitude: 40.52 deg, longitude: -3.09 deg}
expect: {outcome: flagged}
