"""Levels over time: percentiles weighted by time, and episodes. Times are in seconds and levels in dB."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

# Seconds since 1970 carry a rounding error, which must not make 5 s longer than 5 s.
_TIME_SLACK = 1e-6
_STEP_SLACK = 1e-5


@dataclass(frozen=True)
class Trace:
    """`levels[i]` holds from `edges[i]` to `edges[i + 1]`, and is NaN in a gap. `step` is the median spacing."""

    edges: Floats
    levels: Floats
    step: float

    @classmethod
    def sampled(cls, times: ArrayLike, levels: ArrayLike, gap_steps: float, longest_step: float | None = None) -> Trace:
        """Build a trace from two or more samples at rising times. The trace starts at zero.

        A sample holds until the next, unless that is more than `longest_step` away (by default, `gap_steps` median
        steps). It then holds for one step, as the last sample does, and the rest is a gap.
        """
        starts, values = np.asarray(times, float), np.asarray(levels, float)
        starts = starts - starts[0]
        spacing = np.diff(starts)
        step = float(np.median(spacing))
        longest = longest_step or gap_steps * step
        step = min(step, longest)
        before_gap = np.flatnonzero(spacing > longest + _TIME_SLACK)
        edges = np.insert(np.append(starts, starts[-1] + step), before_gap + 1, starts[before_gap] + step)
        return cls(edges, np.insert(values, before_gap + 1, np.nan), step)

    @cached_property
    def _known(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.levels)

    @cached_property
    def peak(self) -> float:
        return float(np.nanmax(self.levels))

    @cached_property
    def observed(self) -> float:
        """The time that the samples cover."""
        return float(np.diff(self.edges)[self._known].sum())

    @cached_property
    def samples(self) -> int:
        return int(self._known.sum())

    def gaps(self) -> Floats:
        """Return the length of each gap."""
        return self._runs(~self._known)[1]

    def bridged(self, beyond: float = 0.0) -> Trace:
        """Fill each gap at the higher of the levels beside it, and hold the first and last levels `beyond` the ends."""
        count = len(self.levels)
        positions = np.arange(count)
        before = np.maximum.accumulate(np.where(self._known, positions, 0))
        after = np.minimum.accumulate(np.where(self._known, positions, count - 1)[::-1])[::-1]
        edges = self.edges.copy()
        edges[[0, -1]] += -beyond, beyond
        return Trace(edges, np.fmax(self.levels[before], self.levels[after]), self.step)

    @cached_property
    def _highest_first(self) -> tuple[Floats, Floats]:
        """The levels, and the share of the observed time spent at or above each."""
        levels, lengths = self.levels[self._known], np.diff(self.edges)[self._known]
        order = np.argsort(-levels, kind="stable")
        running = np.cumsum(lengths[order])
        return levels[order], running / running[-1]

    def exceeded_for(self, share: float) -> float:
        """Return the lowest level that is exceeded for no more than this share of the observed time."""
        levels, shares = self._highest_first
        slack = _STEP_SLACK * self.step / self.observed
        at = int(np.searchsorted(shares, share + slack, side="right"))
        return float(levels[min(at, len(levels) - 1)])

    def share_above(self, level: float) -> float:
        return float(np.diff(self.edges)[self.levels > level].sum()) / self.observed

    def resolves(self, share: float, samples: float) -> bool:
        """Return whether this share of the trace comes to so many samples, both by count and by time."""
        steps = min(self.samples, self.observed / self.step)
        return share * steps >= samples * (1 - _STEP_SLACK)

    def episodes(self, level: float) -> tuple[Floats, Floats]:
        """Return the start and the length of each unbroken stretch above a level."""
        return self._runs(self.levels > level)

    def held_longer_than(self, duration: float) -> float | None:
        """Return the highest level that is kept up for longer than `duration`, or None if no stretch is so long."""
        levels = np.unique(self.levels[self._known])

        def too_high(at: int) -> bool:
            return not (self._runs(self.levels >= levels[at])[1] > duration + _TIME_SLACK).any()

        first_too_high = bisect_left(range(len(levels)), True, key=too_high)
        return float(levels[first_too_high - 1]) if first_too_high else None

    def worst_mean(self, duration: float) -> float:
        """Return the highest mean power over any `duration`. Gaps, and all beyond the ends, count as silence."""
        power = np.nan_to_num(10 ** ((self.levels - self.peak) / 10))
        energy = np.append(0.0, np.cumsum(power * np.diff(self.edges)))
        # The sum is at its highest with one end of the window on an edge.
        later = np.interp(self.edges + duration, self.edges, energy) - energy
        earlier = energy - np.interp(self.edges - duration, self.edges, energy)
        return float(self.peak + 10 * np.log10(max(later.max(), earlier.max()) / duration))

    def _runs(self, inside: NDArray[np.bool_]) -> tuple[Floats, Floats]:
        changes = self.edges[np.flatnonzero(np.diff(inside, prepend=False, append=False))]
        return changes[::2], changes[1::2] - changes[::2]

    def thinned(self, most: int) -> tuple[Floats, Floats, Floats]:
        """Return about `most` stretches: their edges, and the highest and the lowest level in each. No peak is lost."""
        if len(self.levels) <= most:
            return self.edges, self.levels, self.levels
        moments = np.linspace(self.edges[0], self.edges[-1], most, endpoint=False)
        firsts = np.unique(np.searchsorted(self.edges[:-1], moments).clip(max=len(self.levels) - 1))
        # A long gap is a stretch of its own, or it would be drawn as if it had been observed.
        long_gaps = np.flatnonzero(~self._known & (np.diff(self.edges) > moments[1] - moments[0]))
        firsts = np.union1d(firsts, long_gaps)
        highest, lowest = (extreme.reduceat(self.levels, firsts) for extreme in (np.fmax, np.fmin))
        return np.append(self.edges[firsts], self.edges[-1]), highest, lowest
