"""What both radar procedures report."""

from __future__ import annotations

from typing_extensions import TypedDict

from bandwalk.core.record import TimeValue
from bandwalk.procedures.particulars import Particular


class ElementsUsed(TypedDict):
    """`acquisitions` counts those that took this set."""

    satellite: str
    epoch: TimeValue
    acquisitions: int


class SceneOrigin(TypedDict, total=False):
    """In a notice. The frequency is there if the plan gives it, the epoch with an orbit, the digest for a footprint."""

    satellite: str | None
    frequency_mhz: float
    elements_epoch: TimeValue
    footprint_digest: str


class RadarFindings(TypedDict, total=False):
    """`addressees` are those of the `assessed_stations` that get a letter, and `aliases` their other names."""

    radar: list[Particular]
    element_sets: list[ElementsUsed]
    assessed_stations: list[str]
    addressees: list[str]
    # By station: the scenes that a missing input leaves undecided there.
    undecided: dict[str, list[str]]
    aliases: dict[str, list[str]]
