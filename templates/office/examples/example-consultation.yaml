# A made-up satellite whose unwanted emissions exceed the threshold at a radio telescope.
title: EXAMPLE-NET into 1400-1427 MHz
procedure: sm2091
matter: Example consultation
active:
  name: EXAMPLE-NET
  service: MSS
  band: 1525-1559 MHz
  orbit: {gso: 25 deg}
  unwanted: {pfd: -202 dB(W/(m2·4 kHz))}
passive:
  band: 1400-1427 MHz
  station: Effelsberg
letter:
  recipient: {administration: Example Communications Authority}
