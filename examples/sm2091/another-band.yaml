# A made-up case in a band that the Report did not study, with its own threshold from RA.769's formula.
# Nothing is known of the unwanted emission, so the regulatory mask is taken: here, Appendix 3's 60 dB.
# The guard band does not lower a flat floor.
title: A downlink near 4990-5000 MHz
procedure: sm2091
active:
  name: Example FSS system
  service: FSS
  band: 4500-4550 MHz
  orbit: gso
  necessary_bandwidth: 36 MHz
  antenna_gain: 25 dBi
  in_band:
    amplifier: {power: 200 W, back_off: 2 dB, feeder_loss: 1 dB}
passive:
  band: 4990-5000 MHz
  thresholds:
    continuum: {antenna_temperature: 12 K, receiver_temperature: 10 K}
refinements:
  - {title: Guard band, kind: mitigation, guard_band: 10 MHz, borne_by: active}
  - title: Waveguide filter
    kind: mitigation
    borne_by: active
    filter: [[4990 MHz, 30 dB], [5000 MHz, 30 dB]]
letter:
  profile: profile.yaml
  our_reference: RA-2026/17
expect:
  outcome: conditional
  end: b
  tolerance: 0.05
  passes:
    - checks:
        continuum: {value: -143.08, limit: -171.26}
    - checks:
        continuum: {value: -143.08}
    - checks:
        continuum: {value: -173.08}
