# Table 1 of Annex 1. The criteria use the role, the IF bandwidth, the noise and the gain; the rest is reported.
format: 1
document: M.1640
edition: 1 (2018)
tables:
  radars:
    says: Typical radars near 35 GHz.
    rows:
      - name: A
        role: imager
        sensor: passive
        antenna_gain: 35 dBi
        beamwidth: [0.5 deg, 3 deg]
        if_bandwidth: 2 GHz
        noise_temperature: 850 K
        tuning: fixed
        clause: Table 1
      - name: B
        role: imager
        sensor: active
        modulation: pulse
        pulse_width: 0.05 µs
        peak_power: 0.5 kW
        repetition_rate: 30 kHz
        rf_bandwidth: 80 MHz
        antenna_gain: 30 dBi
        beamwidth: [0.75 deg, 10 deg]
        if_bandwidth: 40 MHz
        noise_figure: 4.5 dB
        sensitivity: -81 dBm
        tuning: fixed
        clause: Table 1
      - name: C
        role: metric
        sensor: active
        modulation: pulse
        pulse_width: 0.25 µs
        peak_power: 135 kW
        repetition_rate: 1 kHz
        rf_bandwidth: 10 MHz
        antenna_gain: 52 dBi
        beamwidth: [0.25 deg, 0.25 deg]
        if_bandwidth: 6 MHz
        noise_figure: 10 dB
        sensitivity: -95 dBm
        tuning: fixed
        clause: Table 1
      - name: D
        role: metric
        sensor: active
        modulation: pulse
        pulse_width: 0.05 µs
        peak_power: 1 kW
        repetition_rate: 50 kHz
        rf_bandwidth: 101 MHz
        antenna_gain: 51 dBi
        beamwidth: [0.5 deg, 0.5 deg]
        if_bandwidth: 185 MHz
        noise_figure: 10 dB
        sensitivity: -78 dBm
        tuning: hopping
        clause: Table 1
      - name: E
        role: seeker
        sensor: active
        modulation: linear-fm
        compression_ratio: 200
        pulse_width: 10 µs
        peak_power: 0.001 kW
        repetition_rate: 10 kHz
        rf_bandwidth: 12 MHz
        antenna_gain: 28.7 dBi
        beamwidth: [4.4 deg, 4.4 deg]
        if_bandwidth: 100 MHz
        noise_figure: 5 dB
        sensitivity: -93 dBm
        tuning: fixed
        clause: Table 1
      - name: F
        role: search-and-track
        sensor: active
        modulation: linear-fm-pulse
        compression_ratio: 50
        pulse_width: 20 µs
        peak_power: 10 kW
        repetition_rate: 10 kHz
        highest_repetition_rate: 30 kHz
        rf_bandwidth: 2000 MHz
        antenna_gain: 52 dBi
        beamwidth: [0.25 deg, 0.25 deg]
        if_bandwidth: 6 MHz
        noise_figure: 4 dB
        tuning: hopping
        clause: Table 1
