# A made-up constellation. Each satellite is 15 dB over the level that RA.769 gives for a side lobe of 0 dBi.
title: No. 5.551H, exceeded
procedure: sm2091
active:
  name: Example FSS constellation
  service: FSS
  band: 42-42.5 GHz
  orbit: {shells: [{altitude: 8000 km, inclination: 60 deg, planes: 3, per_plane: 2, phase_step: 20 deg}]}
  unwanted: {pfd: -122 dB(W/(m2·1 GHz))}
passive:
  band: 42.5-43.5 GHz
  station: Effelsberg
simulation: {trials: 30}
expect:
  outcome: flagged
  provisions:
    5.551H: {status: exceeded}
