# The kinds of system that the page asks about, and the form for each. A case is of the first kind that it suits.
#   when:    a case is of this kind if it has one of these keys, or KEY=VALUE
#   shows:   the fields that are never folded away, in order, with any better label, help or example
#   hides:   the fields that this kind has no use for
#   implies: the word that a field takes when none of its keys is given
- id: geostationary
  procedure: sm2091
  title: A geostationary satellite
  says: Its unwanted emissions in a nearby radio astronomy band.
  when: [active.orbit=gso, active.orbit.gso]
  implies: {active.orbit: gso}
  shows:
    title: &title {}
    active: &active {label: The satellite system, help: ""}
    active.name: {}
    active.service: {}
    active.band: {}
    active.necessary_bandwidth: {}
    active.transmitters: {}
    active.orbit: {help: "With no longitude, the satellite is taken to be overhead, which is the worst case"}
    active.orbit.gso: {example: 19.2 deg}
    active.unwanted: &unwanted
      help: Give its level in the radio astronomy band in one way. If you do not know it, give the in-band emission below, and the regulatory mask is applied
    active.unwanted.pfd: {example: -200 dB(W/(m2·4 kHz))}
    active.unwanted.eirp: {example: -40 dB(W/4 kHz)}
    active.in_band: &in_band {help: Needed only if the unwanted level is not known}
    active.in_band.pfd: {}
    active.antenna_gain: {help: Of the transmitting antenna; a mask may need it}
    active.filing: &filing {label: ITU filing}
    active.filing.administration: {}
    active.filing.network: {}
    active.filing.section: {}
    active.filing.circular: {}
    active.filing.api_received: &api {label: Advance publication received, help: The date on which the Bureau received it, example: 2024-05-31}
    active.filing.appendix_4_received: &appendix {help: The date on which the Bureau received the complete information, example: 2025-01-31}
    passive.band: {}
    passive.station: {}
  hides:
    - active.orbit.shells
    - active.orbit.satellites
    - active.orbit.elements
    - active.orbit.epoch
    - active.unwanted.pfd_by_satellite
    - active.unwanted.aggregate
    - active.pattern
    - active.beams
    - active.active_arc
    - active.boresight_avoidance
    - simulation

- id: steered-beams
  procedure: sm2091
  title: A constellation with steered beams
  says: Its beams serve cells on the ground, and may leave a zone round the observatory unserved.
  when: [active.beams]
  implies: {active.orbit: non-gso}
  shows:
    title: *title
    active: *active
    active.name: {}
    active.service: {}
    active.band: {}
    active.orbit: &orbits {label: Orbits, help: "Describe each shell, or upload the satellites' elements"}
    active.orbit.shells: {}
    active.orbit.shells.altitude: &altitude {example: 550 km}
    active.orbit.shells.inclination: &inclination {example: 53 deg}
    active.orbit.shells.planes: {}
    active.orbit.shells.per_plane: {}
    active.orbit.shells.phase_step: &phase_step {help: Between satellites in neighbouring planes, example: 5 deg}
    active.orbit.shells.node_spread: &node_spread {label: Spread of the nodes, example: 180 deg}
    active.orbit.elements: &elements {help: A TLE or OMM file}
    active.unwanted: {help: "Give the level of one beam in the radio astronomy band, in one way"}
    active.unwanted.pfd: {label: pfd of one beam, help: At the centre of the cell that it serves, example: -200 dB(W/(m2·MHz))}
    active.unwanted.eirp: {label: e.i.r.p. of one beam, help: At its peak, example: -75 dB(W/MHz)}
    active.beams: {label: Steered beams, help: ""}
    active.beams.cell_spacing: {example: 90 km}
    active.beams.min_elevation: {label: Lowest service elevation, example: 25 deg}
    active.beams.exclusion: {label: Radius of the exclusion zone, example: 150 km}
    active.beams.per_cell: {label: Satellites for each cell, example: "1"}
    active.beams.selection: {}
    active.beams.hold: {example: 15 s}
    active.beams.s1528: {label: Beam pattern by S.1528, help: Or give the pattern as a table below}
    active.beams.s1528.peak_gain: {example: 34 dBi}
    active.beams.s1528.beamwidth: {example: 3.3 deg}
    active.beams.s1528.near_side_lobe: {example: -20 dB}
    active.beams.pattern: {label: Beam pattern as a table}
    active.beams.pattern.off_axis: {label: Off-axis angle, example: 5 deg}
    active.beams.pattern.gain: {example: -20 dB}
    active.filing: *filing
    active.filing.administration: {}
    active.filing.network: {}
    active.filing.section: {}
    active.filing.circular: {}
    active.filing.api_received: *api
    active.filing.appendix_4_received: *appendix
    passive.band: {}
    passive.station: &simulated_station {help: A constellation is simulated at a station. Give a listed name or a position}
  hides:
    - active.orbit.gso
    - active.orbit.inclination
    - active.pattern
    - active.gain_to_station
    - active.unwanted.field_strength
    - active.unwanted.distance
    - active.unwanted.bandwidth
    - simulation.pfd

- id: unintended-radiation
  procedure: sm2091
  title: A constellation's unintended radiation
  says: The field that its satellites' electronics radiate in a radio astronomy band, with no carrier.
  when: [active.unwanted.field_strength]
  implies: {active.orbit: non-gso}
  shows:
    title: *title
    active: *active
    active.name: {}
    active.orbit: *orbits
    active.orbit.shells: {}
    active.orbit.shells.altitude: *altitude
    active.orbit.shells.inclination: *inclination
    active.orbit.shells.planes: {}
    active.orbit.shells.per_plane: {}
    active.orbit.shells.phase_step: *phase_step
    active.orbit.shells.node_spread: *node_spread
    active.orbit.elements: *elements
    active.unwanted: {label: Unintended radiation, help: "Of one satellite, as a test report gives it"}
    active.unwanted.field_strength: {help: "", example: 30 dB(µV/m)}
    active.unwanted.distance: {example: 10 m}
    active.unwanted.bandwidth: {example: 120 kHz}
    passive.band: {example: 150.05-153 MHz}
    passive.station: *simulated_station
  hides:
    - active.orbit.gso
    - active.orbit.inclination
    - active.in_band
    - active.inside_passive_band
    - active.necessary_bandwidth
    - active.antenna_gain
    - active.gain_to_station
    - active.filter
    - active.pattern
    - active.beams
    - simulation.pfd
    - simulation.least_exclusion

- id: constellation
  procedure: sm2091
  title: A non-geostationary constellation
  says: The epfd of all its satellites, and the data loss, in a nearby radio astronomy band.
  when: [active.orbit=non-gso, active.orbit.shells, active.orbit.satellites, active.orbit.elements]
  implies: {active.orbit: non-gso}
  shows:
    title: *title
    active: *active
    active.name: {}
    active.service: {}
    active.band: {}
    active.necessary_bandwidth: {}
    active.orbit: *orbits
    active.orbit.shells: {}
    active.orbit.shells.altitude: *altitude
    active.orbit.shells.inclination: *inclination
    active.orbit.shells.planes: {}
    active.orbit.shells.per_plane: {}
    active.orbit.shells.phase_step: *phase_step
    active.orbit.shells.node_spread: *node_spread
    active.orbit.elements: *elements
    active.unwanted: *unwanted
    active.unwanted.pfd: {label: pfd of one satellite, example: -200 dB(W/(m2·4 kHz))}
    active.unwanted.eirp: {label: e.i.r.p. of one satellite, example: -70 dB(W/4 kHz)}
    active.in_band: *in_band
    active.in_band.pfd: {}
    active.filing: *filing
    active.filing.administration: {}
    active.filing.network: {}
    active.filing.section: {}
    active.filing.circular: {}
    active.filing.api_received: *api
    active.filing.appendix_4_received: *appendix
    passive.band: {}
    passive.station: *simulated_station
  hides: [active.orbit.gso, active.orbit.inclination]

- id: radar-and-telescopes
  procedure: rs2066
  title: An imaging radar near radio telescopes
  says: Which scenes of its plan illuminate a telescope, and when each station must be notified.
  shows:
    title: *title
    sar.name: {}
    sar.system: {}
    sar.frequency: {example: 9.6 GHz}
    sar.peak_power: {help: "Into the antenna, if no system is named", example: 7000 W}
    sar.antenna_gain: {help: "On the beam's axis, if no system is named", example: 47 dBi}
    sar.altitude: {help: "Of the satellite, if no system is named", example: 510 km}
    sar.scene: {}
    sar.scene.length: {example: 10 km}
    sar.scene.width: {example: 10 km}
    acquisitions: {}

- id: radar-and-deep-space
  procedure: rs2065
  title: An imaging radar near space research stations
  says: Its unwanted emissions at earth stations in 8400–8500 MHz, and the stations' critical events.
  shows:
    title: *title
    sar.name: {}
    sar.system: {}
    sar.frequency: {}
    sar.eirp: {}
    sar.bandwidth: {}
    sar.slant_range: {}
    sar.pulse: {}
    sar.orbit: {help: Optional. It gives the range and the horizon for each acquisition}
    station: {}
    acquisitions: {}
    critical_events: {help: "The stations' schedule. If it is left out, any moment is taken to be critical"}

- id: data-collection
  procedure: sa1164
  title: An interferer to a data collection link
  says: Long-term and short-term interference to an Earth exploration or meteorological satellite's link.
  shows:
    title: *title
    victim.name: {}
    victim.band: {}
    victim.elevation: {}
    victim.antenna_gain: {}
    victim.noise_temperature: {}
    interferer.name: {}
    interferer.path: {}
    interferer.frequency: {example: 1680 MHz}
    interferer.bandwidth: {example: 200 kHz}
    interferer.long_term: {}
    interferer.short_term: {}

- id: radiolocation
  procedure: m1640
  title: An interferer to a radar in 33.4–36 GHz
  says: The level and duration of interference at the radar's receiver.
  shows:
    title: *title
    radar: {}
    interferer.name: {}
    interferer.frequency: {}
    interferer.bandwidth: {example: 20 MHz}
    interferer.duration: {}
    interferer.pulsed: {}
    interferer.level: {}
