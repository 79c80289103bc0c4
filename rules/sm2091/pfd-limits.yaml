# The limit on in-band pfd that the Report quotes and today's Table 21-4 lacks. That table is in the regulations folder.
# The elevation is the angle of arrival. A limit is linear in dB between its points, and level beyond them.
format: 1
document: SM.2091
edition: "2007"
tables:
  pfd_limits:
    says: The highest in-band pfd that the regulations allow, by angle of arrival.
    rows:
      - band: 620-790 MHz
        services: [BSS]
        clause: §6.2.3
        says: RR No. 5.311 and Recommendation 705, for television satellites.
        reading: §6.2.3 gives no reference bandwidth. We take the 8 MHz of §6.4.3.1.
        warn: The in-band limit is that of 2007. No. 5.311 of the Radio Regulations, which set it, has since been suppressed.
        pfd: {against: elevation, points: {20 deg: -129 dB(W/(m2·8 MHz)), 60 deg: -113 dB(W/(m2·8 MHz))}}
