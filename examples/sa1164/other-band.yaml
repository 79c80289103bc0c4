title: A link in a band that Table 1 lacks
procedure: sa1164
victim: {name: Example link, band: 137-138 MHz}
interferer: {name: Example system, path: terrestrial, level: -180 dB(W/100 Hz)}
expect: {outcome: not-applicable}
