# A 17 m dish needs no zone, and a 100 m dish gathers 15.4 dB more. A loss of 20 dB therefore leaves it none.
title: A filter at Effelsberg
procedure: rs2066
as_of: 2026-03-01T12:00:00Z
sar: {name: Example SAR, system: sar-4}
acquisitions:
  - {id: A1, start: 2026-03-10T05:42:00Z, latitude: 50.5966 deg, longitude: 6.8842 deg, incidence: 20 deg, heading: 0 deg}
refinements:
  - {title: Filter before the amplifier, kind: reception, filter: 20 dB, borne_by: passive}
expect:
  outcome: conditional
  applied: [Filter before the amplifier]
  notices: []
