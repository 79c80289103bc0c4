# Every key of a case is a fact or a claim, and the rules do not load while one is neither.
# docs/reference/rules.md describes the entries.
# A fact describes a system or a station. A claim earns credit that the text's own terms do not give, or supposes something that
# has not been shown. A clear case is worked again with each claim at its strict value, and is conditional if it then fails.
format: 1
document: RS.2066
edition: 0 (12/2014)

facts:
  case: [format, title, procedure, matter, as_of, letter.*, expect, columns, contacts.*]
  refinements: [title, kind, set, isolation, borne_by, filter.*, guard_band]
  sar: [name, system, frequency, bandwidth, peak_power, antenna_gain, altitude, squinted]
  sar.pattern: [along.*, across]
  sar.antenna: [length, height]
  covers: [satellites, from, until, modes]
  sar.scene: [length, width]
  sar.orbit: [elements, catalog_number, satellites]
  radars: [satellites, system, frequency, pattern, antenna, bandwidth, peak_power, antenna_gain, altitude]
  acquisitions: [id, start, end, duration, mode, satellite, frequency, latitude, longitude, length, width, footprint, incidence,
                 heading, squint, squinted]
  stations: [name, latitude, longitude, diameter]

claims:
  - id: changed-scenes
    key: changes
    clause: recommends 1
    says: The acquisitions are moved or dropped as stated, although the plan does not show it.
    strict: left-out
    unless_offered: true
    lift: To lift this condition, give the plan as it now stands.

  - id: changed-frequency
    key: sar.frequency
    clause: recommends 1
    says: The radar works at another frequency than the one filed.
    strict: as-filed

  - id: changed-own-frequency
    key: radars.frequency
    clause: recommends 1
    says: The radar works at another frequency than the one filed.
    strict: as-filed

  - id: replaced-station
    key: stations.replaces
    clause: Annex 2
    says: The stated values replace those that Annex 2 lists for {station}.
    strict: calculated

  - id: only-some-stations
    key: only_stations
    clause: Annex 2
    says: "Only these stations are assessed: {names}."
    strict: calculated
    lift: To lift this condition, keep clear of the other stations too.

  - id: dropped-stations
    key: stations
    clause: Annex 2
    says: "These stations, which were first assessed, are left out: {names}."
    strict: calculated
