# Ways to close a gap at diamond (e), with what each costs either side.
# `general` marks those of §2.2.13, which suit any band. `studies` gives the clause in each study that names one.
format: 1
document: SM.2091
edition: "2007"
tables:
  mitigation:
    says: The mitigation techniques that the Report names.
    rows:
      - id: transmit-filter
        title: Filter on the satellite
        side: active
        says: Add or improve a filter in the transmitter.
        active_cost: Adds mass, cost and loss for every beam or array element, and is practical only before the satellite is built.
        general: true
        studies: {§8: §8.5.2, §9: §9.5.2, §10: §10.5.2, §11: §11.5.2, §12: §12.5.2, §13: §13.5.2, §14: §14.5.3.2, §15: §15.5.2, §16: §16.5.2.1}
        clause: §2.2.13.1.1
      - id: guard-band
        title: Guard band
        side: both
        says: Leave unused spectrum between the two services. It helps little if the bands are already far apart.
        active_cost: Spectrum given up is capacity lost.
        passive_cost: A narrower band needs longer observations and may lose a spectral line.
        general: true
        studies: {§13: §13.5.1, §14: §14.5.2, §16: §16.5.2.4}
        clause: §2.2.13.1.2
      - id: geographic-isolation
        title: Geographic isolation
        side: active
        says: Keep the satellite's beams away from the observatories.
        active_cost: Leaves areas unserved, does not suit wide beams, and limits later moves of the satellite or its beams.
        passive_cost: Protects only the sites that were planned for.
        general: true
        studies: {§8: §8.5.2, §13: §13.5.2, §14: §14.5.3.2, §16: §16.5.2.2}
        clause: §2.2.13.1.3
      - id: side-lobes
        title: Lower telescope side lobes
        side: passive
        says: Reduce the telescope's gain towards the satellite.
        passive_cost: More ground noise and less main-beam gain mean longer observations.
        general: false
        studies: {§3: §3.5.1, §4: §4.5.1, §5: §5.5.1, §6: §6.5.1, §7: §7.5, §8: §8.5.1, §9: §9.5.1, §10: §10.5.1, §12: §12.5.1, §13: §13.5.1, §15: §15.5.1}
        clause: §3.5.1
      - id: blanking
        title: Blanking
        side: passive
        says: Discard the affected moments or channels, if they can be told from the rest.
        passive_cost: Observations take longer, and the data that remain may mislead.
        general: false
        studies: {§3: §3.5.1, §4: §4.5.1, §5: §5.5.1, §6: §6.5.1, §7: §7.5, §8: §8.5.1, §9: §9.5.1, §10: §10.5.1, §12: §12.5.1, §13: §13.5.1, §15: §15.5.1}
        clause: §3.5.1
      - id: frequency-response
        title: Selective antenna and amplifiers
        side: active
        says: Design the satellite's antenna and amplifiers for low gain in the passive band.
        active_cost: Practical only before the satellite is built.
        general: false
        studies: {§9: §9.5.2, §12: §12.5.2}
        clause: §9.5.2
      - id: modulation
        title: Cleaner modulation
        side: active
        says: Choose a waveform whose spectrum falls off faster.
        general: false
        studies: {§9: §9.5.2, §12: §12.5.2, §16: §16.5.2.3}
        clause: §9.5.2
      - id: amplifier-linearity
        title: More linear amplifier
        side: active
        says: Back off or linearize the amplifier to reduce intermodulation.
        active_cost: Costs efficiency, capacity and mass.
        general: false
        studies: {§9: §9.5.2, §12: §12.5.2, §16: §16.5.2.3}
        clause: §16.5.2.3
      - id: frequency-plan
        title: Revised frequency plan
        side: active
        says: Move the carriers further from the passive band.
        general: false
        studies: {§10: §10.5.2}
        clause: §10.5.2
      - id: agreement
        title: Operating agreement
        side: both
        says: The operator and the observatories agree when and where the thresholds will be met.
        active_cost: Emissions must be held down at the agreed times and sites.
        passive_cost: Observing schedules lose freedom, and paperwork grows.
        general: false
        studies: {§11: §11.5.1, §14: §14.5.2}
        clause: §11.5.1
      - id: receive-filter
        title: Filter at the telescope
        side: passive
        says: Keep the satellite's main signal from overloading the receiver. This removes nothing that falls inside the observed band.
        passive_cost: Adds receiver noise and needs a gap between the bands.
        general: false
        studies: {§14: §14.5.1}
        clause: §14.5.1
