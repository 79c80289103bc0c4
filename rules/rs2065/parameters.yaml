# The fixed values that the calculations and rules use. The lead times of notices are in clauses.yaml.
format: 1
document: RS.2065
edition: 0 (12/2014)
parameters:
  deep_space_band:
    value: 8400-8450 MHz
    clause: considering c
    says: The band of deep-space downlinks.
    reading: Free-space loss is taken at the centre of the deep-space band, not at the radar's frequency. That reproduces Table A2-2.
  deep_space_limit:
    value: -221 dB(W/Hz)
    clause: recommends 1c
    says: The protection criterion of SA.1157, as Annex 2 §1 gives it.
  near_earth_band:
    value: 8450-8500 MHz
    clause: considering d
    says: The band of lunar and Lagrange-point downlinks.
  near_earth_limit:
    value: -216 dB(W/Hz)
    clause: Annex 2 §1
    says: The protection criterion of SA.609.
  station_gain:
    value: 74 dBi
    clause: Annex 2 §3
    says: A station's peak gain, where the case gives none.
  polarisation_loss:
    value: 3 dB
    clause: Table A2-2
    says: Between the radar's linear polarisation and the station's circular one.
  radar_band_from:
    value: 9300 MHz
    clause: considering a
    says: The lower edge of the radars' band.
  radar_band_to:
    value: 9900 MHz
    clause: considering b
    says: The upper edge of the radars' band.

  # How far each mitigation is pushed in the search for a remedy.
  longest_edge:
    value: 10 %
    clause: Annex 2 §4.1
    says: The longest pulse edge, as a share of the pulse. It is that of SAR-3 in Table A2-4.
  lowest_radar_gain:
    value: -3 dBi
    clause: Annex 2 §4.2
    says: The radar's gain far from its main beam.
  longest_pulse:
    value: 80 us
    clause: Table A2-1
    says: The longest pulse of the three systems.
  narrowest_sweep:
    value: 50 %
    clause: Annex 2 §4.4
    says: The narrowest sweep, as a share of the present one. The value is ours.

  # The Recommendation gives none of these. The values are ours.
  largest_scene:
    value: 300 km
    clause: Annex 2 §4.2
    says: The side of the largest likely scene. One with no length is also as long as the ground track in its duration.
  same_site_within:
    value: 50 km
    clause: recommends 5
    says: A listed name that a case puts further than this from its place draws a warning, and is assessed as a station of its own.
  near_scene_within:
    value: 200 km
    clause: Annex 2 §4.2
    says: Within this distance of a scene's edge, a station is in the main beam or its near side lobes, whatever gain is promised.
  highest_incidence:
    value: 60 deg
    clause: Annex 2 §4.2
    says: The incidence at a scene that states none, with no orbit. A shallow beam passes nearest to a station beyond the scene.
  refraction:
    value: 1 deg
    clause: Annex 2 §4.5
    says: How far refraction lowers a station's horizon.
  highest_site:
    value: 2000 m
    clause: Annex 2 §4.5
    says: The height, for the dip of its horizon, of a station that states none.
  assumed_duration:
    value: 10 min
    clause: recommends 2
    says: The length of an acquisition that states none, about that of a whole pass.
  elements_fresh_for:
    value: 10 days
    clause: recommends 3
    says: Orbit elements further than this from an acquisition bring a warning.
  pointing_uncertainty:
    value: 1 deg
    clause: recommends 3
    says: Taken off every angle from a dish's axis. An orbit error of 10 km moves a low satellite about this far.
  dish_efficiency:
    value: 70 %
    clause: Annex 2 §3
    says: Gives a dish's diameter from its gain, where the case has none. A higher value means a wider beam.
  near_misses_detailed:
    value: 20
    clause: recommends 2
    says: How many of the closest encounters a record details, besides those over a limit and each station's worst.
