# An M.1640 case: one interferer into a radar in 33.4-36 GHz.
# Replace the values with your own, then: bandwalk run THIS_FILE --out results
# Every value carries its unit. A line that starts with # is ignored.
title: Example system into a metric radar
procedure: m1640

radar: C                          # A and B are imagers, C and D metric, E a seeker, F search and track
# Or your own:
# radar: {name: Range radar, role: metric, if_bandwidth: 20 MHz, noise_figure: 6 dB, antenna_gain: 45 dBi}

interferer:
  name: Example system
  frequency: 35 GHz
  level: -130 dB(W/6 MHz)         # at the receiver's input; or a total power, or a pfd
  duration: 20 s                  # of the longest episode, or: continuous
  # bandwidth: 100 MHz
  # The level may be a link budget:
  # level: {eirp: 10 dBW, distance: 80 km, losses: 12 dB}
  # receive_gain: -10 dBi         # the radar's gain toward it; the main beam if left out
  # Or, in place of level, duration and the refinement below, a table with the columns time and level:
  # series: measured.csv

# What the parties can offer. Each failed pass takes the next: emission first, then reception, then mitigation.
refinements:
  - {title: Shorter bursts, kind: mitigation, set: {interferer.duration: 5 s}}

# For the letter. What is left out shows as a marked blank.
# letter:
#   sender: {administration: ..., name: ..., position: ..., address: ..., email: ...}
#   recipient: {administration: ..., address: ...}
#   our_reference: ...
#   reply_by: 2027-03-01
