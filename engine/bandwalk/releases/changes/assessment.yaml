# What each release changed that an earlier record or overlay can notice. `procedures` limits an entry to those.
#
# corrections       Replay names one if a record no longer stands and shows all the signs of any one item of `signs`.
#                   A sign is a pattern with * for any text. It is sought in the record's `case` (as "path: value"), in
#                   the lines of its `overlay`, in the ids of the rules that today's run `fires`, in the ids of the
#                   sentences that it `says`, or in the figures that `moved`. If today's run stops, it is sought in the
#                   ids of the faults of that `refusal`, or in where it was `refused_at` (as "file: path").
#                   No sign is today's English, so rewording a message loses no correction.
# renamed_facts     Rules and checks that were written for an earlier release are read with the new name.
# renamed_findings  Records of an earlier release are read with the new key.
0.2.0:
  renamed_facts:
    # From box (3) on, these held the level that a check compares, which for a constellation is the epfd.
    - {procedures: [sm2091], was: continuum_pfd, now: continuum_level, except_at: &before [box-1, block-i, block-ii, box-2]}
    - {procedures: [sm2091], was: spectral_line_pfd, now: spectral_line_level, except_at: *before}
    - {procedures: [sm2091], was: vlbi_pfd, now: vlbi_level, except_at: *before}

  corrections:
    - says: A rule of an overlay that fired could be left without effect. It now takes effect, or the run stops.
      signs:
        - {refusal: rule-conflict}
        - {overlay: "*set:*data_loss_allowed*"}
    - says: The bands of an overlay's rule or check restricted nothing. It now applies only to a case in those bands.
      signs: [{overlay: "*bands:*"}]
    - says: A wider clearance in an overlay moved the screening, but not the remedies in power and loss.
      procedures: [rs2066]
      signs: [{overlay: "*clearance [<>]*"}]

    - says: A case that is clear only through a relaxation of the text's own terms was called compatible. It is conditional.
      signs:
        - {moved: "outcome: * → conditional", says: condition}
        - {moved: "end: a → b"}
    - says: The mask sm1541 ran on past the out-of-band domain. Appendix 3 now takes over; sm1541-continued is the old reading.
      procedures: [sm2091]
      signs: [{case: "*mask: sm1541"}]
    - says: The number of transmitters counted only under Appendix 3. It now counts under every mask, and for a stated level.
      procedures: [sm2091]
      signs: [{case: "*transmitters: *"}]
    - says: A filter in a receiver earned its whole loss. It now earns only what it takes beyond its loss to the wanted signal.
      signs:
        - {says: flat-receiver-filter}
        - {case: "passive.filter*"}
        - {case: ["refinements.*.kind: reception", "refinements.*.filter*"]}
        - {case: ["refinements.*.borne_by: passive", "refinements.*.filter*"]}
    - says: A loss was credited where it cannot work, at a transmitter against its own carrier or at a station that does not bear it.
      signs:
        - {says: loss-earns-nothing}
        - {says: flat-receiver-filter, case: "refinements.*"}
        - {says: loss-at-no-station}
        - {case: ["refinements.*.borne_by: *", "passive.stations.1*"]}
        - {case: ["refinements.*.borne_by: *", "stations.1*"]}
        - {case: ["refinements.*.borne_by: *", "refinements.*.isolation*"], moved: "notices*"}
        - {case: ["refinements.*.borne_by: *", "refinements.*.filter*"], moved: "notices*"}
    - says: The horizon was that of a site at sea level. It now dips with the site's height and with refraction, and listed stations have their heights.
      procedures: [sm2091, rs2065]
      signs:
        - {moved: "*in_view*"}
        - {moved: "*.status: not-applicable → *", case: "*orbit*"}
        - {moved: "missing: *height*"}
        - {moved: "*Elevation*"}
        - {moved: "*Range*"}
        - {fires: just-below-horizon}
    - says: The epfd was a mean of samples, which miss most crossings of a narrow beam. It is now the integral over time, with enough trials to settle each check.
      procedures: [sm2091]
      signs: [{fires: one-system-allowance}]
    - says: A geostationary orbit with no inclination was taken to have none. If an inclination could change the verdict, it is now missing.
      procedures: [sm2091]
      signs: [{moved: "missing: *inclination*"}, {says: remedies-at-worst, case: "active.orbit.gso*"}]
    - says: An in-band level in a bandwidth wider than the carrier was read as a density. If that could change the verdict, it must now be restated.
      procedures: [sm2091]
      signs: [{moved: "missing: *active.in_band.*"}, {says: remedies-at-worst, case: ["active.in_band.*", "active.necessary_bandwidth*"]}]
    - says: A satellite's pfd was tied to its perigee, even where it is silent there. It is now tied to the lowest height at which it transmits.
      procedures: [sm2091]
      signs: [{case: "*active_arc*"}]
    - says: Part of a listed band, or a wider band, lost the listed band's thresholds. It now keeps them.
      procedures: [sm2091]
      signs:
        - {moved: "missing: *passive.thresholds* → *"}
        - {moved: "checks.*.status: not-applicable → *", case: "passive.thresholds*"}
        - {case: "*passive.band*", says: part-of-a-band}
        - {case: "passive.thresholds*", moved: "*limit*"}
    - says: A low orbit near 1 544 MHz cited the geostationary study. It now cites §7.
      procedures: [sm2091]
      signs: [{moved: "*studied.study: *"}]
    - says: A scene with no size was taken for a point. It is now clear only if the largest likely scene would be.
      procedures: [rs2066]
      signs:
        - {moved: "missing: *length*"}
        - {moved: "missing: *width*"}
        - {moved: "missing: *sar.scene*"}
        - {moved: "*move.*"}
    - says: A radar with less gain than SAR-4 kept SAR-4's narrow beam. Its beam is now wider in proportion.
      procedures: [rs2066]
      signs: [{case: "*sar.antenna_gain: *"}]
    - says: A station that a case restated replaced the listed one. The listed one now keeps its protection, unless the case says that it is replaced.
      procedures: [rs2066, rs2065]
      signs: [{case: "station*.name: *"}]
    - says: Where the sources differ on a station, the smaller dish or the printed place cleared a scene. The larger dish is now screened, and a doubtful place leaves the case open.
      procedures: [rs2066]
      signs: [{moved: "*Jodrell*"}, {moved: "*Haystack*"}, {moved: "missing: *stations*"}]
    - says: A stated gain toward a station held even where the station was in the scene. The gain now follows from the scene and the pattern.
      procedures: [rs2065]
      signs: [{case: "*gain_to_station: *"}, {case: "acquisitions*", moved: "*value: *"}]
    - says: The short-term level was allowed for any share of the time. A series' worst 60 s mean is now held to the long-term level.
      procedures: [m1640]
      signs: [{case: "*series*"}]
    - says: An interferer with no bandwidth was cleared by its frequency alone. If its bandwidth could change the verdict, it is now missing.
      procedures: [m1640, sa1164]
      signs: [{moved: "missing: *interferer.bandwidth*"}]
