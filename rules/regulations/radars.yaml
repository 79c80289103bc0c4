# The footnotes that concern a radar satellite. Two of them make a Recommendation binding on it.
# Read from extractions of the 2024 edition of the Radio Regulations, not from an ITU original.
format: 1
document: RR
edition: "2024"
tables:
  cited_provisions:
    says: The provisions that set no level, which a letter cites.
    rows:
      - id: 5.474B
        title: No. 5.474B of the Radio Regulations
        clause: No. 5.474B
        says: It requires a radar satellite in 9200–9300 MHz or 9900–10 400 MHz to comply with Recommendation ITU-R RS.2066-0.
        reading: RS.2066-1 exists, and we have not seen it. The footnote still names RS.2066-0.
        services: [EESS]
        active: [9200-9300 MHz, 9900-10400 MHz]
      - id: 5.474C
        title: No. 5.474C of the Radio Regulations
        clause: No. 5.474C
        says: It requires a radar satellite in 9200–9300 MHz or 9900–10 400 MHz to comply with Recommendation ITU-R RS.2065-0.
        services: [EESS]
        active: [9200-9300 MHz, 9900-10400 MHz]
      - id: 5.562A
        title: No. 5.562A of the Radio Regulations
        clause: No. 5.562A
        says: It warns that a radar satellite in 94–94.1 GHz or 130–134 GHz can damage a radio astronomy receiver whose main beam it enters, and asks the space agency and the station to plan their operations together.
        services: [EESS]
        active: [94-94.1 GHz, 130-134 GHz]
