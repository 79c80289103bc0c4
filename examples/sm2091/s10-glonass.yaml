# SM.2091 §10.4.2.4 prints 22 dB as the attenuation still needed, from Table 37's levels at 1610.6 MHz.
# The expected limit is from a brute-force run with other draws.
title: GLONASS into 1610.6-1613.8 MHz
procedure: sm2091
active:
  name: GLONASS
  service: RNSS
  band: 1559-1610 MHz
  orbit:
    shells:
      - {altitude: 19100 km, inclination: 64.8 deg, planes: 3, per_plane: 8, phase_step: 0 deg}
  unwanted:
    pfd_by_satellite:
      unit: dB(W/(m2·20 kHz))
      values: [-193, -197, -206, -198, -192, -188, -187, -186, -186, -187, -190, -197,
               -193, -197, -206, -198, -192, -188, -187, -186, -186, -187, -190, -197]
passive:
  band: 1610.6-1613.8 MHz
  station: {name: Effelsberg, latitude: 50.7 deg, longitude: 7.0 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: flagged
  end: c
  tolerance: 0.5
  checks:
    spectral-line: {pfd_limit: -208.55}
