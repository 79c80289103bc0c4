# SM.2091 §11 gives no orbits, only levels of the whole constellation: the highest predicted, and the highest measured.
# It sets them against -238 dB(W/(m2·Hz)); the -194 dB(W/m2) in 20 kHz of §11.1.3 is -237.
title: HIBLEO-2 into 1610.6-1613.8 MHz
procedure: sm2091
active:
  name: HIBLEO-2
  service: MSS
  band: 1621.35-1626.5 MHz
  orbit: non-gso
  unwanted: {pfd: -214 dB(W/(m2·Hz)), aggregate: true}
passive:
  band: 1610.6-1613.8 MHz
refinements:
  - {title: Level measured in 1998, kind: emission, set: {active.unwanted.pfd: -220 dB(W/(m2·Hz))}}
expect:
  outcome: flagged
  end: c
  passes:
  - checks:
      spectral-line: {status: exceeded, margin_db: -23.01}
  - checks:
      spectral-line: {status: exceeded, margin_db: -17.01}
