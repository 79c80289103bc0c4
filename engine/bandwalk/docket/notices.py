"""The notices that a matter owes: what each station needs to know, less what it has been told."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import count
from typing import Any, cast

from bandwalk.docket.entries import seconds, stamp_at
from bandwalk.docket.exposures import (
    Exposure,
    Neighbours,
    differences,
    needs_amending,
    overlap,
    pairs,
    stays_as_told,
    window_of,
)
from bandwalk.docket.matters import Letter, LetterKind, Matter
from bandwalk.docket.needs import Needs, Source, left_undecided
from bandwalk.docket.owed import Grounds, Item, Owed
from bandwalk.docket.policy import Policy
from bandwalk.docket.store import Docket
from bandwalk.docket.told import Expectations, Told, calendar_ids, exposure_in, items_of


def _paired_by_label(
    added: Iterable[Exposure], withdrawn: Iterable[Exposure], needed_as: Mapping[Exposure, Exposure]
) -> tuple[dict[Exposure, Exposure], list[Exposure]]:
    """Pair what a plan added with what it withdrew under the same label, so that the two make one amendment.

    Return the pairs, and the withdrawn exposures that are left.
    """
    by_label: dict[tuple[str, str, str], list[Exposure]] = {}
    for told in withdrawn:
        by_label.setdefault((told.station, told.satellite, needed_as.get(told, told).label), []).append(told)
    paired = {}
    for exposure in added:
        if same := by_label.get((exposure.station, exposure.satellite, exposure.label)):
            paired[exposure] = same.pop(0)
    return paired, [told for group in by_label.values() for told in group]


class NoticeDifference:
    """Holds each needed exposure against the one that was told, and lets the rules say what is owed for it."""

    def __init__(
        self, docket: Docket, matter: Matter, needs: Needs, told: Expectations, policy: Policy, now: float
    ) -> None:
        self._docket, self._matter, self._needs, self._expected = docket, matter, needs, told
        self._policy, self._now = policy, now
        self._told = {row.exposure: row for row in told.in_force}
        self._taken = {row.item["uid"] for row in told.in_force}
        self._closed = max((seconds(matter.times[entry.number]) for entry in matter.closures), default=-math.inf)

    def letters(self) -> list[Owed]:
        """Return at most one letter of each kind for a station. A cancellation that needs a person has its own."""
        letters: dict[tuple[str, LetterKind, bool], Owed] = {}
        latest = self._needs.plans[-1].result if self._needs.plans else self._matter.results[-1]
        for exposure, item in sorted(self._items(), key=lambda pair: (pair[0].start, pair[0].label)):
            kind, by_hand, rules = self._letter_for(item)
            station = item["notice"]["station"]
            letter = Owed(kind, station, station, latest.record, [], item["deadline"], by_hand=by_hand)
            letter = letters.setdefault((exposure.station, kind, by_hand), letter)
            letter.items.append(item)
            letter.rules += (rule for rule in rules if rule not in letter.rules)
            letter.deadline = min(item["deadline"], letter.deadline or "")
        for letter in letters.values():
            letter.details = _reasons(letter)
            letter.draft = self._matching_draft(letter)
        return list(letters.values())

    def _letter_for(self, item: Item) -> tuple[LetterKind, bool, list[str]]:
        if item["change"] != "cancelled":
            return "missed" if item["change"] == "missed" else "notice", item["change"] == "missed", [item["rule"]]
        decided = self._policy.decide("cancellation", grounds=item["grounds"])
        return decided["letter"], decided["by_hand"], [item["rule"], decided.rule]

    def _inside(self, scene: Exposure, other: Exposure) -> bool:
        return stays_as_told(scene, other, self._policy)

    def _items(self) -> Iterator[tuple[Exposure, Item]]:
        needed = self._needs.needed | self._undecided_and_begun()
        paired = pairs(needed, self._told, self._inside, self._policy)
        reported = pairs(
            (exposure for exposure in needed if exposure.start <= self._now),
            self._expected.reported,
            self._inside,
            self._policy,
        )
        kept = set(paired.values())
        spare = [told for told in self._told if told not in kept and told.start > self._now]
        before = self._last_needed_as(spare)
        amended, spare = _paired_by_label(
            [exposure for exposure in needed if exposure not in paired and exposure.start > self._now], spare, before
        )
        paired |= amended
        for exposure, source in needed.items():
            told_as = self._told[paired[exposure]] if exposure in paired else None
            if exposure not in reported and (item := self._item(exposure, told_as, source)):
                yield exposure, item
        undecided = left_undecided(spare, self._needs.undecided, self._policy)
        for told in spare:
            if told not in undecided and (item := self._item(told, self._told[told], None)):
                item["grounds"] = self._needs.withdrawn[before[told]] if told in before else "correction"
                yield told, item

    def _undecided_and_begun(self) -> dict[Exposure, Source]:
        """Return the scenes that began while they were undecided at a station, since they may have illuminated it."""
        begun = {
            scene: source
            for scene, source in self._needs.undecided.items()
            if scene.station and scene.start <= self._now
        }
        known = pairs(begun, self._needs.needed, lambda scene, other: overlap(scene, other, self._policy), self._policy)
        return {scene: source for scene, source in begun.items() if scene not in known}

    def _last_needed_as(self, spare: list[Exposure]) -> dict[Exposure, Exposure]:
        """Return the withdrawn exposure that each told one last stood for. Its label may have changed meanwhile."""
        withdrawn = {exposure: order for order, exposure in enumerate(self._needs.withdrawn if spare else ())}
        near, found = Neighbours(withdrawn, self._policy), {}
        for told in spare:
            inside = sorted((old for old in near.of(told) if self._inside(old, told)), key=withdrawn.__getitem__)[::-1]
            if inside:
                # Of two scenes that are seconds apart, it is the one with its label or its time.
                own = (old for old in inside if old.label == told.label or old.start == told.start)
                found[told] = next(own, inside[0])
        return found

    def _is_awaited(self, exposure: Exposure, source: Source | None) -> bool:
        """Return whether the docket knew of a scene before it was over, and no closure has come since it began."""
        if source is None or exposure.start <= self._closed:
            return False
        if source.plan.entry.is_legacy:
            return bool(upgraded := self._docket.upgraded) and exposure.start > seconds(upgraded or "")
        return source.entered < exposure.end(self._policy)

    def _told_in_words(self, exposure: Exposure, told: Told | None, has_begun: bool) -> str:
        if told is None or (has_begun and seconds(told.given) > exposure.start):
            return "nothing"
        if has_begun or not needs_amending(told.exposure, exposure, self._policy):
            return "the-same"
        is_same_start = abs(exposure.start - told.exposure.start) <= self._policy.window_margin
        return "other-particulars" if is_same_start else "another-time"

    def _item(self, exposure: Exposure, told: Told | None, source: Source | None) -> Item | None:
        has_begun = exposure.start <= self._now
        told_what = self._told_in_words(exposure, told, has_begun) if source else "the-same"
        is_awaited = not has_begun or self._is_awaited(exposure, source)
        facts = {"needed": source is not None, "told": told_what, "has_begun": has_begun, "foreseen": is_awaited}
        decided = self._policy.decide("notice", **facts)
        if (change := decided["change"]) == "none":
            return None
        due, old_start = seconds(exposure.notice["due"]), (told.exposure if told else exposure).start
        deadlines = {"notice-deadline": due, "start": old_start, "whichever-is-earlier": min(due, old_start)}
        given = told.given if told and told_what != "another-time" else None
        status = "late" if (seconds(given) if given else self._now) > due else "in-time"
        item: dict[str, Any] = {
            "event": exposure.label,
            "change": change,
            "notice": exposure.notice | {"status": status},
            "record": exposure.record,
            "satellite": exposure.notice.get("satellite"),
            "window": window_of(exposure, self._policy),
            "direction": exposure.direction,
            **self._calendar_entry(exposure, None if change == "missed" else told),
            "given": given,
            "deadline": stamp_at(deadlines[decided["due_by"]]),
            "replaces": None,
            "differences": [],
            "rule": decided.rule,
        }
        if told and change != "missed":
            item["replaces"] = citation(told.letter) | {"window": window_of(told.exposure, self._policy)}
            item["differences"] = differences(told.exposure, exposure, self._policy) if source else []
        return cast(Item, item)

    def _calendar_entry(self, exposure: Exposure, told: Told | None) -> dict[str, Any]:
        if told:
            ids = {"uid": told.item["uid"], "deadline_uid": told.item["deadline_uid"]}
        else:
            identity = ("exposure", self._matter.name, exposure.station, exposure.satellite, round(exposure.start))
            ids = next(ids for n in count() if (ids := calendar_ids(*identity, n))["uid"] not in self._taken)
            self._taken.add(ids["uid"])
        return {**ids, "sequence": self._expected.next_sequence(ids["uid"])}

    def _matching_draft(self, owed: Owed) -> Letter | None:
        """Return the latest unsent letter that would tell the station just what it is owed."""
        for letter in self._matter.unsent:
            is_alike = owed.could_be(letter) and letter.details["changes"] == owed.changes
            is_alike = is_alike and letter.details.get("by_hand", owed.by_hand) == owed.by_hand
            if is_alike and (same := self._same_items(owed.items, items_of(self._docket, letter.latest))):
                for item, drafted in same:
                    item["uid"], item["deadline_uid"] = drafted["uid"], drafted["deadline_uid"]
                    item["sequence"] = drafted["sequence"]
                return letter
        return None

    def _same_items(self, owed: list[Item], drafted: Iterable[Item]) -> list[tuple[Item, Item]] | None:
        wanted = {Exposure.of(item["notice"]): item for item in owed}
        written = {exposure_in(item, self._policy): item for item in drafted}

        def is_same(exposure: Exposure, other: Exposure) -> bool:
            item, draft = wanted[exposure], written[other]
            if item["change"] != draft["change"] or draft["sequence"] < self._expected.next_sequence(draft["uid"]):
                return False
            if item["replaces"] and item["uid"] != draft["uid"]:
                return False
            return item["change"] == "cancelled" or not needs_amending(other, exposure, self._policy)

        paired = pairs(wanted, written, is_same, self._policy)
        return [(wanted[one], written[other]) for one, other in paired.items()] if len(paired) == len(owed) else None


def citation(letter: Letter) -> dict[str, Any]:
    """Return what a later letter needs in order to cite this one."""
    details = letter.details
    return {"id": letter.id, "date": details["date"], "reference": details.get("reference", letter.id)}


def _reasons(letter: Owed) -> dict[str, Any]:
    grounds: set[Grounds | None] = {item.get("grounds") for item in letter.items}
    reasons = {
        "still_planned": bool(grounds & {"offer", "measures", "rules", "reassessed"}),
        "rests_on_measures": bool(grounds & {"offer", "measures"}),
    }
    return reasons | ({"outcome": "withdrawn"} if letter.kind == "closing" else {})
