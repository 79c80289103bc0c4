"""What a consultation is about. A case that is clear for another system, band or station does not settle it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from bandwalk.core.record import Record
from bandwalk.docket.matters import Letter
from bandwalk.errors import InputError
from bandwalk.parsing.names import name_key
from bandwalk.quantities import Band


def question_of(record: Record) -> dict[str, Any]:
    """As the case was filed. What a refinement takes away is a condition of the verdict."""
    found = record["passes"][0]["findings"]
    return {
        "system": found.get("filing", {}).get("network") or found.get("active_name") or found.get("interferer_name"),
        "band": found.get("passive_band"),
        "stations": [each["name"] for each in found.get("stations", ())] if "passive_band" in found else [],
    }


def _left_out(asked: dict[str, Any], now: dict[str, Any]) -> Iterator[str]:
    if asked["system"] and now["system"] and name_key(asked["system"]) != name_key(now["system"]):
        yield asked["system"]
    if asked["band"] and now["band"]:
        before, after = (Band(each["band"]["low_hz"], each["band"]["high_hz"]) for each in (asked, now))
        if not before.within(after):
            yield str(before)
    yield from (name for name in asked["stations"] if name_key(name) not in map(name_key, now["stations"]))


def require_the_same_question(letter: Letter, record: Record) -> None:
    if (asked := letter.details.get("question")) and (left_out := list(_left_out(asked, question_of(record)))):
        raise InputError(
            f"letter {letter.id} is about {', '.join(left_out)}, which this case does not cover",
            "Give this case a matter of its own. If less is now to be protected, offer that as a refinement.",
        )
