# The measures that a party can offer by name.
#   for:    the procedures, or the kinds of system in systems.yaml, that it applies to
#   asks:   its fields, each an amount or a path of the case, with a label and an example. The first is required.
#   under:  the part of the case that those fields replace as a whole
#   clears: other ways of stating the same thing, which it replaces
#   sets:   values that need no typing
- id: filter
  for: [sm2091, rs2065, rs2066, sa1164, m1640]
  title: Transmit filter
  says: A filter after the transmitter, in addition to any that the filed level includes.
  kind: mitigation
  borne_by: active
  asks: {filter: [Attenuation, 20 dB]}
- id: guard-band
  for: [sm2091]
  title: Guard band
  says: The carriers are moved away from the radio astronomy band. It counts only against a mask or a spectrum.
  kind: mitigation
  borne_by: active
  asks: {guard_band: [Added separation, 50 MHz]}
- id: boresight-avoidance
  for: [constellation, steered-beams]
  title: Boresight avoidance
  says: No satellite transmits near the direction in which the telescope points.
  kind: mitigation
  borne_by: active
  under: active.boresight_avoidance
  asks:
    active.boresight_avoidance.angle: [Angle from the telescope's axis, 2 deg]
    active.boresight_avoidance.attenuation: ["Reduction, if it is not switched off", 30 dB]
- id: exclusion-zone
  for: [steered-beams]
  title: Exclusion zone
  says: No cell is served whose centre is within this radius of a station.
  kind: mitigation
  borne_by: active
  asks: {active.beams.exclusion: [Radius, 150 km]}
- id: steered-beams
  for: [constellation]
  title: Steered beams
  says: The satellites steer their beams to cells on the ground. The filed level becomes that of one beam.
  kind: emission
  borne_by: active
  clears: [active.pattern]
  asks:
    active.beams.cell_spacing: [Spacing of the cells, 90 km]
    active.beams.min_elevation: [Lowest service elevation, 25 deg]
    active.beams.s1528.peak_gain: [Peak gain of a beam, 34 dBi]
    active.beams.s1528.beamwidth: [Full 3 dB beamwidth, 3.3 deg]
    active.beams.s1528.near_side_lobe: [Near side lobe, -20 dB]
    active.beams.per_cell: [Satellites for each cell, "1"]
    active.beams.exclusion: ["Radius of the exclusion zone, if any", 150 km]
- id: level-by-elevation
  for: [constellation]
  title: Level by elevation
  says: A table with the columns elevation and gain. The gain is added to the filed level at that angle of arrival.
  kind: emission
  borne_by: active
  asks: {active.pattern: [Table, ""]}
- id: measured-field
  for: [unintended-radiation]
  title: Measured field strength
  says: The unintended radiation of one satellite, in place of the level first given.
  kind: emission
  borne_by: active
  under: active.unwanted
  asks:
    active.unwanted.field_strength: [Field strength, 10 dB(µV/m)]
    active.unwanted.distance: [Distance, 10 m]
    active.unwanted.bandwidth: [Bandwidth, 120 kHz]
- id: satellite-shielding
  for: [unintended-radiation]
  title: Shielding of the satellites
  says: Each satellite's electronics radiate less than the stated field, by this much.
  kind: mitigation
  borne_by: active
  asks: {isolation: [Shielding, 20 dB]}
- id: aperture-efficiency
  for: [constellation, steered-beams, unintended-radiation]
  title: Aperture efficiency of the telescope
  says: The dish's measured efficiency, in place of the 100 % of RA.1631. It is for a case with one station.
  kind: reception
  borne_by: passive
  asks: {passive.station.aperture_efficiency: [Efficiency, 60 %]}
- id: beam-isolation
  for: [sm2091]
  title: Beam steered away from the station
  says: The satellite's antenna has less gain toward the station than the filed level assumes.
  kind: mitigation
  borne_by: active
  asks: {isolation: [Isolation, 15 dB]}
- id: measured-level
  for: [sm2091]
  title: Measured unwanted emission
  says: The pfd of one satellite in the radio astronomy band, in place of the filed level or the mask.
  kind: emission
  borne_by: active
  under: active.unwanted
  asks:
    active.unwanted.pfd: [Average pfd, -220 dB(W/(m2·4 kHz))]
    active.unwanted.peak_pfd: [Peak pfd, -215 dB(W/(m2·4 kHz))]
- id: measured-spectrum
  for: [sm2091]
  title: Measured spectrum
  says: A table with the columns frequency and level, in place of the filed level or the mask.
  kind: emission
  borne_by: active
  under: active.unwanted
  asks: {active.unwanted.spectrum: [Spectrum, ""]}
- id: duty-cycle
  for: [sm2091]
  title: Duty cycle
  says: The satellite transmits in bursts that are far shorter than an observation.
  kind: emission
  borne_by: active
  asks: {active.duty_cycle: [Share of the time, 25 %]}
- id: side-lobes
  for: [geostationary]
  title: Measured side lobes of the telescope
  says: The telescope's gain toward the satellite, in place of the reference value.
  kind: reception
  borne_by: passive
  asks: {passive.sidelobe_gain: [Gain toward the satellite, -5 dBi]}
- id: drop-scene
  for: [rs2066]
  title: Scene dropped
  says: The acquisition is not taken.
  kind: mitigation
  borne_by: active
  asks: {scene: [Scene, ""]}
  sets: {"changes.{scene}.dropped": true}
- id: move-scene
  for: [rs2066]
  title: Scene moved
  says: The acquisition is taken at another place or time.
  kind: mitigation
  borne_by: active
  asks:
    scene: [Scene, ""]
    changes.{scene}.latitude: [New latitude, 50.9 deg]
    changes.{scene}.longitude: [New longitude, 7.4 deg]
    changes.{scene}.start: [New start, "2027-03-21T06:00:00Z"]
- id: lower-power
  for: [rs2066]
  title: Lower peak power
  says: The radar transmits with less power.
  kind: emission
  borne_by: active
  asks: {sar.peak_power: [Peak power, 2000 W]}
- id: station-filter
  for: [rs2066]
  title: Filter at a station
  says: A filter ahead of the receiver's first amplifier. Name the station that fits it.
  kind: reception
  asks: {filter: [Attenuation, 30 dB]}
- id: pulse-shaping
  for: [rs2065]
  title: Pulse shaping
  says: Pulses with slower edges, whose spectrum falls off faster.
  kind: emission
  borne_by: active
  under: sar.pulse
  clears: [sar.roll_off]
  asks:
    sar.pulse.shape: [Shape, ""]
    sar.pulse.duration: [Pulse length, 50 us]
    sar.pulse.rise_time: [Rise time, 100 ns]
- id: separation
  for: [rs2065]
  title: Geographic separation
  says: The radar does not transmit near a station.
  kind: mitigation
  borne_by: active
  asks: {sar.silent_within: [Least range to a station, 2000 km]}
- id: pointing
  for: [rs2065]
  title: Antenna pointed away
  says: The radar's antenna is never turned toward a station with more than this gain.
  kind: mitigation
  borne_by: active
  asks: {sar.gain_to_station: [Gain toward a station, 10 dBi]}
- id: shielding
  for: [sa1164, m1640]
  title: Shielding or distance
  says: Added loss on the path from the interferer.
  kind: mitigation
  borne_by: active
  asks: {isolation: [Isolation, 10 dB]}
- id: receiving-gain
  for: [sa1164, m1640]
  title: Receiving antenna's discrimination
  says: The receiver's gain toward the interferer, in place of its main beam. It counts against a pfd or a link budget.
  kind: reception
  borne_by: passive
  asks: {interferer.receive_gain: [Gain toward the interferer, 0 dBi]}
- id: shorter-episodes
  for: [m1640]
  title: Shorter episodes
  says: The interferer transmits for a shorter time at once.
  kind: mitigation
  borne_by: active
  asks: {interferer.duration: [Longest episode, 2 s]}
