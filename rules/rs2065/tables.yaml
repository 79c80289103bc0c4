# Receiver levels, the radars that a case can name as its `system`, and what the two sides are to share.
format: 1
document: RS.2065
edition: 0 (12/2014)
tables:
  front_ends:
    says: The powers at a receiver's input, summed over its band, that saturate it and that damage it.
    rows:
      - {agency: NASA, band: 8200-8700 MHz, saturation: -115 dBW, damage: -105 dBW, clause: Table A1-1}
      - {agency: ESA, band: 8400-8500 MHz, saturation: -117 dBW, damage: -107 dBW, clause: Table A1-1}

  systems:
    says: The three radars of Annex 2, as Table A2-2 takes them. Their roll-off is computed from the pulse.
    rows:
      - id: sar-1
        name: SAR-1
        frequency: 9.6 GHz
        eirp: 76 dBW
        bandwidth: 10 MHz
        slant_range: 424 km
        antenna_gain: 44 dBi
        shape: trapezoid
        duration: 33.8 us
        rise_time: 10 ns
        clause: Table A2-2
        reading: Table A2-1 heads its pulse lengths ms. They are µs, as its duty cycles show.
      - id: sar-2
        name: SAR-2
        frequency: 9.6 GHz
        eirp: 83 dBW
        bandwidth: 400 MHz
        slant_range: 654 km
        antenna_gain: 46 dBi
        shape: trapezoid
        duration: 10 us
        rise_time: 10 ns
        clause: Table A2-2
        reading: Table A2-1 heads its pulse lengths ms. They are µs, as its duty cycles show.
      - id: sar-3
        name: SAR-3
        frequency: 9.6 GHz
        eirp: 86 dBW
        bandwidth: 450 MHz
        slant_range: 536 km
        antenna_gain: 42 dBi
        shape: trapezoid
        duration: 1 us
        rise_time: 10 ns
        clause: Table A2-2
        reading: Table A2-1 heads its pulse lengths ms; they are µs. It allows SAR-3 up to 88.5 dBW, but we take the 86 dBW of Table A2-2.

  information:
    says: What each side is to share. An item counts as shared once the case holds it, at `path`.
    rows:
      - {id: orbit, side: radar, path: sar.orbit, clause: recommends 3, says: Up-to-date orbit elements of the radar satellite}
      - {id: plan, side: radar, path: acquisitions, clause: recommends 3, says: The plan of acquisitions}
      - {id: emission, side: radar, path: sar.roll_off, clause: recommends 3, says: "The radar's radio characteristics, with its measured unwanted emission"}
      - {id: radar-pointing, side: radar, path: sar.gain_to_station, clause: recommends 3, says: "Where the radar's antenna points, and its gain toward the station"}
      - {id: receiver, side: station, path: station.gain, clause: recommends 3, says: "The station's radio characteristics, with the gain and diameter of its dish"}
      - {id: trajectory, side: station, path: station.pointing.right_ascension, clause: recommends 3, says: Up-to-date trajectories of the missions that the station supports}
      - {id: pointing, side: station, path: station.pointing, clause: recommends 3, says: "Where the station's antenna will point"}
      - {id: schedule, side: station, path: critical_events, clause: recommends 3, says: The schedule of critical events}
