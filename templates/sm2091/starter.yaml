# An SM.2091 case: a satellite's unwanted emissions in a nearby radio astronomy band.
# Replace the values with your own, then: bandwalk run THIS_FILE --out results
# Every value carries its unit. A line that starts with # is ignored.
title: Example system into 10.6-10.7 GHz
procedure: sm2091

active:
  name: Example system
  service: FSS                    # BSS, FSS, MSS, MMSS, RNSS, RDSS, EESS, MetSat, SRS, SOS or other
  band: 10.7-10.95 GHz
  # The filing is named in the letter. A date that is left out never excuses a system from the Radio Regulations.
  # filing: {network: EXAMPLE-NET, section: CR/C 1234, circular: 3074, api_received: 2024-05-01}
  orbit: gso                      # overhead, the worst case; or {gso: 19.2 deg, inclination: 0 deg} with a station below
  # A constellation needs a station below, and one of these:
  # orbit: {shells: [{altitude: 550 km, inclination: 53 deg, planes: 72, per_plane: 22}]}
  # orbit: {elements: satellites.tle}       a TLE or OMM file
  necessary_bandwidth: 36 MHz
  antenna_gain: 35 dBi
  in_band: {pfd: -116 dB(W/(m2·MHz))}
  transmitters: 1                 # how many carriers reach the station
  unwanted: {mask: regulatory}    # the most that the regulations allow; or appendix-3, occupied-bandwidth
  # If you know the level in the passive band, give it instead of a mask:
  # unwanted: {pfd: -200 dB(W/(m2·4 kHz))}
  # unwanted: {spectrum: measured.csv}      with the columns frequency and level

passive:
  band: 10.6-10.7 GHz
  # station: Effelsberg           # see: bandwalk stations

# For a constellation. With 'pfd: range', each satellite's pfd falls with its distance.
# simulation: {pfd: constant, sensitivity: true, least_avoidance: true}

# What the parties can offer. Each failed pass takes the next: emission first, then reception, then mitigation.
refinements:
  - {title: Guard band, kind: mitigation, guard_band: 50 MHz, borne_by: active}
  # - {title: Output filter, kind: mitigation, filter: 50 dB, borne_by: active}
  # - {title: Measured side lobes, kind: reception, set: {passive.sidelobe_gain: -5 dBi}}
  # - {title: Avoid the beam, kind: mitigation, set: {active.boresight_avoidance: {angle: 2 deg}}}

# For the letter. What is left out shows as a marked blank.
# letter:
#   writing_for: station          # or satellite: whose administration writes
#   sender: {administration: ..., name: ..., position: ..., address: ..., email: ...}
#   recipient: {administration: ..., address: ...}
#   our_reference: ...
#   reply_by: 2027-03-01
