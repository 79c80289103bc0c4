# Galileo of SM.2091 §10, just under its limit. Two trials happen to agree, which does not show on which side it lies.
title: A margin from two trials
procedure: sm2091
active:
  name: Galileo
  service: RNSS
  band: 1559-1610 MHz
  orbit:
    shells:
      - {altitude: 23616 km, inclination: 56 deg, planes: 3, per_plane: 9, phase_step: 13.33 deg}
  unwanted: {pfd: -211.8 dB(W/(m2·20 kHz))}
passive:
  band: 1610.6-1613.8 MHz
  station: {name: Effelsberg, latitude: 50.7 deg, longitude: 7.0 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 2, seed: 1}
expect:
  outcome: conditional
