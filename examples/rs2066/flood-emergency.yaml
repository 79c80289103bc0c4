# Emergency imaging needs 24 hours' notice. F1 has been taken already, and F2 is too soon.
# F3 gives no geometry, so the worst case is taken. Annex 2 misprints this station's longitude.
title: Flood mapping near Hartebeesthoek
procedure: rs2066
as_of: 2027-03-01T12:00:00Z
sar: {name: Example SAR, system: sar-4}
acquisitions:
  - {id: F1, start: 2027-03-01T03:40:00Z, mode: emergency, latitude: -25.9 deg, longitude: 27.8 deg, length: 30 km, width: 20 km, incidence: 30 deg, heading: 192 deg}
  - {id: F2, start: 2027-03-01T16:30:00Z, mode: emergency, latitude: -25.9 deg, longitude: 27.8 deg, length: 30 km, width: 20 km, incidence: 45 deg, heading: 348 deg}
  - {id: F3, start: 2027-03-03T05:30:00+02:00, mode: emergency, latitude: -25.75 deg, longitude: 27.8 deg}
expect:
  outcome: flagged
  notices:
    - {event: F1, station: Hartebeesthoek, due: "2027-02-28T03:40:00Z", status: late}
    - {event: F2, station: Hartebeesthoek, due: "2027-02-28T16:30:00Z", status: late}
    - {event: F3, station: Hartebeesthoek, due: "2027-03-02T03:30:00Z", status: in-time}
