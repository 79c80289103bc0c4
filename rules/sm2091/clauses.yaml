# The checks, and the rules that choose a mask or add advice. Each names the step of flow.yaml where it is applied.
# A check's level is the pfd at the station or, for a simulated constellation, the epfd that only the allowed share of samples
# exceeds (§3.4.1). `can_be_cleared` is unknown while that level leaves out part of the emission, or rests on an assumed epoch.
format: 1
document: SM.2091
edition: "2007"

checks:
  - id: continuum
    step: box-3
    clause: §2.2.10
    title: Continuum
    says: The pfd summed over the whole band may not exceed the continuum threshold.
    when: [continuum_observed, above_horizon >= horizon]
    value: continuum_level
    limit: continuum_threshold
    met_when: [continuum_level <= continuum_threshold, can_be_cleared]
    reads: Continuum observations at {passive_band} receive {value}
    reads_instead:
      - Continuum observations at {passive_band} lose {continuum_data_loss} of their data, where {data_loss_allowed} is allowed. The epfd exceeded for that share of the time is {value}
      - Against the limit published in {published_source}, each satellite gives continuum observations at {passive_band} {value}

  - id: spectral-line
    step: box-3
    clause: §2.2.10
    title: Spectral line
    says: The pfd in the worst channel may not exceed the spectral-line threshold.
    when: [spectral_line_observed, above_horizon >= horizon]
    value: spectral_line_level
    limit: spectral_line_threshold
    met_when: [spectral_line_level <= spectral_line_threshold, can_be_cleared]
    reads: Spectral-line observations at {passive_band} receive {value} in {spectral_line_bandwidth}
    reads_instead:
      - Spectral-line observations at {passive_band} lose {spectral_line_data_loss} of their data, where {data_loss_allowed} is allowed. The epfd exceeded for that share of the time is {value} in {spectral_line_bandwidth}
      - Against the limit published in {published_source}, each satellite gives spectral-line observations at {passive_band} {value} in {spectral_line_bandwidth}

  - id: vlbi
    step: box-3
    clause: §2.2.10
    title: VLBI
    says: The pfd in the worst channel may not exceed the VLBI threshold.
    when: [vlbi_observed, above_horizon >= horizon]
    value: vlbi_level
    limit: vlbi_threshold
    met_when: [vlbi_level <= vlbi_threshold, can_be_cleared]
    reads: VLBI observations at {passive_band} receive {value} in {vlbi_bandwidth}
    reads_instead:
      - VLBI observations at {passive_band} lose {vlbi_data_loss} of their data, where {data_loss_allowed} is allowed. The epfd exceeded for that share of the time is {value} in {vlbi_bandwidth}
      - Against the limit published in {published_source}, each satellite gives VLBI observations at {passive_band} {value} in {vlbi_bandwidth}

rules:
  - id: pair-not-studied
    step: box-1
    clause: Table 1
    says: The method holds for any nearby bands, though the Report studied only some pairs.
    when: [not pair_studied]
    then:
      advise: The Report did not study this pair of bands. Its general method is applied.

  - id: carrier-wider-than-band
    step: block-i
    clause: §2.2.5.1
    says: A carrier should fit within its band. The Report's own example in §13.4.3.2 does not, so this only warns.
    when: [necessary_bandwidth > active_band_width]
    then:
      warn: The necessary bandwidth, {necessary_bandwidth}, is wider than the active band, {active_band_width}. The mask still starts at the band's edge.

  - id: below-horizon
    step: box-1
    clause: §2.2.6.2.2.1
    says: A satellite that the station cannot see does not interfere with it.
    when: [scope is not all-systems, above_horizon < horizon]
    then:
      advise: The satellite is below the horizon, at an elevation of {elevation}, so no check applies.

  - id: just-below-horizon
    step: box-1
    clause: §2.2.6.2.2.1
    says: Refraction and the height of the site bring a satellite just below the horizon into view.
    reading: The Report does not treat the horizon. We lower it by the dip for the site's height, and further for refraction.
    when: [scope is not all-systems, elevation < horizon, above_horizon >= horizon]
    then:
      advise: At an elevation of {elevation} the satellite is still in sight, through refraction and the height of the site.

  - id: default-mask
    step: box-1
    clause: §2.1
    says: Where nothing is known of the unwanted emission, start from the most that the regulations allow.
    when: [mask is not-named]
    then:
      set: {mask: regulatory}
      default: active.unwanted

  - id: broadcasting-roll-off
    step: block-i
    clause: §13.4.1.2
    says: A broadcasting satellite's emission falls by 32·log(F/50 + 1) dB, F being the offset in per cent of its bandwidth.
    when:
      - any: [mask is sm1541, mask is sm1541-continued, mask is regulatory]
      - service is BSS
    then:
      set: {mask_slope: 32 dB}

  - id: general-roll-off
    step: block-i
    clause: §13.4.1.1
    says: Any other satellite's emission falls by 40·log(F/50 + 1) dB.
    reading: The Report cites SM.1541 for this mask without printing it. The slope is second-hand, and gives the results of §13 and §16.
    when:
      - any: [mask is sm1541, mask is sm1541-continued, mask is regulatory]
      - service is not BSS
    then:
      set: {mask_slope: 40 dB}

  - id: over-regulatory-limit
    step: block-ii
    clause: §2.2.5.2
    says: An in-band pfd above the regulatory limit needs the agreement of the administrations concerned.
    when: [pfd_is_regulated, in_band_pfd > regulatory_pfd]
    then:
      advise: The in-band pfd, {in_band_pfd}, is above the regulatory limit of {regulatory_pfd}.

  - id: guard-band-too-wide
    step: block-ii
    clause: §2.2.13.1.2
    says: A guard band is taken from the active band, which must still hold a carrier.
    when: [guard_band > spare_bandwidth]
    then:
      warn: A guard band of {guard_band} is more than the {spare_bandwidth} that the active band can spare, so the carrier would have to leave that band.

  - id: longer-observing
    step: block-iii
    clause: §3.1.3
    says: An excess under 10 dB can in principle be made up by observing for longer.
    when: [worst_excess > 0 dB, worst_excess < band_lost_from]
    then:
      advise: The excess is under {band_lost_from}, so longer observations could in principle make up for it, at a cost in telescope time.

  - id: band-lost
    step: block-iii
    clause: §3.1.3
    says: From 10 dB of excess, no length of observation helps.
    when: [worst_excess >= band_lost_from]
    then:
      advise: The excess is {band_lost_from} or more, so longer observations cannot make up for it, and the band is lost to them.
