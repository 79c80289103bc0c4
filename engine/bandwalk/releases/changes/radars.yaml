# The corrections to RS.2065 and RS.2066. The format is described in assessment.yaml.
0.2.0:
  corrections:
    - says: Of a satellite's history of element sets, the newest was used. Each acquisition now takes the nearest in time.
      procedures: [rs2065, rs2066]
      signs: [{says: nearest-elements}]
    - says: A scene a few metres long was accepted, though its unit had most likely slipped. It is now refused.
      procedures: [rs2065, rs2066]
      signs: [{refusal: scene-too-short}]
    - says: A schedule whose critical events were all over cleared later acquisitions. It now counts only if the case says that it is complete.
      procedures: [rs2065]
      signs: [{says: schedule-out-of-date}]
