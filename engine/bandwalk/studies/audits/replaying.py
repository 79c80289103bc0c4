"""Runs a case again from its record alone."""

from __future__ import annotations

from dataclasses import dataclass

from bandwalk.core.context import Resources
from bandwalk.core.digest import Record, is_intact
from bandwalk.errors import InputError
from bandwalk.loading.records import case_in
from bandwalk.quantities import parse_time
from bandwalk.studies.audits.changes import changes, results_of
from bandwalk.studies.deciding import decide


@dataclass(frozen=True)
class Replay:
    """`differences` are those of the decision. `other_differences` are of wording or detail, as between versions."""

    edited: bool
    differences: tuple[str, ...]
    other_differences: tuple[str, ...]

    @property
    def same(self) -> bool:
        return not (self.edited or self.differences)


def replay_record(record: Record, resources: Resources | None = None) -> Replay:
    edited = not is_intact(record)
    try:
        again = decide(case_in(record), resources, parse_time(record["as_of"])[0])
    except InputError as error:
        if not edited:
            raise
        return Replay(True, (f"It no longer runs: {error}",), ())
    differences = tuple(map(str, changes(results_of(record), results_of(again))))
    before, after = ({key: each[key] for key in each.keys() - {"digest", "program"}} for each in (record, again))
    others = () if differences else tuple(sorted(map(str, changes(before, after))))
    return Replay(edited, differences, others)
