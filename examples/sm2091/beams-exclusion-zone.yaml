# A made-up direct-to-cell system. Its operator states its beams, and offers to leave a zone round the dish unserved.
title: Steered beams, with an exclusion zone on offer
procedure: sm2091
active:
  name: Example direct-to-cell system
  service: MSS
  band: 2620-2690 MHz
  orbit:
    shells:
      - {altitude: 525 km, inclination: 53 deg, planes: 28, per_plane: 120, phase_step: 1.5 deg}
  unwanted: {pfd: -200 dB(W/(m2·MHz))}
  beams:
    cell_spacing: 90 km
    min_elevation: 20 deg
    s1528: {peak_gain: 34 dBi, beamwidth: 3.3 deg, near_side_lobe: -20 dB}
passive:
  band: 2690-2700 MHz
  station: {name: Example dish, latitude: -30.71 deg, longitude: 21.44 deg, diameter: 15 m, min_elevation: 15 deg}
simulation: {trials: 30}
refinements:
  - {title: Exclusion zone, kind: mitigation, borne_by: active, set: {active.beams.exclusion: 150 km}}
expect:
  outcome: conditional
  applied: [Exclusion zone]
  tolerance: 0.5
  checks:
    continuum: {margin_db: 9.07}
