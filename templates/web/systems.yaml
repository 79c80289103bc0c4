# The kinds of system that the page asks about, and the form for each.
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
    active.orbit: {label: Orbits, help: "Describe each shell, or upload the satellites' elements"}
    active.orbit.shells: {}
    active.orbit.shells.altitude: {example: 550 km}
    active.orbit.shells.inclination: {example: 53 deg}
    active.orbit.shells.planes: {}
    active.orbit.shells.per_plane: {}
    active.orbit.shells.phase_step: {help: Between satellites in neighbouring planes, example: 5 deg}
    active.orbit.elements: {help: A TLE or OMM file}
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
    passive.station: {help: A constellation is simulated at a station. Give a listed name or a position}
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
