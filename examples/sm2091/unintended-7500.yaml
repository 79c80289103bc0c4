# The case of van der Wateren's study, as the program epfd-calculator quotes it. The field of 30 dB(µV/m) is our choice,
# and the highest permissible field does not depend on it. The phasing, the longitude and the lowest elevation are assumed.
title: Unintended radiation of 7,500 satellites at 151 MHz
procedure: sm2091
active:
  name: Example system
  orbit:
    shells:
      - {altitude: 750 km, inclination: 55 deg, planes: 75, per_plane: 100, phase_step: 0.048 deg}
  unwanted: {field_strength: 30 dB(µV/m), distance: 10 m, bandwidth: 120 kHz}
passive:
  band: 150.05-153 MHz
  station: {name: Example dish, latitude: 50 deg, longitude: 7 deg, diameter: 70 m}
simulation: {trials: 30}
expect:
  outcome: flagged
