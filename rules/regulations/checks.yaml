# The checks that the rows of the provisions' tables are made into. A row gives its check the limit, the title and the clause.
format: 1
document: RR
edition: "2024"
checks:
  - id: provision-pfd
    step: provision-level
    clause: No. 5.551I
    title: pfd
    says: Each satellite's pfd at the station may not exceed the provision's level.
    value: level
    limit: limit
    met_when: [level <= limit, level_is_complete]
    reads: The pfd in {band} is {value} in {bandwidth}

  - id: provision-epfd
    step: provision-level
    clause: No. 5.551H
    title: epfd
    says: A system's epfd at the reference antenna may exceed the provision's level only for its share of the time.
    value: level
    limit: limit
    met_when: [level <= limit, level_is_complete]
    reads: The epfd in {band} is estimated at {value} in {bandwidth}
    reads_instead:
      - With the reference antenna of {gain}, the epfd in {band} is over the level for {loss} of the time. The epfd exceeded for {share} of the time is {value} in {bandwidth}

  - id: prohibited-band
    step: prohibition
    clause: No. 5.340
    title: Prohibited band
    says: No space station may transmit in a band where all emissions are prohibited.
    met_when: [active_band does not overlap protected_band]
    reads: The system transmits in {band}, where all emissions are prohibited

  - id: filed-inside-the-band
    step: band-overlap
    clause: No. 5.149
    title: Filed inside the band
    says: An emission that a circular publishes inside a station's band needs comments whatever its level, unless it is out of sight.
    reading: This is our choice. A filing gives only the highest level, and SM.2091 has no method for a shared band.
    when: [is_published, not is_prohibited, {any: [above_horizon is not stated, above_horizon >= horizon]}]
    met_when: [active_band does not overlap protected_band]
    reads: The system is filed to transmit in {band}, inside the band that the station observes
