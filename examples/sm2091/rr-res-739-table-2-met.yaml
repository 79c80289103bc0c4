# A made-up constellation. Each satellite is 30 dB under the level that RA.769 gives for a side lobe of 0 dBi.
title: Resolution 739, Table 2, met
procedure: sm2091
active:
  name: Example MSS constellation
  service: MSS
  band: 400.15-401 MHz
  orbit: {shells: [{altitude: 8000 km, inclination: 60 deg, planes: 3, per_plane: 2, phase_step: 20 deg}]}
  unwanted: {pfd: -219 dB(W/(m2·3.9 MHz))}
passive:
  band: 406.1-410 MHz
  station: Effelsberg
simulation: {trials: 30}
expect:
  outcome: compatible
  provisions:
    res-739: {status: met}
