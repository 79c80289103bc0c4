# A made-up consultation, for the docket. -202 dB(W/m2) in 4 kHz is -163.71 in 27 MHz.
title: Example Sat into 1400-1427 MHz
procedure: sm2091
matter: MSS-2027
active:
  name: Example Sat
  service: MSS
  band: 1525-1559 MHz
  orbit: {gso: 25 deg}
  unwanted: {pfd: -202 dB(W/(m2·4 kHz))}
passive:
  band: 1400-1427 MHz
  station: Effelsberg
letter:
  sender: {administration: Example Spectrum Agency}
  recipient: {administration: Example Communications Authority}
expect:
  outcome: flagged
  checks:
    continuum: {margin_db: -16.29}
