# Credit that a case was given without a condition. The format is described in assessment.yaml.
# A condition says the id of its claim, so each sign here is the id of an entry in a procedure's claims.yaml.
0.3.0:
  corrections:
    - says: A level that was stated in a bandwidth wider than a check's was taken on trust to hold no narrow line. That is now a condition.
      procedures: [sm2091, sa1164, m1640]
      signs: [{says: flat-spectrum}, {says: flat-density}]
    - says: A filter was taken on trust to remove an emission that may be the interferer's own signal. That is now a condition.
      procedures: [sa1164, m1640]
      signs: [{says: filter-on-tune}]
    - says: A simulation of fewer than ten trials could clear a case with only a warning. That is now a condition.
      procedures: [sm2091]
      signs: [{fires: too-few-trials-to-clear}]
    - says: Under a mask, one transmitter was assumed however many carriers fit in the band. That is now a condition.
      procedures: [sm2091]
      signs: [{says: few-transmitters}]
    - says: Appendix 3's level was taken on trust within the out-of-band domain. That is now a condition.
      procedures: [sm2091]
      signs: [{says: appendix-3-throughout}]
    - says: A whole constellation's level cleared a case without a study of its epfd. That is now a condition.
      procedures: [sm2091]
      signs: [{says: whole-constellation}]
    - says: A satellite's pattern was taken on trust, as if no beam were steered. It is now a condition.
      procedures: [sm2091]
      signs: [{says: satellite-pattern}]
    - says: A stated pfd was taken on trust to fall with range. That is now a condition.
      procedures: [sm2091]
      signs: [{says: pfd-falls-with-range}]
    - says: Silence in part of an orbit was taken on trust. It is now a condition.
      procedures: [sm2091]
      signs: [{says: active-arc}]
    - says: An orbit with no stated inclination was taken on trust to come no nearer. That is now a condition.
      procedures: [sm2091]
      signs: [{says: no-inclination}]
    - says: Up to 3 dB of atmospheric loss was taken on trust. Any is now a condition.
      procedures: [sm2091]
      signs: [{says: atmospheric-loss}]
    - says: A stated rejection of a wide emission was taken on trust. Any rejection is now a condition.
      procedures: [sa1164, m1640]
      signs: [{says: stated-rejection}]
    - says: A path's losses beyond free space were taken on trust. They are now a condition.
      procedures: [sa1164, m1640]
      signs: [{says: path-losses}]
    - says: A stated longest step could hide a gap in a series. That is now a condition.
      procedures: [sa1164, m1640]
      signs: [{says: sparse-samples}]
    - says: A criterion was left out below its footnote's elevation with no condition, although Note 5 requires both.
      procedures: [sa1164]
      signs: [{says: criterion-left-out}]
    - says: A station's pointing, and a smaller uncertainty in it, were taken on trust. They are now conditions.
      procedures: [rs2065]
      signs: [{says: station-pointing}, {says: exact-pointing}]
    - says: Scenes that a case moved or dropped by itself, and not by an offer, were taken on trust. That is now a condition.
      procedures: [rs2066]
      signs: [{says: changed-scenes}]
    - says: The two ways in which a radar stays silent made one condition. Each is now weighed by itself.
      procedures: [rs2065]
      signs: [{case: ["*silent_within*", "*silent_in_view*"], moved: "relaxations*"}]
