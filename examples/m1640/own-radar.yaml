# Under both ceilings, but this quiet receiver has a noise of -136.19 dB(W/6 MHz) plus 3 dB, so I/N is -3.81 dB.
title: Continuous interference into a quiet seeker
procedure: m1640
radar: {name: Example seeker, role: seeker, if_bandwidth: 6 MHz, noise_figure: 3 dB}
interferer: {name: Example system, level: -137 dB(W/6 MHz), duration: continuous}
refinements:
  - {title: Guard band, kind: mitigation, guard_band: 50 MHz}
  - {title: One minute at a time, kind: mitigation, set: {interferer.duration: 60 s}}
expect:
  outcome: conditional
  applied: [Guard band, One minute at a time]
  passes:
    - checks: {long-term: {status: met}, i-over-n: {status: exceeded, margin_db: -2.19}}
    - checks: {i-over-n: {status: exceeded}}
    - checks: {i-over-n: {status: not-applicable}}
