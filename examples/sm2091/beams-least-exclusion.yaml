# A made-up polar system whose beams have a fixed e.i.r.p. and a tabulated pattern. The case asks for the least zone.
title: The least exclusion zone for steered beams
procedure: sm2091
active:
  name: Example polar system
  service: MSS
  band: 2620-2690 MHz
  orbit:
    shells:
      - {altitude: 780 km, inclination: 86.4 deg, planes: 12, per_plane: 24, phase_step: 7.5 deg, node_spread: 180 deg}
  unwanted: {eirp: -70 dB(W/MHz)}
  beams:
    cell_spacing: 100 km
    min_elevation: 25 deg
    hold: 30 s
    pattern:
      - {off_axis: 0 deg, gain: 0 dB}
      - {off_axis: 2 deg, gain: -3 dB}
      - {off_axis: 6 deg, gain: -22 dB}
      - {off_axis: 30 deg, gain: -36 dB}
passive:
  band: 2690-2700 MHz
  station: {name: Example dish, latitude: 38.43 deg, longitude: -79.84 deg, diameter: 25 m, min_elevation: 10 deg}
simulation: {trials: 30, least_exclusion: true}
expect:
  outcome: flagged
