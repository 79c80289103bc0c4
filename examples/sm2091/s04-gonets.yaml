# SM.2091 §4.4.1.2 prints a limit of -198 dB(W/m2) per satellite. docs/reference/validation.md compares it with ours.
# Table 4's spacing of 22.5° cannot be that of 8 satellites in a plane, so we take it as the phase step.
# The expected limit is from a brute-force run with other draws and its own guess at the phasing.
# The level is given for the whole band, so the spectral-line check is met only if the emission holds no line.
title: Gonets-M into 322-328.6 MHz
procedure: sm2091
active:
  name: Gonets-M
  service: MSS
  band: 387-390 MHz
  orbit:
    shells:
      - {altitude: 1500 km, inclination: 82.5 deg, planes: 6, per_plane: 8, phase_step: 22.5 deg}
  unwanted: {pfd: -216.3 dB(W/(m2·6.6 MHz))}
passive:
  band: 322-328.6 MHz
  station: {name: Central France, latitude: 46.9 deg, longitude: 2.4 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: conditional
  end: b
  tolerance: 1
  checks:
    continuum: {pfd_limit: -213}
