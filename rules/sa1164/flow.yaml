# The order of the work. The Recommendation has no flowchart, so these steps are ours.
# Each step runs its calculations, then the rules and checks that name it (see clauses.yaml).
format: 1
document: SA.1164
edition: 4 (08/2019)
flow:
  title: Sharing and coordination criteria for geostationary data collection links
  bands: [401-403 MHz, 460-470 MHz, 1670-1690 MHz, 2025-2110 MHz]
  most_passes: 101
  start: systems
  steps:
    - id: systems
      shape: box
      title: Link and interferer
      clause: Table 1
      says: Find the link's band in Table 1, and the column for the interferer's path.
      calculate: [protected_link, filed_systems, interfering_emission]
      next: in-scope

    - id: in-scope
      shape: diamond
      title: In Table 1?
      clause: Table 1
      says: Table 1 has this band and this path, and the emission reaches the link.
      when:
        - band_listed
        - column is not none
        - any: [emission_overlaps, rejection_given, spurious]
      yes: criteria
      no: end-outside

    - id: criteria
      shape: box
      title: Criteria
      clause: recommends 1
      says: Take both levels from Table 1, and see which criteria apply.
      calculate: [table_1_criteria]
      next: interference

    - id: interference
      shape: block
      title: Interference
      clause: recommends 1
      says: Find the interference in the reference bandwidth, and compare it with each criterion.
      calculate:
        - received_levels
        - {run: noise_temperature_rise, when: [noise_rise_applies]}
      next: any-criterion

    - id: any-criterion
      shape: diamond
      title: Any criterion?
      clause: Table 1
      says: The footnotes leave a level in force, or the noise threshold applies.
      when:
        - any: [long_term_applies, short_term_applies, noise_rise_applies]
      yes: review
      no: end-too-low

    - id: review
      shape: block
      title: Apportionment
      clause: recommends 3
      says: Rebuild the long-term level from Table 2 for the interferers that the case reports, and give the levels as a pfd.
      calculate:
        - apportion
        - {run: pfd_limits, when: [gain_given]}
        - {run: satellites_in_view, when: [path is space-to-space]}
      next: criteria-met

    - id: criteria-met
      shape: diamond
      title: Every criterion met?
      clause: recommends 1
      says: The interference is within every criterion that applies.
      when: [every_check_met]
      yes: end-met
      no: gap

    - id: gap
      shape: block
      title: Assess the excess
      clause: recommends 1
      says: Find what would remove the excess.
      calculate: [remove_the_excess]
      next: emission-offered

    - id: emission-offered
      shape: diamond
      title: Refine the emission?
      clause: recommends 1
      says: Better data on the emission is on offer.
      when: [emission_offered]
      yes: apply-emission
      no: reception-offered

    - id: reception-offered
      shape: diamond
      title: Refine the reception?
      clause: recommends 1
      says: Better data on the receiver is on offer.
      when: [reception_offered]
      yes: apply-reception
      no: mitigation-offered

    - id: mitigation-offered
      shape: diamond
      title: Mitigate?
      clause: recommends 1
      says: A mitigation is on offer.
      when: [mitigation_offered]
      yes: apply-mitigation
      no: end-flagged

    - id: apply-emission
      shape: box
      title: New emission data
      clause: recommends 1
      says: Apply the next refinement of the emission, and start again.
      apply: emission
      next: systems

    - id: apply-reception
      shape: box
      title: New reception data
      clause: recommends 1
      says: Apply the next refinement of the reception, and start again.
      apply: reception
      next: systems

    - id: apply-mitigation
      shape: box
      title: Mitigation
      clause: recommends 1
      says: Apply the next mitigation, and start again.
      apply: mitigation
      next: systems

    - id: end-met
      shape: end
      title: Criteria met
      clause: recommends 1
      says: Every criterion that applies is met.
      outcome: compatible

    - id: end-flagged
      shape: end
      title: Coordinate
      clause: recommends 1
      says: Coordination is needed.
      outcome: flagged

    - id: end-outside
      shape: end
      title: No criterion
      clause: Table 1
      says: The Recommendation sets no criterion for this case, which does not show that it is harmless.
      outcome: not-applicable

    - id: end-too-low
      shape: end
      title: Elevation too low
      clause: Table 1, footnotes 1 and 2
      says: Table 1 sets no level for so low an elevation, which does not show that the interference is harmless.
      outcome: not-applicable
