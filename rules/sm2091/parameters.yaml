# The fixed values that the calculations and rules use.
format: 1
document: SM.2091
edition: "2007"
parameters:
  geostationary_altitude:
    value: 35786 km
    clause: §16.4.2
    says: The range to a geostationary satellite from the point below it. The Report takes that point, but prints no range; this is the orbit's usual height.
  horizon:
    value: 0 deg
    clause: §2.2.6.2.2.1
    says: A satellite is out of sight below this angle, counted from the horizon as dip and refraction lower it. Our choice; the Report does not treat the horizon.
  refraction:
    value: 1 deg
    clause: §2.2.6.2.2.1
    says: How far refraction lowers the horizon. Our choice.
  highest_inclination:
    value: 15 deg
    clause: §2.2.6.2.2.1
    says: The most that a geostationary orbit is inclined. If that much could flag a case that states none, the inclination is missing.
  highest_site:
    value: 5600 m
    clause: Table 42
    says: The highest plausible observatory. If that height could flag a station that has none, the height is missing. Our choice.
  same_site_within:
    value: 50 km
    clause: Table 42
    says: A listed name that a case puts further than this from its place draws a warning. Our choice.
  plausible_atmospheric_loss:
    value: 0 dB
    clause: eq. (8)
    says: A stated atmospheric loss above this is a claim. Our choice, since clear air takes very little in most bands.
  default_transmitters:
    value: 1
    clause: §13.4.1.2
    says: How many transmitters add their masked level at the station, where the case does not say.

  mask_knee:
    value: 50 %
    clause: §13.4.1.2
    says: The 50 in log(F/50 + 1), as a share of the necessary bandwidth.
  out_of_band_extent:
    value: 200 %
    clause: Table 21
    says: The offset from the band's edge at which the spurious domain begins, as a share of the necessary bandwidth. Worked out from the table's two rows.
  spurious_base:
    value: 43 dB
    clause: §13.4.1.2
    says: Appendix 3 asks for this attenuation plus 10·log P, with P in watts.
  spurious_cap:
    value: 60 dB
    clause: §13.4.1.2
    says: Appendix 3 never asks for more attenuation than this.
  spurious_bandwidth:
    value: 4 kHz
    clause: §13.4.1.2
    says: The reference bandwidth of Appendix 3 for space services.
  higher_of_both_masks:
    value: true
    clause: §13.4.1.2
    says: Before the spurious domain begins, the emission may reach the higher of the roll-off and Appendix 3's level. If false, the roll-off alone holds there.
  outside_occupied_bandwidth:
    value: 23 dB
    clause: §13.4.2
    says: By RR No. 1.153, 0.5 % of the power lies on each side of the occupied bandwidth. Under Appendix 3, all the spurious emissions of a carrier together hold no more than this, unless one alone may.

  vlbi_check_alone:
    value: true
    clause: §2.2.2
    says: A station that is registered for VLBI has the VLBI check alone, where the band has one. Modes that a case lists are still checked.
  reference_gain:
    value: 0 dBi
    clause: §2.2.3
    says: The telescope's gain toward the satellite, where the case gives none.
  sidelobe_credit:
    value: true
    clause: §2.2.12
    says: A stated gain below the reference gain raises the thresholds for a geostationary satellite. A higher gain always lowers them.
  sidelobe_credit_for_epfd:
    value: false
    clause: §2.2.12
    says: Whether it does so for a constellation too, although the epfd already counts the telescope's side lobes. Our choice.
  integration_time:
    value: 2000 s
    clause: §4.4.1.1
    says: The length of one observation in RA.769's formula.
  harmful_share:
    value: 10 %
    clause: §8.1.3
    says: In RA.769's formula, interference is harmful from this share of the smallest detectable power. The formula is second-hand.
  band_lost_from:
    value: 10 dB
    clause: §3.1.3
    says: The excess from which longer observations no longer help.
