"""A small constellation, for tests to vary."""

import math

import numpy as np

import bandwalk
from bandwalk.radio import epfd
from bandwalk.radio.orbits import KeplerOrbits, walker_shell
from radio.epfd_oracle import EPOCH, brute_force
from support import changed

SHELL = {"altitude": "8000 km", "inclination": "60 deg", "planes": 3, "per_plane": 2}
LOW_SHELL = {"altitude": "2000 km", "inclination": "70 deg", "planes": 2, "per_plane": 2}
SITE = {"name": "Here", "latitude": "50 deg", "longitude": "7 deg", "diameter": "25 m", "min_elevation": "60 deg"}
CASE = {
    "procedure": "sm2091",
    "as_of": "2026-03-01T12:00:00Z",
    "active": {
        "name": "Ring",
        "service": "MSS",
        "band": "1427-1524 MHz",
        "orbit": {"shells": [SHELL], "epoch": "2026-03-01T00:00:00Z"},
        "unwanted": {"pfd": "-170 dB(W/(m2·27 MHz))"},
    },
    "passive": {"band": "1400-1427 MHz", "station": SITE},
    "simulation": {"trials": 4, "seed": 3},
}
MASKED = changed(
    CASE,
    active__unwanted={"mask": "sm1541-continued"},
    active__in_band={"eirp": "-10 dBW/MHz"},
    active__necessary_bandwidth="2 MHz",
)
PEAK_GAIN = 20 * math.log10(math.pi * 25 * 1413.5e6 / 299792458)
THRESHOLD = -180 - PEAK_GAIN
RING, LOW = walker_shell(8000e3, 60, 3, 2), walker_shell(2000e3, 70, 2, 2)


def run(case=CASE, **values):
    return bandwalk.run(changed(case, **values))


def continuum(case=CASE, **values):
    return run(case, **values)["checks"]["continuum"]


def exact(satellites, levels, window=864_000, **behaviour):
    """The epfd samples of CASE's station and trials, in W/m², for these overhead levels in dB(W/m²)."""
    weights = np.broadcast_to(10 ** (np.array(levels) / 10), len(satellites))
    orbits = KeplerOrbits.of(
        satellites if isinstance(satellites[0], tuple) else RING[:1] * len(weights), EPOCH.timestamp()
    )
    telescope = epfd.Telescope(50, 7, 0, epfd.Dish(25, 1413.5e6), 60)
    trials = epfd.Trials(4, 3, EPOCH.timestamp(), window, 2000)
    return brute_force(satellites, epfd.System(orbits, weights, **behaviour), telescope, trials, fine_step=4)


def percentile(samples, percent=98):
    return 10 * math.log10(np.percentile(samples, percent, method="inverted_cdf"))


LEVELS = [-170, -180, -175, -190, -171, -200]
BOTH = {"active__orbit__shells": [SHELL, LOW_SHELL]}
