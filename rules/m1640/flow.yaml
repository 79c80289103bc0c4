# The order of the work. The Recommendation has no flowchart, so these steps are ours.
# Each step runs its calculations, then the rules and checks that name it (see clauses.yaml).
format: 1
document: M.1640
edition: 1 (2018)
flow:
  title: Protection criteria for radars in 33.4-36 GHz
  bands: [33.4-36 GHz]
  most_passes: 101
  start: systems
  steps:
    - id: systems
      shape: box
      title: Radar and interferer
      clause: recommends 1
      says: Take the radar from Table 1 or from the case, and see where the interferer transmits.
      calculate: [filed_systems, interfering_emission]
      next: in-scope

    - id: in-scope
      shape: diamond
      title: In the band?
      clause: recommends 1
      says: The radar works in 33.4-36 GHz, and the emission reaches it.
      when:
        - radar_in_band
        - any: [emission_overlaps, rejection_given]
      yes: criteria
      no: end-outside

    - id: criteria
      shape: box
      title: Criteria
      clause: Annex 1 §3
      says: Find the receiver's noise, and the ceilings for this kind of radar.
      calculate:
        - receiver_noise
        - {run: imager_basis, when: [role is imager]}
        - {run: tracking_basis, when: {any: [role is metric, role is seeker]}}
      next: interference

    - id: interference
      shape: block
      title: Interference
      clause: Annex 1 §3
      says: Find the interference in the bandwidth of each criterion, and compare the two.
      calculate: [received_levels]
      next: criteria-met

    - id: criteria-met
      shape: diamond
      title: Every criterion met?
      clause: recommends 2 and 3
      says: The interference is within every criterion that applies.
      when: [every_check_met]
      yes: end-met
      no: gap

    - id: gap
      shape: block
      title: Assess the excess
      clause: recommends 2 and 3
      says: Find what would remove the excess.
      calculate: [remove_the_excess, shorter_episodes]
      next: emission-offered

    - id: emission-offered
      shape: diamond
      title: Refine the emission?
      clause: recommends 2 and 3
      says: Better data on the emission is on offer.
      when: [emission_offered]
      yes: apply-emission
      no: reception-offered

    - id: reception-offered
      shape: diamond
      title: Refine the reception?
      clause: recommends 2 and 3
      says: Better data on the receiver is on offer.
      when: [reception_offered]
      yes: apply-reception
      no: mitigation-offered

    - id: mitigation-offered
      shape: diamond
      title: Mitigate?
      clause: recommends 2 and 3
      says: A mitigation is on offer.
      when: [mitigation_offered]
      yes: apply-mitigation
      no: end-flagged

    - id: apply-emission
      shape: box
      title: New emission data
      clause: recommends 2 and 3
      says: Apply the next refinement of the emission, and start again.
      apply: emission
      next: systems

    - id: apply-reception
      shape: box
      title: New reception data
      clause: recommends 2 and 3
      says: Apply the next refinement of the reception, and start again.
      apply: reception
      next: systems

    - id: apply-mitigation
      shape: box
      title: Mitigation
      clause: recommends 2 and 3
      says: Apply the next mitigation, and start again.
      apply: mitigation
      next: systems

    - id: end-met
      shape: end
      title: Criteria met
      clause: recommends 2 and 3
      says: Every criterion that applies is met.
      outcome: compatible

    - id: end-flagged
      shape: end
      title: Coordinate
      clause: recommends 2 and 3
      says: Coordination is needed.
      outcome: flagged

    - id: end-outside
      shape: end
      title: No criterion
      clause: recommends 1
      says: The Recommendation sets no criterion for this case, which does not show that it is harmless.
      outcome: not-applicable
