# Galileo and GPS of SM.2091 §10, each held to 2 % of the data and both together to 5 %.
# Galileo's level is made up: 10 dB above the Report's.
title: Galileo beside GPS
procedure: sm2091
active:
  name: Galileo
  service: RNSS
  band: 1559-1610 MHz
  orbit:
    shells:
      - {altitude: 23616 km, inclination: 56 deg, planes: 3, per_plane: 9, phase_step: 13.33 deg}
  unwanted: {pfd: -204 dB(W/(m2·20 kHz))}
other_systems:
  - name: GPS
    orbit: {satellites: s10-gps.csv}
    unwanted: {pfd: -215.3 dB(W/(m2·20 kHz))}
passive:
  band: 1610.6-1613.8 MHz
  station: Effelsberg
simulation: {trials: 20, seed: 1}
refinements:
  - {title: Output filter, kind: mitigation, filter: 15 dB, borne_by: active}
expect:
  outcome: conditional
  end: b
  applied: [Output filter]
