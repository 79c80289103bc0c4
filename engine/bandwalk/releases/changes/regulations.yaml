# The format is described in assessment.yaml. A sign is also sought in today's `provisions`, as "id: status" in any pass,
# and in the clauses that today's checks and link budgets `cites`.
0.2.0:
  corrections:
    - says: The Radio Regulations were not applied. A provision that is not met now flags the case, and a remedy must meet it too.
      procedures: [sm2091]
      signs:
        - {provisions: "*: exceeded", moved: "remedies*"}
        - {provisions: "*: exceeded", moved: "outcome*"}
        - {provisions: "*: exceeded", moved: "passes: *"}
        - {provisions: "*: undetermined", moved: "remedies*"}
        - {provisions: "*: undetermined", moved: "outcome*"}
        - {provisions: "*: undetermined", moved: "missing*"}
        - {provisions: "*: met", moved: "remedies.Lower emission*"}
        - {provisions: "*: met", moved: "remedies.Added guard band*"}
        - {says: provision-estimated}
    - says: Only the bands that SM.2091 studied had thresholds. Every band of RA.769 now has them.
      procedures: [sm2091]
      signs:
        - {cites: "RA.769 *", moved: "outcome*"}
        - {cites: "RA.769 *", moved: "end*"}
        - {cites: "RA.769 *", moved: "missing*"}
        - {cites: "RA.769 *", moved: "*.status:*"}
        - {cites: "RA.769 *", moved: "*.limit:*"}
    - says: The in-band pfd limits were those that SM.2091 quotes. They are now those of Table 21-4 of the Radio Regulations.
      procedures: [sm2091]
      signs: [{case: "*in_band: regulatory-limit", cites: "RR Table 21-4"}]
    - says: An active arc that no satellite reaches cleared a case. It is now refused.
      procedures: [sm2091]
      signs: [{refusal: arc-never-reached}]
    - says: A few trials in which no satellite was received cleared a case. That is now a condition.
      procedures: [sm2091]
      signs: [{fires: nothing-heard-in-few-trials}]
    - says: A shell above 100,000 km, most likely metres typed as kilometres, was accepted. It is now refused.
      procedures: [sm2091]
      signs: [{refused_at: "*shells*altitude"}]
    - says: The list of stations gave a smaller dish for Jodrell Bank or Haystack. It now gives the largest.
      procedures: [sm2091]
      signs: [{moved: "*findings.stations.*.diameter*"}]
0.3.0:
  corrections:
    - says: A downlink that a circular publishes inside a station's band was flagged in the table of results, but not by its own case.
      procedures: [sm2091]
      signs: [{fires: filed-inside-the-band}]
