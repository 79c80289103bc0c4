# Who receives each station's notices. Annex 2 names nobody, so add your own rows, or name a CSV with "file:".
# The keys are station, administration, name, position, address, email and phone.
format: 1
document: RS.2066
edition: 0 (12/2014)
tables:
  contacts:
    says: The operators of the stations.
    rows: []
