# Note 6 sends an aircraft to the space-to-Earth columns. At 4 degrees, footnote 1 lifts the long-term level,
# and footnote 2 keeps the short-term one.
title: An aircraft into a link at 4 degrees
procedure: sa1164
victim: {name: Example link, band: 460-470 MHz, elevation: 4 deg, noise_temperature: 400 K}
interferer:
  name: Example aircraft
  path: air-to-ground
  bandwidth: 200 kHz
  rejection: 45 dB
  short_term: -140 dBW
expect:
  outcome: conditional
  checks:
    long-term: {status: not-applicable}
    short-term: {status: met, margin_db: 1.1}
    noise-rise: {status: not-applicable}
