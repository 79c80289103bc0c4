# Rows of Annex 2 that we doubt but keep. A scene that would be a hit with this diameter, or with the station
# anywhere within position_error of its listed place, keeps the plan from being cleared.
format: 1
document: RS.2066
edition: 0 (12/2014)
tables:
  doubts:
    says: Stations whose dish may be larger, or whose position may be wrong.
    rows:
      - station: Flores
        clause: Annex 2
        position_error: 120 km
        says: The printed position appears to be at sea.
      - station: KSWC
        clause: Annex 2
        position_error: 60 km
        says: The printed position appears to be at sea.
