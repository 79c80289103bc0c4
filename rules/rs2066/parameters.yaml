# The fixed values that the calculations and rules use.
format: 1
document: RS.2066
edition: 0 (12/2014)
parameters:
  protected_band:
    value: 10.6-10.7 GHz
    clause: Annex 2
    says: The radio astronomy band whose receivers are protected.
  damage_level:
    value: -18 dBW
    clause: Annex 1
    says: The power at a telescope's input above which its amplifier may be damaged.
  zone_widening:
    value: 3 %
    clause: Annex 1, Table 1
    says: Added to both half-widths of every zone.
    reading: With our values for SAR-4, Annex 1's equations fall a little short of Table 1. Every zone is widened so that none is smaller than the table's.
  lowest_incidence:
    value: 20 deg
    clause: Annex 1, Table 1
    says: The steepest beam. It bounds the worst case and the later passes.
  highest_incidence:
    value: 55 deg
    clause: Annex 1, Table 1
    says: The shallowest beam. It bounds the worst case and the later passes.

  # The Recommendation gives no figure for those below.
  lowest_frequency:
    value: 8000 MHz
    clause: recommends 1
    says: “About 9600 MHz” is taken widely, as the whole X band. This is its lower end.
  highest_frequency:
    value: 12000 MHz
    clause: recommends 1
    says: The upper end of the X band.
  largest_scene:
    value: 300 km
    clause: recommends 1
    says: The side of the largest likely scene. One with no length is also as long as the ground track in its duration.
  same_site_within:
    value: 50 km
    clause: Annex 2
    says: A listed name that a case puts further than this from its place draws a warning, and is assessed as a station of its own.
  unassigned_loss_counts:
    value: false
    clause: recommends 1
    says: Whether a filter or isolation that names no bearer counts at every station. One that a station bears counts there, and one at the radar never does.
  near_miss:
    value: 10 km
    clause: recommends 1
    says: A scene that clears a zone by no more than this is listed as a near miss.
  move_margin:
    value: 100 m
    clause: recommends 1
    says: The gap that a proposed move leaves between the scene and every zone.
  pass_search:
    value: 16 days
    clause: recommends 2
    says: How long to look for later passes, from the first moment that leaves time for notice.
  passes_listed:
    value: 3
    clause: recommends 2
    says: How many later passes are offered for each hit.
  elements_fresh_for:
    value: 10 days
    clause: Annex 1
    says: Orbit elements further than this from an acquisition draw a warning.
  largest_squint:
    value: 10 deg
    clause: Annex 1
    says: A scene further than this ahead of or behind abeam is squinted, so its zone may be turned any way.
  geometry_tolerance:
    value: 5 deg
    clause: Annex 1
    says: A stated incidence or heading further than this from the orbit's gives way to the worst case.
