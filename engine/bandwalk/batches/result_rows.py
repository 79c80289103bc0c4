"""A case's result in one line of a table."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from bandwalk.core.record import Note, Summary
from bandwalk.core.results import worst_result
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


def result_row(summary: Summary) -> ResultRow:
    def texts(notes: list[Note]) -> list[str]:
        return list(dict.fromkeys(note["says"]["text"] for note in notes))

    name, check = worst_result(summary) or (None, {})
    dated = ((datetime.fromisoformat(notice["due"]), notice["status"]) for notice in summary["notices"])
    conditions = summary.get("conditions", [])
    deadline, notice = min(dated, default=(None, None))
    return ResultRow(
        summary["outcome"],
        summary["title"],
        summary["procedure"],
        name,
        check.get("subject"),
        rounded(check.get("margin_db")),
        rounded(check.get("value")),
        rounded(check.get("limit")),
        check.get("unit"),
        check.get("clause"),
        deadline,
        notice,
        refinements="; ".join([*summary["applied"], *conditions]) or None,
        missing="; ".join([*summary["missing"], *(reason["text"] for reason in summary["reasons"])]) or None,
        remedy=next(iter(texts(summary["remedies"])), None),
        advice=None if name else " ".join(texts(summary["advice"])) or None,
        warnings=" ".join(texts(summary["warnings"])) or None,
        as_of=datetime.fromisoformat(summary["as_of"]),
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


def cases_counted(outcomes: Iterable[str]) -> str:
    """Return a sentence that counts the cases by their outcome, worst first."""
    counts = Counter(outcomes)
    parts = ", ".join(f"{counts[outcome]} {outcome}" for outcome in WORST_FIRST if counts[outcome])
    return f"Cases: {counts.total()} ({parts})." if parts else "Cases: 0."
