# SM.2091 §4 has no parameters for a geostationary system, so this one radiates the most that Table 8 permits.
# The station is our choice. Directly below the satellite, the same level would be 0.6 dB too high.
title: MSS at the greatest permitted e.i.r.p. into 322-328.6 MHz
procedure: sm2091
active:
  name: Satellite at the Table 8 ceiling
  service: MSS
  band: 387-390 MHz
  orbit: {gso: 0 deg, inclination: 0 deg}
  unwanted: {eirp: -94.5 dB(W/Hz)}
passive:
  band: 322-328.6 MHz
  station: Jodrell Bank
expect:
  outcome: compatible
  end: a
  tolerance: 0.05
  checks:
    continuum: {status: met, value: -189.05, margin_db: 0.05}
    spectral-line: {status: met, value: -217.24, margin_db: 13.24}
    vlbi: {status: met, value: -189.05, margin_db: 42.05}
