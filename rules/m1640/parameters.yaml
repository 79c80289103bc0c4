# The fixed values that the calculations and rules use. The ceilings of recommends 3 are in clauses.yaml.
format: 1
document: M.1640
edition: 1 (2018)
parameters:
  covered_band:
    value: 33.4-36 GHz
    clause: recommends 1
    says: The band that the criteria cover. A radar may be tuned anywhere in it, unless the case says otherwise.
  i_over_n_limit:
    value: -6 dB
    clause: recommends 2
    says: The most continuous interference that a radar need accept, relative to its noise.
  reference_temperature:
    value: 290 K
    clause: Annex 1 §3.2
    says: The temperature to which a noise figure refers. It is not printed, but gives the levels of §3.2.
  widest_emission:
    value: 10 %
    clause: Annex 1 §3
    says: The widest plausible emission, as a share of its frequency. If that could reach the band, its bandwidth is missing. The figure is ours.
  gap_steps:
    value: 3
    clause: recommends 3
    says: Samples of a series that are more than this many median steps apart leave a gap. The figure is ours.

  # These only show, in the report, where the ceilings come from. They change no verdict.
  imager_basis_radar:
    value: A
    clause: Annex 1 §3.1
    says: The radar from which the imagers' ceilings are derived.
  integration_time:
    value: 1 ms
    clause: Annex 1 §3.1
    says: The radiometer's integration time.
  long_term_share:
    value: 20 %
    clause: Annex 1 §3.1
    says: The share of the radiometer's threshold that long-term interference may reach.
  tracking_basis_radar:
    value: C
    clause: Annex 1 §3.2
    says: The radar from which the ceilings of metric radars and seekers are derived.
  short_term_i_over_n:
    value: 0 dB
    clause: Annex 1 §3.2
    says: Short-term interference may equal the noise, which adds some 40 % to the angular error.
  long_term_error_growth:
    value: 5 %
    clause: Annex 1 §3.2
    says: The most that long-term interference may add to the angular error.
