# What each release changed that an earlier record or overlay can notice. `procedures` limits an entry to those.
#
# corrections       Replay names one if a record no longer stands and shows all the signs of any one item of `signs`.
#                   A sign is a pattern with * for any text. It is sought in the record's `case` (as "path: value"), in
#                   the lines of its `overlay`, in the ids of the rules that today's run `fires`, in what that run
#                   `says` in its notes, or in the `refusal` with which it stops.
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
        - {refusal: "*both fired, and set*"}
        - {refusal: "*has used it*"}
        - {refusal: "*would replace it*"}
        - {refusal: "*after this rule sets it*"}
        - {overlay: "*set:*data_loss_allowed*"}
    - says: The bands of an overlay's rule or check restricted nothing. It now applies only to a case in those bands.
      signs: [{overlay: "*bands:*"}]
    - says: A wider clearance in an overlay moved the screening, but not the remedies in power and loss.
      procedures: [rs2066]
      signs: [{overlay: "*clearance [<>]*"}]
