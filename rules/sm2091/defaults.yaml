# What stands in for each case key that is left out, and whom that favours:
#   worst-case  no plausible value is worse     text     the text's own value
#   lenient     it may understate interference  neutral  a setting of the calculation, which favours no one
# A letter prints the lenient ones that were taken. Their figures are parameters, named here in braces.
format: 1
document: SM.2091
edition: "2007"
defaults:
  active.orbit.gso:
    kind: worst-case
    clause: §16.4.2
    says: The satellite is directly overhead at {altitude}, the worst case.
  active.orbit.inclination:
    kind: lenient
    clause: §2.2.6.2.2.1
    says: The range to the satellite is that of an orbit with no inclination.
  active.unwanted:
    kind: text
    clause: §2.1
    says: The unwanted emission is the most that SM.1541 and Appendix 3 allow.
  active.transmitters:
    kind: lenient
    clause: §13.4.1.2
    says: The number of transmitters that reach the station at the mask's level is {default_transmitters}.
  active.unwanted.spectrum:
    kind: lenient
    clause: §2.2.6
    says: The stated unwanted level is flat across the passive band.
  active.unwanted.peak_pfd:
    kind: worst-case
    clause: §13.4.2
    says: All the power outside the occupied bandwidth may fall in one channel.
  active.in_band.amplifier.back_off:
    kind: worst-case
    clause: eq. (2)
    says: The amplifier has no back-off.
  active.in_band.amplifier.feeder_loss:
    kind: worst-case
    clause: eq. (2)
    says: There is no feeder loss.
  active.in_band.payload.back_off:
    kind: worst-case
    clause: eq. (4)
    says: The amplifier has no back-off.
  passive.atmospheric_loss:
    kind: worst-case
    clause: eq. (8)
    says: There is no atmospheric loss.
  passive.sidelobe_gain:
    kind: text
    clause: §2.2.3
    says: The telescope's gain toward the satellite is {gain}.
  passive.station.diameter:
    kind: text
    clause: Table 42
    says: "{station} has its listed dish, of {diameter}."
  passive.station.min_elevation:
    kind: lenient
    clause: §3.4.1
    says: A telescope points no lower than {angle}.
  passive.station.height:
    kind: neutral
    clause: §3.4.1
    says: A station with no height is at sea level.
  active.orbit.shells.phase_step:
    kind: lenient
    clause: §3.4.1
    says: A shell with no phase step has its planes in step.
  active.orbit.shells.nodes:
    kind: lenient
    clause: §3.4.1
    says: A shell with no nodes has its planes spread evenly over 360°.
  active.orbit.satellites.raan:
    kind: lenient
    clause: §3.4.1
    says: A node or an anomaly that is not given is 0°.
  active.orbit.epoch:
    kind: neutral
    clause: Table 31
    says: Elements with no epoch hold at {epoch}.
  simulation.pfd:
    kind: worst-case
    clause: eq. (11)
    says: Each satellite keeps its overhead pfd wherever it is in the sky.
  simulation.trials:
    kind: neutral
    clause: §3.4.1
    says: There are {count} trials, and more if they are needed to settle a check.
  simulation.seed:
    kind: neutral
    clause: §3.4.1
    says: The random seed is {seed}.
  simulation.start_window:
    kind: neutral
    clause: §3.4.1
    says: Trials start within a span of {window}.
