"""Works a record again, with today's calculations."""

from __future__ import annotations

from dataclasses import dataclass

from bandwalk.core.context import Resources
from bandwalk.core.digest import is_intact
from bandwalk.core.record import Record
from bandwalk.errors import InputError
from bandwalk.loading.records import case_in
from bandwalk.quantities import parse_time
from bandwalk.releases.corrections import corrections_for
from bandwalk.releases.migration import in_current_form
from bandwalk.shipped import VERSION
from bandwalk.studies.audits.changes import Change, changes
from bandwalk.studies.audits.figures import moved_figures
from bandwalk.studies.deciding import decide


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
        {"bandwalk": each["version"], **each.get("libraries", {})} for each in (record["program"], again["program"])
    )
    moved = [
        f"{name} {version} is now {now[name]}" for name, version in then.items() if now.get(name, version) != version
    ]
    return (f"No correction explains this. {'; '.join(moved) or 'The program and its libraries are the same'}.",)
