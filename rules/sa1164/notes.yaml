# The footnotes and the six notes of Table 1. Each names the step of flow.yaml where it is applied.
format: 1
document: SA.1164
edition: 4 (08/2019)

rules:
  - id: elevation-not-given
    step: criteria
    clause: Table 1, footnotes 1 and 2
    says: With no elevation given, both levels apply.
    when: [not elevation_given]
    then:
      default: victim.elevation

  - id: footnote-1-long-term
    step: criteria
    clause: Table 1, footnote 1
    says: A long-term level marked (1) holds only for reception above 5°.
    when: [elevation_given, long_term_footnote is 1, elevation <= footnote_1_elevation]
    then:
      set: {long_term_applies: false}
      advise: The long-term level holds only above {footnote_1_elevation} of elevation, and the link is at {elevation}.

  - id: footnote-1-short-term
    step: criteria
    clause: Table 1, footnote 1
    says: A short-term level marked (1) holds only for reception above 5°.
    when: [elevation_given, short_term_footnote is 1, elevation <= footnote_1_elevation]
    then:
      set: {short_term_applies: false}
      advise: The short-term level holds only above {footnote_1_elevation} of elevation, and the link is at {elevation}.

  - id: footnote-2-long-term
    step: criteria
    clause: Table 1, footnote 2
    says: A long-term level marked (2) holds only for reception above 3°.
    when: [elevation_given, long_term_footnote is 2, elevation <= footnote_2_elevation]
    then:
      set: {long_term_applies: false}
      advise: The long-term level holds only above {footnote_2_elevation} of elevation, and the link is at {elevation}.

  - id: footnote-2-short-term
    step: criteria
    clause: Table 1, footnote 2
    says: A short-term level marked (2) holds only for reception above 3°.
    when: [elevation_given, short_term_footnote is 2, elevation <= footnote_2_elevation]
    then:
      set: {short_term_applies: false}
      advise: The short-term level holds only above {footnote_2_elevation} of elevation, and the link is at {elevation}.

  - id: footnote-3-space-to-space
    step: systems
    clause: Table 1, footnote 3
    says: At 401-403 MHz, the space-to-Earth levels also allow for interferers on space-to-space paths.
    when: [band_listed, path is space-to-space, covers_space_to_space]
    then:
      set: {column: space-to-earth}

  - id: no-space-to-space-level
    step: in-scope
    clause: Table 1, footnote 3
    says: No other band has a level for a space-to-space path.
    when: [band_listed, path is space-to-space, not covers_space_to_space]
    then:
      advise: Table 1 has no level for a space-to-space path in {band}. A satellite can be judged by the nearest column, as a space-to-Earth path.

  - id: note-1-narrow
    step: interference
    clause: Table 1, Note 1
    says: A signal no wider than the reference bandwidth counts with all of its power.
    when: [bandwidth_given, not rejection_given, bandwidth <= reference_bandwidth]

  - id: note-1-wide
    step: interference
    clause: Table 1, Note 1
    says: A wider signal counts by the share of it that falls in the reference bandwidth.
    reading: The note leaves the method of rejection open. Unless the case states one, we take the emission as flat.
    when: [bandwidth_given, not rejection_given, bandwidth > reference_bandwidth]

  - id: note-1-rejection
    step: interference
    clause: Table 1, Note 1
    says: A frequency-dependent rejection that the case states is taken from the total power, in place of that share.
    when: [rejection_given]

  - id: note-1-no-overlap
    step: in-scope
    clause: Table 1, Note 1
    says: An emission that misses the link's band can be judged only with a rejection, or by its spurious level.
    when: [band_listed, not emission_overlaps, not rejection_given, not spurious]
    then:
      advise: The emission lies outside {band}, and its unwanted emissions were not assessed. To assess them, give their level or the receiver's rejection.

  - id: width-not-given
    step: in-scope
    clause: Table 1, Note 1
    says: An emission of unknown width is placed by its centre frequency, unless a plausible width could flag the case.
    when: [band_listed, not emission_overlaps, not bandwidth_given, not rejection_given]
    then:
      assume: The emission, whose bandwidth is not given, is too narrow to reach into the band.

  - id: on-tune
    step: criteria
    clause: Table 1, Note 1
    says: An emission whose own frequency is not given is taken to be on the receiver's.
    when: [not frequency_given]
    then:
      default: interferer.frequency

  - id: guard-band-not-placed
    step: criteria
    clause: Table 1, Note 1
    says: A guard band moves the emission, so it counts only where the case gives the emission's frequency and bandwidth.
    when:
      - guard_band_offered
      - any: [not frequency_given, not bandwidth_given, rejection_given]
    then:
      warn: The guard band was not counted. It counts only if the emission's frequency and bandwidth are known, and no rejection is stated.

  - id: note-2-pfd
    step: review
    clause: Table 1, Note 2
    says: Less 10·log(Gλ²/4π), each level becomes a pfd in the receiving antenna's main beam.
    when: [gain_given]
    then:
      advise: As a pfd in the main beam, the long-term level is {long_term_pfd} and the short-term level {short_term_pfd}.

  - id: note-3-spurious
    step: interference
    clause: Table 1, Note 3
    says: The levels were derived with nothing set aside for spurious emissions.
    reading: A spurious emission is still held to Table 1, as the most that any one interferer may cause.
    when: [spurious]
    then:
      warn: Table 1 sets nothing aside for spurious emissions, so this one adds to the interference that it allows for.

  - id: note-4-direct
    step: interference
    clause: Table 1, Note 4
    says: The pfd form can be applied as it stands to an earth station whose antenna is of low gain and does not track.
    when:
      - any: [pfd_given, gain_given]
      - station is earth-station
      - antenna is fixed-low-gain

  - id: note-4-not-direct
    step: interference
    clause: Table 1, Note 4
    says: For any other antenna the gain toward the interferer varies, so a pfd and a level are not simply equivalent.
    reading: We still convert, at one gain, which by default is the main beam's and so the worst. Annex 2 does the same for a satellite at 401-403 MHz.
    when:
      - pfd_given
      - not covers_space_to_space
      - any: [station is space-station, antenna is not fixed-low-gain]
    then:
      warn: The pfd was converted at one antenna gain. That is exact only for an earth station with a fixed, low-gain antenna.

  - id: note-5-one-unknown
    step: review
    clause: Table 1, Note 5
    says: Both criteria must hold, so one level alone cannot clear a case.
    when: [long_term_applies, short_term_applies, not both_levels_known]
    then:
      advise: Both the long-term and the short-term level must be known before compatibility can be shown.

  - id: note-5-one-exceeded
    step: review
    clause: Table 1, Note 5
    says: Both criteria must hold, so meeting one does not make up for the other.
    when:
      - long_term_applies
      - short_term_applies
      - any:
          - [long_term_exceeded, not short_term_exceeded]
          - [short_term_exceeded, not long_term_exceeded]
    then:
      advise: One of the two levels is met, but both must be.

  - id: note-6-terrestrial
    step: systems
    clause: Table 1, Note 6
    says: A terrestrial station is judged by the terrestrial columns.
    when: [path is terrestrial]
    then:
      set: {column: terrestrial}

  - id: note-6-earth-to-space
    step: systems
    clause: Table 1, Note 6
    says: An earth station's uplink comes from the ground, so it is judged by the terrestrial columns.
    reading: Table 1 has no column for an Earth-to-space path. Note 6 gives the terrestrial columns to stations on the ground, and we take them for an uplink too.
    when: [path is earth-to-space]
    then:
      set: {column: terrestrial}

  - id: note-6-space-to-earth
    step: systems
    clause: Table 1, Note 6
    says: A space station's downlink is judged by the space-to-Earth columns.
    when: [path is space-to-earth]
    then:
      set: {column: space-to-earth}

  - id: note-6-air-to-ground
    step: systems
    clause: Table 1, Note 6
    says: An air-to-ground path is judged by the space-to-Earth columns too.
    when: [path is air-to-ground]
    then:
      set: {column: space-to-earth}
