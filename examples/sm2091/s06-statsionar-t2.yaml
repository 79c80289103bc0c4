# SM.2091 §6.4.3.2 prints 53 dB as the attenuation needed, and sets the 60 dBc of Appendix 3 against it.
# That 60 dBc is relative to total power, not to density, so the excess is far greater than the Report finds.
# The Report does not name its most exposed station. Pushchino is our choice, with the gain of Table 11.
title: Statsionar-T2 into 608-614 MHz
procedure: sm2091
active:
  name: Statsionar-T2
  service: BSS
  band: 742-766 MHz
  orbit: {gso: 99 deg}
  necessary_bandwidth: 24 MHz
  antenna_gain: 33.5 dBi
  gain_to_station: 13.5 dBi
  in_band: {power_density: -52.3 dB(W/Hz)}
  unwanted: {mask: appendix-3}
passive:
  band: 608-614 MHz
  station: Pushchino
expect:
  outcome: flagged
  end: c
  tolerance: 0.05
  checks:
    continuum: {status: exceeded, value: -156.45, margin_db: -28.55}
    vlbi: {status: met, value: -156.45, margin_db: 13.45}
