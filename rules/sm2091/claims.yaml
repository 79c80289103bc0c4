# Every key of a case is a fact or a claim, and the rules do not load while one is neither.
# docs/reference/rules.md describes the entries.
# A fact describes a system or a station. A claim earns credit that the text's own terms do not give, or supposes something that
# has not been shown. A clear case is worked again with each claim at its strict value, and is conditional if it then fails.
format: 1
document: SM.2091
edition: "2007"

facts:
  case: [format, title, procedure, matter, as_of, letter.*, expect]
  refinements: [title, kind, set, filter.*, isolation, borne_by]
  # The keys of `active` serve each of `other_systems` too, and those of `passive.station` each of `passive.stations`.
  active: [name, service, band, inside_passive_band, necessary_bandwidth, antenna_gain, filter]
  active.filing: [administration, network, notice, circular, section, api_received, appendix_4_received, comments_due]
  active.orbit: [gso, elements, epoch]
  active.orbit.shells: [altitude, inclination, planes, per_plane, phase_step, nodes, node_spread]
  active.orbit.satellites: [name, altitude, apogee, perigee, semi_major_axis, eccentricity, inclination, raan, argument_of_perigee,
                            mean_anomaly, true_anomaly]
  active.in_band: [pfd, total_pfd, eirp, total_eirp, power_density]
  active.in_band.amplifier: [power, back_off, feeder_loss]
  active.in_band.payload: [power, beams, assigned_bandwidth, reuse, back_off]
  active.unwanted: [pfd, eirp, field_strength, distance, bandwidth]
  active.unwanted.spectrum: [frequency, level, pfd, eirp]
  active.unwanted.pfd_by_satellite: [unit, values]
  passive: [name]
  passive.station: [name, latitude, longitude, height, diameter, region, notified]
  simulation: [trials, seed, step, sensitivity, least_avoidance, least_exclusion]

claims:
  # The emission
  - id: flat-spectrum
    key: active.unwanted.peak_pfd
    clause: §2.2.6
    says: The unwanted emissions are spread evenly over the bandwidth in which their level is stated, and hold no narrow line.
    # All of the stated power falls in one channel, unless a peak is stated in that channel's bandwidth or less.
    strict: calculated
    lift: To lift this condition, state the peak pfd in the bandwidth of one channel, or less.

  - id: few-transmitters
    key: active.transmitters
    clause: §13.4.1.2
    says: The number of transmitters that reach the station is no more than {count}, although more carriers may fit in the band.
    # Where the key is left out under a mask: as many carriers as fit in the band.
    strict: calculated
    lift: To lift this condition, state the number of transmitters.

  - id: continued-roll-off
    key: active.unwanted.mask
    clause: §8.4.3.1
    says: The roll-off of SM.1541 is supposed to go on beyond the out-of-band domain, in place of Appendix 3's level.
    when: [mask is sm1541-continued]
    strict: regulatory
    lift: &measured To lift this condition, state the measured level of the unwanted emissions.

  - id: appendix-3-throughout
    key: active.unwanted.mask
    clause: §13.4.1.2
    says: Appendix 3's level is supposed to hold within the out-of-band domain too, where SM.1541 allows more.
    when: [mask is appendix-3, active_band is stated]
    strict: regulatory
    lift: *measured

  - id: whole-constellation
    key: active.unwanted.aggregate
    clause: §11.4.3
    says: The level of the whole constellation reaches the telescope only through a side lobe, although a satellite may cross its main beam.
    strict: none-exists
    lift: To lift this condition, state the orbits and each satellite's level, so that the epfd can be simulated.

  - id: duty-cycle
    key: active.duty_cycle
    clause: eq. (8)
    says: The satellite transmits for no more than {value} of the time.
    strict: left-out
    unless_offered: true

  # The satellite's antenna and its operation
  - id: gain-to-station
    key: active.gain_to_station
    clause: eq. (1)
    says: The satellite's antenna has no more than {value} toward the station.
    when: [mask is not none]
    strict: left-out
    lift: *measured

  - id: satellite-pattern
    key: active.pattern
    clause: §3.4.1
    says: Each satellite of {system} keeps to the stated pattern, and steers no beam toward the station.
    # The pattern's peak in every direction, and no less than the stated level.
    strict: calculated

  - id: steered-beams
    key: active.beams
    clause: §3.4.1
    says: The satellites steer their beams to the cells as stated, and their unwanted emissions follow those beams, although far from the carrier they may not be formed into a beam at all.
    when: [basis is simulation]
    strict: left-out
    also: {simulation.pfd: constant}

  - id: pfd-falls-with-range
    key: simulation.pfd
    clause: eq. (11)
    says: Each satellite's pfd falls with its range, and its antenna does not make up for the distance.
    when: [basis is simulation, level_is_a_pfd]
    strict: constant
    lift: To lift this condition, state the level as an e.i.r.p. that holds in every direction.

  - id: active-arc
    key: active.active_arc
    clause: §6.4.1.2
    says: Each satellite is silent outside the stated part of its orbit.
    when: [basis is simulation]
    strict: left-out
    unless_offered: true

  - id: boresight-avoidance
    key: active.boresight_avoidance
    clause: §2.2.13
    says: The satellites avoid the telescope's axis as stated, wherever it points.
    when: [basis is simulation]
    strict: left-out
    unless_offered: true

  - id: no-inclination
    key: active.orbit.inclination
    clause: §2.2.6.2.2.1
    says: The satellite's orbit is not inclined, so that it comes no nearer to the station.
    # Where the key is left out: the parameter highest_inclination.
    strict: calculated
    lift: To lift this condition, state the greatest inclination that the orbit will reach.

  - id: wide-guard-band
    key: refinements.guard_band
    clause: §2.2.13.1.2
    says: The guard band is wider than the active band can spare, so the carriers must move out of that band.
    # The widest that the band can spare.
    strict: calculated

  # The path and the telescope
  - id: atmospheric-loss
    key: passive.atmospheric_loss
    clause: eq. (8)
    says: "The atmosphere always takes at least the stated loss from the interference: {value}."
    when: [value > plausible_atmospheric_loss]
    strict: left-out

  - id: low-side-lobe
    key: passive.sidelobe_gain
    clause: §2.2.3
    says: The telescope has no more than {value} toward the satellite, in place of the {reference_gain} of RA.769.
    when: [value < reference_gain]
    strict: left-out

  - id: aperture-efficiency
    key: passive.station.aperture_efficiency
    clause: §3.4.1
    says: The dish has an aperture efficiency of no more than {value}, in place of the 100 % of RA.1631.
    when: [basis is simulation, value < 100 %]
    strict: left-out

  - id: high-pointing
    key: passive.station.min_elevation
    clause: §3.4.1
    says: The telescope points no lower than {value}.
    when: [basis is simulation, value > plausible_min_elevation]
    strict: plausible_min_elevation

  - id: receiver-filter
    # It serves a filter that an offer puts in the telescope too.
    key: passive.filter
    clause: §14.5.3.1
    says: The receiver gives up the part of its band that this filter cuts ({filter}).
    strict: calculated

  # What is protected
  - id: vlbi-alone
    key: passive.station.registered_as
    clause: §2.2.3
    says: The station observes this band only by VLBI.
    # Where Resolution 739 or No. 5.551H or I sets a VLBI level for the two bands, the registration is a fact.
    when: [value is vlbi, not vlbi_level_is_provided]
    strict: left-out

  - id: checks-left-out
    key: passive.modes
    clause: §2.2.2
    says: "These kinds of observation, for which the band has thresholds, are not protected: {modes}."
    strict: calculated

  - id: own-thresholds
    key: passive.thresholds
    clause: §2.2.3
    says: "The stated thresholds take the place of those of RA.769 for: {modes}."
    strict: calculated

  - id: changed-thresholds
    key: passive.thresholds
    clause: §2.2.3
    says: The thresholds are not those that were first stated.
    strict: as-filed

  - id: part-of-a-band
    key: passive.band
    clause: §2.2.2
    says: Only {band} is protected, and not the whole of {listed}.
    strict: calculated

  - id: changed-band
    key: passive.band
    clause: §2.2.3
    says: Only {value} is protected, in place of the band as filed.
    strict: as-filed

  - id: dropped-stations
    key: passive.stations
    clause: §2.2.3
    says: "These stations, which were first assessed, are left out: {names}."
    strict: calculated

  - id: named-stations
    key: passive.stations
    clause: §2.2.3
    says: Only the stations named are protected, though the first assessment was for any site.
    strict: calculated

  - id: dropped-systems
    key: other_systems
    clause: §10.1.3
    says: "These other systems are left out: {names}."
    strict: calculated

  # The study
  - id: limit-from-another-study
    key: simulation.published_limit
    clause: §4.4.1.2
    says: The per-satellite limit published in {published_source} takes the place of a simulation.
    when: [basis is published-limit]
    strict: left-out
    lift: To lift this condition, state the orbits and each satellite's level, so that the epfd can be simulated.

  - id: short-start-window
    key: simulation.start_window
    clause: §3.4.1
    says: Only observations that start within {value} of the epoch are protected.
    when: [basis is simulation, value < shortest_start_window]
    strict: left-out

# A presumption is the mirror of a claim: a default against the interferer, taken for want of data. A flagged case is worked
# again with each at its favourable value, to say how much of the excess rests on it. That never clears the case.
presumptions:
  - id: regulatory-mask
    key: active.unwanted.mask
    clause: §13.4.1.2
    says: The unwanted emissions are presumed to be the most that the regulations allow, although the roll-off may well continue.
    when: {any: [mask is regulatory, mask is sm1541]}
    favourable: sm1541-continued

  - id: constant-pfd
    key: simulation.pfd
    clause: eq. (11)
    says: Each satellite is presumed to keep its overhead pfd wherever it is in the sky, although that may fall with distance.
    when: [basis is simulation, level_is_a_power, not level_is_a_pfd, {any: [value is not stated, value is constant]}]
    favourable: range
