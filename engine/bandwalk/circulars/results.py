"""What an examination found, as a table and as JSON."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from bandwalk.core.record import Record
from bandwalk.documents.formats.tables import TABLE_WRITERS

_IN_JSON = (
    *("network", "notice", "passive_band", "outcome", "margin_db", "comments_due", "file", "provision", "note"),
    *("best_margin_db", "rank", "rank_reason"),
)
_COLUMNS = (
    *("rank", "network", "notice", "administration", "passive_band", "outcome", "margin_db", "best_margin_db"),
    *("rank_reason", "provision", "comments_due", "section", "active_band", "check", "station", "missing", "note"),
    *("matter", "file", "rank_rule"),
)
_CLEAR = ("compatible", "not-applicable")


@dataclass(frozen=True)
class ExaminedCase:
    """`rank` is 1 for the most pressing case. `record` is kept only on request, and only if comments are needed.

    `margin_db` and `best_margin_db` are each the lowest of any of the network's emissions. `read_deadline` marks a
    deadline that must be read from a section.
    """

    network: str
    notice: str
    administration: str
    passive_band: str
    active_band: str
    outcome: str
    margin_db: float | None
    best_margin_db: float | None
    rank_reason: str
    rank_rule: str
    check: str | None
    station: str | None
    provision: str | None
    section: str | None
    comments_due: date | None
    read_deadline: bool
    missing: str | None
    note: str
    matter: str
    file: str
    is_inside: bool
    trials: int | None
    record: Record | None = field(repr=False)
    rank: int = 0


def needs_comments(outcome: str) -> bool:
    return outcome not in _CLEAR


@dataclass(frozen=True)
class PassedOver:
    """`is_unsettled` marks a notice that may concern a station, but could not be examined."""

    notice: str
    network: str
    administration: str
    why: str
    is_unsettled: bool = False


def _plain(value: Any) -> Any:
    return value.isoformat() if isinstance(value, date) else value


@dataclass
class Examination:
    """`cases` are worst first. `case_files` holds them, and the tables of satellites that they name."""

    cases: list[ExaminedCase] = field(default_factory=list)
    passed_over: list[PassedOver] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    case_files: dict[str, bytes] = field(default_factory=dict, repr=False)
    has_unexamined: bool = False

    @property
    def ranked(self) -> list[ExaminedCase]:
        """The cases, most pressing first."""
        return sorted(self.cases, key=lambda case: case.rank)

    def as_json(self) -> dict[str, Any]:
        return {
            "cases": [{key: _plain(getattr(case, key)) for key in _IN_JSON} for case in self.cases],
            "passed_over": [{"notice": passed.notice, "why": passed.why} for passed in self.passed_over],
        }

    def files(self) -> dict[str, bytes]:
        """Return all that belongs in the output folder. The results table accounts for every notice."""
        rows = [[_plain(getattr(case, column)) for column in _COLUMNS] for case in self.ranked]
        for passed in self.passed_over:
            cells = {
                **vars(passed),
                "outcome": "not examined" if passed.is_unsettled else "passed over",
                "note": passed.why,
            }
            rows.append([cells.get(column) for column in _COLUMNS])
        return {"results.csv": TABLE_WRITERS[".csv"](_COLUMNS, rows), **self.case_files}
