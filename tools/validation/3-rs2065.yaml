title: Recommendation RS.2065
says: |
  Each figure is the excess over the deep-space criterion of −221 dB(W/Hz), in dB.
tables:
  - title: The link budget
    says: |
      With the roll-off as printed. `tests/rs2065/test_levels.py` holds all nine columns to 1 dB in this way.
    figures:
      - [Table A2-2, SAR-1, 25, rs2065/table-a2-2, -checks.deep-space.margin_db]
  - title: The roll-off computed from the pulse
    says: |
      The differences lie in the roll-off, but for up to 1 dB from the tables' rounding. We take the least roll-off in
      8400–8450 MHz. We have not found why the tables' differs, and in Table A2-3 it changes the result for SAR-1.
    figures:
      - [Table A2-2, "SAR-1, 10 ns trapezoid edges", 25, rs2065/pulse-shaping-sar-1, -passes.0.checks.deep-space.margin_db, "Our roll-off is less than the printed 109 dB."]
      - [Table A2-2, "SAR-2, 10 ns trapezoid edges", 36, rs2065/pulse-shaping-sar-2, -passes.0.checks.deep-space.margin_db]
      - [Table A2-2, "SAR-3, 10 ns trapezoid edges", 47, rs2065/pulse-shaping, -passes.0.checks.deep-space.margin_db, "Our roll-off is less than the printed 78 dB."]
      - [Table A2-3, "SAR-1, 100 ns trapezoid edges", -1, rs2065/pulse-shaping-sar-1, -passes.1.checks.deep-space.margin_db, "Our roll-off is less than the printed 135 dB."]
      - [Table A2-3, "SAR-2, 100 ns trapezoid edges", 16, rs2065/pulse-shaping-sar-2, -passes.1.checks.deep-space.margin_db, "Our roll-off is more than the printed 106 dB."]
      - [Table A2-3, "SAR-3, 100 ns trapezoid edges", 30, rs2065/pulse-shaping, -passes.1.checks.deep-space.margin_db, "Our roll-off is more than the printed 95 dB."]
      - [Table A2-4, "SAR-1, 100 ns raised-cosine edges", -34, rs2065/pulse-shaping-sar-1, -passes.2.checks.deep-space.margin_db, "Our roll-off is more than the printed 168 dB."]
      - [Table A2-4, "SAR-2, 100 ns raised-cosine edges", -25, rs2065/pulse-shaping-sar-2, -passes.2.checks.deep-space.margin_db, "Our roll-off is more than the printed 147 dB."]
      - [Table A2-4, "SAR-3, 100 ns raised-cosine edges", -12, rs2065/pulse-shaping, -passes.2.checks.deep-space.margin_db, "Our roll-off is more than the printed 137 dB."]
