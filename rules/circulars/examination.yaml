# How a circular of satellite filings is examined. Each value is our choice, unless it names its source.
format: 1
document: Examination
edition: "1"
parameters:
  margin:
    value: 5 %
    clause: nearby bands
    says: A band is near a passive band within this share of the latter's centre frequency, from edge to edge. A frequency such as 100 MHz also serves.
  margin_in_bandwidths:
    value: 2
    clause: nearby bands
    says: A carrier's out-of-band domain reaches this many times its necessary bandwidth from its edge, by SM.1541.
  comment_months:
    value: 4
    clause: comments
    says: Comments are due this many months after publication, by Nos. 9.3 and 9.52 of the Radio Regulations. Second-hand.
  sections_open_to_comment:
    value: [API/A, CR/C]
    clause: comments
    says: The special sections that open that period.
  sections_closed_to_comment:
    value: [API/B, API/C, CR/D]
    clause: comments
    says: The special sections that are known to open no period. The deadline of a section in neither list must be read from the section.
    reading: Second-hand. We have not seen the Bureau's own list of sections.
  advance_publications:
    value: [API/A]
    clause: comments
    says: The special sections that publish advance publication information.
  density_bandwidth:
    value: 4 kHz
    clause: filed values
    says: A filed density is the mean over at least this bandwidth, or over the whole of a narrower carrier.
  highest_density:
    value: 0 dB(W/Hz)
    clause: filed values
    says: A density above this, or above the total power, is taken for a typing error and is not used.
  full_simulation_up_to:
    value: 30000
    clause: simulation
    says: A circular whose cases hold more satellites × stations than this has each constellation bounded first.
  bounding_trials:
    value: [3, 15]
    clause: simulation
    says: A bound runs only this many of the first trials. It stands only where they alone lose more data than all the trials may lose.
  not_downlinks:
    value:
      ES: an inter-satellite link
      E1: a radar (see RS.2065 and RS.2066)
      E3: a radar (see RS.2065 and RS.2066)
      E2: a passive sensor
      E4: a passive sensor
    clause: classes of station
    says: The classes of station that are no downlink. The rules in concern.yaml say when they make a case.

tables:
  services:
    says: The services of each class of station.
    rows:
      - {code: EA, services: [other], clause: classes of station}
      - {code: EB, services: [BSS], clause: classes of station}
      - {code: EC, services: [FSS], clause: classes of station}
      - {code: ED, services: [SOS], clause: classes of station}
      - {code: EE, services: [other], clause: classes of station}
      - {code: EF, services: [RDSS], clause: classes of station}
      - {code: EG, services: [MSS, MMSS], clause: classes of station}
      - {code: EH, services: [SRS], clause: classes of station}
      - {code: EI, services: [MSS], clause: classes of station}
      - {code: EJ, services: [MSS], clause: classes of station}
      - {code: EK, services: [SOS], clause: classes of station}
      - {code: EM, services: [MetSat], clause: classes of station}
      - {code: EN, services: [RNSS], clause: classes of station}
      - {code: EO, services: [RNSS], clause: classes of station}
      - {code: EQ, services: [RNSS], clause: classes of station}
      - {code: ER, services: [SOS], clause: classes of station}
      - {code: ES, services: [other], clause: classes of station}
      - {code: ET, services: [SOS], clause: classes of station}
      - {code: EU, services: [MSS], clause: classes of station}
      - {code: EV, services: [BSS], clause: classes of station}
      - {code: EW, services: [EESS], clause: classes of station}
      - {code: EY, services: [other], clause: classes of station}
      - {code: E1, services: [SRS], clause: classes of station}
      - {code: E3, services: [EESS], clause: classes of station}
      - {code: E5, services: [MSS], clause: classes of station}
      - {code: E6, services: [MSS], clause: classes of station}
