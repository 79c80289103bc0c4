# Recommends 3 at work. The satellite passes overhead at 625 km, but the dish looks low in the east, over 48° away.
# Its gain there is at most -5 dBi: 79 dB less than on its axis, where the margin is -36.1 dB.
title: SAR-2 at a station that shares its pointing
procedure: rs2065
as_of: 2026-03-01T12:00:00Z
sar: {system: sar-2, roll_off: 86 dB, orbit: {elements: made-up-radar.tle}}
station: Cebreros
acquisitions:
  - {id: A1, start: 2026-03-10T17:59:40Z, duration: 10 s}
critical_events:
  - {name: Landing, start: 2026-03-10T16:00:00Z, end: 2026-03-10T20:00:00Z}
refinements:
  - {title: Pointing from the station, kind: reception, set: {station.pointing: {azimuth: 90 deg, elevation: 8 deg}}}
expect:
  outcome: conditional
  tolerance: 0.1
  passes:
  - checks: {deep-space: {status: exceeded, margin_db: -36.1}}
  - checks: {deep-space: {status: met, margin_db: 42.9}}
