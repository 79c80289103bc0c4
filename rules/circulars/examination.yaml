# How a circular of satellite filings is examined. Each value is our choice, unless it names its source.
# To change a value, put a file with just that value in the folder `circulars` of your own rules.
format: 1
release: 0.2.0

# A downlink concerns a passive band if a provision or Table 1 of SM.2091 names the two bands, or if it lies this near:
margin: 5 %                 # of the passive band's centre frequency, from edge to edge; a frequency such as 100 MHz also serves
margin_in_bandwidths: 2     # or this many times its necessary bandwidth, which is the out-of-band domain of SM.1541

# Comments are due four months after publication (Nos. 9.3 and 9.52, second-hand). Only these sections open that period.
comment_months: 4
sections_open_to_comment: [API/A, CR/C]
advance_publications: [API/A]

# A filed density is the mean over at least this bandwidth, or over the whole of a narrower carrier.
density_bandwidth: 4 kHz
# A density above this, or above the total power, is taken for a typing error and is not used.
highest_density: 0 dB(W/Hz)

# A circular whose cases hold more satellites × stations than this has each constellation bounded first.
# The bound runs only the first trials, and stands only where they alone lose more data than all the trials may lose.
full_simulation_up_to: 30000
bounding_trials: [3, 15]

# The services of each class of station.
services:
  EA: [other]
  EB: [BSS]
  EC: [FSS]
  ED: [SOS]
  EE: [other]
  EF: [RDSS]
  EG: [MSS, MMSS]
  EH: [SRS]
  EI: [MSS]
  EJ: [MSS]
  EK: [SOS]
  EM: [MetSat]
  EN: [RNSS]
  EO: [RNSS]
  EQ: [RNSS]
  ER: [SOS]
  ET: [SOS]
  EU: [MSS]
  EV: [BSS]
  EW: [EESS]
  EY: [other]
  E5: [MSS]
  E6: [MSS]

# A group whose classes are all among these is no downlink.
not_downlinks:
  ES: an inter-satellite link
  E1: a radar (see RS.2065 and RS.2066)
  E3: a radar (see RS.2065 and RS.2066)
  E2: a passive sensor
  E4: a passive sensor
