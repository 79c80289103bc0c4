# A made-up level. Resolution 739 exempts GLONASS, but not a network that is filed under another name.
title: A network that resembles an exempt one
procedure: sm2091
active:
  name: Example navigation system
  filing: {network: GLONASS-EXAMPLE}
  service: RNSS
  band: 1559-1610 MHz
  orbit: non-gso
  unwanted: {pfd: -184 dB(W/(m2·20 kHz)), aggregate: true}
passive:
  band: 1610.6-1613.8 MHz
expect:
  outcome: flagged
  provisions:
    res-739: {status: exceeded}
