# The radio astronomy stations of Table 42. A site that RS.2066 Annex 2 also lists has the same name here.
# `position` is as-printed, corrected (see `source`), or unchecked where we found no second source.
# Several US and Japanese coordinates are printed on the wrong row. `diameter` is the largest single dish.
# The VLA has no `height` here, since the printed 946 m is far below the plain that it stands on.
format: 1
document: SM.2091
edition: "2007"
tables:
  report_stations:
    says: Radio astronomy stations that observed, or planned to observe, in 42.5–43.5 GHz in 2007.
    file: stations.csv
