# The windows, the periods and what counts as a change. None of this is in an ITU-R text: it is office practice, and our choice.
format: 1
document: Office practice
edition: "1"
parameters:
  window_margin:
    value: 60 s
    clause: windows
    says: A notice gives the scene's time, widened by this much at each end.
  unstated_duration:
    value: 10 min
    clause: windows
    says: A scene with no duration is taken to last this long.

  notice_acknowledgement_period:
    value: 2 days
    clause: periods
    says: From sending a notice or its reminder. The first period ends no later than the notice's first acquisition.
  letter_acknowledgement_period:
    value: 14 days
    clause: periods
    says: From sending any other letter.
  reply_period:
    value: 30 days
    clause: periods
    says: From a letter's date, where the case gives no letter.reply_by.
  between_reminders_period:
    value: 2 days
    clause: periods
    says: The least time from one reminder of a reply to the next.
  our_letter_period:
    value: 14 days
    clause: periods
    says: The time that we allow ourselves to write, once a reply or a new result calls for it.
  review_period:
    value: 365 days
    clause: periods
    says: From an agreement's date, where the case gives no letter.review_by.
  review_warning_period:
    value: 30 days
    clause: periods
    says: A review is listed among the tasks this long before it is due.

  angle_change:
    value: 1 deg
    clause: changes
    says: A notice is amended if the satellite's direction or heading changes by more than this.
  margin_change:
    value: 0.5 dB
    clause: changes
    says: A letter is owed if a level or a margin changes by more than this.
  duration_change:
    value: 0 s
    clause: changes
    says: A notice is amended if the scene runs on past its window by more than this.
  time_change:
    value: 0 s
    clause: changes
    says: This counts only if your own rules state it. A notice is then amended if the start moves by more than this, whatever its window.
  position_change:
    value: 0.1 km
    clause: changes
    says: Accepted from older rule files, and not used. A scene that moves counts through its direction and level.
  size_change:
    value: 0.5 km
    clause: changes
    says: Accepted from older rule files, and not used.
