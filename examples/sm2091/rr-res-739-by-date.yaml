# A made-up satellite that was filed in 2007: after Resolution 739's VLBI level for this band came into force, and before the others.
title: Resolution 739, by the date of filing
procedure: sm2091
active:
  name: Example BSS system
  service: BSS
  filing: {api_received: 2007-01-01}
  band: 21.4-22 GHz
  orbit: gso
  unwanted: {pfd: -160 dB(W/(m2·250 kHz))}
passive:
  band: 22.21-22.5 GHz
expect:
  outcome: flagged
  provisions:
    res-739: {status: met, margin_db: 32}
