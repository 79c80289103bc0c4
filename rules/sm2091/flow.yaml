# The flowchart. Each step runs its calculations, then the rules and checks that name it (see clauses.yaml).
# To try the kinds of refinement in another order, change where block (iii) and diamonds c, d and e lead.
format: 1
document: SM.2091
edition: "2007"
flow:
  title: Radio astronomy and satellite services in adjacent and nearby bands
  uses: [rs2066/stations*, regulations/*]
  most_passes: 101
  start: box-1
  steps:
    - id: box-1
      shape: box
      label: "1"
      title: Filed system and limits
      clause: §2.2.1
      says: Take the active system as filed, and any regulatory limit on its pfd.
      calculate:
        - filed_systems
        - harmonics
        - stations
        - stated_credits
        - {run: geostationary_geometry, when: [orbit is geostationary]}
        - {run: trial_plan, when: [orbit is non-geostationary]}
        - {run: constellations, when: [orbit is non-geostationary]}
        - {run: overhead_geometry, when: [orbit is non-geostationary]}
        - {run: radio_telescope, when: [orbit is non-geostationary, basis is simulation]}
        - {run: regulatory_limit, when: [scope is this-system]}
      next: block-i

    - id: block-i
      shape: block
      label: i
      title: Transmitter emission
      clause: §2.2.5
      says: Find the in-band pfd and the power into the antenna.
      reading: Equation (3) prints the range in km and adds the feeder loss. We use metres, and leave that loss out, since it lies before the antenna's input.
      calculate:
        - {run: in_band_emission, when: [scope is this-system]}
      next: block-ii

    - id: block-ii
      shape: block
      label: ii
      title: Interference
      clause: §2.2.6
      says: Find the unwanted pfd at the station, in the whole passive band and in its worst channel.
      calculate:
        - observing_modes
        - {run: emission_masks, when: [mask is not none, scope is this-system]}
        - {run: unwanted_emission, when: [scope is not all-systems]}
        - {run: pfd_at_station, when: [scope is not all-systems]}
        - {run: gather_satellites, when: [orbit is geostationary]}
        - {run: sum_of_satellites, when: [orbit is geostationary, scope is all-systems]}
        - {run: simulate_sky, when: [orbit is non-geostationary, basis is simulation, scope is not all-systems]}
        - {run: gather_systems, when: [orbit is non-geostationary, basis is simulation]}
      next: diamond-a

    - id: box-2
      shape: box
      label: "2"
      title: RA.769 levels
      clause: §2.2.2
      says: Take the level of harmful interference for each kind of observation.
      calculate: [ra769_levels]

    - id: box-3
      shape: box
      label: "3"
      title: Threshold as refined
      clause: §2.2.3
      says: Adjust each level for what is known of the telescope, and compare the interference with it and with the Radio Regulations.
      calculate:
        - {run: refined_thresholds, when: {any: [basis is link-budget, basis is aggregate]}}
        - {run: thresholds_for_a_pattern, when: {any: [basis is simulation, basis is published-limit]}}
        - {run: published_limits, when: [orbit is non-geostationary, basis is published-limit]}
        - {run: regulatory_provisions, when: [scope is this-system]}
        - {run: epfd_and_data_loss, when: [orbit is non-geostationary, basis is simulation]}
        - {run: downlink_in_the_band, when: [scope is this-system]}
        - levels_to_compare

    - id: diamond-a
      shape: diamond
      label: a
      title: Within RA.769 as filed?
      clause: §2.2.9
      says: The case as first given is within the RA.769 levels.
      reading: The flowchart's arrows are read from the prose of §2.1 and §2.2. Box (3) feeds diamond a too, so that a stricter threshold is never passed over.
      fed_by: [box-2, box-3]
      calculate:
        - excess_over_ra769
        - agreement_terms
        - {run: worst_sky, when: [orbit is non-geostationary, basis is simulation]}
        - {run: sensitivity, when: [orbit is non-geostationary, basis is simulation]}
        - {run: exclusion_search, when: [orbit is non-geostationary, basis is simulation]}
      when: [every_check_met, ra769_excess <= 0 dB, refinements_used is 0, not has_conditions]
      yes: end-a
      no: diamond-b

    - id: diamond-b
      shape: diamond
      label: b
      title: Within the refined threshold?
      clause: §2.2.10
      says: The interference is within the thresholds, as they now stand.
      fed_by: [box-3]
      when: [every_check_met]
      yes: end-b
      no: block-iii

    - id: block-iii
      shape: block
      label: iii
      title: Assess the gap
      clause: §2.2.7
      says: Measure each excess, and find what would remove it.
      calculate:
        - close_the_gap
        - {run: least_avoidance, when: [orbit is non-geostationary, basis is simulation]}
        - {run: least_exclusion, when: [orbit is non-geostationary, basis is simulation]}
        - mitigation_techniques
      next: diamond-c

    - id: diamond-c
      shape: diamond
      label: c
      title: Refine the emission?
      clause: §2.2.11
      says: Better data on the emission is on offer.
      when: [emission_offered]
      yes: box-4
      no: diamond-d

    - id: diamond-d
      shape: diamond
      label: d
      title: Refine the reception?
      clause: §2.2.12
      says: Better data on the telescope is on offer.
      when: [reception_offered]
      yes: box-5
      no: diamond-e

    - id: diamond-e
      shape: diamond
      label: e
      title: Mitigate?
      clause: §2.2.13
      says: A mitigation is on offer.
      when: [mitigation_offered]
      yes: box-6
      no: block-iv

    - id: box-4
      shape: box
      label: "4"
      title: New emission data
      clause: §2.2.4
      says: Apply the next refinement of the emission, and start again.
      apply: emission
      next: box-1

    - id: box-5
      shape: box
      label: "5"
      title: New reception data
      clause: §2.2.4
      says: Apply the next refinement of the reception, and start again.
      apply: reception
      next: box-1

    - id: box-6
      shape: box
      label: "6"
      title: Mitigation
      clause: §2.2.4
      says: Apply the next mitigation, and start again.
      apply: mitigation
      next: box-1

    - id: block-iv
      shape: block
      label: iv
      title: Consultation
      clause: §2.2.8
      says: Nothing more is on offer, so the parties must seek an agreement for these particular systems.
      calculate: [consultation_topics]
      next: end-c

    - id: end-a
      shape: end
      label: a
      title: Compatible as filed
      clause: §2.2.14
      says: The systems are compatible as first given.
      outcome: compatible

    - id: end-b
      shape: end
      label: b
      title: Compatible as refined
      clause: §2.2.14
      says: The systems are compatible on the refined terms.
      reading: End a is kept for the case as first given, so a success after any refinement is end b.
      outcome: compatible

    - id: end-c
      shape: end
      label: c
      title: Consult
      clause: §2.2.14
      says: Compatibility is not shown, so consultation is required.
      outcome: flagged
