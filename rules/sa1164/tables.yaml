# Tables 1 and 2. Each level is for one interferer, at the receiver's input.
format: 1
document: SA.1164
edition: 4 (08/2019)
tables:
  bands:
    says: The four bands, the station that receives in each, and the long-term level for all interferers together.
    rows:
      - band: 401-403 MHz
        station: space-station
        covers_space_to_space: true       # footnote 3
        aggregate: -191.5 dB(W/100 Hz)
        clause: Table 1, Annex 2 §2
      - band: 460-470 MHz
        station: earth-station
        aggregate: -187.5 dB(W/100 Hz)
        clause: Tables 1 and 2
        reading: &inferred The level for all interferers together is in SA.1163. We work it back from Tables 1 and 2.
      - {band: 1670-1690 MHz, station: earth-station, aggregate: -198.8 dB(W/100 Hz), clause: Tables 1 and 2, reading: *inferred}
      - {band: 2025-2110 MHz, station: space-station, aggregate: -191.2 dB(W/100 Hz), clause: Tables 1 and 2, reading: *inferred}

  criteria:
    says: The levels that may be passed for 20 % and for p % of the time, each with its elevation footnote.
    rows:
      - band: 401-403 MHz
        path: space-to-earth
        long_term: -201.5 dB(W/100 Hz)
        long_term_footnote: 2
        short_term: -186.4 dB(W/100 Hz)
        short_term_percent: 0.075 %
        short_term_footnote: 1
        clause: Table 1
      - band: 401-403 MHz
        path: terrestrial
        long_term: -201.5 dB(W/100 Hz)
        long_term_footnote: 2
        short_term: -187.7 dB(W/100 Hz)
        short_term_percent: 0.025 %
        short_term_footnote: 2
        clause: Table 1
      - band: 460-470 MHz
        path: space-to-earth
        long_term: -207.5 dB(W/100 Hz)
        long_term_footnote: 1
        short_term: -183.9 dB(W/100 Hz)
        short_term_percent: 0.01 %
        short_term_footnote: 2
        clause: Table 1
      - band: 460-470 MHz
        path: terrestrial
        long_term: -187.5 dB(W/100 Hz)
        long_term_footnote: 1
        short_term: -183 dB(W/100 Hz)
        short_term_percent: 0.045 %
        short_term_footnote: 2
        clause: Table 1
      - band: 1670-1690 MHz
        path: space-to-earth
        long_term: -218.8 dB(W/100 Hz)
        long_term_footnote: 2
        short_term: -195.1 dB(W/100 Hz)
        short_term_percent: 0.0025 %
        short_term_footnote: 2
        clause: Table 1
      - band: 1670-1690 MHz
        path: terrestrial
        long_term: -198.8 dB(W/100 Hz)
        long_term_footnote: 2
        short_term: -194.3 dB(W/100 Hz)
        short_term_percent: 0.011 %
        short_term_footnote: 2
        clause: Table 1
      - band: 2025-2110 MHz
        path: space-to-earth
        long_term: -211.2 dB(W/100 Hz)
        long_term_footnote: 2
        short_term: -187.6 dB(W/100 Hz)
        short_term_percent: 0.0025 %
        short_term_footnote: 2
        clause: Table 1
      - band: 2025-2110 MHz
        path: terrestrial
        long_term: -194.3 dB(W/100 Hz)
        long_term_footnote: 2
        short_term: -186.7 dB(W/100 Hz)
        short_term_percent: 0.011 %
        short_term_footnote: 2
        clause: Table 1

  apportionment:
    says: Each path's share of the interference, and the number of interferers that divide it.
    rows:
      - {band: 401-403 MHz, path: space-to-earth, long_term_share: 90 %, long_term_count: 9, short_term_share: 75 %, short_term_count: 1, clause: Table 2}
      - {band: 401-403 MHz, path: terrestrial, long_term_share: 10 %, long_term_count: 1, short_term_share: 25 %, short_term_count: 1, clause: Table 2}
      - {band: 460-470 MHz, path: space-to-earth, long_term_share: 1 %, long_term_count: 1, short_term_share: 10 %, short_term_count: 1, clause: Table 2}
      - {band: 460-470 MHz, path: terrestrial, long_term_share: 99 %, long_term_count: 1, short_term_share: 90 %, short_term_count: 2, clause: Table 2}
      - {band: 1670-1690 MHz, path: space-to-earth, long_term_share: 1 %, long_term_count: 1, short_term_share: 10 %, short_term_count: 1, clause: Table 2}
      - {band: 1670-1690 MHz, path: terrestrial, long_term_share: 99 %, long_term_count: 1, short_term_share: 90 %, short_term_count: 2, clause: Table 2}
      - {band: 2025-2110 MHz, path: space-to-earth, long_term_share: 1 %, long_term_count: 1, short_term_share: 10 %, short_term_count: 1, clause: Table 2}
      - {band: 2025-2110 MHz, path: terrestrial, long_term_share: 99 %, long_term_count: 2, short_term_share: 90 %, short_term_count: 2, clause: Table 2}
