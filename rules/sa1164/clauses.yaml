# The checks, and the rules of the three recommends clauses. Table 1's notes and footnotes are in notes.yaml.
format: 1
document: SA.1164
edition: 4 (08/2019)

checks:
  - id: long-term
    step: interference
    clause: recommends 1
    title: Long term
    says: One interferer may pass the long-term level for no more than 20 % of the time.
    when: [long_term_applies]
    value: long_term_level
    limit: long_term_limit
    reads: The level reached for {long_term_percent} of the time in {band} is {value}
    report: {percent_of_time: long_term_percent}

  - id: short-term
    step: interference
    clause: recommends 1
    title: Short term
    says: One interferer may pass the short-term level for no more than p % of the time.
    when: [short_term_applies]
    value: short_term_level
    limit: short_term_limit
    reads: The level reached for {short_term_percent} of the time in {band} is {value}
    report: {percent_of_time: short_term_percent}

  - id: noise-rise
    step: interference
    clause: recommends 2
    title: Noise temperature rise
    says: A space station that raises the link's noise temperature by more than 6 % at its peak must coordinate.
    when: [noise_rise_applies]
    value: noise_rise
    limit: noise_rise_limit
    reads: At its peak, the interference raises the link's noise temperature by {rounded_noise_rise}

rules:
  - id: band-not-listed
    step: in-scope
    clause: recommends 1
    says: The criteria cover the four bands of Table 1 and no other.
    when: [not band_listed]
    then:
      advise: The link is in none of the bands of Table 1.

  - id: metsat-by-default
    step: systems
    clause: recommends 2
    says: An earth station whose service is not named gets the protection of a MetSat one.
    when: [band_listed, service is not-named, station is earth-station, path is space-to-earth]
    then:
      set: {service: MetSat}
      default: victim.service

  - id: space-station-into-metsat
    step: criteria
    clause: recommends 2
    says: The noise threshold is for a transmitting space station and a receiving MetSat earth station.
    when: [path is space-to-earth, station is earth-station, service is MetSat]
    then:
      set: {noise_rise_applies: true}

  - id: noise-inputs-unused
    step: review
    clause: recommends 2
    says: No other pair of stations is judged by its noise temperature or its peak.
    when: [noise_inputs_given, not noise_rise_applies]
    then:
      advise: The noise temperature and the peak level play no part, since this is not a space station into a MetSat earth station.

  - id: levels-reversed
    step: review
    clause: Table 1
    says: The level reached for a small share of the time cannot be below the one reached for 20 %.
    when: [both_levels_known, short_term_level < long_term_level]
    then:
      warn: The short-term level, {short_term_level}, is below the long-term level, {long_term_level}. Are they swapped?

  - id: apportionment-holds
    step: review
    clause: recommends 3
    says: Where a case reports as many interferers as Table 2 does, the apportionment needs no review.
    when: [count_given, reported_count == table_count]
    then:
      advise: The number of long-term interferers on this path, {reported_count}, is the one that Table 2 assumes.

  - id: apportionment-review
    step: review
    clause: recommends 3
    says: Where a case reports another number of interferers, the apportionment should be reviewed.
    reading: Table 1 still decides the case. The level that follows from another number is advice.
    when: [reported_count != table_count]
    then:
      advise: The case puts the number of long-term interferers on this path at {reported_count}, and Table 2 at {table_count}. That would make the long-term level {revised_limit} in place of {long_term_limit}, so the apportionment should be reviewed.

  - id: crowded-path
    step: review
    clause: recommends 3
    says: With more interferers than Table 2 assumes, each can meet Table 1 while together they pass the path's share.
    when: [reported_count > table_count, long_term_applies, not long_term_exceeded, long_term_level > revised_limit]
    then:
      warn: The long-term level meets Table 1, but {reported_count} interferers at this level would pass their path's share.

  - id: annex-2-satellites
    step: review
    clause: Annex 2 §2
    bands: [401-403 MHz]
    says: The long-term level for a low satellite comes from the number that can share a frequency in view of the receiver.
    when: [path is space-to-space]
    then:
      advise: Up to {co_frequency_satellites} low satellites in view of a geostationary receiver can share one frequency. Each must keep to {long_term_limit} in the long term.
