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
    - says: A spectrum that covered part of the band gave no verdict. It now flags the case if that part already exceeds a threshold.
      procedures: [sm2091]
      signs:
        - {says: part-of-a-spectrum}
        - {case: "*unwanted.spectrum*", says: peak-across-the-band}
    - says: A peak level left the continuum check undetermined. Taken across the band, it can now meet that check.
      procedures: [sm2091]
      signs: [{says: peak-across-the-band}]
    - says: A band between two rows of RA.769 had no thresholds. It now has those of the formula, with the lower system temperature of the two.
      procedures: [sm2091]
      signs: [{says: band-between-rows}]
    - says: The regulatory limit was known for few bands, and only where it covered the whole filed band. Every space-to-Earth row of Table 21-4 now counts, in its own Regions and for a wider band too.
      procedures: [sm2091]
      signs:
        - {says: limit-for-part-of-the-band}
        - {case: "*in_band: regulatory-limit", moved: "missing*in_band.pfd*"}
    - says: A station that is registered for VLBI had all the band's checks. It now has the VLBI check alone, where the band has one.
      procedures: [sm2091]
      signs: [{says: vlbi-check-alone}]
    - says: A provision for some Regions was applied at every station. It now holds only where a station is, or may be, in one of them.
      procedures: [sm2091]
      signs:
        - {fires: another-region}
        - {fires: region-not-known, moved: "*missing*region*"}
        - {moved: "*provisions.5.149*"}
    - says: A name that only resembled an exempt one lost the exemption without a word. The network's name is now asked for.
      procedures: [sm2091]
      signs: [{fires: name-like-an-exempt-one}]
    - says: No. 5.340 was not applied to 31.5–31.8 GHz, where it prohibits all emissions in Region 2.
      procedures: [sm2091]
      signs: [{case: "passive.band: 31*", provisions: "5.340: exceeded"}]
