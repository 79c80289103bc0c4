"""What a constellation's calculations need of the simulation.

It imports numpy, so its modules load on first use, and never for a geostationary case. Reach it as `simulation.name`.
"""

from typing import TYPE_CHECKING

from bandwalk.lazy import imported_on_use

if TYPE_CHECKING:
    from bandwalk.procedures.sm2091.simulation.figures import (
        level_to_ask_for,
        loss_figures,
        pfd_by_elevation,
        sky_figures,
    )
    from bandwalk.procedures.sm2091.simulation.fleets import (
        BeamDefaults,
        UsableOrbits,
        keplerian_orbits,
        lowest_heights,
        most_trials_for,
        most_trials_with_beams,
        orbits_from_file,
        steered_beams,
    )
    from bandwalk.procedures.sm2091.simulation.sky import (
        NEEDS_A_SITE,
        HeardSystem,
        Judgement,
        Samples,
        sky_study,
        telescope_at,
    )
    from bandwalk.procedures.sm2091.simulation.zone_search import ZoneSearch
    from bandwalk.radio.epfd import Avoidance, Telescope, Trials, beamwidths_per_step
else:
    __getattr__ = imported_on_use(__name__, "bandwalk.radio.epfd", ".fleets", ".sky", ".figures", ".zone_search")

__all__ = [
    "NEEDS_A_SITE",
    "Avoidance",
    "BeamDefaults",
    "HeardSystem",
    "Judgement",
    "Samples",
    "Telescope",
    "Trials",
    "UsableOrbits",
    "ZoneSearch",
    "beamwidths_per_step",
    "keplerian_orbits",
    "level_to_ask_for",
    "loss_figures",
    "lowest_heights",
    "most_trials_for",
    "most_trials_with_beams",
    "orbits_from_file",
    "pfd_by_elevation",
    "sky_figures",
    "sky_study",
    "steered_beams",
    "telescope_at",
]
