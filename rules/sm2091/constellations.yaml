# Non-geostationary systems: the values and rules of the epfd study. The Report names M.1583, S.1586 and RA.1513
# without printing them, so what comes from those three is second-hand. Of the rules below, only the two allowances and the
# aggregate level have a source; the cautions are ours, and their clause names the method that they qualify.
format: 1
document: SM.2091
edition: "2007"

parameters:
  single_system_loss:
    value: 2 %
    clause: §10.4.2.4
    says: The data that one system may spoil, by RA.1513.
  all_systems_loss:
    value: 5 %
    clause: §10.1.3
    says: The data that all systems together may spoil, by RA.1513. Second-hand.
  accept_published_limit:
    value: true
    clause: §4.4.1.2
    says: A published per-satellite limit that a case states takes the place of the simulation. If false, the constellation is simulated all the same.
  accept_aggregate_level:
    value: true
    clause: §11.4.3
    says: A measured level of the whole constellation may be compared with RA.769 directly. If false, the case must give each satellite's level.
  clear_without_epoch:
    value: false
    clause: §10.4.1
    says: Whether geosynchronous orbits with no epoch can be cleared, although another epoch would put them over other longitudes. Our choice.
  default_trials:
    value: 100
    clause: §3.4.1
    says: How many start times are drawn, each with one pointing in every sky cell. Our choice.
  most_trials:
    value: 1600
    clause: §3.4.1
    says: Where a case states no number of trials, they are doubled up to this until the confidence interval clears the limit. Our choice.
  default_seed:
    value: 1
    clause: §3.4.1
    says: The seed of those draws. Our choice.
  always_sample:
    value: false
    clause: §3.4.1
    says: Whether every study also gives the margin from samples, beside the integral over time that decides. Our choice.
  default_step:
    value: 1 s
    clause: §3.4.1
    says: The time between those samples, where the case states none. Second-hand.
  default_epoch:
    value: 2000-01-01T00:00:00Z
    clause: Table 31
    says: When shells and Keplerian elements hold, where the case does not say. Our choice is QZSS's epoch, so that a result never depends on today's date.
  default_min_elevation:
    value: 5 deg
    clause: §3.4.1
    says: The lowest that a telescope points, where the case does not say. Second-hand; the Report's own studies take 0°.
  plausible_min_elevation:
    value: 15 deg
    clause: §3.4.1
    says: A stated lowest elevation above this is a condition, if the case needs it. Our choice.
  shortest_start_window:
    value: 6 h
    clause: §3.4.1
    says: A stated start window under this is a condition, if the case needs it. Our choice.
  oldest_elements:
    value: 30 days
    clause: §3.4.1
    says: An orbit file whose elements are further than this from the time studied draws a warning. Our choice.
  start_window:
    value: 10 days
    clause: §3.4.1
    says: How long after the epoch of shells or Keplerian elements a trial may start. Our choice.
  element_set_window:
    value: 1 day
    clause: §3.4.1
    says: How long after the newest element set of an orbit file a trial may start. Our choice.
  confidence_level:
    value: 95 %
    clause: §3.4.1
    says: The confidence of the interval that is given with each margin and data loss. Our choice.
    reading: The Report cites M.1583 and RA.1631 without printing them, so the sky grid and the telescope's pattern are second-hand. Intervals come from resampling whole trials.
  fewest_trials:
    value: 30
    clause: §6.4.1.2
    says: Fewer trials than this bring a warning. Our choice; it is the number that the Report's Tundra study uses.
  fewest_trials_to_clear:
    value: 10
    clause: §6.4.1.2
    says: With fewer trials than this, a clear case is conditional, since resampling so few says little of their error. Our choice.
  coarse_step:
    value: 1
    clause: §3.4.1
    says: A time step is coarse if a satellite can cross more than this many beamwidths in it. Our choice.
  low_elevation: {value: 0 deg, clause: §3.4.1, says: A lowest elevation that a sensitivity study tries. It is the Report's own.}
  high_elevation: {value: 15 deg, clause: §3.4.1, says: The other lowest elevation that it tries. Our choice.}
  small_dish: {value: 25 m, clause: Table 42, says: A dish that a sensitivity study tries. Our choice.}
  large_dish: {value: 100 m, clause: Table 42, says: The other dish that it tries. Our choice.}
  widest_avoidance:
    value: 30 deg
    clause: §2.2.13
    says: The widest angle that is tried in the search for the least boresight avoidance. Our choice.
  silent_sky:
    value: 200 dB
    clause: §3.4.1
    says: A sample in which no satellite is heard is put this far below one satellite's pfd, so that every level is finite. Our choice.
  geosynchronous_within:
    value: 2 %
    clause: §10.4.1
    says: An orbit whose period is this near to one turn of the Earth stays over one part of it. Our choice.

rules:
  - id: one-system-allowance
    step: box-1
    clause: §10.4.2.4
    says: Any one constellation may exceed the epfd threshold in a small share of the samples.
    when: [basis is simulation, scope is not all-systems]
    then:
      set: {data_loss_allowed: single_system_loss}

  - id: all-systems-allowance
    step: box-1
    clause: §10.1.3
    says: All constellations together may exceed the epfd threshold in a larger share of the samples.
    when: [basis is simulation, scope is all-systems]
    then:
      set: {data_loss_allowed: all_systems_loss}

  - id: epoch-matters
    step: box-1
    clause: §10.4.1
    says: The epoch decides over which longitudes a geosynchronous orbit lies.
    when: [basis is simulation, epoch_decides, not clear_without_epoch]
    then:
      warn: These orbits stay over one part of the Earth, and the epoch decides which. The case gives none, so it cannot be cleared.
      for_author: true

  - id: aggregate-level
    step: box-2
    clause: §11.4.3
    says: The level of a whole constellation at the station is compared with RA.769 directly.
    when: [basis is aggregate]
    then:
      warn: The level is that of the whole constellation, and was compared with RA.769 directly. No epfd was simulated, so the data loss is not known.

  - id: published-limit
    step: box-3
    clause: §4.4.1.2
    says: A published per-satellite limit may stand in for the simulation.
    when: [basis is published-limit]
    then:
      warn: No epfd was simulated. The per-satellite limit is taken from {published_source}, and has not been checked.

  - id: coarse-step
    step: block-ii
    clause: §3.4.1
    says: A satellite that crosses the main beam within one step is either missed or counted for the whole step.
    when: [basis is simulation, is_sampled_too, scope is not all-systems, beamwidths_per_step > coarse_step]
    then:
      advise: A satellite can cross {beamwidths_per_step} beamwidths in a step of {time_step}, so the sampled margin may differ from the integral, which decides.
      for_author: true

  - id: interval-straddles-limit
    step: box-3
    clause: §3.4.1
    says: A margin that is smaller than its statistical error does not settle the case.
    when: [basis is simulation, interval_straddles_limit]
    then:
      warn: The {confidence} confidence interval straddles the limit, so another seed could change the verdict. More trials would narrow it.
      for_author: true

  - id: met-within-error
    step: box-3
    clause: §3.4.1
    says: A threshold that is met by less than the statistical error is met only on condition.
    when: [basis is simulation, met_within_error]
    then:
      condition: The simulation's estimate is accepted, although its {confidence} confidence interval reaches {possible_shortfall} over the limit.

  - id: few-trials
    step: box-3
    clause: §6.4.1.2
    says: A few trials may miss the passes that matter, and then show nothing of their own error.
    when: [basis is simulation, trial_count < fewest_trials]
    then:
      warn: With fewer than {fewest_trials} trials, the overflights that matter may have been missed. Neither the margin nor its interval can be relied on.
      for_author: true

  - id: too-few-trials-to-clear
    step: box-3
    clause: §6.4.1.2
    says: A handful of trials can agree by chance, and one gives no interval at all.
    when: [basis is simulation, trial_count < fewest_trials_to_clear, not met_within_error, not nothing_heard]
    then:
      condition: The simulation's estimate is accepted, although it rests on too few trials to show its own error.

  - id: nothing-heard
    step: box-3
    clause: §3.4.1
    says: Satellites that are seldom up and transmitting cannot spoil more than the allowed share of the data.
    when: [basis is simulation, nothing_heard]
    then:
      warn: No more than {data_loss_allowed} of the samples receive any satellite, so the epfd shown is only a floor, {silent_sky} below one satellite's pfd. Check the orbits, the station and the number of trials.
      for_author: true

  - id: nothing-heard-in-few-trials
    step: box-3
    clause: §6.4.1.2
    says: A few trials may all miss satellites that are seldom in sight.
    when: [basis is simulation, nothing_heard, trial_count < fewest_trials]
    then:
      condition: The satellites are as seldom in sight as the simulation found, although it was too short to show this.

  - id: try-boresight-avoidance
    step: block-iii
    clause: §2.2.13
    says: A constellation can also turn a satellite down while it is near the telescope's axis.
    when: [basis is simulation]
    then:
      advise: Boresight avoidance may also help, by turning each satellite down while it is near the telescope's axis.
