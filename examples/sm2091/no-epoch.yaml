# An inclined geosynchronous orbit stays over one part of the Earth. Without an epoch, nothing says which.
title: A geosynchronous orbit with no epoch
procedure: sm2091
active:
  name: Inclined satellite
  service: RNSS
  band: 1559-1610 MHz
  orbit:
    satellites:
      - {altitude: 35786 km, inclination: 45 deg, raan: 0 deg, mean_anomaly: 0 deg}
  unwanted: {pfd: -230 dB(W/(m2·20 kHz))}
passive:
  band: 1610.6-1613.8 MHz
  station: Effelsberg
simulation: {trials: 5}
expect:
  outcome: undetermined
  missing: [active.orbit.epoch]
