# Made-up STAC items of two satellites. The third crosses 180° uncut, and has its frequency in Hz.
title: A fleet's footprints
procedure: rs2066
as_of: 2027-03-01T12:00:00Z
sar:
  system: sar-4
  antenna: {length: 3.2 m, height: 1.4 m}
acquisitions: footprints.geojson
expect:
  outcome: flagged
  notices:
    - {event: EIFEL-1, station: Effelsberg, satellite: Example-1, due: "2027-03-03T05:42:00Z"}
    - {event: MESETA-7, station: Yebes, satellite: Example-2, due: "2027-03-05T18:03:10Z"}
