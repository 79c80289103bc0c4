# A made-up cloud radar beside a band that RA.769 covers with a representative row. No. 5.562A is cited.
title: A cloud radar at 94 GHz
procedure: sm2091
active:
  name: Example cloud radar
  service: EESS
  band: 94-94.1 GHz
  orbit: non-gso
  unwanted: {pfd: -140 dB(W/(m2·MHz)), aggregate: true}
passive:
  band: 94.1-100 GHz
  station: Pico Veleta
expect:
  outcome: flagged
  provisions:
    5.562A: {status: cited}
