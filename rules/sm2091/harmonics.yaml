# A harmonic is a spurious emission, and is assessed at the level that Appendix 3 allows until its own is known.
format: 1
document: RR
edition: "2024"
parameters:
  highest_harmonic:
    value: 3
    clause: No. 29.11
    says: If a harmonic of the active band, up to this order, falls in the passive band, the letter asks for its level. It also makes a case of a filing in a circular.
    reading: The Regulations name no order. We take the second and third harmonics, which are usually the strongest.
