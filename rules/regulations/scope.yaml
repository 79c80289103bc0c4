# Whether a provision's level is in force for a system at a station. The tables `provisions` and `provision_scopes` give each
# provision's dates and exemptions. A level applies unless a rule sets `applies: false`, and the four steps are asked in order.
# A date or a Region that is not known never excuses a system. `name_is_in_doubt` adds a warning that asks for the network.
format: 1
document: RR
edition: "2024"
rules:
  - id: exempt-system
    step: provision-system
    clause: Resolution 739, Table 2
    says: A provision does not apply to a system that it exempts by name.
    when: [is_exempt]
    then: {set: {applies: false}, reason: "It does not apply to {system}."}

  - id: name-like-an-exempt-one
    step: provision-system
    clause: Resolution 739, Table 2
    says: A name that only resembles an exempt one earns no exemption. The name under which the network is filed would settle it.
    when: [not is_exempt, similar_exempt_name is stated, network is not stated]
    then:
      reason: It exempts {similar_exempt_name}, and is taken to apply because the name {system} only resembles that one.
      set: {name_is_in_doubt: true}

  - id: network-like-an-exempt-one
    step: provision-system
    clause: Resolution 739, Table 2
    says: A network that is filed under a name which only resembles an exempt one is not exempt.
    when: [not is_exempt, similar_exempt_name is stated, network is stated]
    then:
      reason: It exempts {similar_exempt_name}, and is taken to apply because the network {network} is filed under another name.
      set: {name_is_in_doubt: true}

  - id: another-region
    step: provision-system
    clause: Resolution 739, Table 1
    says: A level that is set for some Regions does not hold at a station in another.
    when: [is_regional, region is stated, not holds_in_region]
    then: {set: {applies: false}, reason: "The station is in Region {region}, where this level does not hold."}

  - id: region-not-known
    step: provision-system
    clause: Resolution 739, Table 1
    says: A level that is set for some Regions is taken to hold at a station whose Region is not known.
    when: [is_regional, region is not stated]
    then: {reason: "The level holds in some Regions only, and the station is taken to be in one of them."}

  - id: out-of-sight
    step: provision-system
    clause: Resolution 739, resolves 1
    says: A level holds at the station, so it does not concern a satellite that the station cannot see.
    when: [not is_exempt, above_horizon < horizon]
    then: {set: {applies: false}, reason: The satellite is below the horizon.}

  - id: in-force-everywhere
    step: provision-dates
    clause: No. 5.443B
    says: A provision that names no date and no kind of station holds at every station.
    when: [in_force_from is not stated, not protects_earlier_stations, not depends_on_registration]
    then: {reason: "It applies at any station, whatever the dates."}

  - id: filing-date-not-stated
    step: provision-dates
    clause: Resolution 739, resolves 5
    says: A level that came into force on some date is taken to apply to a system whose filing date is not stated.
    when: [in_force_from is stated, api_received is not stated]
    then:
      reason: It is taken to apply, since the advance publication information may have been received on or after {in_force_from}.

  - id: filed-before-the-level
    step: provision-dates
    clause: Resolution 739, resolves 5
    says: A level does not apply to a system whose advance publication information was received before it came into force.
    when: [api_received < in_force_from]
    then:
      set: {applies: false}
      reason: The advance publication information was received on {api_received}, too early for the levels that came into force on {in_force_from}.

  - id: filed-under-the-level
    step: provision-dates
    clause: Resolution 739, resolves 5
    says: A level applies to a system whose advance publication information was received once it was in force.
    when: [api_received >= in_force_from]
    then:
      reason: The advance publication information was received on {api_received}, and the levels came into force on {in_force_from}.

  - id: long-standing-station
    step: provision-stations
    clause: No. 5.551H
    says: A station that was notified before the provision's own date is protected from every system.
    when: [protects_earlier_stations, notified < always_protected_before]
    then: {reason: "The station was notified on {notified}, before {always_protected_before}."}

  - id: notification-not-stated
    step: provision-stations
    clause: Resolution 739, resolves 4
    says: If either date is not stated, the station is taken to have been notified before the system was filed.
    when:
      - protects_earlier_stations
      - any: [received is not stated, notified is not stated]
      - &not-long-standing {any: [notified is not stated, always_protected_before is not stated, notified >= always_protected_before]}
    then: {reason: "The station is taken to have been notified before {information} was received."}

  - id: station-notified-first
    step: provision-stations
    clause: Resolution 739, resolves 4
    says: A station that was notified before the system was filed is protected from it.
    when: [protects_earlier_stations, notified < received, *not-long-standing]
    then: {reason: "The station was notified on {notified}, before {information} was received."}

  - id: station-notified-later
    step: provision-stations
    clause: Resolution 739, resolves 4
    says: A station that was not notified before the system was filed is not protected from it.
    when: [protects_earlier_stations, notified >= received, *not-long-standing]
    then:
      set: {applies: false}
      reason: The station was notified on {notified}, which is not before {information} was received on {received}.

  - id: registration-not-stated
    step: provision-registration
    clause: No. 5.551I
    says: A station whose registration is not stated has the levels for every kind of station.
    when: [depends_on_registration, registered_as is not stated]
    then: {reason: "The station's registration is not stated, so the levels for every kind of station count."}

  - id: vlbi-station
    step: provision-registration
    clause: No. 5.551I
    says: A station that is registered for VLBI has the VLBI level alone.
    when: [depends_on_registration, registered_as is vlbi, level_is_for is not vlbi, level_is_for is not any]
    then: {set: {applies: false}, reason: "The station is registered for VLBI, so only a VLBI level counts."}

  - id: single-dish-station
    step: provision-registration
    clause: No. 5.551I
    says: A station that is registered as a single dish has every level but the one for VLBI.
    when: [depends_on_registration, registered_as is single-dish, level_is_for is vlbi]
    then: {set: {applies: false}, reason: "The station is registered as a single dish, so no VLBI level counts."}
