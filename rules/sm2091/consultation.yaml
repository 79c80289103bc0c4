# The agenda that a request for consultation proposes (end c).
# The Report draws these points from agreements between one operator and several observatories.
# Those agreements also share the band by the hour. An opening letter concedes nothing, so that is left out.
format: 1
document: SM.2091
edition: "2007"
tables:
  consultation_topics:
    says: The points that an agreement should settle.
    rows:
      - id: parties
        says: Which operators and observatories are to be parties to an agreement.
        clause: §11.5.1
      - id: other-countries
        says: Whether the satellites are visible from observatories in other countries, whose administrations should then take part.
        clause: §11.5.1
      - id: review
        says: The dates on which the agreement will be reviewed.
        clause: §11.5.1
      - id: arbitration
        says: Who will arbitrate if the parties disagree.
        clause: §11.5.1
