# How the page words the facts that rules compare. A fact that is not here is worded from its own name.
dates: [api_received, notified, received]
names:
  active_band_width: width of the satellite's band
  always_protected_before: date before which every station is protected
  api_received: date of the advance publication
  basis: basis of the assessment
  in_force_from: date from which the level is in force
  level_is_for: kind of observation that the level is for
  notified: date of the station's notification
  received: date of the filing
  registered_as: station's registration
  scope: scope of this check
  above_horizon: height above the horizon
  acquisition_count: number of acquisitions
  band_lost_from: excess at which the band is lost
  beamwidths_per_step: number of beamwidths that a satellite crosses in one step
  case_bands: band of the case
  clearance: distance between the scene and the zone
  coarse_step: most that is allowed
  column: column of the table
  damage_power: power in the front end
  encounters_in_view: number of acquisitions in view of a station
  i_over_n: I/N
  i_over_n_limit: highest I/N allowed
  items_to_share: number of items still to be shared
  radar_band_from: lower edge of the radar band
  radar_band_to: upper edge of the radar band
  ra769_excess: excess over RA.769
  refinements_used: number of measures used
  reported_count: number of sources reported
  routine_saturations: number of saturations outside critical events
  saturation_power: power in the front end
  table_count: table's number
  trial_count: number of trials
  count: number of sources
  pair: pair of bands
  sweep: chirp's sweep
# What is said if the fact is true, and if it is false.
flags:
  any_check_applies: [At least one check applies, No check applies]
  any_listed: [SA.1014 lists at least one of the stations, SA.1014 lists none of the stations]
  any_other_agency: [A station has a receiver that the table lacks, The table has every station's receiver]
  any_unlisted: [A station is not listed in SA.1014, Every station is listed in SA.1014]
  both_levels_known: [Both levels are known, The two levels are not both known]
  can_be_cleared: [The data suffice to clear the case, The data do not suffice to clear the case]
  clear_without_epoch: [The rules allow a case with no epoch to be cleared, The rules do not clear a case with no epoch]
  covers_space_to_space: [The criteria cover a space-to-space path, The criteria do not cover a space-to-space path]
  continuum_observed: [The station observes the continuum, The station does not observe the continuum]
  spectral_line_observed: [The station observes spectral lines, The station does not observe spectral lines]
  vlbi_observed: [The station takes part in VLBI, The station takes no part in VLBI]
  depends_on_registration: [The level depends on how the station is registered, The level holds however the station is registered]
  is_exempt: [The system is exempt, The system is not exempt]
  is_prohibited: [Emissions are prohibited in the band, Emissions are not prohibited in the band]
  is_published: [The filing has been published, The filing has not been published]
  level_is_complete: [The level covers all of the emission, The level does not cover all of the emission]
  protection_zone_exceeded: [The scene touches the protection zone, The scene does not touch the protection zone]
  protects_earlier_stations: [The provision protects only stations that were notified earlier, The provision protects a station whenever it was notified]
  critical: [The acquisition falls in a critical event, The acquisition falls in no critical event]
  emission_offered: [Revised data on the emission have been offered, No further data on the emission have been offered]
  emission_overlaps: [The emission overlaps the protected band, The emission lies outside the protected band]
  epoch_decides: [The result depends on the epoch, The result does not depend on the epoch]
  every_check_met: [Every check is met, Not every check is met]
  filtered: [A filter is used, No filter is used]
  has_beams: [The system has steered beams, The system has no steered beams]
  has_begun: [The acquisition has begun, The acquisition has not begun]
  has_ceilings: [Ceilings on the level are stated, No ceiling on the level is stated]
  has_conditions: [The result rests on conditions, The result rests on no condition]
  interval_straddles_limit: [The confidence interval spans the limit, The confidence interval lies on one side of the limit]
  is_sampled_too: [The sky is also sampled, The sky is not also sampled]
  kept_apart: [The scenes are kept away from the station, The scenes are not kept away from the station]
  listed: [SA.1014 lists the station, SA.1014 does not list the station]
  long_term_applies: [The long-term criterion applies, The long-term criterion does not apply]
  met_within_error: [The limit is met only within the statistical error, The result lies outside the statistical error]
  mitigation_offered: [A mitigation measure has been offered, No further mitigation measure has been offered]
  noise_inputs_given: [The receiver's noise is given, The receiver's noise is not given]
  noise_rise_applies: [The criterion on the noise rise applies, The criterion on the noise rise does not apply]
  nothing_heard: [The station receives no satellite, The station receives a satellite]
  pfd_is_regulated: [The Regulations limit the pfd in this band, The Regulations do not limit the pfd in this band]
  pulsed: [The interference is pulsed, The interference is not pulsed]
  radar_in_band: [The radar works in the band, The radar works outside the band]
  reception_offered: [Revised data on the receiver have been offered, No further data on the receiver have been offered]
  short_term_applies: [The short-term criterion applies, The short-term criterion does not apply]
  spurious: [The emission is spurious, The emission is not spurious]
