# What stands in for each case key that is left out, and whom that favours:
#   worst-case  no plausible value is worse     text     the text's own value
#   lenient     it may understate interference  neutral  a setting of the calculation, which favours no one
# A letter prints the lenient ones that were taken. Their figures are parameters, named here in braces.
format: 1
document: RS.2066
edition: 0 (12/2014)
defaults:
  sar.system:
    kind: lenient
    clause: Annex 1
    says: The radar's other characteristics are those of the reference radar {system}.
  sar.pattern:
    kind: lenient
    clause: Annex 1
    says: The antenna has less gain than that of {system}, so its beam is taken to be wider in proportion, in both planes.
  sar.antenna:
    kind: lenient
    clause: Annex 1
    says: The radar's pattern is that of a uniformly illuminated antenna of the stated size at {frequency}, with the envelope of its side lobes.
  sar.antenna_gain:
    kind: worst-case
    clause: Annex 1
    says: The radar's antenna has no loss, so its gain is {gain}.
  sar.squinted:
    kind: lenient
    clause: Annex 1
    says: The radar's beam is square to its track.
  acquisitions.mode:
    kind: worst-case
    clause: recommends 2
    says: An acquisition with no mode is routine.
  acquisitions.incidence:
    kind: text
    clause: Annex 1, Table 1
    says: With no incidence, the widest zone from {lowest} to {highest} is taken, for {events}.
  acquisitions.heading:
    kind: worst-case
    clause: Annex 1
    says: With no heading, the worst heading is taken, for {events}.
  acquisitions.footprint:
    kind: worst-case
    clause: Annex 1
    says: The geometry changes along a footprint that reaches over {largest_scene} from its centre, so no one heading is taken, for {events}.
  stations.replaces:
    kind: worst-case
    clause: Annex 2
    says: "{station} keeps its listed dish and position, beside those that we were given."
