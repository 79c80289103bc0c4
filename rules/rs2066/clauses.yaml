# The check and the rules. Each names the step of flow.yaml where it is applied.
# A lead time stands only here: deadlines, letters and the search for later passes all follow it.
format: 1
document: RS.2066
edition: 0 (12/2014)

checks:
  - id: protection-zone
    step: screening
    clause: recommends 1
    title: Protection zone
    says: A scene should stay out of the zone round each station, within which the radar could damage its receiver.
    reading: The zone is the rectangle of Annex 1, along and across the track. A scene that touches it illuminates it.
    met_when: [clearance > 0 km]
    value: main_beam_level
    limit: damage_level
    reads: "{placement}"
    report: {clearance: clearance}

rules:
  - id: routine-notice
    step: deadlines
    clause: recommends 2
    says: The station must be notified in advance of a routine acquisition that illuminates its protection zone.
    reading: Calendar days are counted back from the moment that the acquisition starts, in UTC.
    when: [protection_zone_exceeded, mode is routine]
    then: {notice: 7 days}

  - id: emergency-notice
    step: deadlines
    clause: recommends 2
    says: In an emergency, such as disaster relief, a shorter notice will do.
    when: [protection_zone_exceeded, mode is emergency]
    then: {notice: 24 h}

  - id: already-begun
    step: deadlines
    clause: recommends 2
    says: A notice cannot protect a receiver from an acquisition that has begun.
    when: [protection_zone_exceeded, has_begun]
    then:
      warn: This acquisition has already begun, so the station should check its receiver.

  - id: plan-is-clear
    step: end-clear
    clause: recommends 1
    says: A plan that avoids every zone needs no notice.
    when: [acquisition_count > 0]
    then:
      advise: "No scene touches a zone, so no notice is due. Acquisitions screened: {acquisition_count}."

  - id: all-dropped
    step: end-clear
    clause: recommends 1
    says: A plan whose acquisitions are all dropped illuminates nothing.
    when: [acquisition_count is 0]
    then:
      advise: Every acquisition is dropped, so no protection zone is illuminated.

  - id: other-frequency
    step: end-out-of-scope
    clause: recommends 1
    says: The Recommendation is for radars near 9600 MHz only.
    then:
      advise: The radar works at {frequency}, outside {lowest_frequency} to {highest_frequency}.
