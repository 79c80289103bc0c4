"""One system's simulation at one station, and the epfd samples that several such simulations add up to."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from bandwalk.core.context import Resources
from bandwalk.core.facts import MissingInput
from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.emission import Emission
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.passive import Mode, Station
from bandwalk.procedures.sm2091.simulation.fleets import UsableOrbits, arc_of, lowest_heights
from bandwalk.quantities import Band, Quantity
from bandwalk.radio.epfd import (
    Avoidance,
    Dish,
    Distribution,
    System,
    Telescope,
    Trials,
    levels_by_elevation,
    simulate,
    sky_cells,
)
from bandwalk.radio.link import linear
from bandwalk.radio.orbits.frames import Floats

NEEDS_A_SITE = say("An epfd depends on where the telescope is, and on its dish.")


@dataclass(frozen=True)
class SkyStudy:
    """`levels` are each satellite's, in dB from the strongest. `behaviour` holds `System`'s other arguments.

    The same study is wanted for a `companion` dish too, so one pass over the orbits serves both.
    """

    fleet: UsableOrbits
    levels: Floats
    behaviour: Mapping[str, Any]
    telescope: Telescope
    trials: Trials
    resources: Resources
    label: str
    companion: Dish | None = None

    @cached_property
    def key(self) -> tuple[Any, ...]:
        """The absolute level is no part of it, so a refinement that only scales that costs no new simulation."""
        behaviour, trials = tuple(sorted(self.behaviour.items())), replace(self.trials, count=1)
        return "sm2091 epfd", self.fleet.key, self.levels.tobytes(), behaviour, self.telescope, trials

    def _with_dish(self, dish: Dish) -> SkyStudy:
        return replace(self, telescope=replace(self.telescope, dish=dish))

    def _system(self) -> System:
        return System(self.fleet.orbits, 10 ** (self.levels / 10), **self.behaviour)

    def levels_by_elevation(self) -> Floats:
        """Return rows of elevation, and of the median, mean and highest pfd in dB from the stated level."""
        key = "levels by elevation", self.key, self.trials.count
        levels: Floats | None = self.resources.cache.get(key)
        if levels is None:
            levels = self.resources.cache[key] = levels_by_elevation(self._system(), self.telescope, self.trials)
        return levels

    @cached_property
    def couplings(self) -> Floats:
        """From the strongest satellite's pfd to the epfd: linear, by trial and sky cell. Earlier trials are reused."""
        known: Floats | None = self.resources.cache.get(self.key)
        if known is None or len(known) < self.trials.count:
            others = [self._with_dish(self.companion)] if self.companion and known is None else []
            others = [other for other in others if other.key != self.key and other.key not in self.resources.cache]
            simulated = simulate(
                self._system(),
                self.telescope,
                self.trials,
                first=0 if known is None else len(known),
                other_dishes=[other.telescope.dish for other in others],
                workers=self.resources.workers,
                scheduler=self.resources.scheduler,
                progress=partial(self.resources.progress, self.label),
            )
            further, *rest = (columns.astype("float32") for columns in np.hsplit(simulated, 1 + len(others)))
            self.resources.cache.update({other.key: found for other, found in zip(others, rest, strict=True)})
            known = self.resources.cache[self.key] = further if known is None else np.concatenate([known, further])
        return known[: self.trials.count]


@dataclass(frozen=True)
class HeardSystem:
    """What one station hears of one system. For each mode, `pfd` is the strongest satellite's, in dB(W/m²)."""

    emission: Emission
    pfd: dict[Mode, float]
    studies: dict[Mode, SkyStudy]
    lacks_epoch: str | None


def telescope_at(
    context: Context,
    site: Station | None,
    site_path: str,
    diameter: float,
    band: Band,
    default_min_elevation: Quantity,
    efficiency: float = 1.0,
) -> Telescope:
    if not (site and site.latitude and site.longitude):
        raise MissingInput(site_path, why=NEEDS_A_SITE)
    lowest = site.min_elevation or default_min_elevation
    if not site.min_elevation:
        context.default("passive.station.min_elevation", f"{site_path}.min_elevation", angle=lowest)
    if not site.height:
        context.default("passive.station.height", f"{site_path}.height")
    try:
        dish = Dish(diameter, band.centre, efficiency)
        sky_cells(lowest.value)
    except InputError as error:
        raise error.at(Place(field=site_path)) from None
    height = site.height.value if site.height else 0.0
    return Telescope(site.latitude.value, site.longitude.value, height, dish, lowest.value)


def _relative_levels(context: Context, system: Active, fleet: UsableOrbits) -> Floats:
    """Return each satellite's overhead pfd in dB from the strongest, rounded so that a common shift leaves no trace."""
    if by_satellite := system.unwanted.pfd_by_satellite:
        left_out = [satellite.index for satellite in fleet.left_out]
        levels = np.delete(by_satellite.values, left_out) - max(by_satellite.values)
    elif system.level_is_radiated:
        heights = lowest_heights(system, fleet.orbits)
        levels = 20 * np.log10(heights.min() / heights)
        if levels.min() < -0.01:
            context.assume(
                say("All satellites radiate alike. A per-satellite pfd is the lowest one's; others give less.")
            )
    else:
        levels = np.zeros(len(fleet.orbits))
    return np.asarray(levels.round(9) + 0.0)


def _behaviour(context: Context, system: Active, fleet: UsableOrbits) -> dict[str, Any]:
    """Return `System`'s arguments, but for its orbits and weights."""
    behaviour: dict[str, Any] = {}
    if fleet.beams:
        behaviour["beams"] = fleet.beams
    elif system.unwanted.field_strength:
        behaviour["falls_with_range"] = True
    else:
        if context.case.simulation.pfd is None:
            context.default("simulation.pfd")
        behaviour["falls_with_range"] = context.case.simulation.pfd == "range"
    if system.pattern:
        behaviour["pattern"] = tuple((point.degrees, point.gain.value) for point in system.pattern)
        behaviour["by_elevation"] = system.has_level_by_elevation
        context.assume(say("A satellite's pattern is level beyond its first and last angles."))
    if arc := arc_of(system):
        behaviour["arc"] = arc
    if cone := system.boresight_avoidance:
        behaviour["avoidance"] = Avoidance(cone.angle.value, cone.attenuation.value if cone.attenuation else math.inf)
        context.assume(say("For boresight avoidance, the operator always knows where the telescope points."))
    return behaviour


def sky_study(
    context: Context, active: Active, fleet: UsableOrbits, telescope: Telescope, trials: Trials, *, at_peak: bool
) -> SkyStudy:
    """Return the study of a fleet. `at_peak` is for a channel in which the stated peak pfd counts."""
    levels, behaviour = _relative_levels(context, active, fleet), _behaviour(context, active, fleet)
    if at_peak and levels.any():
        context.assume(say("In a narrow channel, every satellite reaches the stated peak pfd."))
        levels = abs(levels) * 0
    label = f"Trials, {context.subject.name}" if context.subject else "Trials"
    return SkyStudy(fleet, levels, behaviour, telescope, replace(trials, step=None), context.resources, label)


@dataclass(frozen=True)
class Samples:
    """The epfd of the systems that one check counts. The first is the one whose pfd is varied.

    `pfds` are those of each system's strongest satellite, in dB(W/m²). `floor` keeps a silent sky finite.
    """

    studies: tuple[SkyStudy, ...]
    pfds: tuple[float, ...]
    floor: float

    @classmethod
    def of(cls, systems: Sequence[HeardSystem], mode: Mode, floor: float) -> Samples:
        return cls(tuple(heard.studies[mode] for heard in systems), tuple(heard.pfd[mode] for heard in systems), floor)

    @property
    def trials(self) -> Trials:
        return self.studies[0].trials

    @property
    def telescope(self) -> Telescope:
        return self.studies[0].telescope

    def with_trials(self, **changes: Any) -> Samples:
        trials = replace(self.trials, **changes)
        return replace(self, studies=tuple(replace(study, trials=trials) for study in self.studies))

    def with_telescope(self, **changes: Any) -> Samples:
        telescope = replace(self.telescope, **changes)
        return replace(self, studies=tuple(replace(study, telescope=telescope) for study in self.studies))

    def with_behaviour(self, *, of_all: bool = False, **changes: Any) -> Samples:
        changed = [replace(study, behaviour={**study.behaviour, **changes}) for study in self.studies]
        return replace(self, studies=tuple(changed) if of_all else (changed[0], *self.studies[1:]))

    def _epfd_of(self, index: int) -> Floats:
        """Return the epfd in W/m²."""
        couplings: Floats = self.studies[index].couplings.astype(float).clip(linear(self.floor))
        return couplings * linear(self.pfds[index])

    def _others(self) -> Floats | float:
        return sum(map(self._epfd_of, range(1, len(self.studies))), 0.0)

    @cached_property
    def distribution(self) -> Distribution:
        return Distribution(self._epfd_of(0) + self._others(), self.trials.seed)

    def share_heard(self) -> float:
        """Return the per cent of samples that hear any satellite."""
        return float(100 * np.any([study.couplings > linear(self.floor) for study in self.studies], axis=0).mean())

    def pfd_at_loss(self, threshold: float) -> Floats:
        """Return each sample's per-satellite pfd of the first system above which it is lost, or −inf, sorted."""
        with np.errstate(divide="ignore"):
            headroom = 10 * np.log10(np.maximum(linear(threshold) - self._others(), 0) / self._epfd_of(0))
        return np.sort(self.pfds[0] + headroom, axis=None)

    def pfd_limit(self, threshold: float, allowed: float) -> float:
        if len(self.studies) == 1:
            return self.pfds[0] + threshold - self.distribution.percentile(100 - allowed)
        spoiling = self.pfd_at_loss(threshold)
        return float(spoiling[min(math.floor(round(allowed / 100 * spoiling.size, 6)), spoiling.size - 1)])


@dataclass(frozen=True)
class Judgement:
    """Samples against a threshold for the epfd. `allowed` and `confidence` are in per cent."""

    samples: Samples
    threshold: float
    allowed: float
    confidence: float

    @property
    def margin(self) -> float:
        return self.threshold - self.samples.distribution.percentile(100 - self.allowed)

    @cached_property
    def interval(self) -> tuple[float, float] | None:
        """Of the margin. A single trial gives none."""
        levels = self.samples.distribution.percentile_interval(100 - self.allowed, self.confidence)
        return (self.threshold - levels[1], self.threshold - levels[0]) if levels else None

    @property
    def straddles(self) -> bool:
        return self.interval is not None and self.interval[0] < 0 <= self.interval[1]

    def assured_margin(self, *, allow_for_error: bool) -> float:
        """Return the margin or, to allow for the statistical error, the low end of its interval."""
        return self.interval[0] if allow_for_error and self.interval else self.margin

    def level_to_ask_for(self, *, allow_for_error: bool) -> float:
        """Return the first system's highest pfd. At the limit itself, further trials could flag the case again."""
        error = self.margin - self.interval[0] if allow_for_error and self.interval else 0.0
        return self.samples.pfd_limit(self.threshold - error, self.allowed)

    def over_trials(self, count: int) -> Judgement:
        return self if count == self.samples.trials.count else self.of(self.samples.with_trials(count=count))

    def of(self, samples: Samples) -> Judgement:
        """Return the judgement of other samples. The threshold follows the dish's peak gain."""
        moved = self.samples.telescope.dish.peak_gain - samples.telescope.dish.peak_gain
        return replace(self, samples=samples, threshold=self.threshold + moved)

    def settled(self, most_trials: int) -> Judgement:
        """Double the trials until the interval clears the limit."""
        judged = self
        while judged.straddles and (count := judged.samples.trials.count) < most_trials:
            judged = judged.of(judged.samples.with_trials(count=min(2 * count, most_trials)))
        return judged
