# The tables that describe each party's system.
radar: Radar
role: Role
band: Band
sensor: Sensor
modulation: Modulation
compression-ratio: Compression ratio
pulse-width: Pulse width
peak-power: Peak power
pulse-repetition-rate: Pulse repetition rate
highest-pulse-repetition-rate: Highest pulse repetition rate
rf-bandwidth: RF bandwidth
antenna-gain: Antenna gain
beamwidths: Beamwidths
if-bandwidth: IF bandwidth
noise-temperature: Noise temperature
noise-figure: Noise figure
sensitivity: Sensitivity
tuning: Tuning
duration: Duration
pulsed: Pulsed
noise-of-radar-name: Noise of radar {name}
short-term-the-least-that-it-can: "Short term: the least that it can detect in {time}"
long-term-share-of-that: "Long term: {share} of that"
short-term-i-n-of-ratio: "Short term: I/N of {ratio}"
long-term-growth-more-angular-error: "Long term: {growth} more angular error"
non-geostationary-satellites-count: "Non-geostationary; satellites: {count}"
non-geostationary: Non-geostationary
geostationary-at-longitude-slot: Geostationary, at longitude {slot}
geostationary: Geostationary
system: System
network: Network
notifying-administration: Notifying administration
special-section: Special section
br-ific: BR IFIC
notice: Notice
advance-publication-information-received: Advance publication information received
appendix-4-information-received: Appendix 4 information received
service: Service
orbit: Orbit
shell-number: Shell {number}
inclination: Inclination
orbit-file: Orbit file
necessary-bandwidth: Necessary bandwidth
gain-toward-the-station: Gain toward the station
duty-cycle: Duty cycle
elevations-at-which-the-level-is-given: Elevations at which the level is given
angles-in-the-off-nadir-pattern: Angles in the off-nadir pattern
spacing-of-the-cells-of-its-steered: Spacing of the cells of its steered beams
exclusion-zone: Exclusion zone
time-on-about-the-apogee: Time on, about the apogee
lowest-altitude-at-which-it-is-on: Lowest altitude at which it is on
boresight-avoidance: Boresight avoidance
earth-station: Earth station
space-station: Space station
terrestrial: Terrestrial
space-to-earth: Space-to-Earth
earth-to-space: Earth-to-space
air-to-ground: Air-to-ground
space-to-space: Space-to-space
fixed-low-gain: Fixed, low gain
fixed-high-gain: Fixed, high gain
tracking: Tracking
link: Link
receiver: Receiver
frequency: Frequency
elevation: Elevation
antenna: Antenna
path: Path
long-term-interferers-on-this-path: Long-term interferers on this path
receiving-antenna-gain: Receiving antenna gain
area-of-an-isotropic-antenna-relative-to: Area of an isotropic antenna, relative to 1 m²
long-term-limit-as-a-pfd: Long-term limit as a pfd
short-term-limit-as-a-pfd: Short-term limit as a pfd
long-term-limit-for-all-interferers: Long-term limit for all interferers
long-term-share-of-this-path: Long-term share of this path
long-term-limit-for-this-path: Long-term limit for this path
long-term-interferers-in-table-2: Long-term interferers in Table 2
long-term-limit-for-one-of-them: Long-term limit for one of them
long-term-interferers-reported: Long-term interferers in this case
the-limit-that-would-follow: The limit that would follow
short-term-share-of-this-path: Short-term share of this path
short-term-interferers-in-table-2: Short-term interferers in Table 2
centre-frequency: Centre frequency
peak-eirp: Peak e.i.r.p.
sweep-bandwidth: Sweep bandwidth
roll-off-as-stated: Roll-off, as stated
a-curve: a curve
pulse-duration: Pulse duration
pulse-shape: Pulse shape
rise-time: Rise time
fall-time: Fall time
transmit-filter: Transmit filter
peak-antenna-gain: Peak antenna gain
most-gain-toward-a-station: Most gain toward a station
least-range-to-a-station: Least range to a station
silent-when-nearer-to-a-station-than: Silent when nearer to a station than
silent-above-a-station-horizon: Silent above a station's horizon
orbit-elements: Orbit elements
the-set-nearest-to-each-acquisition: the set nearest to each acquisition
epoch-of-the-elements: Epoch of the elements
satellite: Satellite
bandwidth: Bandwidth
altitude: Altitude
rejection-by-the-receiver: Rejection by the receiver
receiving-gain-toward-it: Receiving gain toward it
time-series: Time series
tabulated: Given in the case
azimuth: Azimuth
heading: Heading
margin: Margin
critical-event: Critical event
acquisition: Acquisition
start: Start
the-pattern-peaks-at-gain-above-the: The pattern peaks at {gain}, above the antenna gain, so that peak is used.
item-satellites: "{item} ({satellites})"
