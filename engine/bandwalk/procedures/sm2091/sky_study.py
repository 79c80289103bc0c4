"""One system's simulation at one station, and the epfd samples that several such simulations add up to."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from bandwalk.core.context import Resources
from bandwalk.procedures.sm2091.constellation import UsableOrbits
from bandwalk.radio.link import linear

if TYPE_CHECKING:
    from bandwalk.radio.epfd import Dish, Distribution, System, Telescope, Trials
    from bandwalk.radio.orbits.frames import Floats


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
        from bandwalk.radio.epfd import System

        return System(self.fleet.orbits, 10 ** (self.levels / 10), **self.behaviour)

    def levels_by_elevation(self) -> Floats:
        """Return rows of elevation, and of the median, mean and highest pfd in dB from the stated level."""
        from bandwalk.radio.epfd import levels_by_elevation

        key = "levels by elevation", self.key, self.trials.count
        levels: Floats | None = self.resources.cache.get(key)
        if levels is None:
            levels = self.resources.cache[key] = levels_by_elevation(self._system(), self.telescope, self.trials)
        return levels

    @cached_property
    def couplings(self) -> Floats:
        """From the strongest satellite's pfd to the epfd: linear, by trial and sky cell. Earlier trials are reused."""
        import numpy as np

        from bandwalk.radio import epfd

        known: Floats | None = self.resources.cache.get(self.key)
        if known is None or len(known) < self.trials.count:
            others = [self._with_dish(self.companion)] if self.companion and known is None else []
            others = [each for each in others if each.key != self.key and each.key not in self.resources.cache]
            simulated = epfd.simulate(
                self._system(),
                self.telescope,
                self.trials,
                first=0 if known is None else len(known),
                other_dishes=[each.telescope.dish for each in others],
                workers=self.resources.workers,
                scheduler=self.resources.scheduler,
                progress=partial(self.resources.progress, self.label),
            )
            further, *rest = (each.astype("float32") for each in np.hsplit(simulated, 1 + len(others)))
            self.resources.cache.update({each.key: found for each, found in zip(others, rest, strict=True)})
            known = self.resources.cache[self.key] = further if known is None else np.concatenate([known, further])
        return known[: self.trials.count]


@dataclass(frozen=True)
class Samples:
    """The epfd of the systems that one check counts. The first is the one whose pfd is varied.

    `pfds` are those of each system's strongest satellite, in dB(W/m²). `floor` keeps a silent sky finite.
    """

    studies: tuple[SkyStudy, ...]
    pfds: tuple[float, ...]
    floor: float

    @property
    def trials(self) -> Trials:
        return self.studies[0].trials

    @property
    def telescope(self) -> Telescope:
        return self.studies[0].telescope

    def with_trials(self, **changes: Any) -> Samples:
        trials = replace(self.trials, **changes)
        return replace(self, studies=tuple(replace(each, trials=trials) for each in self.studies))

    def with_telescope(self, **changes: Any) -> Samples:
        telescope = replace(self.telescope, **changes)
        return replace(self, studies=tuple(replace(each, telescope=telescope) for each in self.studies))

    def with_behaviour(self, *, of_all: bool = False, **changes: Any) -> Samples:
        changed = [replace(each, behaviour={**each.behaviour, **changes}) for each in self.studies]
        return replace(self, studies=tuple(changed) if of_all else (changed[0], *self.studies[1:]))

    def _of(self, index: int) -> Floats:
        """In W/m²."""
        couplings: Floats = self.studies[index].couplings.astype(float).clip(linear(self.floor))
        return couplings * linear(self.pfds[index])

    def _others(self) -> Floats | float:
        return sum(map(self._of, range(1, len(self.studies))), 0.0)

    @cached_property
    def distribution(self) -> Distribution:
        from bandwalk.radio.epfd import Distribution

        return Distribution(self._of(0) + self._others(), self.trials.seed)

    def share_heard(self) -> float:
        """The per cent of samples that hear any satellite."""
        import numpy as np

        return float(100 * np.any([each.couplings > linear(self.floor) for each in self.studies], axis=0).mean())

    def pfd_at_loss(self, threshold: float) -> Floats:
        """For each sample, the first system's per-satellite pfd above which it is lost, or −inf. Sorted."""
        import numpy as np

        with np.errstate(divide="ignore"):
            headroom = 10 * np.log10(np.maximum(linear(threshold) - self._others(), 0) / self._of(0))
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

    def level_to_ask_for(self, *, allow_for_error: bool) -> float:
        """The first system's highest pfd. At the limit itself, further trials could flag the case again."""
        error = self.margin - self.interval[0] if allow_for_error and self.interval else 0.0
        return self.samples.pfd_limit(self.threshold - error, self.allowed)

    def over_trials(self, count: int) -> Judgement:
        return self if count == self.samples.trials.count else self.of(self.samples.with_trials(count=count))

    def of(self, samples: Samples) -> Judgement:
        """The threshold follows the dish's peak gain."""
        moved = self.samples.telescope.dish.peak_gain - samples.telescope.dish.peak_gain
        return replace(self, samples=samples, threshold=self.threshold + moved)

    def settled(self, most_trials: int) -> Judgement:
        """Doubles the trials until the interval clears the limit."""
        judged = self
        while judged.straddles and (count := judged.samples.trials.count) < most_trials:
            judged = judged.of(judged.samples.with_trials(count=min(2 * count, most_trials)))
        return judged
