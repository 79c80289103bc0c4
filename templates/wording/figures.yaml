# The labels inside figures.
limit: Limit
emission-in-iteration: Emission, iteration {number}
peak-in-iteration: Stated peak, iteration {number}
threshold-of-check: "Threshold: {check}"
frequency-axis: Frequency, {unit}
spectral-pfd-axis: Spectral pfd, {unit}
azimuth-axis: Azimuth from north, degrees
elevation-axis: Elevation, degrees
data-loss-axis: Data loss, %
allowed-loss: "Allowed: {share}"
marked-level: "{name}: {level}"
epfd-axis: Epfd, {unit}
samples-axis: Samples above it, %
threshold: Threshold
epfd-reached: Epfd reached
satellite-pfd-axis: Pfd per satellite, {unit}
as-studied: As studied
interference: Interference
gap-in-series: Gap in the series
elapsed-time-axis: Time from the first sample, {unit}
time-axis: Time from {start}, {unit}
exceedance-axis: Time for which the level is exceeded, %
days-axis: Days from {time}
margin-axis: Margin, dB
station: Station
zone-at-any-heading: Zone, at any heading
zone: Zone
part-of-scene: Scene, near the station
scene: Scene
moved-scene: Scene, if moved clear
track: Direction of the track
line-of-sight: Towards the satellite
north: North
served-cell: Served cell
unserved-cell: Cell not served
exclusion-zone: Exclusion zone
east-axis: East of the station, {unit}
north-axis: North of the station, {unit}
highest: Highest
mean: Mean
median: Median
stated-level: Stated level
worst-margin: Worst margin
margin-less-error: Less the statistical error
least-radius: "Least radius: {radius}"
radius-axis: Radius of the exclusion zone, {unit}
angle-axis: Angle, degrees
relative-gain-axis: Relative gain, dB
