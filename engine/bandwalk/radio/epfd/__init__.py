"""The epfd of a non-geostationary system at a radio telescope, by the method of ITU-R M.1583 and S.1586.

Importing this package imports numpy; numba waits for the first simulation.
"""

from bandwalk.radio.epfd.antenna import Dish
from bandwalk.radio.epfd.levels import levels_by_elevation
from bandwalk.radio.epfd.running import simulate
from bandwalk.radio.epfd.scenario import ActiveArc, Avoidance, System, Telescope, Trials
from bandwalk.radio.epfd.sky import sky_cells
from bandwalk.radio.epfd.statistics import Distribution, beamwidths_per_step
from bandwalk.radio.epfd.steered import S1528Pattern, SteeredBeams, TabulatedPattern

__all__ = [
    "ActiveArc",
    "Avoidance",
    "Dish",
    "Distribution",
    "S1528Pattern",
    "SteeredBeams",
    "System",
    "TabulatedPattern",
    "Telescope",
    "Trials",
    "beamwidths_per_step",
    "levels_by_elevation",
    "simulate",
    "sky_cells",
]
