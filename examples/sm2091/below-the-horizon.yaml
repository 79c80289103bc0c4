# A made-up satellite that Effelsberg cannot see. At 2° below the horizon, the record adds a warning.
title: A satellite below the horizon
procedure: sm2091
active:
  name: Example FSS system
  service: FSS
  band: 10.7-10.95 GHz
  orbit: {gso: 86.5 deg}
  unwanted: {pfd: -150 dB(W/(m2·MHz))}
passive:
  band: 10.6-10.7 GHz
  station: Effelsberg
expect:
  outcome: compatible
  end: a
  checks:
    continuum: {status: not-applicable}
