# What stands in for each case key that is left out, and whom that favours:
#   worst-case  no plausible value is worse     text     the text's own value
#   lenient     it may understate interference  neutral  a setting of the calculation, which favours no one
# A letter prints the lenient ones that were taken. Their figures are parameters, named here in braces.
format: 1
document: SA.1164
edition: 4 (08/2019)
defaults:
  interferer.frequency:
    kind: worst-case
    clause: Table 1, Note 1
    says: The emission is on the receiver's frequency.
  receiver.frequency:
    kind: worst-case
    clause: Table 1, Note 1
    says: The wavelength is that of {frequency}, the edge of the band that receives most.
  interferer.bandwidth:
    kind: worst-case
    clause: Table 1, Note 1
    says: All of the interferer's power falls within {window}, or its density fills that bandwidth.
  interferer.level:
    kind: lenient
    clause: Table 1, Note 1
    says: The interferer's density is flat, and fills {window}.
  interferer.receive_gain:
    kind: worst-case
    clause: Table 1, Note 1
    says: The interferer is in the receiving antenna's main beam, of {gain}.
  interferer.level.losses:
    kind: worst-case
    clause: Table 1, Note 1
    says: The path has no loss but that of free space.
  interferer.longest_step:
    kind: lenient
    clause: Table 1, Note 1
    says: Each sample holds until the next. Samples more than {step} apart leave a gap.
  victim.service:
    kind: worst-case
    clause: recommends 2
    says: The earth station is in the meteorological-satellite service.
  victim.elevation:
    kind: worst-case
    clause: Table 1, footnotes 1 and 2
    says: The link's elevation is high enough for both levels to apply.
  interferer.peak:
    kind: lenient
    clause: recommends 2
    says: The peak density is that of the short-term level.
