# Table 1 gives a 100 m dish a zone of ±9.6 by ±18.2 km at 20°, and ±7.4 by ±28.1 km at 55°.
# The scenes lie 8 km north, 25 km west, 12 km north and 25 km west of Effelsberg. The last two are near misses.
title: Four scenes near Effelsberg
procedure: rs2066
as_of: 2026-03-01T12:00:00Z
sar: {name: Example SAR, system: sar-4, scene: {length: 1 km, width: 1 km}}
acquisitions:
  - {id: A1, start: 2026-03-10T05:42:00Z, latitude: 50.5966 deg, longitude: 6.8842 deg, incidence: 20 deg, heading: 0 deg}
  - {id: A2, start: 2026-03-11T17:10:00Z, latitude: 50.5242 deg, longitude: 6.5317 deg, incidence: 55 deg, heading: 0 deg}
  - {id: A3, start: 2026-03-12T05:42:00Z, latitude: 50.6326 deg, longitude: 6.8842 deg, incidence: 20 deg, heading: 0 deg}
  - {id: A4, start: 2026-03-13T05:42:00Z, latitude: 50.5242 deg, longitude: 6.5317 deg, incidence: 20 deg, heading: 0 deg}
expect:
  outcome: flagged
  tolerance: 0.8
  notices:
    - {event: A1, station: Effelsberg, due: "2026-03-03T05:42:00Z", status: in-time, zone_along_km: 9.6, zone_across_km: 18.2}
    - {event: A2, station: Effelsberg, due: "2026-03-04T17:10:00Z", status: in-time, zone_along_km: 7.4, zone_across_km: 28.1}
