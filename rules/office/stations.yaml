# Which procedures each row of the office's table of stations counts in. This is office practice, and our choice.
# A radio astronomy station counts in SM.2091, in RS.2066 and in a circular. A deep-space station counts in RS.2065.
format: 1
document: Office practice
edition: "1"
rules:
  - id: radio-astronomy-station
    step: kind
    clause: kinds of station
    says: A station counts for radio astronomy unless its row says that it is a deep-space station alone.
    when: [stated_kind is not deep-space]
    then: {set: {counts_for_radio_astronomy: true}}

  - id: stated-deep-space-station
    step: kind
    clause: kinds of station
    says: A station counts for deep space if its row says so.
    when: {any: [stated_kind is deep-space, stated_kind is both]}
    then: {set: {counts_for_deep_space: true}}

  - id: apparent-deep-space-station
    step: kind
    clause: kinds of station
    says: A row with no kind counts for deep space if one of its bands, its name or a deep-space column points to that.
    when:
      - stated_kind is blank
      - any: [receives_in_deep_space_band, is_a_listed_deep_space_station, has_deep_space_values]
    then: {set: {counts_for_deep_space: true}}

  - id: station-of-unknown-kind
    step: kind
    clause: kinds of station
    says: >-
      Nothing shows the kind of an unlisted station that has no bands. RS.2065 covers the stations that SA.1014 lists,
      so it leaves this one out, and says that it does.
    when:
      - stated_kind is blank
      - not has_bands
      - not has_deep_space_values
      - not is_a_listed_deep_space_station
      - not is_a_listed_observatory
    then: {set: {is_in_doubt: true}}
