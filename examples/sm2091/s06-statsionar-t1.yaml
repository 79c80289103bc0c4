# SM.2091 §6.4.3.2 prints 69 dB as the attenuation needed, and sets the 60 dBc of Appendix 3 against it.
# That 60 dBc is relative to total power, not to density, so the excess is far greater than the Report finds.
# The Report does not name its most exposed station. Pushchino is our choice, with the gain of Table 11.
title: Statsionar-T1 into 608-614 MHz
procedure: sm2091
active:
  name: Statsionar-T1
  service: BSS
  band: 702-726 MHz
  orbit: {gso: 99 deg}
  necessary_bandwidth: 24 MHz
  antenna_gain: 34 dBi
  gain_to_station: 27.5 dBi
  in_band: {power_density: -51 dB(W/Hz)}
  unwanted: {mask: appendix-3}
passive:
  band: 608-614 MHz
  station: Pushchino
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {status: exceeded, value: -141.15, margin_db: -43.85}
    vlbi: {status: exceeded, value: -141.15, margin_db: -1.85}
