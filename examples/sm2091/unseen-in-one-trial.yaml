# One trial that receives no satellite does not show that none ever rises, so that is a condition.
title: A constellation that one trial does not see
procedure: sm2091
active:
  name: Equatorial ring
  service: FSS
  band: 10.7-10.95 GHz
  orbit:
    shells:
      - {altitude: 600 km, inclination: 0 deg, planes: 1, per_plane: 12}
  unwanted: {pfd: -150 dB(W/(m2·100 MHz))}
passive:
  band: 10.6-10.7 GHz
  station: Metsähovi
simulation: {trials: 1}
expect:
  outcome: conditional
  end: b
  checks:
    continuum: {status: met, data_loss_percent: 0}
