# What stands in for each case key that is left out, and whom that favours:
#   worst-case  no plausible value is worse     text     the text's own value
#   lenient     it may understate interference  neutral  a setting of the calculation, which favours no one
# A letter prints the lenient ones that were taken. Their figures are parameters, named here in braces.
format: 1
document: RS.2065
edition: 0 (12/2014)
defaults:
  sar.system:
    kind: lenient
    clause: Table A2-2
    says: The radar's other characteristics are those of the reference radar {system}.
  sar.roll_off:
    kind: lenient
    clause: Annex 2 §3
    says: No measured roll-off is given, so that of an ideal chirp is taken.
  sar.pulse.shape:
    kind: worst-case
    clause: Annex 2 §3
    says: "The shape of the pulse is: {shape}."
  sar.gain_to_station:
    kind: worst-case
    clause: Annex 2 §3
    says: The radar's main beam faces the station.
  sar.antenna:
    kind: lenient
    clause: Annex 2 §4.2
    says: The radar's pattern is that of a uniformly illuminated antenna of the stated size at {frequency}, with the envelope of its side lobes.
  sar.frequency:
    kind: worst-case
    clause: Annex 2 §3
    says: Of the plan's frequencies, {frequency} is nearest the deep-space band, and is taken for every acquisition.
  sar.orbit:
    kind: worst-case
    clause: Annex 2 §3
    says: With no orbit, the radar is in view and at its least range throughout, wherever the station is.
  sar.scene:
    kind: worst-case
    clause: Annex 2 §4.2
    says: A scene with no size is the largest likely one, {largest_scene} square or as long as its ground track.
  acquisitions:
    kind: worst-case
    clause: recommends 2
    says: No acquisitions are listed. The radar is judged at its least range, and in a critical event if a station has any.
  acquisitions.mode:
    kind: worst-case
    clause: recommends 2
    says: An acquisition with no mode is routine.
  acquisitions.duration:
    kind: lenient
    clause: recommends 2
    says: An acquisition with no duration lasts {duration}.
  station:
    kind: worst-case
    clause: recommends 5
    says: No station is named, so every listed one is assessed.
  station.gain:
    kind: text
    clause: Annex 2 §3
    says: A station's peak gain is {gain}.
  station.diameter:
    kind: worst-case
    clause: Annex 2 §3
    says: A dish of {gain} is {size} across.
  station.agency:
    kind: worst-case
    clause: recommends 4
    says: "These stations are held to the stricter result of the receivers in Table A1-1: {other_agency_names}."
  station.height:
    kind: worst-case
    clause: Annex 2 §4.5
    says: A station with no height has the horizon of a site at {highest_site}.
  station.pointing:
    kind: worst-case
    clause: Annex 2 §3
    says: Where no pointing applies, the station's main beam faces the radar.
  station.pointing_uncertainty:
    kind: lenient
    clause: recommends 3
    says: The radar may pass {angle} nearer to the dish's axis than predicted.
  critical_events:
    kind: worst-case
    clause: recommends 3
    says: We have no schedule of critical events, so any moment is taken to be critical.
  schedule_complete:
    kind: worst-case
    clause: recommends 3
    says: "The schedule says nothing of these stations, so any moment is critical there: {names}."
