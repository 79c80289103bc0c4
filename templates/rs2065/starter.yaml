# An RS.2065 case: an X-band radar satellite's unwanted emissions at deep-space earth stations.
# Replace the values with your own, then: bandwalk run THIS_FILE --out results
# Every value carries its unit. A line that starts with # is ignored.
title: Example SAR at a deep-space station
procedure: rs2065

sar:
  name: Example SAR               # `system: sar-1`, sar-2 or sar-3 fills in what you leave out
  frequency: 9.6 GHz
  eirp: 83 dBW
  bandwidth: 400 MHz
  pulse: {duration: 10 us, shape: trapezoid, rise_time: 10 ns}
  # roll_off: 86 dB               # measured; it outranks the pulse
  slant_range: 654 km             # the least range. With an orbit, leave it out:
  # orbit: {elements: radar.tle}

station: Cebreros                 # or all; see: bandwalk stations --procedure rs2065
# station: {name: Our dish, listed: true, latitude: 48 deg, longitude: 11 deg, gain: 68 dBi}

# A list, or a table such as plan.csv with these columns. Times with no zone are UTC.
acquisitions:
  - {id: A1, start: 2030-03-20T06:00:00Z, duration: 10 s, mode: routine}

# Write [] if there are none. If you leave this out, any moment counts as critical.
critical_events:
  - {name: Orbit insertion, start: 2030-03-20T00:00:00Z, end: 2030-03-21T00:00:00Z}
# An event may name its `station`. Any moment is then critical at a station with no event, unless you add:
# schedule_complete: true

# The mitigations on offer. Each failed pass takes the next; notices are for what the last leaves over.
refinements:
  - {title: Output filter, kind: mitigation, filter: 20 dB, borne_by: active}
  # - {title: Smooth edges, kind: mitigation, set: {sar.pulse.shape: raised-cosine, sar.pulse.rise_time: 100 ns}}
  # - {title: Beam turned away, kind: mitigation, set: {sar.antenna_gain: 46 dBi, sar.gain_to_station: 0 dBi}}
  # - {title: Longer pulse, kind: mitigation, set: {sar.pulse.duration: 40 us}}
  # - {title: Exclusion zone, kind: mitigation, set: {sar.silent_within: 1500 km}}

# For the letter. What is left out shows as a marked blank.
# letter:
#   sender: {administration: ..., name: ..., position: ..., address: ..., email: ...}
#   recipients: {Cebreros: {administration: ..., address: ...}}
#   our_reference: ...
#   reply_by: 2030-03-15
