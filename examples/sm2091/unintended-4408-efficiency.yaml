# After Di Vruno et al. 2023, A&A 676 A75. Some inputs are recalled, and the phasing is assumed. The field of
# 30 dB(µV/m) is our choice, and the highest permissible field does not depend on it.
title: Unintended radiation of 4,408 satellites at 151 MHz, into a dish of 50 % efficiency
procedure: sm2091
active:
  name: Example system
  orbit:
    shells:
      - {altitude: 550 km, inclination: 53 deg, planes: 72, per_plane: 22, phase_step: 0.2273 deg}
      - {altitude: 540 km, inclination: 53.2 deg, planes: 72, per_plane: 22, phase_step: 0.2273 deg}
      - {altitude: 570 km, inclination: 70 deg, planes: 36, per_plane: 20, phase_step: 0.5 deg}
      - {altitude: 560 km, inclination: 97.6 deg, planes: 6, per_plane: 58, phase_step: 1.0345 deg}
      - {altitude: 560 km, inclination: 97.6 deg, planes: 4, per_plane: 43, phase_step: 2.093 deg}
  unwanted: {field_strength: 30 dB(µV/m), distance: 10 m, bandwidth: 120 kHz}
passive:
  band: 150.05-153 MHz
  station: {name: Example dish, latitude: 53 deg, longitude: 6.87 deg, diameter: 25 m, min_elevation: 0 deg, aperture_efficiency: 50 %}
simulation: {trials: 30}
expect:
  outcome: flagged
