# A made-up satellite, 3 dB over No. 5.551I's continuum level. Its dates and each station's registration decide where that counts.
title: No. 5.551I, station by station
procedure: sm2091
active:
  name: Example FSS system
  service: FSS
  filing: {appendix_4_received: 2015-06-01}
  band: 42-42.5 GHz
  orbit: {gso: 10 deg, inclination: 0 deg}
  unwanted: {pfd: -134 dB(W/(m2·1 GHz))}
passive:
  band: 42.5-43.5 GHz
  stations:
    - {name: Effelsberg, notified: 1990-01-01, registered_as: single-dish}
    - {name: Yebes, notified: 2010-01-01, registered_as: vlbi}
    - {name: Onsala, notified: 2020-01-01}
    - {name: Example Island, latitude: 0 deg, longitude: -170 deg, height: 0 m}
expect:
  outcome: flagged
  provisions:
    5.551I:
      margin_db: -3
      stations: {Effelsberg: exceeded, Yebes: met, Onsala: not-applicable, Example Island: not-applicable}
