# A made-up radar plan: two scenes near radio telescopes, and one far from any.
title: Acquisitions of EXAMPLE-SAR
procedure: rs2066
matter: Example radar plan
sar: {name: EXAMPLE-SAR, system: sar-4, scene: {length: 10 km, width: 10 km}}
acquisitions:
  - {id: A1, start: "${in_10_days}T06:00:00Z", latitude: 52.12 deg, longitude: 9.33 deg, incidence: 35 deg, heading: 350 deg}
  - {id: A2, start: "${in_20_days}T17:00:00Z", latitude: 50.55 deg, longitude: 6.9 deg, incidence: 45 deg, heading: 190 deg}
  - {id: A3, start: "${in_20_days}T17:02:00Z", latitude: 44 deg, longitude: -20 deg, incidence: 45 deg, heading: 190 deg}
