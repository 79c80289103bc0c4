# What stands in for each case key that is left out, and whom that favours:
#   worst-case  no plausible value is worse     text     the text's own value
#   lenient     it may understate interference  neutral  a setting of the calculation, which favours no one
# A letter prints the lenient ones that were taken. Their figures are parameters, named here in braces.
format: 1
document: M.1640
edition: 1 (2018)
defaults:
  interferer.frequency:
    kind: worst-case
    clause: Annex 1 §3
    says: The emission is on the receiver's frequency.
  receiver.frequency:
    kind: worst-case
    clause: Annex 1 §3
    says: The wavelength is that of {frequency}, the edge of the band that receives most.
  interferer.bandwidth:
    kind: worst-case
    clause: Annex 1 §3
    says: All of the interferer's power falls within {window}, or its density fills that bandwidth.
  interferer.level:
    kind: lenient
    clause: Annex 1 §3
    says: The interferer's density is flat, and fills {window}.
  interferer.receive_gain:
    kind: worst-case
    clause: Annex 1 §3
    says: The interferer is in the receiving antenna's main beam, of {gain}.
  interferer.level.losses:
    kind: worst-case
    clause: Annex 1 §3
    says: The path has no loss but that of free space.
  interferer.longest_step:
    kind: lenient
    clause: Annex 1 §3
    says: Each sample holds until the next. Samples more than {step} apart leave a gap.
  interferer.series:
    kind: lenient
    clause: Annex 1 §3
    says: Episodes above {long_term_ceiling} are rare, and none lasts more than {short_term_duration}.
