# The antenna with which a provision's epfd is worked. The gains are second-hand; the last three follow from the limits.
format: 1
document: RA.1631
edition: "0"
parameters:
  reference_dish:
    value: 100 m
    clause: reference antenna
    says: The dish that stands for the reference antenna in a band that the table lacks. Our choice; it gives each listed gain to within 0.5 dB.
tables:
  reference_antennas:
    says: The peak gain of the reference antenna in each band.
    rows:
      - {band: 150.05-153 MHz, gain: 44 dBi, clause: reference antenna}
      - {band: 322-328.6 MHz, gain: 51 dBi, clause: reference antenna}
      - {band: 406.1-410 MHz, gain: 53 dBi, clause: reference antenna}
      - {band: 1400-1427 MHz, gain: 63 dBi, clause: reference antenna}
      - {band: 1610.6-1613.8 MHz, gain: 64 dBi, clause: reference antenna}
      - {band: 4990-5000 MHz, gain: 74 dBi, clause: reference antenna}
      - {band: 15.35-15.4 GHz, gain: 84 dBi, clause: reference antenna}
      - {band: 42.5-43.5 GHz, gain: 93 dBi, clause: reference antenna}
