# How a letter asks for an input that is missing, by its key in a case. Any other is asked for by the key's own words.
active.orbit: The system's orbit, with the longitude of a geostationary satellite
active.orbit.shells: The satellites' orbits, with their altitude, inclination, number of planes and satellites in each plane
active.orbit.epoch: The epoch of the orbital elements
active.orbit.inclination: The inclination of the satellite's orbit
active.band: The band in which the system transmits
active.service: The service in which the system operates
active.in_band: The level of the wanted emission, as a power flux-density or an e.i.r.p.
active.necessary_bandwidth: The necessary bandwidth of each carrier
active.antenna_gain: The peak gain of the transmitting antenna
active.unwanted.pfd: The power flux-density of the unwanted emissions in the radio astronomy band
active.unwanted.eirp: The e.i.r.p. density in the radio astronomy band
active.unwanted.spectrum: A spectrum of the unwanted emissions that covers the whole radio astronomy band
active.filing.api_received: The date on which the Bureau received the advance publication information
active.filing.appendix_4_received: The date on which the Bureau received the complete Appendix 4 information
interferer.level: The level of the interference at the receiver, or the data for a link budget
interferer.long_term: The long-term level of the interference at the receiver
interferer.short_term: The short-term level of the interference at the receiver
interferer.bandwidth: The bandwidth of the emission
interferer.duration: How long each episode of interference lasts
interferer.path: Whether the system transmits from space, from the air or from the ground
interferer.series: A longer or finer record of the interference over time
