# When to chase, and what counts as a change. None of this is in an ITU-R text: it is office practice, and our choice.
format: 1
document: Office practice
edition: "1"
parameters:
  notice_acknowledgement_period: {value: 2 days, clause: periods, says: "From sending a notice, and never later than its first acquisition."}
  letter_acknowledgement_period: {value: 14 days, clause: periods, says: From sending any other letter.}
  reply_period: {value: 30 days, clause: periods, says: "From a letter's date, where the case gives no letter.reply_by."}
  review_period: {value: 365 days, clause: periods, says: "From an agreement's date, where the case gives no letter.review_by."}
  time_change: {value: 0 s, clause: changes, says: A notice is amended if the start moves by more than this.}
  duration_change: {value: 0 s, clause: changes, says: A notice is amended if the duration changes by more than this.}
  position_change: {value: 0.1 km, clause: changes, says: A notice is amended if the scene's centre moves by more than this.}
  size_change: {value: 0.5 km, clause: changes, says: A notice is amended if the scene's length or width changes by more than this.}
  angle_change: {value: 1 deg, clause: changes, says: "A notice is amended if the incidence, the heading or the satellite's direction changes by more than this."}
  margin_change: {value: 0.5 dB, clause: changes, says: A letter is owed if a margin changes by more than this.}
