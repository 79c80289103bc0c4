# A made-up low shell. A satellite crosses this beam in a few hundredths of a second, so samples miss most crossings.
title: 1,156 satellites into 22.21-22.5 GHz, integrated and sampled
procedure: sm2091
active:
  service: FSS
  band: 21.4-22 GHz
  orbit:
    shells:
      - {altitude: 630 km, inclination: 51.9 deg, planes: 34, per_plane: 34, phase_step: 0 deg}
  unwanted: {pfd: -200 dB(W/(m2·MHz))}
passive:
  band: 22.21-22.5 GHz
  station: Effelsberg
simulation: {trials: 100, step: 1 s}
expect:
  outcome: flagged
