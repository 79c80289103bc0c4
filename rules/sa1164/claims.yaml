# Every key of a case is a fact or a claim, and the rules do not load while one is neither.
# docs/reference/rules.md describes the entries.
# A fact describes a system or a station. A claim earns credit that the text's own terms do not give, or supposes something that
# has not been shown. A clear case is worked again with each claim at its strict value, and is conditional if it then fails.
format: 1
document: SA.1164
edition: 4 (08/2019)

facts:
  case: [format, title, procedure, matter, as_of, letter.*, expect]
  refinements: [title, kind, set, isolation, borne_by]
  victim: [name, service, band, frequency, antenna_gain, antenna, noise_temperature]
  interferer: [name, frequency, path, long_term, short_term, peak, count, spurious]
  # These serve a link budget under `long_term`, `short_term` or `peak` too.
  interferer.level: [eirp, power, gain, distance]
  interferer.series: [time, level]

claims:
  - id: stated-rejection
    key: interferer.rejection
    clause: Table 1, Note 1
    says: The receiver rejects {value} of the interferer's power.
    # The share of the emission's bandwidth that the receiver takes in.
    strict: left-out
    lift: To lift this condition, state the emission's frequency and bandwidth in place of a rejection.

  - id: flat-density
    key: interferer.bandwidth
    clause: Table 1, Note 1
    says: The interferer's power is spread evenly over the bandwidth in which its level is stated, and does not all fall within {window}.
    # Where the key is left out: all of the stated power.
    strict: calculated
    lift: To lift this condition, state the emission's bandwidth.

  - id: off-axis-gain
    key: interferer.receive_gain
    clause: Table 1, Note 1
    says: The receiving antenna has no more than {value} toward the interferer.
    when: [value < main_beam_gain]
    strict: left-out

  - id: path-losses
    key: interferer.level.losses
    clause: Table 1, Note 1
    says: The path always has at least {value} of loss beyond that of free space.
    when: [value > 0 dB]
    strict: left-out
    unless_offered: true

  - id: sparse-samples
    key: interferer.longest_step
    clause: Table 1, Note 1
    says: The interference rose no higher between samples that are up to {value} apart.
    strict: left-out
    lift: To lift this condition, give a series without gaps.

  - id: moved-out-of-band
    key: refinements.guard_band
    clause: Table 1, Note 1
    says: The emission keeps out of {band}, and its unwanted emissions there were not assessed.
    # The emission as it was first tuned.
    strict: calculated
    lift: To lift this condition, state the level of its unwanted emissions in that band.

  - id: filter-on-tune
    # Where the carrier may lie in the receiver's band, a filter at either end would take the wanted signal too.
    key: refinements.filter
    clause: Table 1, Note 1
    says: The interference is an emission that this filter can remove, and not the interferer's own signal ({filter}).
    strict: calculated
    lift: To lift this condition, state the interferer's frequency and who bears the filter.

  - id: receiver-filter
    key: refinements.filter
    clause: Table 1, Note 1
    says: The receiver gives up the part of its band that this filter cuts ({filter}).
    strict: calculated

  - id: criterion-left-out
    key: victim.elevation
    clause: Table 1, Note 5
    says: At an elevation of {value} a footnote of Table 1 specifies no level, and that criterion is left out, although Note 5 requires both.
    when: [long_term_applies is stated, {any: [not long_term_applies, not short_term_applies]}]
    strict: left-out

  - id: changed-band
    key: victim.band
    clause: Table 1
    says: The protected link's band is not the one that was filed.
    strict: as-filed

  - id: changed-frequency
    key: victim.frequency
    clause: Table 1
    says: The protected link's frequency is not the one that was filed.
    strict: as-filed

  - id: changed-service
    key: victim.service
    clause: Table 1
    says: The protected link's service is not the one that was filed.
    strict: as-filed

  - id: changed-elevation
    key: victim.elevation
    clause: Table 1
    says: The protected link's elevation is not the one that was filed.
    strict: as-filed

  - id: changed-path
    key: interferer.path
    clause: Table 1
    says: The interference takes another path than the one filed.
    strict: as-filed
