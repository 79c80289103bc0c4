# SM.2091 §6.4.1.2 prints a limit of -188 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# The Report gives no epoch. Ours puts the apogees over western Europe, as §6.2.4.1 describes.
# The level is the in-band limit with no attenuation, so the excess is the attenuation needed.
# The expected limit is from a brute-force run with the same draws.
title: Tundra system into 608-614 MHz
procedure: sm2091
active:
  name: Tundra system
  service: BSS
  band: 620-790 MHz
  orbit:
    epoch: 2000-09-21T00:00:00Z
    satellites:
      - {semi_major_axis: 42164 km, eccentricity: 0.2684, inclination: 63.4 deg, argument_of_perigee: 270 deg, raan: 110 deg, mean_anomaly: 340 deg}
      - {semi_major_axis: 42164 km, eccentricity: 0.2684, inclination: 63.4 deg, argument_of_perigee: 270 deg, raan: 230 deg, mean_anomaly: 220 deg}
      - {semi_major_axis: 42164 km, eccentricity: 0.2684, inclination: 63.4 deg, argument_of_perigee: 270 deg, raan: 350 deg, mean_anomaly: 100 deg}
  unwanted: {pfd: -113 dB(W/(m2·8 MHz))}
  active_arc: {about_apogee: 8 h}
passive:
  band: 608-614 MHz
  station: {name: Jodrell Bank, diameter: 100 m}    # the Report's 56 dBi is that of a 100 m dish
simulation: {trials: 30, seed: 1}
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {pfd_limit: -187.31}
