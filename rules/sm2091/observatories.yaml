# Major observatories that neither Table 42 nor RS.2066 Annex 2 lists. They count for SM.2091 only.
# Each position is converted to WGS 84 from the geocentric coordinates in its `source`:
#   PINT (github.com/nanograv/PINT), src/pint/data/runtime/observatories.json
#   The EVN Observation Planner (github.com/bmarcote/vlbi_calculator), data/stations_catalog.inp
# `diameter` is the largest single dish, from the VLBI catalogues. It is blank for a telescope that has no round dish.
format: 1
document: Public catalogues
edition: "2026"
tables:
  report_stations:
    says: Further radio astronomy stations, from public catalogues.
    file: observatories.csv
