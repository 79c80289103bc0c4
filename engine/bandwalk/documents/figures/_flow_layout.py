"""Places a flowchart's steps on a grid: the main line down the middle, what feeds it left, what leaves it right."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from typing import Any

LEFT, MIDDLE, RIGHT = range(3)
Steps = Mapping[str, Mapping[str, Any]]


def exits(step: Mapping[str, Any]) -> dict[str, str]:
    return {name: step[name] for name in ("next", "yes", "no") if name in step}


def _onward(step: Mapping[str, Any]) -> list[str]:
    return [] if "apply" in step else list(exits(step).values())


def _main_line(steps: Steps, start: str, aside: set[str]) -> list[str]:
    """Every step before all that can follow it. Of two branches, the shorter comes first."""
    lengths: dict[str, int] = {}

    def length(name: str) -> int:
        if name not in lengths:
            lengths[name] = 1 + max(map(length, _onward(steps[name])), default=0)
        return lengths[name]

    order: list[str] = []

    def visit(name: str) -> None:
        if name not in order and name not in aside:
            for following in sorted(_onward(steps[name]), key=length, reverse=True):
                visit(following)
            order.append(name)

    for name in (start, *(step["next"] for step in steps.values() if "apply" in step)):
        visit(name)
    return order[::-1]


def grid(steps: Steps, start: str) -> dict[str, tuple[int, int]]:
    """The column and row of each step."""
    arrivals = Counter(target for step in steps.values() for target in exits(step).values())
    beside = {}
    for name, step in steps.items():
        leaves = [to for to in _onward(step) if arrivals[to] == 1 and not _onward(steps[to])]
        if step["shape"] == "diamond" and leaves:
            beside[leaves[0]] = name
    places = {name: (MIDDLE, row) for row, name in enumerate(_main_line(steps, start, set(beside)))}
    places |= {name: (RIGHT, places[diamond][1]) for name, diamond in beside.items()}
    fed = {
        feeder: places[name][1]
        for name in sorted(places, key=places.__getitem__)
        for feeder in steps[name].get("fed_by", ())
    }
    for feeder, row in fed.items():
        while (LEFT, row) in places.values():
            row += 1
        places[feeder] = LEFT, row
    return places
