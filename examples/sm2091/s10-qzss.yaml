# SM.2091 §10.4.2.3 prints a limit of -203 (Kashima) and -202.5 (Usuda) dB(W/m2) per satellite.
# The expected limit is Kashima's, from a brute-force run with other draws.
title: QZSS into 1610.6-1613.8 MHz
procedure: sm2091
active:
  name: QZSS
  service: RNSS
  band: 1559-1610 MHz
  orbit:
    epoch: 2000-01-01T00:00:00Z
    satellites:
      - {apogee: 39970 km, perigee: 31602 km, inclination: 45 deg, argument_of_perigee: 270 deg, raan: 205 deg, true_anomaly: 129.21 deg}
      - {apogee: 39970 km, perigee: 31602 km, inclination: 45 deg, argument_of_perigee: 270 deg, raan: 325 deg, true_anomaly: 0 deg}
      - {apogee: 39970 km, perigee: 31602 km, inclination: 45 deg, argument_of_perigee: 270 deg, raan: 85 deg, true_anomaly: 230.49 deg}
  unwanted: {eirp: -86.9 dB(W/Hz)}
passive:
  band: 1610.6-1613.8 MHz
  stations:
    - {name: Kashima, latitude: 35.95 deg, longitude: 140.67 deg, diameter: 100 m, min_elevation: 0 deg}
    - {name: Usuda, latitude: 36.12 deg, longitude: 138.35 deg, diameter: 100 m, min_elevation: 0 deg}
simulation: {trials: 100, seed: 1}
expect:
  outcome: compatible
  end: a
  tolerance: 0.5
  checks:
    spectral-line: {pfd_limit: -202.44}
