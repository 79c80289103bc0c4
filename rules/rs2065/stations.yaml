# Recommends 5 covers the stations that SA.1014 lists. We do not have that list: these well-known sites stand in for it.
# Add a row to stations.csv for any other, or state `listed` in the case. `agency` chooses the row of Table A1-1.
format: 1
document: RS.2065
edition: 0 (12/2014)
tables:
  deep_space_stations:
    says: Deep-space earth stations that are taken to be listed in SA.1014. Second-hand.
    file: stations.csv
