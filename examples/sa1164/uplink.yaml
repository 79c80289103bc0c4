# Table 1 has no column for an earth station's uplink, so the terrestrial columns judge it.
title: Another system's uplink into 401-403 MHz
procedure: sa1164
victim: {name: Example link, band: 401-403 MHz}
interferer: {name: Example uplink, path: earth-to-space, long_term: -190 dB(W/100 Hz), short_term: -190 dB(W/100 Hz)}
expect:
  outcome: flagged
  checks:
    long-term: {limit: -201.5, margin_db: -11.5}
