# Every key of a case is a fact or a claim, and the rules do not load while one is neither.
# docs/reference/rules.md describes the entries.
# A fact describes a system or a station. A claim earns credit that the text's own terms do not give, or supposes something that
# has not been shown. A clear case is worked again with each claim at its strict value, and is conditional if it then fails.
format: 1
document: M.1640
edition: 1 (2018)

facts:
  case: [format, title, procedure, matter, as_of, letter.*, expect]
  refinements: [title, kind, set, isolation, borne_by]
  radar: [name, role, band, if_bandwidth, noise_figure, noise_temperature, antenna_gain, sensor, modulation, compression_ratio,
          pulse_width, peak_power, repetition_rate, highest_repetition_rate, rf_bandwidth, beamwidth, sensitivity, tuning]
  interferer: [name, frequency, duration, pulsed]
  interferer.level: [eirp, power, gain, distance]
  interferer.series: [time, level]

claims:
  - id: stated-rejection
    key: interferer.rejection
    clause: Annex 1 §3
    says: The receiver rejects {value} of the interferer's power.
    # The share of the emission's bandwidth that the receiver takes in.
    strict: left-out
    lift: To lift this condition, state the emission's frequency and bandwidth in place of a rejection.

  - id: flat-density
    key: interferer.bandwidth
    clause: Annex 1 §3
    says: The interferer's power is spread evenly over the bandwidth in which its level is stated, and does not all fall within {window}.
    # Where the key is left out: all of the stated power.
    strict: calculated
    lift: To lift this condition, state the emission's bandwidth.

  - id: off-axis-gain
    key: interferer.receive_gain
    clause: Annex 1 §3
    says: The receiving antenna has no more than {value} toward the interferer.
    when: [value < main_beam_gain]
    strict: left-out

  - id: path-losses
    key: interferer.level.losses
    clause: Annex 1 §3
    says: The path always has at least {value} of loss beyond that of free space.
    when: [value > 0 dB]
    strict: left-out
    unless_offered: true

  - id: sparse-samples
    key: interferer.longest_step
    clause: Annex 1 §3
    says: The interference rose no higher between samples that are up to {value} apart.
    strict: left-out
    lift: To lift this condition, give a series without gaps.

  - id: moved-out-of-band
    key: refinements.guard_band
    clause: Annex 1 §3
    says: The emission keeps out of {band}, and its unwanted emissions there were not assessed.
    # The emission as it was first tuned.
    strict: calculated
    lift: To lift this condition, state the level of its unwanted emissions in that band.

  - id: filter-on-tune
    # Where the carrier may lie in the receiver's band, a filter at either end would take the wanted signal too.
    key: refinements.filter
    clause: Annex 1 §3
    says: The interference is an emission that this filter can remove, and not the interferer's own signal ({filter}).
    strict: calculated
    lift: To lift this condition, state the interferer's frequency and who bears the filter.

  - id: receiver-filter
    key: refinements.filter
    clause: Annex 1 §3
    says: The receiver gives up the part of its band that this filter cuts ({filter}).
    strict: calculated

  - id: changed-radar
    key: radar
    clause: Table 1
    says: The protected radar is not the one that was first assessed.
    strict: as-filed
