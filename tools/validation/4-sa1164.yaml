title: Recommendation SA.1164
says: |
  The checks use Table 1's levels as printed. Annex 2 works one of them out, and so does the report.
tables:
  - title: From the limit for all interferers to a pfd for one
    says: |
      For 401–403 MHz, from −191.5 dB(W/100 Hz), a share of 90 %, nine interferers and a gain of 13.8 dBi.
    figures:
      - [Table 3, "Limit for the path, dB(W/100 Hz)", -192.0, sa1164/annex-2-pfd, passes.0.findings.apportionment.2.value.value]
      - [Table 3, "Limit for one interferer, dB(W/100 Hz)", -201.5, sa1164/annex-2-pfd, passes.0.findings.apportionment.4.value.value]
      - [Table 3, "Area of an isotropic antenna, dB(m²)", -13.5, sa1164/annex-2-pfd, passes.0.findings.pfd_form.1.value.value]
      - [Table 3, "Pfd for one interferer, dB(W/(m²·100 Hz))", -201.8, sa1164/annex-2-pfd, passes.0.findings.pfd_form.2.value.value]
