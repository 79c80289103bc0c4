# The fixed values that the calculations and rules use.
format: 1
document: SA.1164
edition: 4 (08/2019)
parameters:
  long_term_percent:
    value: 20 %
    clause: Table 1
    says: The share of the time for which a long-term level may be passed.
  footnote_1_elevation:
    value: 5 deg
    clause: Table 1, footnote 1
    says: A level marked (1) holds for reception above this elevation.
  footnote_2_elevation:
    value: 3 deg
    clause: Table 1, footnote 2
    says: A level marked (2) holds for reception above this elevation.
  noise_rise_limit:
    value: 6 %
    clause: recommends 2
    says: The peak rise in the link's noise temperature above which the two sides coordinate.

  visible_area_km2:
    value: 226000000
    clause: Annex 2 §2.1
    says: The area in view of a geostationary satellite, in km².
  exclusion_zone_km2:
    value: 9200000
    clause: Annex 2 §2.1
    says: The area in which only one satellite at 400 km can use a frequency, in km².
  reuse_pattern:
    value: 3
    clause: Annex 2 §2.1
    says: One zone in this many can use the same frequency.

  widest_emission:
    value: 10 %
    clause: Table 1, Note 1
    says: The widest plausible emission, as a share of its frequency. If that could reach the band, its bandwidth is missing. The figure is ours.
  gap_steps:
    value: 3
    clause: Table 1
    says: Samples of a series that are more than this many median steps apart leave a gap. The figure is ours.
  samples_to_resolve:
    value: 1
    clause: Table 1
    says: A series resolves a share of the time if that share comes to this many samples. The figure is ours.
