title: Recommendation RS.2066
says: |
  Annex 1's equations, with our values for SAR-4, fall a little short of Table 1. The rule `zone_widening` adds 3 %, so
  that no zone is smaller than the table's. Our figures include it, and so are not an independent check.
tables:
  - title: The zone round a 100 m dish
    says: |
      Half-widths, in km.
    figures:
      - [Table 1, "Along the track, at 20° of incidence", 9.6, rs2066/table-1, notices.0.zone_along_km]
      - [Table 1, "Across the track, at 20°", 18.2, rs2066/table-1, notices.0.zone_across_km]
      - [Table 1, "Along the track, at 55°", 7.4, rs2066/table-1, notices.1.zone_along_km]
      - [Table 1, "Across the track, at 55°", 28.1, rs2066/table-1, notices.1.zone_across_km]
