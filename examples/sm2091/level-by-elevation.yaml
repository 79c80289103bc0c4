# A made-up operator gives its level against the angle of arrival. A limit of Table 21-4 has the same form: the level
# at 25° and above, with rows of -10 dB at 5° and 0 dB at 25°, say.
title: A level by elevation
procedure: sm2091
active:
  name: Example system
  service: MSS
  band: 2620-2690 MHz
  orbit:
    shells:
      - {altitude: 525 km, inclination: 53 deg, planes: 28, per_plane: 120, phase_step: 1.5 deg}
  unwanted: {pfd: -213 dB(W/(m2·MHz))}
  pattern:
    - {elevation: 5 deg, gain: -20 dB}
    - {elevation: 30 deg, gain: 0 dB}
    - {elevation: 85 deg, gain: -7 dB}
passive:
  band: 2690-2700 MHz
  station: {name: Example dish, latitude: -30.71 deg, longitude: 21.44 deg, diameter: 15 m, min_elevation: 15 deg}
simulation: {trials: 30}
expect:
  outcome: conditional
  tolerance: 0.4
  checks:
    continuum: {margin_db: 2.26}
