"""What a record offers to a walk by hand: the diamonds that lacked a refinement, and those that would fit."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from bandwalk.core.record import Record
from bandwalk.core.rulebook import REFINEMENT_KINDS
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.documents.wording.verdict import note_sentence, steps_by_id

AMOUNTS = ("filter", "isolation", "guard_band")
_MOST_AMOUNTS = 3
_show = Formatter(in_document=True).show


@dataclass(frozen=True)
class Offer:
    """A refinement that the calculations found to close a gap."""

    says: str
    refinement: Mapping[str, Any]

    @property
    def amounts(self) -> dict[str, str]:
        """The values in it that a user can change before adding it, by key or by case path."""
        amounts = {key: value for key in AMOUNTS if isinstance(value := self.refinement.get(key), str)}
        settings = dict(_texts_in(self.refinement.get("set", {})))
        return amounts | (settings if len(settings) <= _MOST_AMOUNTS else {})

    def with_amounts(self, amounts: Mapping[str, str]) -> dict[str, Any]:
        def changed(values: Mapping[str, Any], above: str) -> dict[str, Any]:
            return {
                key: changed(value, f"{above}{key}.") if isinstance(value, dict) else amounts.get(above + key, value)
                for key, value in values.items()
            }

        return {
            key: changed(value, "") if key == "set" else amounts.get(key, value)
            for key, value in self.refinement.items()
        }


def _texts_in(settings: Mapping[str, Any], above: str = "") -> Iterator[tuple[str, str]]:
    for key, value in settings.items():
        if isinstance(value, dict):
            yield from _texts_in(value, f"{above}{key}.")
        elif isinstance(value, str):
            yield above + key, value


@dataclass(frozen=True)
class OpenDiamond:
    """A diamond that answered no because no refinement of its kind was left."""

    step: Mapping[str, Any]
    kind: str
    offers: list[Offer]

    @property
    def where(self) -> str:
        return f"Diamond {self.step['label']}" if "label" in self.step else str(self.step["clause"])


def open_diamonds(record: Record) -> list[OpenDiamond]:
    steps, found = steps_by_id(record), {}
    for visit in record["passes"][-1]["steps"]:
        operands = {
            name: value for comparison in visit.get("comparisons", ()) for name, value in comparison["operands"].items()
        }
        for kind in REFINEMENT_KINDS:
            if visit.get("answer") == "no" and operands.get(f"{kind}_offered") is False:
                ready = [note for note in record["remedies"] if note.get("refinement", {}).get("kind") == kind]
                offers = [Offer(_show(note_sentence(note)), note["refinement"]) for note in ready]
                found[kind] = OpenDiamond(steps[visit["id"]], kind, offers)
    return list(found.values())


def refinement_positions(record: Record) -> list[int | None]:
    """Return the place in the case's list of each pass's refinement, and then of each that was not used."""
    kinds = [offer["kind"] for offer in record["input"]["case"].get("refinements") or ()]
    # Those of one kind are used in the order in which they are listed.
    places = {kind: iter([at for at, offered in enumerate(kinds) if offered == kind]) for kind in REFINEMENT_KINDS}
    offers = [*(made["refinement"] for made in record["passes"]), *record["unused"]]
    return [next(places[offer["kind"]]) if offer else None for offer in offers]
