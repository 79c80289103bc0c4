# The provisions that set no level. The record lists those that match a case, and letters cite them.
# Read from extractions of the 2024 edition of the Radio Regulations, not from an ITU original. Nos. 5.149 and 5.402 are second-hand.
format: 1
document: RR
edition: "2024"
tables:
  cited_provisions:
    says: The provisions that set no level, which a letter cites.
    rows:
      - id: "5.340"
        title: No. 5.340 of the Radio Regulations
        clause: No. 5.340
        says: It prohibits all emissions in this band, or in part of it.
        prohibits: true
        passive: [1400-1427 MHz, 2690-2700 MHz, 10.68-10.7 GHz, 15.35-15.4 GHz, 23.6-24 GHz, 31.3-31.5 GHz, 50.2-50.4 GHz,
                  52.6-54.25 GHz, 86-92 GHz, 100-102 GHz, 109.5-111.8 GHz, 114.25-116 GHz, 148.5-151.5 GHz, 164-167 GHz,
                  182-185 GHz, 190-191.8 GHz, 200-209 GHz, 226-231.5 GHz, 250-252 GHz]
        passive_by_region: [{band: 31.5-31.8 GHz, regions: [2]}]
      - id: "5.149"
        title: No. 5.149 of the Radio Regulations
        clause: No. 5.149
        says: It urges administrations to take all practicable steps to protect radio astronomy in this band.
        passive: [13.36-13.41 MHz, 25.55-25.67 MHz, 37.5-38.25 MHz, 322-328.6 MHz, 406.1-410 MHz, 1330-1400 MHz, 1610.6-1613.8 MHz,
                  1660-1670 MHz, 1718.8-1722.2 MHz, 2655-2690 MHz, 3260-3267 MHz, 3332-3339 MHz, 3345.8-3352.5 MHz, 4825-4835 MHz,
                  4950-5000 MHz, 6650-6675.2 MHz, 10.6-10.68 GHz, 14.47-14.5 GHz, 22.01-22.5 GHz, 22.81-22.86 GHz, 23.07-23.12 GHz,
                  31.2-31.3 GHz, 36.43-36.5 GHz, 42.5-43.5 GHz, 48.94-49.04 GHz, 76-86 GHz, 92-94 GHz, 94.1-100 GHz, 102-109.5 GHz,
                  111.8-114.25 GHz, 128.33-128.59 GHz, 129.23-129.49 GHz, 130-134 GHz, 136-148.5 GHz, 151.5-158.5 GHz,
                  168.59-168.93 GHz, 171.11-171.45 GHz, 172.31-172.65 GHz, 173.52-173.85 GHz, 195.75-196.15 GHz, 209-226 GHz,
                  241-250 GHz, 252-275 GHz]
        passive_by_region:
          - {band: 73-74.6 MHz, regions: [1, 3]}
          - {band: 150.05-153 MHz, regions: [1]}
          - {band: 608-614 MHz, regions: [1, 3]}
          - {band: 31.5-31.8 GHz, regions: [1, 3]}
      - id: 5.208A
        title: No. 5.208A of the Radio Regulations
        clause: No. 5.208A
        says: It requires all practicable steps to protect this band from mobile-satellite space stations, to the levels of RA.769.
        services: [MSS, MMSS]
        active: [137-138 MHz, 157.1875-157.3375 MHz, 161.7875-161.9375 MHz, 387-390 MHz, 400.15-401 MHz]
        passive: [150.05-153 MHz, 322-328.6 MHz, 406.1-410 MHz, 608-614 MHz]
      - id: "5.402"
        title: No. 5.402 of the Radio Regulations
        clause: No. 5.402
        says: It urges administrations to protect radio astronomy from the second harmonic of emissions in 2483.5–2500 MHz.
        services: [MSS, MMSS, RDSS]
        active: [2483.5-2500 MHz]
        passive: [4990-5000 MHz]
      - id: "29.10"
        title: No. 29.10 of the Radio Regulations
        clause: No. 29.10
        says: It urges administrations to take all practicable steps to protect radio astronomy from stations in adjacent bands.
      - id: "29.11"
        title: No. 29.11 of the Radio Regulations
        clause: No. 29.11
        says: It urges administrations to avoid spurious emissions that could cause harmful interference to radio astronomy.
      - id: "29.12"
        title: No. 29.12 of the Radio Regulations
        clause: No. 29.12
        says: It recalls that radio astronomy is extremely susceptible to transmitters in space, and refers to RA.769.
      - id: "4.6"
        title: No. 4.6 of the Radio Regulations
        clause: No. 4.6
        says: It gives radio astronomy the same protection from services in other bands as those services give each other.
