# An SA.1164 case: one interferer into a link of a geostationary data collection system.
# Replace the values with your own, then: bandwalk run THIS_FILE --out results
# Every value carries its unit. A line that starts with # is ignored.
title: Example system into a data collection downlink
procedure: sa1164

victim:
  name: Example link
  band: 1670-1690 MHz             # or 401-403, 460-470 or 2025-2110 MHz, or a part of one
  elevation: 20 deg
  noise_temperature: 200 K        # needed for a space station into a MetSat earth station
  # antenna_gain: 30 dBi          # needed for a pfd or a link budget

interferer:
  name: Example system
  path: space-to-earth            # or terrestrial, earth-to-space, air-to-ground, space-to-space
  long_term: -222 dB(W/100 Hz)    # exceeded for 20 % of the time
  short_term: -196 dB(W/100 Hz)   # exceeded for Table 1's p % of the time
  # Either may be a total power, a pfd, or a link budget:
  # long_term: {eirp: -60 dB(W/Hz), distance: 2000 km, losses: 3 dB}
  # bandwidth: 25 kHz
  # Or, in place of both, one steady level, or a table with the columns time and level:
  # level: -222 dB(W/100 Hz)
  # series: measured.csv

# What the parties can offer. Each failed pass takes the next: emission first, then reception, then mitigation.
refinements:
  - {title: Shielding at the earth station, kind: mitigation, isolation: 3 dB}

# For the letter. What is left out shows as a marked blank.
# letter:
#   sender: {administration: ..., name: ..., position: ..., address: ..., email: ...}
#   recipient: {administration: ..., address: ...}
#   our_reference: ...
#   reply_by: 2027-03-01
