# SM.2091 §4.4.3.1 finds margins of 18 and 31 dB from its own limit. Here that limit stands in for the simulation,
# which makes it a condition.
title: Gonets-M against the Report's limit
procedure: sm2091
active:
  name: Gonets-M
  service: MSS
  band: 387-390 MHz
  orbit: non-gso
  unwanted: {pfd: -216.3 dB(W/(m2·6.6 MHz))}
passive:
  band: 322-328.6 MHz
simulation:
  published_limit: {mode: continuum, pfd: -198 dB(W/m2), source: SM.2091 §4.4.1.2}
expect:
  outcome: conditional
  end: b
  checks:
    continuum: {margin_db: 18.3}
    spectral-line: {pfd_limit: -213, margin_db: 31.5}
