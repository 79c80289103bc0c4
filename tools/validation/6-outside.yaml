title: Studies by others
says: |
  Three published studies of constellations, each of which lets the level fall with range. Their figures are second-hand,
  or from the authors' public data. None of them has steered beams. We test those against our own plain sum over every
  cell and satellite (`tests/radio/test_epfd_beams.py`), to 0.1 dB at the 98th percentile and 0.2 dB in 99 % of sky cells.
tables:
  - title: Unintended radiation
    heading: Source
    says: |
      The highest field strength of one satellite, in dB(µV/m) at 10 m in 120 kHz, at which 2 % of the data is lost in
      150.05–153 MHz. The phasing of the shells is assumed.
    figures:
      - ["van der Wateren, as epfd-calculator quotes it", "7,500 satellites; a 70 m dish at 50° N", 4.3, sm2091/unintended-7500, checks.continuum.field_strength_limit, Printed with an error of ±0.2.]
      - ["Di Vruno et al. 2023, A&A 676 A75", "4,408 satellites; a 25 m dish at 53° N", 11.7, sm2091/unintended-4408, checks.continuum.field_strength_limit, Does not reproduce with RA.1631's dish. Some inputs are recalled.]
      - [The same, With an aperture efficiency of 50 %, 11.7, sm2091/unintended-4408-efficiency, checks.continuum.field_strength_limit, "That the paper took 50 % is our inference. Most of the rest would follow from pycraf's reading of RA.1631's overlapping ranges, which we do not adopt."]
  - title: A sampled figure approaches the integral
    heading: Source
    says: |
      The 98th percentile, referred to a gain of 0 dBi, in dB(W/(m²·Hz)), for 558 direct-to-cell satellites of
      −74.95 dB(W/Hz) and a 12 m dish at Hobart, at 5240 MHz. The paper used real elements. **We use two made-up shells**
      at 360 km, so agreement to a tenth of a decibel is partly luck. The paper's figure falls toward our integral as its
      step shrinks, and our samples do the same.
    figures:
      - ["Indermuehle et al. 2026, arXiv:2608.11659", Samples every 2 s, -178.1, sm2091/sampled-hobart-2-s, [-180, -checks.continuum.sampled_margin_db]]
      - [The same, Samples every 0.25 s, -179.2, sm2091/sampled-hobart-250-ms, [-180, -checks.continuum.sampled_margin_db]]
      - [The same, "Its samples every 2 s, against our integral", -178.1, sm2091/sampled-hobart-2-s, [-180, -checks.continuum.margin_db], A satellite crosses the beam in a small part of that step.]
      - [The same, "Its samples every 0.25 s, against our integral", -179.2, sm2091/sampled-hobart-2-s, [-180, -checks.continuum.margin_db]]
