# The checks and rules, clause by clause. Each names the step of flow.yaml where it is applied.
# An encounter is one acquisition at one station that has the satellite in view.
format: 1
document: RS.2065
edition: 0 (12/2014)

checks:
  - id: damage
    step: interference
    clause: recommends 1a
    title: Receiver damage
    says: The power at the receiver's input may never exceed the damage level of Table A1-1.
    reading: The levels of Table A1-1 are held against the power during a pulse, summed over the front end's band.
    when: [listed]
    value: damage_power
    limit: damage_level
    reads: The power that could damage the receiver is {value} across {damage_band}

  - id: saturation
    step: interference
    clause: recommends 1b
    title: Receiver saturation
    says: During a critical event, that power may not exceed the saturation level of Table A1-1.
    reading: Recommends 1b asks only that saturation be made less likely. Following Annex 1, it is a limit during critical events, and advice at other times.
    when: [listed, critical]
    value: saturation_power
    limit: saturation_level
    reads: During a critical event the power that could saturate the receiver is {value} across {saturation_band}

  - id: deep-space
    step: interference
    clause: recommends 1c
    title: Deep-space criterion
    says: During a critical event, the density at the worst frequency may not exceed the deep-space criterion.
    reading: An acquisition that touches a critical event counts whole.
    when: [listed, critical]
    value: deep_space_density
    limit: deep_space_limit
    reads: During a critical event the deep-space band, {deep_space_band}, receives {value}

rules:
  - id: routine-saturation
    step: interference
    clause: recommends 1b
    says: Saturation outside critical events should be rare, but needs no notice.
    when: [routine_saturations > 0]
    then:
      advise: "Encounters that saturate a receiver outside critical events: {routine_saturations}. The worst ({routine_saturation_worst}) is {routine_saturation_excess} over. They should be made rare."

  - id: routine-notice
    step: notices
    clause: recommends 2
    says: A routine acquisition that still exceeds a limit must be coordinated with the station's operator beforehand.
    when:
      - mode is routine
      - any: [damage_exceeded, saturation_exceeded, deep_space_exceeded]
    then: {notice: 7 days}

  - id: emergency-notice
    step: notices
    clause: recommends 2
    says: In an emergency, such as a disaster, a shorter notice is enough.
    when:
      - mode is emergency
      - any: [damage_exceeded, saturation_exceeded, deep_space_exceeded]
    then: {notice: 24 h}

  - id: no-plan
    step: interference
    clause: recommends 2
    says: With no acquisitions to predict, the radar is judged at its worst.
    when: [not plan_given]
    then:
      default: acquisitions

  - id: share-information
    step: information
    clause: recommends 3
    says: The operators should share their orbits, radio characteristics, trajectories, pointing and critical events.
    when: [items_to_share > 0]
    then:
      advise: "The two sides have yet to share: {unshared}. The letter asks for the station's part."

  - id: no-schedule
    step: information
    clause: recommends 3
    says: Until the schedule is shared, no moment can be ruled out as critical.
    when: [not schedule_given]
    then:
      default: critical_events

  - id: front-end-levels
    step: information
    clause: recommends 4
    says: The damage and saturation levels of Table A1-1 apply to every listed station.
    reading: Table A1-1 has levels for NASA and ESA only. Any other station is held to whichever gives the smaller margin.
    when: [any_other_agency]
    then:
      default: station.agency

  - id: unlisted-station
    step: systems
    clause: recommends 5
    says: Recommends 1 to 4 apply only to the stations that SA.1014 lists.
    when: [any_unlisted]
    then:
      advise: "Not listed in SA.1014, and so not assessed: {unlisted_names}."

  - id: outside-radar-band
    step: emission
    clause: considering a and b
    says: The Recommendation was written for radars within its band. Any other is judged in the same way.
    when:
      any: [lowest_frequency < radar_band_from, highest_frequency > radar_band_to]
    then:
      warn: The sweep, from {lowest_frequency} to {highest_frequency}, leaves the {radar_band_from} to {radar_band_to} that the Recommendation was written for.

  - id: near-earth-exceeded
    step: interference
    clause: Annex 2 §1
    says: Lunar and Lagrange-point missions have a criterion of their own, which no recommends clause makes binding.
    when: [encounters_in_view > 0, near_earth_density > near_earth_limit]
    then:
      advise: The near-Earth band, {near_earth_band}, receives up to {near_earth_density} ({near_earth_worst}), which is over its criterion of {near_earth_limit}. This does not change the verdict.

  - id: near-earth-met
    step: interference
    clause: Annex 2 §1
    says: The near-Earth criterion is reported when it is met, too.
    when: [encounters_in_view > 0, near_earth_density <= near_earth_limit]
    then:
      advise: The near-Earth band, {near_earth_band}, receives up to {near_earth_density}, which is within its criterion of {near_earth_limit}.

  - id: out-of-sight
    step: interference
    clause: Annex 2 §4.5
    says: A radar that is below a station's horizon, or silent, does not interfere with it.
    when: [encounters_in_view is 0]
    then:
      advise: The radar never transmits while a station has it in view, so no limit is approached.

  - id: computed-roll-off
    step: emission
    clause: Annex 2 §3
    says: A real amplifier emits more than theory gives, so protection should rest on a measurement.
    when: [not roll_off_stated]
    then:
      advise: The roll-off is that of an ideal chirp. Real hardware emits more, so confirm it by measurement.
      default: sar.roll_off

  - id: stated-roll-off
    step: emission
    clause: Annex 2 §3
    says: A measured roll-off outranks a computed one.
    when:
      - roll_off_stated
      - any: [pulse_stated, sweep_changed]
    then:
      warn: The stated roll-off outranks the pulse, so no pulse shape, pulse width, sweep or guard band changes it. A new roll-off must be stated, or the stated one withdrawn so that it is computed.

  # The five mitigations. Each rule fires when its mitigation is in use, and says what the result then rests on.
  - id: pulse-shaping
    step: emission
    clause: Annex 2 §4.1
    says: Slower, smoother pulse edges lower the unwanted emission.
    when: [pulse_shaped, not roll_off_stated]
    then:
      advise: Pulse shaping counts only if the amplifier keeps the shape. One that is driven into saturation does not.

  - id: antenna-pointing
    step: emission
    clause: Annex 2 §4.2
    says: Turning the radar's beam away lowers the emission toward a station by as much as the gain falls.
    when: [beam_turned]
    then:
      advise: The lower gain toward the station must hold throughout every acquisition, and at the station's frequencies.

  - id: implausible-gain
    step: emission
    clause: Annex 2 §4.2
    says: A radar's gain does not fall without limit.
    when: [gain_to_station < lowest_radar_gain]
    then:
      warn: The gain toward the station, {gain_to_station}, is below the {lowest_radar_gain} that the Recommendation expects far from the beam. It needs a measurement behind it.

  - id: filtering
    step: emission
    clause: Annex 2 §4.3
    says: A filter or a waveguide that cuts off below the radar's band lowers the unwanted emission.
    when: [filtered]
    then:
      advise: The filter must follow the last amplifier. In a phased array that means one in every module.

  - id: sweep-and-pulse-width
    step: emission
    clause: Annex 2 §4.4
    says: A narrower sweep or a longer pulse lowers the unwanted emission, by a few decibels.
    when: [sweep_changed, not roll_off_stated]
    then:
      advise: The changed sweep and pulse width must be used in every acquisition that a station has in view.

  - id: geographic-separation
    step: emission
    clause: Annex 2 §4.5
    says: Keeping a least range from a station, or staying silent in view of it, lowers or removes the interference.
    when: [kept_apart]
    then:
      advise: The plan must keep the separation. Any part of an acquisition that would break it is taken as not transmitted.
