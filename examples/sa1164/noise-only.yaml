# The footnotes lift both levels, but not the 6 % of recommends 2. -200 dB(W/100 Hz) is 7.24 K.
title: A downlink into a station at 2 degrees
procedure: sa1164
victim: {name: Example link, service: MetSat, band: 1670-1690 MHz, elevation: 2 deg, noise_temperature: 150 K}
interferer: {name: Example system, path: space-to-earth, peak: -200 dB(W/100 Hz)}
expect:
  outcome: conditional
  checks: {short-term: {status: not-applicable}, noise-rise: {status: met, value: 4.83}}
