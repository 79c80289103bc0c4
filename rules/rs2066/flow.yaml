# The order of work. Each step runs its calculations, then the rules and checks that name it (see clauses.yaml).
format: 1
document: RS.2066
edition: 0 (12/2014)
flow:
  title: Protecting radio telescopes from radar satellites near 9600 MHz
  bands: [9300-9900 MHz, 10.6-10.7 GHz]
  uses: [regulations/radars*]
  most_passes: 101
  start: radar
  steps:
    - id: radar
      shape: box
      title: Radar
      clause: Annex 1
      says: Take the radar as filed.
      calculate: [radar_as_filed]
      next: in-scope

    - id: in-scope
      shape: diamond
      title: Near 9600 MHz?
      clause: recommends 1
      says: The radar works at about 9600 MHz.
      when: [frequency >= lowest_frequency, frequency <= highest_frequency]
      yes: screening
      no: end-out-of-scope

    - id: screening
      shape: block
      title: Screen the plan
      clause: Annex 1
      says: Size each station's zone, and find the scenes that touch one or come near.
      calculate: [protection_zones, listed_stations, planned_scenes, stations_relied_on, hits_and_near_misses, link_budget]
      next: clear

    - id: clear
      shape: diamond
      title: Clear of every zone?
      clause: recommends 1
      says: No scene touches a zone.
      when: [every_check_met]
      yes: end-clear
      no: avoidance

    - id: avoidance
      shape: block
      title: Seek avoidance
      clause: recommends 1
      says: Find the least move that takes each scene out of every zone, and the cut in power that would do instead.
      calculate: [least_moves, weaker_pulse]
      next: emission-offered

    - id: emission-offered
      shape: diamond
      title: Refine the radar?
      clause: recommends 1
      says: Better data on the radar is on offer.
      when: [emission_offered]
      yes: new-emission
      no: reception-offered

    - id: reception-offered
      shape: diamond
      title: Refine the station?
      clause: recommends 1
      says: Better data on a station is on offer.
      when: [reception_offered]
      yes: new-reception
      no: mitigation-offered

    - id: mitigation-offered
      shape: diamond
      title: Mitigate?
      clause: recommends 1
      says: A mitigation is on offer, such as moving or dropping a scene.
      when: [mitigation_offered]
      yes: mitigation
      no: deadlines

    - id: new-emission
      shape: box
      title: New radar data
      clause: recommends 1
      says: Apply the next revised data on the radar, and start again.
      apply: emission
      next: radar

    - id: new-reception
      shape: box
      title: New station data
      clause: recommends 1
      says: Apply the next revised data on a station, and start again.
      apply: reception
      next: radar

    - id: mitigation
      shape: box
      title: Mitigation
      clause: recommends 1
      says: Apply the next mitigation, and start again.
      apply: mitigation
      next: radar

    - id: deadlines
      shape: block
      title: Set the deadlines
      clause: recommends 2
      says: Find by when each station must be notified.
      next: notices

    - id: notices
      shape: block
      title: Prepare the notices
      clause: recommends 2
      says: Gather what each station needs to know, and look for later passes that leave time to tell it.
      calculate:
        - later_passes
        - {run: notice_particulars, when: [protection_zone_exceeded]}
        - addressees
      next: end-notify

    - id: end-clear
      shape: end
      title: No notice needed
      clause: recommends 1
      says: The plan avoids every zone.
      outcome: compatible

    - id: end-notify
      shape: end
      title: Notify
      clause: recommends 2
      says: Unless the scenes are moved, the radar's operator must contact each station.
      outcome: flagged

    - id: end-out-of-scope
      shape: end
      title: Outside the scope
      clause: recommends 1
      says: RS.2066 does not cover this radar. That does not show it to be harmless.
      outcome: not-applicable
