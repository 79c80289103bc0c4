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
