# A made-up satellite about 1° below Effelsberg's level horizon. Refraction and the height of the site keep it in sight.
# -150 + 20 = -130 dB(W/m2) in 100 MHz.
title: A satellite just below the horizon
procedure: sm2091
active:
  name: Example FSS system
  service: FSS
  band: 10.7-10.95 GHz
  orbit: {gso: 84.7 deg, inclination: 0 deg}
  unwanted: {pfd: -150 dB(W/(m2·MHz))}
passive:
  band: 10.6-10.7 GHz
  station: Effelsberg
expect:
  outcome: flagged
  checks:
    continuum: {status: exceeded, margin_db: -30}
