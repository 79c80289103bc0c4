# RS.2066 is for radars near 9600 MHz.
title: A C-band radar
procedure: rs2066
as_of: 2027-03-01T12:00:00Z
sar: {name: Example C-band SAR, system: sar-4, frequency: 5405 MHz}
acquisitions:
  - {id: C1, start: 2027-03-10T05:42:00Z, latitude: 50.5247 deg, longitude: 6.8842 deg}
expect: {outcome: not-applicable, notices: []}
