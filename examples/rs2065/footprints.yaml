# The beam is promised away from the station, but the first strip passes over it.
title: Strips from a KML file
procedure: rs2065
as_of: 2026-03-01T12:00:00Z
sar: {system: sar-2, roll_off: 86 dB, antenna_gain: 46 dBi, gain_to_station: 0 dBi}
station: Cebreros
acquisitions: footprints.kml
expect:
  outcome: flagged
  notices:
    - {event: IBERIA-1, station: Cebreros, satellite: Example-1}
