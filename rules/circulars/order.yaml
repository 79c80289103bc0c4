# The order in which a manager should take the cases of a circular.
# A case takes the lowest priority number among the rules that hold for any of its emissions, and that rule's reason.
# Cases of one priority are ordered by their best margin, or by their margin where they have no other.
format: 1
document: Examination
edition: "1"
rules:
  - id: rank-prohibited-band
    step: rank
    clause: order of cases
    says: A transmitter inside a band of No. 5.340 breaks the Radio Regulations at any level.
    when: [needs_comments, is_prohibited]
    then: {set: {priority: 10}, reason: "It transmits inside the band, where No. 5.340 prohibits all emissions."}

  - id: rank-inside-the-band
    step: rank
    clause: order of cases
    says: No filter protects a station from a transmitter inside its band.
    when: [needs_comments, is_inside]
    then: {set: {priority: 20}, reason: It transmits inside the band.}

  - id: rank-binding-limit
    step: rank
    clause: order of cases
    says: Of the cases that fail on the most favourable presumptions, those under a limit of the Radio Regulations come first.
    when: [outcome is flagged, best_margin < 0 dB, exceeds_a_limit]
    then: {set: {priority: 30}, reason: "It fails even at its best margin, and a binding limit applies."}

  - id: rank-fails-at-best
    step: rank
    clause: order of cases
    says: A case that fails on the most favourable presumptions is likely to need a filter or another measure.
    when: [outcome is flagged, best_margin < 0 dB]
    then: {set: {priority: 40}, reason: It fails even at its best margin.}

  - id: rank-harmonic
    step: rank
    clause: order of cases
    says: The best margin supposes that the emission goes on falling with frequency, which a harmonic does not.
    when: [needs_comments, has_harmonic]
    then: {set: {priority: 50}, reason: "A harmonic falls in the band, and its level must be asked for."}

  - id: rank-presumed-excess
    step: rank
    clause: order of cases
    says: Any other flagged case may well be cleared by the emission data.
    when: [outcome is flagged]
    then: {set: {priority: 60}, reason: "It is flagged, but the emission data may clear it."}

  - id: rank-data-missing
    step: rank
    clause: order of cases
    says: A case that is undetermined, or clear only on a condition, still needs comments before the deadline.
    when: [needs_comments, outcome is not flagged]
    then: {set: {priority: 70}, reason: The filing lacks data that is needed to clear it.}

  - id: rank-clear
    step: rank
    clause: order of cases
    says: A clear case comes last.
    when: [not needs_comments]
    then: {set: {priority: 80}, reason: It needs no comments.}
