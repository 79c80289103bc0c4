title: Recommendation M.1640
says: |
  The checks use the ceilings of recommends 3 as printed. The report also derives them from Table 1's radars.
tables:
  - title: The ceilings, derived from receiver noise
    says: |
      Radar A gives the imagers' levels, in dB(W/2 GHz). Radar C gives those of metric radars and seekers, in dB(W/6 MHz).
    figures:
      - [Annex 1 §3.1, "Imagers, short term", -137.8, m1640/link-budget, passes.0.findings.basis.1.value.value]
      - [Annex 1 §3.1, "Imagers, long term", -144.8, m1640/link-budget, passes.0.findings.basis.2.value.value]
      - [Annex 1 §3.2, "Metric radars and seekers, short term", -126.2, m1640/brief, passes.0.findings.basis.1.value.value]
      - [Annex 1 §3.2, "Metric radars and seekers, long term", -136.1, m1640/brief, passes.0.findings.basis.2.value.value]
