# What a notice proposes to the station. Recommends 2 asks the two sides to agree on measures, and names none.
format: 1
document: RS.2066
edition: 0 (12/2014)
tables:
  measures:
    says: Measures that protect a receiver during an acquisition.
    rows:
      - id: point-away
        clause: recommends 2
        says: Keep the telescope pointed well away from the satellite, or stow it, during each window.
      - id: shield-receiver
        clause: recommends 2
        says: Alternatively, take the receiver out of the focus, or cover its feed.
      - id: tell-us
        clause: recommends 2
        says: If an observation cannot be interrupted, tell us, so that we can discuss moving or postponing the acquisition.
