"""The places at which two nested structures differ."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from bandwalk.core.paths import Keys

# Far below any printed digit, and above the differences between machines' maths libraries.
_SAME_NUMBER = 1e-4


@dataclass(frozen=True)
class Change:
    """None stands for a value that is absent."""

    keys: Keys
    before: Any
    after: Any

    def __str__(self) -> str:
        return f"{'.'.join(map(str, self.keys))}: {brief(self.before)} → {brief(self.after)}"


def brief(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.10g}" if abs(value) < 0.01 else f"{round(value, 3):.10g}"
    if isinstance(value, Mapping):
        text = "{" + ", ".join(f"{key}: {brief(part)}" for key, part in value.items()) + "}"
    elif isinstance(value, list):
        text = "[" + ", ".join(map(brief, value[:20])) + "]"
    else:
        text = "(none)" if value is None else " ".join(str(value).split())
    return text if len(text) <= 240 else f"{text[:237]}..."


def changes(before: Any, after: Any, keys: Keys = ()) -> Iterator[Change]:
    if before == after:
        return
    if isinstance(before, Mapping) and isinstance(after, Mapping):
        for key in {**before, **after}:
            yield from changes(before.get(key), after.get(key), (*keys, key))
    elif isinstance(before, list) and isinstance(after, list) and len(before) == len(after):
        for index, pair in enumerate(zip(before, after, strict=True)):
            yield from changes(*pair, (*keys, index))
    elif not (_is_number(before) and _is_number(after) and math.isclose(before, after, abs_tol=_SAME_NUMBER)):
        yield Change(keys, before, after)


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300
