# The format is described in assessment.yaml and regulations.yaml.
0.3.0:
  corrections:
    - says: Appendix 3's level was taken as flat, even where that exceeded the carrier's power. The spurious emissions together now hold at most 0.5 % of that power, or one of them at Appendix 3's level.
      procedures: [sm2091]
      signs:
        - {says: spurs-bounded}
        - {cites: ["SM.2091 §13.4.1.2", "SM.2091 §13.4.2"], moved: "*provisions*"}
        - {cites: ["SM.2091 §13.4.1.2", "SM.2091 §13.4.2"], moved: "remedies.Added guard band*"}
        - {case: "*mask: sm1541-continued", moved: "relaxations*"}
