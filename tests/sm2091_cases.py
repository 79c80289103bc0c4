"""Two plain geostationary cases, for tests to vary."""

import math

# Flat at -202 in 4 kHz: 16.29 dB over the continuum threshold.
STATED = {
    "title": "Stated level",
    "procedure": "sm2091",
    "as_of": "2026-03-01T12:00:00Z",
    "active": {
        "name": "Example system",
        "service": "MSS",
        "band": "1525-1559 MHz",
        "orbit": "gso",
        "unwanted": {"pfd": "-202 dB(W/(m2·4 kHz))"},
    },
    "passive": {"band": "1400-1427 MHz"},
}

# The same, of a service that no provision of the Radio Regulations binds in these bands.
UNREGULATED = {**STATED, "active": {**STATED["active"], "service": "other"}}

MASKED = {
    "title": "Masked level",
    "procedure": "sm2091",
    "as_of": "2026-03-01T12:00:00Z",
    "active": {
        "name": "Example system",
        "service": "FSS",
        "band": "10.7-12.7 GHz",
        "orbit": "gso",
        "necessary_bandwidth": "10 MHz",
        "antenna_gain": "35 dBi",
        "in_band": {"pfd": "-116 dB(W/(m2·MHz))"},
        "unwanted": {"mask": "sm1541-continued"},
    },
    "passive": {"band": "10.6-10.7 GHz"},
}


def offer(title, kind="mitigation", **change):
    return {"title": title, "kind": kind, **change}


def db(ratio):
    return 10 * math.log10(ratio)


def rolled_off(near_mhz, far_mhz, bandwidth_mhz=10, power=4):
    """The integral of (F/50 + 1)^-power over offsets, in dB(MHz)."""
    knee = bandwidth_mhz / 2
    return db(knee / (power - 1) * ((near_mhz / knee + 1) ** (1 - power) - (far_mhz / knee + 1) ** (1 - power)))
