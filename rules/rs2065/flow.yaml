# The order of work. Each step runs its calculations, then the rules and checks that name it (see clauses.yaml).
# The Recommendation prints no flowchart. This one follows its clauses: mitigate first, and coordinate what is left.
format: 1
document: RS.2065
edition: 0 (12/2014)
flow:
  title: Protection of space research downlinks from the unwanted emissions of X-band radar satellites
  bands: [9300-9900 MHz, 8400-8500 MHz]
  uses: [regulations/radars*]
  most_passes: 101
  start: systems
  steps:
    - id: systems
      shape: box
      title: Radar and stations
      clause: Annex 2 §2
      says: Take the radar as it now stands, and the stations with their receivers.
      calculate: [radar, stations]
      next: covered

    - id: covered
      shape: diamond
      title: Listed station?
      clause: recommends 5
      says: At least one of the stations is listed in SA.1014.
      reading: We do not have the list of SA.1014. Well-known deep-space sites stand in for it, and a case can say of any station whether it is listed.
      when: [any_listed]
      yes: information
      no: not-covered

    - id: information
      shape: box
      title: Shared information
      clause: recommends 3
      says: Note what each side has yet to share.
      calculate: [information_to_share]
      next: emission

    - id: emission
      shape: block
      title: Unwanted emission
      clause: Annex 2 §3
      says: Find what the radar radiates toward a station in the space research bands.
      calculate: [unwanted_emission]
      next: interference

    - id: interference
      shape: block
      title: Level at each receiver
      clause: recommends 1
      says: Find the level at each station at the worst instant of each acquisition, and hold it against the limits.
      calculate: [exposure_of_stations, screen_plan, encounters]
      next: protected

    - id: protected
      shape: diamond
      title: Protected?
      clause: recommends 1
      says: Every limit that applies is met.
      calculate: [link_budget]
      when: [every_check_met]
      yes: compatible
      no: emission-data

    - id: emission-data
      shape: diamond
      title: Better radar data?
      clause: Annex 2 §3
      says: Better data on the emission is on offer, such as a measurement.
      when: [emission_offered]
      yes: new-emission
      no: station-data

    - id: station-data
      shape: diamond
      title: Better station data?
      clause: recommends 3
      says: Better data on a station is on offer, such as its pointing or its schedule.
      when: [reception_offered]
      yes: new-reception
      no: mitigate

    - id: mitigate
      shape: diamond
      title: Mitigation on offer?
      clause: Annex 2 §4
      says: A mitigation is on offer. Coordination comes only after the last.
      when: [mitigation_offered]
      yes: mitigation
      no: remedies

    - id: new-emission
      shape: box
      title: New radar data
      clause: Annex 2 §3
      says: Apply the next revised data on the emission, and start again.
      apply: emission
      next: systems

    - id: new-reception
      shape: box
      title: New station data
      clause: recommends 3
      says: Apply the next revised data on the reception, and start again.
      apply: reception
      next: systems

    - id: mitigation
      shape: box
      title: Mitigation
      clause: Annex 2 §4
      says: Apply the next mitigation, and start again.
      apply: mitigation
      next: systems

    - id: remedies
      shape: block
      title: What would clear it
      clause: Annex 2 §4
      says: Find how much of each of the five mitigations would be enough by itself, and what better data would have to show.
      calculate: [pulse_shaping, filtering, antenna_pointing, sweep_and_pulse_width, geographic_separation, better_data]
      next: notices

    - id: notices
      shape: block
      title: Notices
      clause: recommends 2
      says: Predict each event that is left over, and date its notice.
      calculate: [residual_events, notice_particulars]
      next: coordinate

    - id: compatible
      shape: end
      title: Protected
      clause: recommends 1
      says: The stations are protected, and no notice is needed.
      outcome: compatible

    - id: coordinate
      shape: end
      title: Coordinate
      clause: recommends 2
      says: What mitigation leaves over must be coordinated with the station's operator, as the last resort.
      outcome: flagged

    - id: not-covered
      shape: end
      title: Not covered
      clause: recommends 5
      says: The Recommendation protects only the stations that SA.1014 lists.
      outcome: not-applicable
