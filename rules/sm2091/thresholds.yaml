# Levels of harmful interference to radio astronomy, as the Report quotes them from RA.769.
# Each holds for a 0 dBi side lobe. A row with no bandwidth applies to the whole band.
format: 1
document: SM.2091
edition: "2007"
tables:
  thresholds:
    says: The highest harmless pfd for each band and observing mode.
    rows:
      - {band: 150.05-153 MHz, mode: continuum, pfd: -194 dB(W/m2), clause: §3.1.3}

      - {band: 322-328.6 MHz, mode: continuum, pfd: -189 dB(W/m2), clause: §4.1.3}
      - {band: 322-328.6 MHz, mode: spectral-line, pfd: -204 dB(W/m2), bandwidth: 10 kHz, clause: §4.1.3}
      - {band: 322-328.6 MHz, mode: vlbi, pfd: -147 dB(W/m2), bandwidth: 6.6 MHz, clause: §4.1.3}

      - {band: 406.1-410 MHz, mode: continuum, pfd: -189 dB(W/m2), clause: §5.1.3}

      - {band: 608-614 MHz, mode: continuum, pfd: -185 dB(W/m2), clause: §6.1.3}
      - {band: 608-614 MHz, mode: vlbi, pfd: -143 dB(W/m2), bandwidth: 6 MHz, clause: §6.1.3}

      - {band: 1400-1427 MHz, mode: continuum, pfd: -180 dB(W/m2), clause: §9.1.3}
      - {band: 1400-1427 MHz, mode: spectral-line, pfd: -196 dB(W/m2), bandwidth: 20 kHz, clause: §9.1.3}
      - {band: 1400-1427 MHz, mode: vlbi, pfd: -166 dB(W/m2), bandwidth: 20 kHz, clause: §9.1.3}

      - {band: 1610.6-1613.8 MHz, mode: spectral-line, pfd: -194 dB(W/m2), bandwidth: 20 kHz, clause: §10.1.3}
      - {band: 1610.6-1613.8 MHz, mode: vlbi, pfd: -166 dB(W/m2), bandwidth: 20 kHz, clause: §10.1.4}

      - {band: 2690-2700 MHz, mode: continuum, pfd: -177 dB(W/m2), clause: §13.1.3}
      - {band: 2690-2700 MHz, mode: vlbi, pfd: -161 dB(W/m2), bandwidth: 20 kHz, clause: §13.1.3}

      - band: 10.6-10.7 GHz
        mode: continuum
        pfd: -160 dB(W/m2)
        clause: §14.4.3.1
        reading: §14.1.3 prints −166 dB(W/m²). We use −160, as §14.4.3.1 and the formula of RA.769 give.
      - {band: 10.6-10.7 GHz, mode: vlbi, pfd: -145 dB(W/m2), bandwidth: 50 kHz, clause: §14.1.3}

      - {band: 22.21-22.5 GHz, mode: continuum, pfd: -146 dB(W/m2), clause: §15.1.3}
      - {band: 22.21-22.5 GHz, mode: spectral-line, pfd: -162 dB(W/m2), bandwidth: 250 kHz, clause: §15.1.3}
      - {band: 22.21-22.5 GHz, mode: vlbi, pfd: -128 dB(W/m2), bandwidth: 250 kHz, clause: §15.1.3}

      - {band: 42.5-43.5 GHz, mode: continuum, pfd: -137 dB(W/m2), clause: §16.1.3}
      - {band: 42.5-43.5 GHz, mode: spectral-line, pfd: -153 dB(W/m2), bandwidth: 500 kHz, clause: §16.1.3}
      - {band: 42.5-43.5 GHz, mode: vlbi, pfd: -116 dB(W/m2), bandwidth: 500 kHz, clause: §16.1.3}
