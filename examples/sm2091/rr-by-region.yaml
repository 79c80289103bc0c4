# A made-up satellite, 7 dB over a threshold that Resolution 739 sets in Regions 1 and 3 only.
# RA.769 is exceeded at all three stations. The last lies near a border between Regions, so its Region is not known.
title: Resolution 739, Region by Region
procedure: sm2091
active:
  name: Example FSS system
  service: FSS
  band: 2670-2690 MHz
  orbit: gso
  unwanted: {pfd: -170 dB(W/(m2·10 MHz))}
passive:
  band: 2690-2700 MHz
  stations:
    - Effelsberg
    - Green Bank Telescope
    - {name: Example Plateau, latitude: 37 deg, longitude: 58 deg}
expect:
  outcome: flagged
  provisions:
    res-739:
      margin_db: -7
      stations: {Effelsberg: exceeded, Green Bank Telescope: not-applicable, Example Plateau: exceeded}
