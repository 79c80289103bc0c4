# A made-up office, for the README. Put your own administration and mail server here.
sender:
  administration: Example Spectrum Agency
  name: A. N. Example
  position: Head of Space Services
  address: |
    1 Example Street
    Example City
  email: space@agency.example
smtp: localhost:8025
