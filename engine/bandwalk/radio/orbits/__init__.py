"""Where satellites are. Lengths are metres, angles degrees, and times POSIX seconds (`datetime.timestamp()`).

Importing this package imports numpy.
"""

from bandwalk.radio.orbits.kepler import KeplerElements, KeplerOrbits, mean_from_true_anomaly, walker_shell
from bandwalk.radio.orbits.sgp4_orbits import LeftOut, Sgp4Orbits, earth_fixed_state, usable_orbits

Orbits = KeplerOrbits | Sgp4Orbits

__all__ = [
    "KeplerElements",
    "KeplerOrbits",
    "LeftOut",
    "Orbits",
    "Sgp4Orbits",
    "earth_fixed_state",
    "mean_from_true_anomaly",
    "usable_orbits",
    "walker_shell",
]
