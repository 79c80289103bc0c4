# Annex 1 puts no limit on imaging a dish under 17 m. Metsähovi's is 13.7 m.
title: A scene over Metsähovi
procedure: rs2066
as_of: 2027-03-01T12:00:00Z
sar: {name: Example SAR, system: sar-4}
acquisitions:
  - {id: S1, start: 2027-03-10T05:00:00Z, latitude: 60.2178 deg, longitude: 24.3936 deg, incidence: 20 deg, heading: 195 deg}
expect: {outcome: compatible, notices: []}
