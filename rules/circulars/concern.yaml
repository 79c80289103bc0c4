# Which filings of a circular concern a station. The values that these rules use are in examination.yaml.
# A case file, and the reason for passing a notice over, name the rules that decided.
format: 1
document: Examination
edition: "1"
rules:
  # A notice is examined unless one of these rules passes it over.
  - id: suppressed-notice
    step: notice
    clause: notices
    says: A suppressed notice describes nothing that is to operate.
    when: [notice_is_suppressed]
    then: {set: {passed_over: true}, reason: The notice is suppressed.}

  - id: other-body
    step: notice
    clause: notices
    says: A satellite of the Moon or of a planet is not assessed as a satellite of the Earth.
    when: [not orbits_the_earth]
    then: {set: {passed_over: true}, reason: "It orbits another body than the Earth (ref_body is {reference_body})."}

  - id: radio-astronomy-notice
    step: notice
    clause: notices
    says: A radio astronomy station does not transmit.
    when: [notice_type is radio-astronomy]
    then: {set: {passed_over: true}, reason: It is a radio astronomy station's notice.}

  - id: earth-station-notice
    step: notice
    clause: notices
    says: What an earth station transmits is an uplink.
    when: [notice_type is earth-station]
    then: {set: {passed_over: true}, reason: "It is an earth station's notice, so it has no downlink."}

  - id: nothing-transmitted
    step: notice
    clause: notices
    says: A notice that has only receiving beams causes no interference.
    when: [not transmits, receives]
    then: {set: {passed_over: true}, reason: It only receives.}

  - id: nothing-listed
    step: notice
    clause: notices
    says: A notice that has no beam and no group leaves nothing to assess.
    when: [not transmits, not receives]
    then: {set: {passed_over: true}, reason: It lists no beam and no frequency.}

  # Each class of station of each transmitting group is examined, unless one of these rules passes it over.
  - id: suppressed-group
    step: group
    clause: groups
    says: A group that is suppressed, or whose beam is, is not to operate.
    when: [group_is_suppressed]
    then: {set: {passed_over: true}, reason: Its suppressed groups are left out.}

  - id: passive-sensor
    step: group
    clause: classes of station
    says: A passive sensor does not transmit.
    when:
      - not is_downlink
      - any: [station_class is E2, station_class is E4]
    then: {set: {passed_over: true}, reason: "It has {use}, which does not transmit."}

  # The group's band is then held against each band that a station observes. One rule is enough to make a case.
  - id: inside-the-band
    step: band
    clause: nearby bands
    says: Any transmitter that reaches inside a station's band concerns the station, be it a downlink, a radar or an inter-satellite link.
    when: [active_band overlaps passive_band]
    then: {set: {concerns: true}, reason: "{active_band} overlaps {passive_band}."}

  - id: named-bands
    step: band
    clause: nearby bands
    says: A downlink concerns a band if a provision, or Table 1 of SM.2091, names the two bands. Its service and orbit then decide which provisions apply.
    when: [is_downlink, bands_are_named]
    then: {set: {concerns: true}, reason: "The two bands are named by: {named_by}."}

  - id: nearby-band
    step: band
    clause: nearby bands
    says: A downlink concerns a band that lies within the margin, from edge to edge.
    when: [is_downlink, active_band does not overlap passive_band, gap <= margin_at_this_band]
    then: {set: {concerns: true}, reason: "The gap between the bands, {gap}, is within the margin of {margin_at_this_band}."}

  - id: out-of-band-domain
    step: band
    clause: nearby bands
    says: A downlink concerns a band that the out-of-band domain of its widest carrier reaches.
    when: [is_downlink, active_band does not overlap passive_band, gap <= out_of_band_reach]
    then: {set: {concerns: true}, reason: "The out-of-band domain of the widest carrier extends for {out_of_band_reach}, and reaches the passive band."}

  - id: harmonic
    step: band
    clause: harmonics
    says: A downlink or a radar concerns a band that its second or third harmonic falls in. The highest order is in sm2091/harmonics.yaml.
    reading: An inter-satellite link is left out, since its beam does not point at the ground.
    when:
      - has_harmonic
      - any: [is_downlink, station_class is E1, station_class is E3]
    then: {set: {concerns: true}, reason: "A harmonic of {active_band} falls in {passive_band}."}

  - id: space-to-space-research
    step: band
    clause: Resolution 678, resolves 1.2 and 1.3
    says: Resolution 678 sets its limits for the space-to-space links of the space research service, as it does for its downlinks.
    reading: A link in this band that is filed only as inter-satellite is taken to be in the space research service, to which No. 5.510A opens the band for such links.
    when: [station_class is ES, active_band overlaps 14.8-15.35 GHz, passive_band overlaps 15.35-15.4 GHz]
    then: {set: {concerns: true, service: SRS}, reason: Resolution 678 covers a space-to-space link of the space research service in this band.}

  - id: cloud-radar
    step: band
    clause: No. 5.562A
    says: A cloud radar can damage a receiver that observes nearby, so its operator and the station should plan together.
    when:
      - any: [station_class is E1, station_class is E3]
      - any: [active_band overlaps 94-94.1 GHz, active_band overlaps 130-134 GHz]
      - gap <= margin_at_this_band
    then: {set: {concerns: true}, reason: "By No. 5.562A, a radar in {active_band} can damage a radio astronomy receiver."}

  # These rules give the reason where none of the above makes a case. They see the nearest pair of bands.
  - id: distant-downlink
    step: no-case
    clause: nearby bands
    says: A downlink that is neither near a station's band nor named with one is passed over.
    when: [is_downlink]
    then: {reason: "No downlink is near a station's band or named with one. The nearest is {active_band}, to {passive_band}."}

  - id: no-downlink
    step: no-case
    clause: classes of station
    says: A radar or an inter-satellite link that is merely near a station's band is passed over.
    when: [not is_downlink]
    then: {reason: "It has {use}, which is no downlink, and lies outside the stations' bands. The nearest is {active_band}, to {passive_band}."}
