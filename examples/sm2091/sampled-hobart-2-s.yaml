# After Indermuehle et al. 2026, arXiv:2608.11659, who used the real elements of 558 direct-to-cell satellites. These
# two shells are made up in their place. The threshold is -180 dB(W/m²) in each hertz, so the margin gives the level.
title: 558 direct-to-cell satellites at 5240 MHz, integrated and sampled every 2 s
procedure: sm2091
active:
  name: Example direct-to-cell system
  service: MSS
  band: 2615-2625 MHz
  orbit:
    shells:
      - {altitude: 360 km, inclination: 53 deg, planes: 31, per_plane: 9, phase_step: 1.29 deg}
      - {altitude: 360 km, inclination: 43 deg, planes: 31, per_plane: 9, phase_step: 1.29 deg}
  unwanted: {eirp: -74.95 dB(W/Hz)}
passive:
  band: 5235-5245 MHz
  modes: [continuum]
  thresholds: {continuum: {pfd: -110 dB(W/m2)}}
  station: {name: Dish at Hobart, latitude: -42.805 deg, longitude: 147.44 deg, diameter: 12 m}
simulation: {trials: 100, pfd: range, step: 2 s}
expect:
  outcome: flagged
