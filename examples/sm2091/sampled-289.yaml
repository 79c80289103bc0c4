# A made-up low shell. A satellite crosses this beam in a few hundredths of a second, so samples miss most crossings.
title: 289 satellites into 10.6-10.7 GHz, integrated and sampled
procedure: sm2091
active:
  service: FSS
  band: 10.7-12.7 GHz
  orbit:
    shells:
      - {altitude: 590 km, inclination: 51.9 deg, planes: 17, per_plane: 17, phase_step: 0 deg}
  unwanted: {pfd: -204 dB(W/(m2·MHz))}
passive:
  band: 10.6-10.7 GHz
  station: Effelsberg
simulation: {trials: 100, step: 1 s}
expect:
  outcome: flagged
