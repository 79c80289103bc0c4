"""What both radar procedures report."""

from __future__ import annotations

from typing_extensions import TypedDict

from bandwalk.procedures.particulars import Particular


class RadarFindings(TypedDict, total=False):
    """`addressees` are the stations that get a letter, and `aliases` their other names."""

    radar: list[Particular]
    addressees: list[str]
    aliases: dict[str, list[str]]
