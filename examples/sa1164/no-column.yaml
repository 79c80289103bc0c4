# Only 401-403 MHz has a level for space-to-space paths. This emission also misses the part of the band in use.
title: An inter-satellite link near 2 GHz
procedure: sa1164
victim: {name: Example link, band: 2033-2035 MHz}
interferer: {name: Example relay, path: space-to-space, frequency: 2100 MHz, level: -150 dBW}
expect: {outcome: not-applicable}
