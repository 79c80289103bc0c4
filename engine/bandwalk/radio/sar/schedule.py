"""Which acquisitions meet which entries of a schedule."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bandwalk.radio.sar.arrays import Floats, Indices, columns


class Overlaps(NamedTuple):
    """Pairs ordered by acquisition and then by event, with the time that each pair shares."""

    acquisition: Indices
    event: Indices
    start_s: Floats
    end_s: Floats


def overlap_counts(start_s: ArrayLike, end_s: ArrayLike, event_start_s: ArrayLike, event_end_s: ArrayLike) -> Indices:
    """How many events share at least an instant with each acquisition. Neither list need be sorted."""
    start, end = columns(start_s, end_s)
    opens, closes = columns(event_start_s, event_end_s)
    return np.asarray(np.searchsorted(np.sort(opens), end, "right") - np.searchsorted(np.sort(closes), start, "left"))


def overlaps(start_s: ArrayLike, end_s: ArrayLike, event_start_s: ArrayLike, event_end_s: ArrayLike) -> Overlaps:
    """Every pair that shares at least an instant. The cost follows the number of pairs found."""
    start, end = columns(start_s, end_s)
    opens, closes = columns(event_start_s, event_end_s)
    # Either the event opens during the acquisition, or the acquisition starts later and during the event.
    running, opened = _within(start, end, opens, include_start=True)
    open_already, started = _within(opens, closes, start, include_start=False)
    acquisition, event = np.concatenate([running, started]), np.concatenate([opened, open_already])
    order = np.lexsort((event, acquisition))
    acquisition, event = acquisition[order], event[order]
    return Overlaps(
        acquisition, event, np.maximum(start[acquisition], opens[event]), np.minimum(end[acquisition], closes[event])
    )


def _within(start: Floats, end: Floats, moments: Floats, *, include_start: bool) -> tuple[Indices, Indices]:
    order = np.argsort(moments)
    first = np.searchsorted(moments[order], start, "left" if include_start else "right")
    count = np.maximum(np.searchsorted(moments[order], end, "right") - first, 0)
    span = np.repeat(np.arange(len(start)), count)
    return span, order[np.arange(len(span)) + (first - (np.cumsum(count) - count))[span]]
