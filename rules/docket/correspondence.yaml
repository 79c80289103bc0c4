# When to chase, and what counts as a change. None of this is in an ITU-R text: it is office practice, and our choice.
# To change a value, put a file with just that value in the folder `docket` of your own rules.
format: 1
release: 0.2.0

periods:
  notice_acknowledgement: 2 days    # from sending a notice; never later than its first acquisition
  letter_acknowledgement: 14 days   # from sending any other letter
  reply: 30 days                    # from a letter's date, where the case gives no `letter.reply_by`
  review: 365 days                  # from an agreement's date, where the case gives no `letter.review_by`

# A notice is amended if one of these differs from what was last sent by more than this.
# A consultation gets a new letter if a margin does, or if the outcome, the measures or the missing data change.
changes:
  time: 0 s
  duration: 0 s
  position: 0.1 km      # of the scene's centre
  size: 0.5 km          # its length or width
  angle: 1 deg          # the incidence, the heading, or the satellite's direction from the station
  margin: 0.5 dB
