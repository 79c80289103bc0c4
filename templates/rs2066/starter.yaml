# An RS.2066 case: a radar satellite's plan, screened against the radio telescopes of Annex 2.
# Replace the values with your own, then: bandwalk run THIS_FILE --out results
# Every value carries its unit. A line that starts with # is ignored.
title: Acquisition plan
procedure: rs2066
# as_of: 2030-03-01T12:00:00Z     # deadlines are judged as of now, unless you give this

sar:
  name: Example SAR
  system: sar-4                   # the radar of Annex 1; any value below outranks it
  # scene: {length: 30 km, width: 30 km}    for acquisitions that give no size of their own
  # squinted: true                for a squinted or spotlight beam
  # peak_power: 7 kW
  # antenna_gain: 47 dBi
  # altitude: 510 km
  # Or, in place of altitude, incidence and heading:
  # orbit: {elements: satellite.tle, catalog_number: 99001}

# In the docket: what this plan is complete for. Write "covers: additions" if it only adds scenes.
# covers: {satellites: [Example SAR]}

# Or name a CSV or XLSX file with these columns:  acquisitions: plan.csv
acquisitions:
  - id: A1
    start: 2030-03-10T05:42:00Z
    mode: routine                 # or emergency
    latitude: 50.56 deg           # the scene's centre
    longitude: 6.95 deg
    length: 10 km                 # along the track
    width: 10 km
    incidence: 35 deg             # left out, the worst case is taken
    heading: 350 deg              # the direction of flight, from north; likewise

# Stations besides those of Annex 2 (see: bandwalk stations), and who receives each station's notices.
# stations:
#   - {name: New dish, latitude: 48.1 deg, longitude: 11.3 deg, diameter: 30 m}
# contacts:
#   - {station: Effelsberg, administration: ..., address: ..., email: ...}

# What you can offer. Each failed pass takes the next.
# refinements:
#   - {title: Move A1, kind: mitigation, set: {changes.A1.latitude: 50.75 deg}}
#   - {title: Drop A1, kind: mitigation, set: {changes.A1.dropped: true}}

# For the letters. What is left out shows as a marked blank.
# letter:
#   sender: {administration: ..., name: ..., position: ..., address: ..., email: ...}
#   our_reference: ...
