# A made-up constellation. Each satellite is 30 dB under the level that RA.769 gives for a side lobe of 0 dBi.
title: No. 5.372, met
procedure: sm2091
active:
  name: Example MSS constellation
  service: MSS
  band: 1613.8-1626.5 MHz
  orbit: {shells: [{altitude: 8000 km, inclination: 60 deg, planes: 3, per_plane: 2, phase_step: 20 deg}]}
  unwanted: {pfd: -224 dB(W/(m2·20 kHz))}
passive:
  band: 1610.6-1613.8 MHz
  station: Effelsberg
simulation: {trials: 30}
expect:
  outcome: compatible
  provisions:
    "5.372": {status: met}
