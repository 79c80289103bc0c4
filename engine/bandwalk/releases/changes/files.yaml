# Corrections to the reading of files. The format is described in assessment.yaml.
0.3.0:
  corrections:
    - says: >-
        A plan that was one page of a search, or that linked to more scenes, could be cleared. Such a plan can now be
        flagged, but not cleared.
      procedures: &radars [rs2065, rs2066]
      signs: [{says: plan-page}, {says: plan-link}]
    - says: >-
        A position in a plan that was not part of a scene's outline, such as an overlay, a track or a column of
        corners, was passed over. It now keeps the plan from being cleared.
      procedures: *radars
      signs: [{says: plan-stray}, {says: plan-marks}, {says: plan-property}]
    - says: An outline in a column or a property of another name was not read. It is now screened.
      procedures: *radars
      signs: [{says: plan-outline}, {says: plan-further-outline}, {refusal: position-outside-footprint}]
    - says: An outline that lay outside its own bounding box could be cleared, though its axes had most likely been swapped.
      procedures: *radars
      signs: [{says: plan-outside-box}]
    - says: An edge in KML was screened only as a great circle. It is now also screened as a straight line on the map.
      procedures: *radars
      signs: [{says: plan-edges}]
    - says: A scene's near and far incidence were not read. The worst angle between them is now taken.
      procedures: *radars
      signs: [{says: plan-range}]
0.2.0:
  corrections:
    - says: A value outside the plausible range of its field, as after a slip of units, was accepted. It is now refused.
      signs: [{refusal: implausible-value}]
    - says: >-
        A workbook's number formats were mostly ignored. A cell now means what the spreadsheet shows, with its
        hemisphere, zone or scale, and a date cell has no time of day.
      signs:
        - {case: "*.[xX][lL][sS][xXmM]", moved: "*"}
        - {refusal: number-format}
        - {case: "*.[xX][lL][sS][xXmM]", refused_at: "*.[xX][lL][sS][xXmM]: ?*"}
    - says: A formula that was never calculated was read as 0, or as an empty cell. It is now refused.
      signs: [{refusal: uncalculated-formula}]
    - says: Some merged cells in a workbook were read as empty. They are now refused.
      signs: [{refusal: merged-cells}]
    - says: A right ascension in hours could be read as degrees. It is now read as hours, or refused if it may be either.
      signs:
        - {refusal: hours-or-degrees}
        - {refusal: misplaced-hemisphere, refused_at: "*right_ascension"}
    - says: Elements of an ephemeris type that is not SGP4's were propagated with SGP4. They are now refused.
      signs: [{refusal: ephemeris-type}]
    - says: One reissued element set made every set of that satellite count as a satellite. It now counts once.
      procedures: [sm2091]
      signs: [{says: newest-elements}]
    - says: A hemisphere or a time zone in a table's heading was lost on a cell with a degree sign, or on a last day.
      procedures: [rs2065, rs2066]
      signs:
        - {case: "critical_events: *.[cC][sS][vV]", says: whole-last-day}
        - {case: "*.[cC][sS][vV]", says: hemisphere-in-heading}
    - says: A stated rejection of a narrow emission in the receiver's own band was taken on trust. It is now a condition.
      procedures: [sa1164, m1640]
      signs: [{says: stated-rejection}]
