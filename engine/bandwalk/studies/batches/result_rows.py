"""A case's result in one line of a table, without the cost of its record."""

from __future__ import annotations

import math
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from bandwalk.core.checks import worst_by_id
from bandwalk.core.facts import Unknown
from bandwalk.core.walk import Walk
from bandwalk.documents.wording.verdict import deciding_check
from bandwalk.errors import BandwalkError, Fault, InputError

REFUSED = "refused"
# A refused or undetermined case may yet be flagged, so it stands above any that is cleared.
WORST_FIRST = ("flagged", REFUSED, "undetermined", "conditional", "compatible", "not-applicable")


@dataclass(frozen=True, slots=True)
class ResultRow:
    """`check` to `clause` are of the deciding check. `deadline` and `notice` are of the earliest notice.

    Where no check applies, `advice` says why.
    """

    outcome: str
    title: str | None = None
    procedure: str | None = None
    check: str | None = None
    subject: str | None = None
    margin_db: float | None = None
    value: float | None = None
    limit: float | None = None
    unit: str | None = None
    clause: str | None = None
    deadline: datetime | None = None
    notice: str | None = None
    refinements: str | None = None
    missing: str | None = None
    remedy: str | None = None
    advice: str | None = None
    warnings: str | None = None
    as_of: datetime | None = None
    faults: tuple[Fault, ...] = ()

    @property
    def error(self) -> str | None:
        return " | ".join(map(in_one_line, self.faults)) or None

    @property
    def severity(self) -> tuple[float, int, float, float]:
        """Sorts late notices first, and then the worst."""
        due = self.deadline.timestamp() if self.deadline else math.inf
        margin = math.inf if self.margin_db is None else self.margin_db
        return due if self.notice == "late" else math.inf, WORST_FIRST.index(self.outcome), margin, due


def checks_of(walk: Walk) -> dict[str, dict[str, Any]]:
    """The last pass's checks, each for its worst subject, as the record would hold them."""
    return {name: result.entry for name, result in worst_by_id(walk.passes[-1].results).items()}


def result_row(walk: Walk) -> ResultRow:
    last, checks = walk.passes[-1], checks_of(walk)
    name = deciding_check(checks)
    check = checks[name] if name else {}
    dated = ((datetime.fromisoformat(each["due"]), each["status"]) for each in last.notices.entries())
    deadline, notice = min(dated, default=(None, None))
    undetermined = [result.unknown for result in last.results if result.status == "undetermined"]
    unknown = Unknown.joining([*undetermined, *last.open_questions])
    warnings = dict.fromkeys(
        note["says"]["text"] for each in walk.passes for note in each.notes.of("warnings").values()
    )
    return ResultRow(
        walk.outcome,
        walk.validated.case.title,
        walk.validated.book.name,
        name,
        check.get("subject"),
        rounded(check.get("margin_db")),
        rounded(check.get("value")),
        rounded(check.get("limit")),
        check.get("unit"),
        check.get("clause"),
        deadline,
        notice,
        refinements="; ".join(each.title for each in last.applied) or None,
        missing="; ".join([*unknown.missing, *map(str, unknown.reasons)]) or None,
        remedy=next((note["says"]["text"] for note in last.notes.of("remedies").values()), None),
        advice=None if name else " ".join(note["says"]["text"] for note in last.notes.of("advice").values()) or None,
        warnings=" ".join(warnings) or None,
        as_of=walk.as_of,
    )


def faults_of(error: Exception) -> tuple[Fault, ...]:
    if isinstance(error, InputError):
        return error.faults
    if isinstance(error, BandwalkError):
        return (Fault(str(error)),)
    return (Fault(f"bandwalk failed on this case ({error!r})", "Please report this, with the case."),)


def rounded(number: float | None) -> float | None:
    """To three decimals, but a small number keeps three digits, and with them its sign."""
    if number is None:
        return None
    return round(number, 3) if abs(number) >= 0.1 else float(f"{number:.3g}")


def in_one_line(fault: Fault) -> str:
    problem = f"{fault.problem.removesuffix('.')}. {fault.remedy}".strip()
    return f"{fault.place}: {problem}" if str(fault.place) else problem
