"""What a letter stands on: one worst result, how much of it is presumed, and who has offered what."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from bandwalk.core.record import Note, Record
from bandwalk.core.results import rank
from bandwalk.documents.wording.offer_terms import refinement_terms
from bandwalk.documents.wording.verdict import is_wholly_presumed
from bandwalk.messages import Message

# Results closer than this read the same at one decimal.
_SAME_DB = 0.05
# A sentence with one of these slots speaks of the author's own files.
_FILE_SLOTS = frozenset({"file", "keys", "column"})
_RECEIVING_KEYS = ("passive", "victim", "radar", "station", "stations", "critical_events")


@dataclass(frozen=True)
class Measure:
    """An offer in force. `party` is "active", "passive", "both" or a name, or None if nothing tells."""

    title: str
    party: str | None
    terms: list[Message]
    filter_curve: dict[str, Any] | None


def is_for_addressee(note: Note) -> bool:
    """Return whether a note may go to the other party."""
    return not note.get("for_author") and not _FILE_SLOTS & set(note["says"].get("values", ()))


def outgoing(record: Record) -> Record:
    """Return the record as a report shows it to the other party: without advice, or what we might concede."""

    def is_asked_of_them(remedy: Note) -> bool:
        offer = remedy.get("refinement")
        return is_for_addressee(remedy) and not record["notices"] and not (offer and _party(offer) == "passive")

    shown = record.copy()
    # With no check, the advice is the only statement of why there is none.
    shown["advice"] = [] if Position(record).results else list(filter(is_for_addressee, record["advice"]))
    shown["remedies"] = list(filter(is_asked_of_them, record["remedies"]))
    shown["warnings"] = list(filter(is_for_addressee, record["warnings"]))
    shown["unused"] = []
    return shown


def _is_receiving(path: str) -> bool:
    return path.partition(".")[0] in _RECEIVING_KEYS


def _party(offer: Mapping[str, Any]) -> str | None:
    """Return who bears an offer. Without a name, that is the side whose equipment it changes."""
    if "borne_by" in offer:
        return str(offer["borne_by"])
    if offer["kind"] != "mitigation":
        return "passive" if offer["kind"] == "reception" else "active"
    if "isolation" in offer:
        return None
    sides = {"passive" if _is_receiving(path) else "active" for path in offer.get("set", ())}
    sides |= {"active"} if offer.keys() & {"filter", "guard_band"} else set()
    return "both" if len(sides) > 1 else next(iter(sides), None)


def _filter_curve(offer: Mapping[str, Any]) -> dict[str, Any] | None:
    if not isinstance(points := offer.get("filter"), list):
        return None
    return {"points": [{"frequency": point["frequency"], "level": point["attenuation"]} for point in points]}


def _is_same_result(first: Mapping[str, Any], second: Mapping[str, Any]) -> bool:
    def agree(key: str) -> bool:
        if first[key] is None or second[key] is None:
            return first[key] is second[key]
        return math.isclose(first[key], second[key], abs_tol=_SAME_DB)

    return all(first.get(key) == second.get(key) for key in ("title", "status", "subject")) and all(
        map(agree, ("value", "limit"))
    )


class Position:
    """A view of a record for templates. It calculates nothing, and chooses what to quote."""

    def __init__(self, record: Record) -> None:
        self._record, self._last = record, record["passes"][-1]

    def _checks(self) -> Iterator[dict[str, Any]]:
        for provision in self._record.get("provisions", {}).values():
            yield from ({**check, "provision": provision} for check in provision["checks"].values())
        yield from ({**check, "provision": None} for check in self._record["checks"].values())

    @cached_property
    def results(self) -> list[dict[str, Any]]:
        """The checks that apply, worst first. One that only repeats a provision's is left out."""
        results: list[dict[str, Any]] = []
        for check in self._checks():
            repeats = not check["provision"] and any(
                result["provision"] and _is_same_result(result, check) for result in results
            )
            if check["status"] != "not-applicable" and not repeats:
                results.append(check)
        return sorted(results, key=lambda check: rank(check["status"], check["margin_db"]))

    @cached_property
    def worst(self) -> dict[str, Any] | None:
        """The result whose margin a letter quotes."""
        measured = (check for check in self.results if check["margin_db"] is not None and "reads" in check)
        return min(measured, key=lambda check: check["margin_db"], default=None)

    @cached_property
    def subject(self) -> Mapping[str, Any] | None:
        """The station, or the station and system, that has the worst result."""
        name = self.worst and self.worst.get("subject")
        return next((subject for subject in self._last["subjects"] if name and subject["name"] == name), None)

    @property
    def presumptions(self) -> list[Mapping[str, Any]]:
        """The defaults against the interferer that part of the excess rests on."""
        return list(self._record.get("presumptions", ()))

    @property
    def best_margin_db(self) -> float | None:
        """None unless something is presumed."""
        return self._record.get("best_margin_db") if self.presumptions else None

    @property
    def is_only_presumed(self) -> bool:
        """Whether the whole excess may come from what was presumed, so that no letter may assert it."""
        return is_wholly_presumed(self._record)

    @cached_property
    def attenuation(self) -> Mapping[str, Any] | None:
        """The `loss` that would remove the excess, what it has `cleared`, and the remedy that `says` so."""
        for remedy in self._record["remedies"]:
            values = remedy["says"].get("values", {})
            if {"filter", "isolation"} & set(remedy.get("refinement", ())) and values.keys() >= {"loss", "cleared"}:
                return {**values, "says": remedy["says"]}
        return None

    def notes(self, kind: str, station: str | None = None) -> list[Note]:
        """Return the last iteration's assumptions, warnings or remedies that may go to a party, or to one station."""
        notes: Any = dict(self._record)[kind]
        number, subjects = self._last["number"], self._last["subjects"]
        elsewhere = {subject["name"] for subject in subjects if station and subject["station"] != station}
        return [
            note
            for note in notes
            if number in note.get("passes", [number])
            and note.get("subject") not in elsewhere
            and is_for_addressee(note)
        ]

    def measures(self, band: Any = None) -> list[Measure]:
        """Return the offers in force, without what a later one has replaced. A filter is said to cover `band`."""
        offers = [made["refinement"] for made in self._record["passes"] if made["refinement"]]
        measures, files = [], self._record["input"]["files"]
        for position, offer in enumerate(offers):
            later = [f"{path}." for other in offers[position + 1 :] for path in other.get("set", ())]
            if terms := refinement_terms(offer, band=band, files=files, replaced=tuple(later)):
                measures.append(Measure(offer["title"], _party(offer), terms, _filter_curve(offer)))
        return measures
