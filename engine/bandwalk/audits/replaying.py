"""Works a record again with today's calculations, and finds the reported figures that have moved.

The later run may word things differently, and may report more. Each figure of the record must stand in it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from bandwalk.audits.changes import Change, changes
from bandwalk.core.context import Resources
from bandwalk.core.digest import is_intact
from bandwalk.core.paths import Keys
from bandwalk.core.record import Note, PassEntry, Record, Results
from bandwalk.errors import InputError
from bandwalk.loading.deciding import decide
from bandwalk.loading.records import case_in
from bandwalk.quantities import parse_time
from bandwalk.releases.corrections import corrections_for
from bandwalk.releases.migration import in_current_form
from bandwalk.shipped import VERSION

# These cite or word a result, and hold no figure of their own.
_WORDING = frozenset({"clause", "title", "reading", "rule", "text", "wording", "reads", "reasons", "says", "path"})
_OPEN = ("exceeded", "undetermined")


def moved_figures(record: Record, again: Record) -> Iterator[Change]:
    """Find the figures of a record that a later run does not give.

    The decision comes first, and then each pass with its stations and events.
    """
    for key in ("outcome", "end", "applied", "missing"):
        yield from changes(record.get(key), again.get(key), (key,))
    yield from _checks(record["checks"], again["checks"], ("checks",))
    before, after = (
        {f"{notice['event']} at {notice['station']}": notice for notice in run["notices"]} for run in (record, again)
    )
    yield from _standing(before, after, ("notices",))
    yield from (Change(("notices", name), None, f"due {after[name]['due']}") for name in after if name not in before)
    if record["relaxations"]:
        worths = (
            sorted((claim["worth_db"] for claim in run["relaxations"]), key=lambda worth: worth or 0)
            for run in (record, again)
        )
        yield from changes(next(worths), next(worths), ("relaxations",))
    if "best_margin_db" in record:
        yield from changes(record["best_margin_db"], again.get("best_margin_db"), ("best_margin_db",))
        yield from _standing(record["presumptions"], again["presumptions"], ("presumptions",))
    yield from _standing(record.get("provisions", {}), again.get("provisions", {}), ("provisions",))
    for kind in ("remedies", "advice"):
        yield from _notes(record.get(kind), again.get(kind), (kind,))
    yield from changes(len(record["passes"]), len(again["passes"]), ("passes",))
    for number, pair in enumerate(zip(record["passes"], again["passes"], strict=False), 1):
        yield from _pass(*pair, ("passes", number))


def _pass(before: PassEntry, after: PassEntry, keys: Keys) -> Iterator[Change]:
    answers = {visit["id"]: visit.get("answer") for visit in after["steps"]}
    for visit in before["steps"]:
        yield from changes(visit.get("answer"), answers.get(visit["id"], visit.get("answer")), (*keys, visit["id"]))
    yield from _results(before, after, keys)
    yield from _standing(before.get("provisions", {}), after.get("provisions", {}), (*keys, "provisions"))
    subjects = {subject["name"]: subject for subject in after["subjects"]}
    for subject in before["subjects"]:
        where = (*keys, subject["name"]) if subject["name"] else keys
        if subject["name"] in subjects:
            yield from _results(subject, subjects.pop(subject["name"]), where)
        else:
            yield Change(where, "assessed", None)
    for name, subject in subjects.items():
        yield from _checks({}, subject["checks"], (*keys, name, "checks"))


def _results(before: Results, after: Results, keys: Keys) -> Iterator[Change]:
    yield from _checks(before["checks"], after["checks"], (*keys, "checks"))
    yield from _standing(before["budget"], after["budget"], (*keys, "budget"))
    yield from _standing(before["findings"], after["findings"], (*keys, "findings"))


def _checks(before: Mapping[str, Any], after: Mapping[str, Any], keys: Keys) -> Iterator[Change]:
    """Compare the checks of two runs.

    A check that the record did not make, or found not to apply, counts only if it is not met.
    """
    made = {name: check for name, check in before.items() if check["status"] != "not-applicable"}
    for name, check in made.items():
        yield from _standing(_own_figures(check, after.get(name, {})), after.get(name), (*keys, name))
    for name, check in after.items():
        if name not in made and check["status"] in _OPEN:
            yield Change((*keys, name, "status"), before.get(name, {}).get("status"), check["status"])


def _own_figures(check: Mapping[str, Any], later: Mapping[str, Any]) -> Mapping[str, Any]:
    """Before a band was listed, its reference level only repeated the threshold that the case gave."""
    if "listed_level" in later and "listed_level" not in check and " " not in check["clause"]:
        return {key: value for key, value in check.items() if key not in ("ra769_level", "ra769_limit")}
    return check


def _notes(before: Any, after: Any, keys: Keys) -> Iterator[Change]:
    """Compare the notes of two runs.

    A note is known by its remedy's title, its rule or its wording. One that is gone was only wording.
    """

    def by_name(notes: Sequence[Note]) -> dict[str, list[Note]]:
        named = defaultdict(list)
        for note in notes:
            name = note["refinement"]["title"] if "refinement" in note else note.get("rule") or _label(note["says"])
            named[" ".join(filter(None, (note.get("subject"), name)))].append(note)
        return named

    later = by_name(after)
    for name, notes in by_name(before).items():
        for old, new in zip(notes, later.get(name, ()), strict=False):
            yield from _standing(old["says"], new["says"], (*keys, name))
            yield from _standing(old.get("refinement", {}), new.get("refinement", {}), (*keys, name))


def _label(sentence: Mapping[str, Any]) -> str:
    return str(sentence.get("wording", sentence["text"]))


def _standing_parts(before: Mapping[str, Any], after: Mapping[str, Any], keys: Keys) -> Iterator[Change]:
    if "text" in before:
        # A reworded sentence may have lost a slot.
        values = after.get("values", {})
        before, after = {slot: figure for slot, figure in before.get("values", {}).items() if slot in values}, values
    for key, value in before.items():
        if key not in _WORDING:
            yield from _standing(value, after.get(key), (*keys, key))


def _standing(before: Any, after: Any, keys: Keys) -> Iterator[Change]:
    if before == after or (before is None and "findings" in keys):
        return
    if isinstance(before, Mapping) and isinstance(after, Mapping):
        yield from _standing_parts(before, after, keys)
    elif isinstance(before, list) and isinstance(after, list) and _has_lines(before) and _has_lines(after):
        yield from _lines(before, after, keys)
    elif isinstance(before, list) and isinstance(after, list) and len(before) == len(after):
        for index, pair in enumerate(zip(before, after, strict=True)):
            yield from _standing(*pair, (*keys, index))
    elif not (_is_prose(before) and _is_prose(after)):
        yield from changes(before, after, keys)


def _is_prose(value: Any) -> bool:
    """Return whether this is a list of sentences, such as an agenda, which a later release may lengthen or cut."""
    return isinstance(value, list) and all(
        isinstance(entry, Mapping) and entry.keys() & {"says", "text"} for entry in value
    )


def _has_lines(items: list[Any]) -> bool:
    return all(isinstance(entry, Mapping) and entry.keys() >= {"item", "value"} for entry in items)


def _lines(before: list[Any], after: list[Any], keys: Keys) -> Iterator[Change]:
    """Compare the lines of a budget or a table of particulars. A reworded line stands if a new line has its value."""
    known, unmatched = {_label(line["item"]) for line in before}, list(after)
    for line in before:
        where = (*keys, line["item"]["text"])
        same = [other for other in unmatched if _label(other["item"]) == _label(line["item"])]
        new = (other for other in unmatched if _label(other["item"]) not in known)
        same = same or [other for other in new if not any(_standing(line["value"], other["value"], where))]
        if same:
            unmatched.remove(same[0])
            yield from _standing(line["item"], same[0]["item"], where)
        yield from _standing(line["value"], same[0]["value"] if same else None, where)


@dataclass(frozen=True)
class Replay:
    """`differences` are the figures that do not stand, and `causes` say why.

    `other_differences` are of wording or detail, in a record of this release. `moved` holds the figures themselves.
    """

    edited: bool
    differences: tuple[str, ...]
    causes: tuple[str, ...] = ()
    other_differences: tuple[str, ...] = ()
    moved: tuple[Change, ...] = ()

    @property
    def same(self) -> bool:
        return not (self.edited or self.differences)


def replay_record(record: Record, resources: Resources | None = None) -> Replay:
    edited = not is_intact(record)
    try:
        again = decide(case_in(record), resources, parse_time(record["as_of"])[0])
    except InputError as error:
        causes = () if edited else tuple(corrections_for(record, error))
        if not (edited or causes):
            raise
        return Replay(edited, (f"It no longer runs: {error}",), causes)
    if moved := tuple(moved_figures(in_current_form(record), again)):
        differences = tuple(map(str, moved))
        return Replay(edited, differences, () if edited else _causes(record, again, differences), moved=moved)
    if record["program"]["version"] != VERSION:
        return Replay(edited, ())
    others = (change for change in changes(record, again) if change.keys[0] not in ("digest", "program"))
    return Replay(edited, (), (), tuple(sorted(map(str, others))))


def _causes(record: Record, again: Record, differences: tuple[str, ...]) -> tuple[str, ...]:
    if corrections := corrections_for(record, again, differences):
        return tuple(corrections)
    then, now = (
        {"bandwalk": program["version"], **program.get("libraries", {})}
        for program in (record["program"], again["program"])
    )
    moved = [
        f"{name} {version} is now {now[name]}" for name, version in then.items() if now.get(name, version) != version
    ]
    return (f"No correction explains this. {'; '.join(moved) or 'The program and its libraries are the same'}.",)
