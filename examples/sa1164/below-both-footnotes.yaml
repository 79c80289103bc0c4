# The long-term level holds above 3 degrees, and the short-term one above 5.
# Note 5 requires both, so leaving them out is a condition.
title: A platform that sees the satellite at 3 degrees
procedure: sa1164
victim: {name: Example link, band: 401-403 MHz, elevation: 3 deg}
interferer: {name: Example system, path: space-to-earth, level: -180 dB(W/100 Hz)}
expect: {outcome: conditional}
