# The radio astronomy stations of Annex 2. Latitude and longitude are the position to screen against.
# `position` is as-printed, corrected (see `source`), or unchecked where the VLBI catalogues lack the station.
# `diameter` is the largest single dish. The VLA is an area, bounded by north, south, east and west.
format: 1
document: RS.2066
edition: 0 (12/2014)
tables:
  stations:
    says: Radio astronomy stations that may observe in 10.6–10.7 GHz.
    file: stations.csv
