# The checks, and the rules that choose the criteria. Each names the step of flow.yaml where it is applied.
format: 1
document: M.1640
edition: 1 (2018)

checks:
  - id: short-term
    step: interference
    clause: recommends 3
    title: Short term
    says: The interference may never pass the short-term ceiling, however briefly.
    reading: With Annex 1 §3, we read recommends 3 as two ceilings. The higher always holds, and the lower holds for whatever outlasts the short term.
    when: [has_ceilings]
    value: short_term_level
    limit: short_term_ceiling
    reads: At its highest, the radar receives {value}

  - id: long-term
    step: interference
    clause: recommends 3
    title: Long term
    says: Interference that outlasts the short term may not pass the long-term ceiling, and neither may the mean of a series over the long term.
    when:
      - has_ceilings
      - any:
          - duration > short_term_duration
          - timing is continuous
          - timing is series
          - [timing is not-given, long_term_level <= long_term_ceiling]     # met, whatever the duration
    value: long_term_level
    limit: long_term_ceiling
    reads: For longer than {short_term_duration}, the radar receives {value}
    reads_instead: ["On average over its worst {averaged_over}, the radar receives {value}"]
    report: {longer_than: short_term_duration}

  - id: i-over-n
    step: interference
    clause: recommends 2
    title: I/N
    says: Continuous interference must stay 6 dB below the receiver's noise.
    reading: Where a radar has ceilings, interference counts as continuous once it outlasts the long term, and the ceilings still hold. Any other radar has I/N alone, at any duration.
    when:
      any:
        - not has_ceilings
        - duration > long_term_duration
        - timing is continuous
        - timing is series
        - [timing is not-given, i_over_n <= i_over_n_limit]                 # met, whatever the duration
    value: i_over_n
    limit: i_over_n_limit
    reads: The ratio of interference to the radar's noise is {value}
    report: {noise: noise}

rules:
  - id: typical-radar
    step: systems
    clause: recommends 1
    says: Radars A to F stand for those in the band, with the characteristics of Table 1.
    when: [radar_listed]

  - id: own-radar
    step: interference
    clause: recommends 1
    says: A radar that the case describes takes the criteria of the Table 1 radars with the same role.
    when: [not radar_listed, has_ceilings]
    then:
      advise: The ceilings are those for Table 1's radars of this role. They are not scaled to this radar's own noise.

  - id: radar-out-of-band
    step: in-scope
    clause: recommends 1
    says: The criteria cover radars in 33.4-36 GHz only.
    when: [not radar_in_band]
    then:
      advise: The radar's band, {radar_band}, lies outside {covered_band}.

  - id: emission-out-of-band
    step: in-scope
    clause: recommends 1
    says: An emission that misses the radar's band can be judged only with a rejection.
    when: [radar_in_band, not emission_overlaps, not rejection_given]
    then:
      advise: The emission lies outside {radar_band}, and its unwanted emissions were not assessed. To assess them, give their level or the receiver's rejection.

  - id: width-not-given
    step: in-scope
    clause: recommends 1
    says: An emission of unknown width is placed by its centre frequency, unless a plausible width could flag the case.
    when: [radar_in_band, not emission_overlaps, not bandwidth_given, not rejection_given]
    then:
      assume: The emission, whose bandwidth is not given, is too narrow to reach into the band.

  - id: on-tune
    step: criteria
    clause: Annex 1 §3
    says: An emission whose own frequency is not given is taken to be on the receiver's.
    when: [not frequency_given]
    then:
      default: interferer.frequency

  - id: guard-band-not-placed
    step: criteria
    clause: Annex 1 §3
    says: A guard band moves the emission, so it counts only where the case gives the emission's frequency and bandwidth.
    when:
      - guard_band_offered
      - any: [not frequency_given, not bandwidth_given, rejection_given]
    then:
      warn: The guard band was not counted. It counts only if the emission's frequency and bandwidth are known, and no rejection is stated.

  - id: search-and-track
    step: criteria
    clause: recommends 2
    says: A search and track radar, or one of a kind that recommends 3 does not name, is protected by I/N alone.
    when:
      any: [role is search-and-track, role is other]

  - id: pulsed-interference
    step: interference
    clause: recommends 2
    says: The I/N criterion is for interference that is not pulsed, and the ceilings also treat it as noise.
    when: [pulsed]
    then:
      warn: The criteria treat interference as noise, and were applied to the level as given. How the radar responds to pulses needs a study of its own, as in M.1461.

  - id: imager-ceilings
    step: criteria
    clause: recommends 3
    says: An imager accepts −137.8 dB(W/2 GHz) for up to 3 s, and −144.8 dB(W/2 GHz) for up to 60 s.
    when: [role is imager]
    then:
      set:
        has_ceilings: true
        short_term_ceiling: -137.8 dB(W/2 GHz)
        short_term_duration: 3 s
        long_term_ceiling: -144.8 dB(W/2 GHz)
        long_term_duration: 60 s

  - id: metric-and-seeker-ceilings
    step: criteria
    clause: recommends 3
    says: A metric radar or a seeker accepts −126.2 dB(W/6 MHz) for up to 5 s, and −136.1 dB(W/6 MHz) for up to 60 s.
    when:
      any: [role is metric, role is seeker]
    then:
      set:
        has_ceilings: true
        short_term_ceiling: -126.2 dB(W/6 MHz)
        short_term_duration: 5 s
        long_term_ceiling: -136.1 dB(W/6 MHz)
        long_term_duration: 60 s

  - id: coarse-series
    step: interference
    clause: recommends 3
    says: A series must be sampled within the short term to show how long an episode lasts.
    when: [timing is series, has_ceilings, series_step > short_term_duration]
    then:
      warn: The samples are {series_step} apart, so the series cannot show episodes as short as {short_term_duration}. Each sample should be the highest level of its interval.

  - id: rare-episodes
    step: criteria-met
    clause: Annex 1 §3
    says: A level between the two ceilings is accepted because such episodes are unlikely.
    when: [has_ceilings, every_check_met, short_term_level > long_term_ceiling]
    then:
      default: interferer.series

  - id: brief-enough
    step: criteria-met
    clause: recommends 3
    says: A level between the two ceilings is acceptable if it is kept within the short term.
    when: [has_ceilings, not short_term_exceeded, long_term_exceeded]
    then:
      set: {clearing_duration: short_term_duration}

  - id: not-continuous
    step: criteria-met
    clause: recommends 3
    says: A level under both ceilings is acceptable if it is kept within the long term.
    when: [has_ceilings, not short_term_exceeded, not long_term_exceeded, i_over_n_exceeded]
    then:
      set: {clearing_duration: long_term_duration}

  - id: never-brief-enough
    step: gap
    clause: recommends 3
    says: Above the short-term ceiling, no duration is acceptable.
    when: [short_term_exceeded]
    then:
      advise: The level is over the short-term ceiling, so shorter episodes alone cannot meet the criterion.
