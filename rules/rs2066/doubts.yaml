# Rows of Annex 2 that we doubt but keep. A scene that would be a hit with this diameter, or with the station
# anywhere within position_error of its listed place, draws a warning. It changes no verdict.
format: 1
release: 0.2.0
document: RS.2066
edition: 0 (12/2014)
tables:
  doubts:
    says: Stations whose dish may be larger, or whose position may be wrong.
    rows:
      - station: Jodrell Bank
        clause: Annex 2
        diameter: 76 m
        says: RS.2066 Annex 2 gives a 64 m dish, but SM.2091 Table 42 gives 76 m.
      - station: Haystack
        clause: Annex 2
        diameter: 36 m
        position_error: 2.2 km
        says: RS.2066 Annex 2 gives an 18 m dish, but SM.2091 Table 42 gives one of 36 m about 2 km away.
      - station: Flores
        clause: Annex 2
        position_error: 120 km
        says: The printed position appears to be at sea.
      - station: KSWC
        clause: Annex 2
        position_error: 60 km
        says: The printed position appears to be at sea.
