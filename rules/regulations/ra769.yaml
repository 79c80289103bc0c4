# The levels of RA.769 for the bands that SM.2091 did not study. They are second-hand, not from an ITU original.
# Each holds for a 0 dBi side lobe. A row with no bandwidth applies to the whole band.
# A VLBI level is 1 % of the system noise, 0.01·k·(T_A + T_R)·4π/λ² per hertz, in the nearest spectral-line channel.
format: 1
document: RA.769
edition: "2"
parameters:
  vlbi_share:
    value: 1 %
    clause: VLBI criterion
    says: For VLBI, interference is harmful from this share of the system noise.
tables:
  thresholds:
    says: The highest harmless pfd for each band and observing mode.
    rows:
      - {band: 13.36-13.41 MHz, mode: continuum, pfd: -201 dB(W/m2), clause: Table 1}

      - {band: 25.55-25.67 MHz, mode: continuum, pfd: -199 dB(W/m2), clause: Table 1}

      - {band: 73-74.6 MHz, mode: continuum, pfd: -196 dB(W/m2), clause: Table 1}

      - {band: 1660-1670 MHz, mode: continuum, pfd: -181 dB(W/m2), clause: Table 1}
      - {band: 1660-1670 MHz, mode: spectral-line, pfd: -194 dB(W/m2), bandwidth: 20 kHz, clause: Table 2}
      - {band: 1660-1670 MHz, mode: vlbi, pfd: -166.3 dB(W/m2), bandwidth: 20 kHz, clause: VLBI criterion}

      - {band: 4825-4835 MHz, mode: spectral-line, pfd: -183 dB(W/m2), bandwidth: 50 kHz, clause: Table 2}
      - {band: 4825-4835 MHz, mode: vlbi, pfd: -153.1 dB(W/m2), bandwidth: 50 kHz, clause: VLBI criterion}

      - {band: 4990-5000 MHz, mode: continuum, pfd: -171 dB(W/m2), clause: Table 1}
      - {band: 4990-5000 MHz, mode: vlbi, pfd: -152.8 dB(W/m2), bandwidth: 50 kHz, clause: VLBI criterion}

      - {band: 14.47-14.5 GHz, mode: spectral-line, pfd: -169 dB(W/m2), bandwidth: 150 kHz, clause: Table 2}
      - {band: 14.47-14.5 GHz, mode: vlbi, pfd: -137.4 dB(W/m2), bandwidth: 150 kHz, clause: VLBI criterion}

      - {band: 15.35-15.4 GHz, mode: continuum, pfd: -156 dB(W/m2), clause: Table 1}
      - {band: 15.35-15.4 GHz, mode: vlbi, pfd: -136.9 dB(W/m2), bandwidth: 150 kHz, clause: VLBI criterion}

      - {band: 23.6-24 GHz, mode: continuum, pfd: -147 dB(W/m2), clause: Table 1}
      - {band: 23.6-24 GHz, mode: spectral-line, pfd: -161 dB(W/m2), bandwidth: 250 kHz, clause: Table 2}
      - {band: 23.6-24 GHz, mode: vlbi, pfd: -129.1 dB(W/m2), bandwidth: 250 kHz, clause: VLBI criterion}

      - {band: 31.3-31.8 GHz, mode: continuum, pfd: -141 dB(W/m2), clause: Table 1}
      - {band: 31.3-31.8 GHz, mode: vlbi, pfd: -124 dB(W/m2), bandwidth: 250 kHz, clause: VLBI criterion}

      - {band: 48.94-49.04 GHz, mode: spectral-line, pfd: -152 dB(W/m2), bandwidth: 500 kHz, clause: Table 2}
      - {band: 48.94-49.04 GHz, mode: vlbi, pfd: -116.6 dB(W/m2), bandwidth: 500 kHz, clause: VLBI criterion}

  line_channels:
    says: Below 71 GHz, a band that RA.769 lacks takes the channel of the nearest line for spectral-line and VLBI observations.
    rows:
      - {frequency: 327 MHz, bandwidth: 10 kHz, clause: Table 2}
      - {frequency: 1420 MHz, bandwidth: 20 kHz, clause: Table 2}
      - {frequency: 1612 MHz, bandwidth: 20 kHz, clause: Table 2}
      - {frequency: 1665 MHz, bandwidth: 20 kHz, clause: Table 2}
      - {frequency: 4830 MHz, bandwidth: 50 kHz, clause: Table 2}
      - {frequency: 14.488 GHz, bandwidth: 150 kHz, clause: Table 2}
      - {frequency: 22.2 GHz, bandwidth: 250 kHz, clause: Table 2}
      - {frequency: 23.7 GHz, bandwidth: 250 kHz, clause: Table 2}
      - {frequency: 43 GHz, bandwidth: 500 kHz, clause: Table 2}
      - {frequency: 48 GHz, bandwidth: 500 kHz, clause: Table 2}
      - {frequency: 88.6 GHz, bandwidth: 1 MHz, clause: Table 2}

  receivers:
    says: The temperatures for RA.769's formula in a band that it lacks. Above 71 GHz the rows are representative, and a band takes the nearest. Below, it takes the lower sum of the two continuum rows on either side.
    rows:
      - {frequency: 13.385 MHz, mode: continuum, antenna_temperature: 50000 K, receiver_temperature: 60 K, clause: formula with Table 1}
      - {frequency: 25.61 MHz, mode: continuum, antenna_temperature: 15000 K, receiver_temperature: 60 K, clause: formula with Table 1}
      - {frequency: 73.8 MHz, mode: continuum, antenna_temperature: 750 K, receiver_temperature: 60 K, clause: formula with Table 1}
      - {frequency: 151.525 MHz, mode: continuum, antenna_temperature: 150 K, receiver_temperature: 60 K, clause: formula with Table 1}
      - {frequency: 325.3 MHz, mode: continuum, antenna_temperature: 40 K, receiver_temperature: 60 K, clause: formula with Table 1}
      - {frequency: 408.05 MHz, mode: continuum, antenna_temperature: 25 K, receiver_temperature: 60 K, clause: formula with Table 1}
      - {frequency: 611 MHz, mode: continuum, antenna_temperature: 20 K, receiver_temperature: 60 K, clause: formula with Table 1}
      - {frequency: 1413.5 MHz, mode: continuum, antenna_temperature: 12 K, receiver_temperature: 10 K, clause: formula with Table 1}
      - {frequency: 1665 MHz, mode: continuum, antenna_temperature: 12 K, receiver_temperature: 10 K, clause: formula with Table 1}
      - {frequency: 2695 MHz, mode: continuum, antenna_temperature: 12 K, receiver_temperature: 10 K, clause: formula with Table 1}
      - {frequency: 4995 MHz, mode: continuum, antenna_temperature: 12 K, receiver_temperature: 10 K, clause: formula with Table 1}
      - {frequency: 10.65 GHz, mode: continuum, antenna_temperature: 12 K, receiver_temperature: 10 K, clause: formula with Table 1}
      - {frequency: 15.375 GHz, mode: continuum, antenna_temperature: 15 K, receiver_temperature: 15 K, clause: formula with Table 1}
      - {frequency: 22.355 GHz, mode: continuum, antenna_temperature: 35 K, receiver_temperature: 30 K, clause: formula with Table 1}
      - {frequency: 23.8 GHz, mode: continuum, antenna_temperature: 15 K, receiver_temperature: 30 K, clause: formula with Table 1}
      - {frequency: 31.55 GHz, mode: continuum, antenna_temperature: 18 K, receiver_temperature: 65 K, clause: formula with Table 1}
      - {frequency: 43 GHz, mode: continuum, antenna_temperature: 25 K, receiver_temperature: 65 K, clause: formula with Table 1}
      - {range: 71-275 GHz, frequency: 89 GHz, mode: continuum, antenna_temperature: 12 K, receiver_temperature: 30 K, clause: formula with Table 1}
      - {range: 71-275 GHz, frequency: 150 GHz, mode: continuum, antenna_temperature: 14 K, receiver_temperature: 30 K, clause: formula with Table 1}
      - {range: 71-275 GHz, frequency: 224 GHz, mode: continuum, antenna_temperature: 20 K, receiver_temperature: 43 K, clause: formula with Table 1}
      - {range: 71-275 GHz, frequency: 270 GHz, mode: continuum, antenna_temperature: 25 K, receiver_temperature: 50 K, clause: formula with Table 1}
      - {range: 71-275 GHz, frequency: 88.6 GHz, mode: spectral-line, antenna_temperature: 12 K, receiver_temperature: 30 K, bandwidth: 1 MHz, clause: formula with Table 2}
      - {range: 71-275 GHz, frequency: 150 GHz, mode: spectral-line, antenna_temperature: 14 K, receiver_temperature: 30 K, bandwidth: 1 MHz, clause: formula with Table 2}
      - {range: 71-275 GHz, frequency: 220 GHz, mode: spectral-line, antenna_temperature: 20 K, receiver_temperature: 43 K, bandwidth: 1 MHz, clause: formula with Table 2}
      - {range: 71-275 GHz, frequency: 265 GHz, mode: spectral-line, antenna_temperature: 25 K, receiver_temperature: 50 K, bandwidth: 1 MHz, clause: formula with Table 2}
      - {range: 71-275 GHz, frequency: 89 GHz, mode: vlbi, antenna_temperature: 12 K, receiver_temperature: 30 K, bandwidth: 1 MHz, clause: VLBI criterion}
      - {range: 71-275 GHz, frequency: 150 GHz, mode: vlbi, antenna_temperature: 14 K, receiver_temperature: 30 K, bandwidth: 1 MHz, clause: VLBI criterion}
      - {range: 71-275 GHz, frequency: 224 GHz, mode: vlbi, antenna_temperature: 20 K, receiver_temperature: 43 K, bandwidth: 1 MHz, clause: VLBI criterion}
      - {range: 71-275 GHz, frequency: 270 GHz, mode: vlbi, antenna_temperature: 25 K, receiver_temperature: 50 K, bandwidth: 1 MHz, clause: VLBI criterion}
