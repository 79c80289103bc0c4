# Every key of a case is a fact or a claim, and the rules do not load while one is neither.
# docs/reference/rules.md describes the entries.
# A fact describes a system or a station. A claim earns credit that the text's own terms do not give, or supposes something that
# has not been shown. A clear case is worked again with each claim at its strict value, and is conditional if it then fails.
format: 1
document: RS.2065
edition: 0 (12/2014)

facts:
  case: [format, title, procedure, matter, as_of, letter.*, expect, columns, schedule_complete]
  refinements: [title, kind, set, isolation, borne_by, guard_band]
  sar: [name, system, eirp, bandwidth, roll_off, filter, antenna_gain, slant_range]
  sar.pulse: [duration, shape, rise_time, fall_time]
  sar.pattern: [along.*, across]
  sar.antenna: [length, height]
  covers: [satellites, from, until, modes]
  sar.scene: [length, width]
  sar.orbit: [elements, catalog_number, satellites]
  radars: [satellites, system, pulse, pattern, antenna, eirp, bandwidth, roll_off, filter, antenna_gain, slant_range]
  acquisitions: [id, start, end, duration, mode, satellite, frequency, latitude, longitude, length, width, footprint, incidence,
                 heading, squint, squinted, slant_range]
  # The keys of `station` serve each of `stations` too.
  station: [name, latitude, longitude, height, agency, gain, diameter]
  critical_events: [name, start, end, station, azimuth, elevation, right_ascension, declination]

claims:
  - id: beam-turned-away
    key: sar.gain_to_station
    clause: Annex 2 §4.2
    says: The radar's antenna has no more than {value} toward the station.
    strict: left-out

  - id: silent-near-stations
    key: sar.silent_within
    clause: Annex 2 §4.5
    says: The radar stays silent within {value} of a station, also where that cuts an acquisition short.
    strict: left-out

  - id: silent-in-view
    key: sar.silent_in_view
    clause: Annex 2 §4.5
    says: The radar stays silent while it is in view of a station, also where that cuts an acquisition short.
    strict: left-out

  - id: frequency-against-the-plan
    key: sar.frequency
    clause: Annex 2 §3
    says: The radar works at {stated}, though the plan gives {planned}, which is nearer the deep-space band.
    # The plan's frequency.
    strict: calculated
    lift: To lift this condition, correct the plan.

  - id: own-frequency-against-the-plan
    key: radars.frequency
    clause: Annex 2 §3
    says: The radar works at {stated}, though the plan gives {planned}, which is nearer the deep-space band.
    strict: calculated
    lift: To lift this condition, correct the plan.

  - id: station-pointing
    key: station.pointing
    clause: Annex 2 §3
    says: The station's antenna keeps to the stated pointing during every acquisition.
    strict: left-out
    unless_offered: true
    lift: To lift this condition, give the pointing with each critical event of the station's schedule.

  - id: exact-pointing
    key: station.pointing_uncertainty
    clause: recommends 3
    says: The radar passes no more than {value} nearer to the dish's axis than predicted.
    when: [value < pointing_uncertainty]
    strict: left-out

  - id: unlisted-station
    key: station.listed
    clause: recommends 5
    says: SA.1014 does not list {station}, though our list has it.
    strict: calculated

  - id: replaced-station
    key: station.replaces
    clause: recommends 5
    says: The stated values replace those listed for {station}.
    strict: calculated

  - id: station-in-the-scene
    key: stations
    clause: recommends 5
    says: "{remark}"
    # With every listed station that a scene lies on or near.
    strict: calculated
    lift: To lift this condition, assess every listed station.

  - id: only-some-stations
    key: only_stations
    clause: recommends 5
    says: "Only these stations are assessed: {names}."
    strict: calculated
    lift: To lift this condition, keep clear of the other stations too.

  - id: dropped-stations
    key: stations
    clause: recommends 5
    says: "These stations, which were first assessed, are left out: {names}."
    strict: calculated

  - id: receiver-filter
    key: refinements.filter
    clause: Annex 2 §4.3
    says: The receiver gives up the part of its band that this filter cuts ({filter}).
    strict: calculated
