# A made-up satellite that Effelsberg cannot see. Its orbit is not inclined, so it stays 2° below the horizon.
title: A satellite below the horizon
procedure: sm2091
active:
  name: Example FSS system
  service: FSS
  band: 10.7-10.95 GHz
  orbit: {gso: 86.5 deg, inclination: 0 deg}
  unwanted: {pfd: -150 dB(W/(m2·MHz))}
passive:
  band: 10.6-10.7 GHz
  station: Effelsberg
expect:
  outcome: compatible
  end: a
  checks:
    continuum: {status: not-applicable}
