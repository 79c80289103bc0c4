"""The epfd of a provision, worked with RA.1631's reference antenna in place of the station's dish."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from bandwalk.core.conditions import TOLERANCE_DB
from bandwalk.core.facts import Cited, MissingInput, Unknown, lacking
from bandwalk.messages import say
from bandwalk.procedures.mitigation import closing_loss
from bandwalk.procedures.sm2091.ceilings import Ceiling
from bandwalk.procedures.sm2091.constellation import UsableOrbits
from bandwalk.procedures.sm2091.data_loss import EPOCH_DECIDES
from bandwalk.procedures.sm2091.emission import Emission, require
from bandwalk.procedures.sm2091.epfd import sky_study, telescope_at
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.passive import Station
from bandwalk.procedures.sm2091.provision_checks import LevelCheck
from bandwalk.procedures.sm2091.provision_tables import Provision
from bandwalk.procedures.sm2091.sky_study import Judgement, Samples
from bandwalk.procedures.sm2091.thresholds import Levels
from bandwalk.quantities import Quantity
from bandwalk.radio.earth import SPEED_OF_LIGHT

if TYPE_CHECKING:
    from bandwalk.radio.epfd import Telescope, Trials

# A dish whose peak gain is this near to the reference antenna's is that antenna, and is simulated once.
_SAME_GAIN_DB = 0.01


@dataclass(frozen=True)
class EpfdSetting:
    """What a provision's epfd at one station takes from the case and the rules."""

    context: Context
    site: Station | None
    site_path: str
    basis: str
    fleets: list[UsableOrbits] | Unknown
    trials: Trials | Unknown
    trial_cap: float | Unknown
    telescope: Telescope | Unknown
    ra769: Levels | Unknown
    reference_dish: Quantity
    default_min_elevation: Quantity
    single_system_loss: Quantity
    confidence: Quantity
    silent_sky: Quantity
    clear_without_epoch: bool

    def judge(self, check: LevelCheck, emission: Emission, spreading: float) -> Ceiling:
        gain = self._reference_gain(check.row)
        if self.basis == "simulation":
            return self._simulated(check, emission, gain, spreading)
        if self.basis == "aggregate":
            says = say(
                "The epfd under {provision} is accepted as estimated from the whole system's level in a side lobe of "
                "0 dBi, although it has not been simulated.",
                provision={"clause": check.row.clause},
            ).with_id("provision-estimated")
            self.context.condition(says)
            return check.by_offset(emission, -gain, spreading)
        return check.by_offset(emission, self._published_coupling(check.row) - gain, spreading)

    def _reference_gain(self, row: Provision) -> float:
        listed = (each.gain for each in self.context.rows("reference_antennas") if each.band.overlaps(row.passive))
        if gain := row.antenna_gain or next(listed, None):
            return float(gain.value)
        return 20 * math.log10(math.pi * self.reference_dish.value * row.passive.centre / SPEED_OF_LIGHT)

    def _published_coupling(self, row: Provision) -> float:
        """Equation (9): from one satellite's pfd to the pfd in a 0 dBi side lobe that does the same harm."""
        published, (ra769,) = self.context.case.simulation.published_limit, require(self.ra769)
        assert published and row.share_of_time
        if not isinstance(level := ra769.get(published.mode), Cited):
            raise MissingInput("simulation.published_limit.mode")
        if row.share_of_time.value < self.single_system_loss.value:
            why = say("A published limit does not tell the epfd for {share} of the time.", share=row.share_of_time)
            raise MissingInput("active.orbit.shells", why=why)
        self.context.assume(
            say("For a provision's epfd, the published limit is taken to hold for the reference antenna.")
        )
        return float(level.value.value - published.pfd.value)

    def _reference_antenna(self, row: Provision, gain: float) -> Telescope:
        own = self.telescope
        if (
            not isinstance(own, Unknown)
            and own.dish.efficiency == 1
            and abs(own.dish.peak_gain - gain) <= _SAME_GAIN_DB
        ):
            return own
        diameter = 10 ** (gain / 20) * SPEED_OF_LIGHT / (math.pi * row.passive.centre)
        return telescope_at(self.context, self.site, self.site_path, diameter, row.passive, self.default_min_elevation)

    def _simulated(self, check: LevelCheck, emission: Emission, gain: float, spreading: float) -> Ceiling:
        fleets, trials, cap = require(self.fleets, self.trials, self.trial_cap)
        antenna, at_peak = self._reference_antenna(check.row, gain), emission.uses_peak(check.bandwidth)
        study = sky_study(self.context, self.context.case.active, fleets[0], antenna, trials, at_peak=at_peak)
        if not isinstance(self.telescope, Unknown):
            study = replace(study, companion=self.telescope.dish)
        assert check.row.share_of_time
        samples = Samples((study,), (emission.pfd_in(check.bandwidth),), -self.silent_sky.value)
        judged = Judgement(samples, check.level.limit.value, check.row.share_of_time.value, self.confidence.value)
        judged = judged.settled(int(cap))
        if judged.interval and judged.margin >= -TOLERANCE_DB > judged.interval[0]:
            says = say(
                "The simulation's estimate is accepted for {provision}, although its {confidence} confidence interval "
                "reaches {shortfall} over the level.",
                provision={"clause": check.row.clause},
                confidence=self.confidence,
                shortfall=closing_loss(-judged.interval[0]),
            ).with_id("provision-estimated")
            self.context.condition(says)
        undated = None if self.clear_without_epoch else fleets[0].lacks_epoch
        return check.by_simulation(
            emission, judged, lacking(undated, why=EPOCH_DECIDES) if undated else None, spreading
        )
