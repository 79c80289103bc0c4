# Beams that a constellation steers to cells on the ground. No ITU-R text fixes this model, so every value here is our choice.
format: 1
document: SM.2091
edition: "2007"

parameters:
  default_per_cell:
    value: 1
    clause: §3.4.1
    says: How many satellites serve each cell at once, where the case does not say.
  default_selection:
    value: highest
    clause: §3.4.1
    says: Which satellites a cell takes, where the case does not say. It is "highest" or "random".
  default_hold:
    value: 15 s
    clause: §3.4.1
    says: How long a cell keeps its satellites, where the case does not say.
  exclusion_step:
    value: 5 km
    clause: §2.2.13
    says: The step of the search for the least exclusion zone.
  widest_exclusion:
    value: 1000 km
    clause: §2.2.13
    says: The largest radius that the search for the least exclusion zone will propose.

defaults:
  active.beams.per_cell:
    kind: lenient
    clause: §3.4.1
    says: The number of satellites that serve each cell at once is {per_cell}.
  active.beams.selection:
    kind: lenient
    clause: §3.4.1
    says: Each cell takes {selection}.
  active.beams.hold:
    kind: neutral
    clause: §3.4.1
    says: A cell chooses its satellites again every {hold}.
  active.beams.exclusion:
    kind: worst-case
    clause: §3.4.1
    says: There is no exclusion zone, so the station's own cell is served.

rules:
  - id: try-an-exclusion-zone
    step: block-iii
    clause: §2.2.13
    says: A constellation with steered beams can leave the cells round a station unserved.
    when: [basis is simulation, has_beams]
    then:
      advise: An exclusion zone round the station, or a larger one, may also help.
