# Low equatorial orbits never rise at 60° north, so no data is lost.
title: A constellation that the station never sees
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
simulation: {trials: 30}
expect:
  outcome: compatible
  end: a
  checks:
    continuum: {status: met, data_loss_percent: 0}
