# SM.2091 §16.4.3 prints -97 dB(W/m2) in 1 GHz and -120 in 500 kHz.
# It puts these 37 and 36 dB over the thresholds; they are 40 and 33 dB over.
# It gives no antenna gain, so Appendix 3's level is unknown, and the roll-off alone cannot clear VLBI.
title: FSS up to the band edge into 42.5-43.5 GHz
procedure: sm2091
active:
  name: Typical FSS system
  service: FSS
  band: 41.5-42.5 GHz
  orbit: gso
  necessary_bandwidth: 500 MHz
  in_band: {pfd: -117 dB(W/(m2·MHz))}
  unwanted: {mask: sm1541}
passive:
  band: 42.5-43.5 GHz
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {status: exceeded, value: -97.83, margin_db: -39.17}
    spectral-line: {status: exceeded, value: -120.03, margin_db: -32.97}
    vlbi: {status: undetermined}
