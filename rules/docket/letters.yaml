# Which letter a party is owed, and by when. None of this is in an ITU-R text: it is office practice, and our choice.
# The deadline of a notice itself is in the rules of RS.2065 and RS.2066. The periods are in correspondence.yaml.
format: 1
document: Office practice
edition: "1"
rules:
  # For each exposure: whether a plan still needs it, against what the station has been told of it.
  - id: new-notice
    step: notice
    clause: notices
    says: A station is given notice of an exposure that it has not been told of, by the notice's deadline.
    when: [needed, told is nothing, not has_begun]
    then: {set: {change: new, due_by: notice-deadline}}

  - id: amended-time
    step: notice
    clause: notices
    says: A scene that has left its window is amended by its old start, or by the new time's deadline if that is earlier.
    when: [needed, told is another-time]
    then: {set: {change: amended, due_by: whichever-is-earlier}}

  - id: amended-particulars
    step: notice
    clause: notices
    says: A scene whose length, direction, level or critical event has changed is amended before it starts.
    when: [needed, told is other-particulars]
    then: {set: {change: amended, due_by: start}}

  - id: already-told
    step: notice
    clause: notices
    says: A scene that stays inside the window that was told needs no letter.
    when: [needed, told is the-same]
    then: {set: {change: none}}

  - id: cancelled-notice
    step: notice
    clause: notices
    says: A notice that is no longer needed is cancelled before the scene would have started.
    when: [not needed]
    then: {set: {change: cancelled, due_by: start}}

  - id: missed-notice
    step: notice
    clause: notices
    says: A station is asked at once to check its receiver if a scene began without its notice.
    when: [needed, told is nothing, has_begun, foreseen]
    then: {set: {change: missed, due_by: start}}

  - id: past-scene
    step: notice
    clause: notices
    says: A scene that was over when it was first entered, or that began before the matter was closed, is not reported as missed.
    when: [needed, told is nothing, has_begun, not foreseen]
    then: {set: {change: none}}

  # Which letter carries a cancellation, and whether a person must send it.
  - id: cancellation-within-scope
    step: cancellation
    clause: cancellations
    says: A scene that has left a plan whose scope is stated is cancelled in the ordinary notice.
    when: [grounds is covers]
    then: {set: {letter: notice, by_hand: "false"}}

  - id: cancellation-to-be-read
    step: cancellation
    clause: cancellations
    says: Any other cancellation is read by a person. It has a letter of its own, so that it holds up no new notice.
    when: [grounds is not covers, grounds is not withdrawal]
    then: {set: {letter: notice, by_hand: "true"}}

  - id: cancellation-on-withdrawal
    step: cancellation
    clause: cancellations
    says: When a matter is withdrawn, its closing letter cancels every notice that is still ahead.
    when: [grounds is withdrawal]
    then: {set: {letter: closing, by_hand: "true"}}

  # For a station that needs no notice only because of a measure.
  - id: confirm-measure
    step: request
    clause: requests
    says: A station is asked to confirm a measure that takes the place of its notice, by the time that the notice would be due.
    when: [not written_before]
    then: {set: {letter: request}}

  - id: confirm-changed-measure
    step: request
    clause: requests
    says: It is asked again if the measures change.
    when: [written_before, has_changed]
    then: {set: {letter: follow-up}}

  - id: measure-already-put
    step: request
    clause: requests
    says: It is not asked twice about the same measures.
    when: [written_before, not has_changed]
    then: {set: {letter: none}}

  # For each thread of a consultation.
  - id: first-letter
    step: consultation
    clause: consultations
    says: A case that is not compatible as filed is put to the other party.
    when: [not written_before, outcome is not compatible, outcome is not not-applicable]
    then: {set: {letter: request}}

  - id: nothing-to-raise
    step: consultation
    clause: consultations
    says: A case that is compatible as filed, or that the method does not cover, opens no correspondence.
    when: [not written_before, any: [outcome is compatible, outcome is not-applicable]]
    then: {set: {letter: none}}

  - id: follow-up
    step: consultation
    clause: consultations
    says: While the case is not clear, a reply or a changed result is followed up.
    when:
      - written_before
      - any: [outcome is flagged, outcome is undetermined]
      - any: [has_changed, has_reply]
    then: {set: {letter: follow-up}}

  - id: agreement
    step: consultation
    clause: consultations
    says: A case that has become clear is proposed as an agreement.
    when:
      - written_before
      - has_changed
      - any: [outcome is compatible, outcome is conditional, all: [outcome is not-applicable, has_measures]]
    then: {set: {letter: agreement}}

  - id: no-longer-covered
    step: consultation
    clause: consultations
    says: Where the method no longer applies to the case as filed, nothing has been shown that could be agreed.
    when: [written_before, has_changed, outcome is not-applicable, not has_measures]
    then: {set: {letter: follow-up}}

  - id: nothing-new
    step: consultation
    clause: consultations
    says: A result that the party already has is not sent again.
    when:
      - written_before
      - not has_changed
      - any: [not has_reply, all: [outcome is not flagged, outcome is not undetermined]]
    then: {set: {letter: none}}

  # For an acknowledgement or a reply that is overdue: which command writes the reminder.
  - id: remind-of-reply
    step: reminder
    clause: reminders
    says: A draft includes the reminder of an overdue reply in a consultation.
    when: [not to_a_station, awaited is reply]
    then: {set: {written_by: draft}}

  - id: remind-on-request
    step: reminder
    clause: reminders
    says: Any other reminder is written only when it is asked for.
    when:
      any: [to_a_station, awaited is acknowledgement]
    then: {set: {written_by: remind}}

  - id: closing-letter
    step: closure
    clause: closures
    says: Each party that has had a letter is told of the closure, if the person who closes the matter asks for that.
    when: [asked_for]
    then: {set: {letter: closing}}

  - id: silent-closure
    step: closure
    clause: closures
    says: Otherwise a closure owes nothing but the cancellations of a withdrawal.
    when: [not asked_for]
    then: {set: {letter: none}}
