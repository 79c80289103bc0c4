# Parties for the letters of many cases. Name it under `letter: {profile: ...}`, or with --profile.
sender:
  administration: Example Spectrum Agency
  position: Head of Space Services
  address: |
    1 Example Street
    Example City
  email: space@agency.example
recipient:
  administration: Example Communications Authority
  address: |
    2 Sample Road
    Sample Town
  email: coordination@authority.example
