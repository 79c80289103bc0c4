"""The names of satellites, which planners and catalogues spell in several ways."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

from bandwalk.parsing.names import name_key


@lru_cache(maxsize=1024)
def satellite_key(name: str | None) -> str:
    """Return a key that is equal for two spellings of one name: Umbra-8 is UMBRA-08. An unnamed satellite has ""."""
    return name_key(re.sub(r"(?<![0-9])0+(?=[0-9])", "", name or ""))


def as_list(value: Any) -> Any:
    """For `BeforeValidator`. One name may stand for a list of one."""
    return [value] if isinstance(value, str) else value
