# SM.2091: what was assessed, the levels to keep, and the data to ask for.
one-satellite: We assessed one non-geostationary satellite.
constellation: We assessed a non-geostationary system of {count} satellites.
shell: "{count} at {altitude}, inclined at {inclination}"
shells: "They are in circular orbits: {shells}."
geostationary-at: We assessed a geostationary satellite at longitude {slot}.
geostationary: We assessed a geostationary satellite.
non-geostationary: We assessed a non-geostationary system.
downlink-in-band: Its emission was taken to fill the radio astronomy band at {level}.
aggregate-level: The unwanted emissions of the whole system were taken as {level}.
level: Its unwanted emissions were taken as {level}.
level-of-each-satellite: The unwanted emissions of each satellite were taken as {level}.
level-by-satellite: Each satellite was given its own level of unwanted emissions, up to {level}.
spectrum: The unwanted emissions were taken from a tabulated spectrum.
mask-from-regulatory-limit: The unwanted emissions were derived by a mask from an in-band pfd at the regulatory limit.
mask-from-level: The unwanted emissions were derived by a mask from an in-band level of {level}.
mask-from-power: The unwanted emissions were derived by a mask from the transmitter's power.
peak: Their peak was taken as {level}.
filter-curve: The curve of the transmit filter was applied to that level.
filter: A transmit filter of {loss} was applied to that level.
duty-cycle: The satellite transmits for no more than {value} of the time.
boresight-avoidance: Boresight avoidance within {angle} of the telescope's axis was counted.
the-satellite: the satellite
the-whole-system: the whole system
each-satellite: each satellite
level-over-band: After all filtering, the unwanted emissions of {source} are not to exceed a pfd of {level} over the whole of {band}.
level-in-channel: After all filtering, the unwanted emissions of {source} are not to exceed a pfd of {level} in any {bandwidth} of {band}.
ask-for-wider-spectrum: The guard band offered earns no credit yet, because we do not know how the emission falls with frequency. A spectrum that covers the radio astronomy band, and the guard band beyond it, would allow us to count it.
ask-for-spectrum: We know only the regulatory mask of the transmitter, and its real emissions may be lower. Its measured spectrum in the radio astronomy band would allow us to repeat the assessment.
no-level-known: After all filtering, the unwanted emissions in {band} are to meet the thresholds of Recommendation ITU-R RA.769, and every provision of the Radio Regulations that applies.
flat-level: A flat spectrum meets this at {level} or less, after all filtering.
pattern-reference: These levels are for the directions in which the satellite's stated pattern is 0 dB.
vacate-band: The system is not to transmit in {band}.
pfd-of-each-beam: The unwanted emissions of each beam were taken as {level} at the centre of the cell that it serves.
eirp-of-each-beam: The unwanted emissions of each beam were taken as {level} at its peak.
level-is-of-one-beam: That is the level of one beam.
field-of-each-satellite: The unintended radiation of each satellite was taken as {level} at {distance} in {bandwidth}, in all directions.
over-band: "{level} over the whole of {band}"
in-channel: "{level} in any {bandwidth} of {band}"
beam-pfd-limit: After all filtering, the power flux-density of each beam at the centre of the cell that it serves is to stay within {levels}.
beam-eirp-limit: After all filtering, the peak e.i.r.p. of each beam is to stay within {levels}.
flat-beam-limit: For a flat spectrum that is {density}.
field-limit: After all shielding, the unintended radiation of each satellite in {band} is not to exceed {level} at {distance} in {bandwidth}.
