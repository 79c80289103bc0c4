"""What a calculation sees of the walk, and how it leaves notes in the record."""

from __future__ import annotations

from collections.abc import Callable, Mapping, MutableMapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Generic, Literal, TypeVar

from bandwalk.core.case import Case, Refinement
from bandwalk.core.facts import Unknown
from bandwalk.core.procedure import Subject
from bandwalk.core.record import About, BudgetLine, CheckEntry, FindingsT, Note, Status
from bandwalk.core.rule_schema import Row
from bandwalk.core.rulebook import RuleBook
from bandwalk.messages import Message, recorded, say
from bandwalk.quantities import Quantity

CaseT = TypeVar("CaseT", bound=Case)
AboutT = TypeVar("AboutT", bound=About)
RowT = TypeVar("RowT", bound=Row)
NoteKind = Literal["assumptions", "warnings", "advice", "readings", "remedies"]


@dataclass
class Resources:
    """How a long calculation is run. None of it can change a record.

    `progress(what, done, total)` may raise to stop the run. `cache` keeps results between passes, or between runs.
    """

    progress: Callable[[str, int, int], None] = lambda what, done, total: None
    cache: MutableMapping[Any, Any] = field(default_factory=dict)
    workers: int | None = None
    scheduler: str | None = None


@dataclass(frozen=True)
class CheckResult:
    id: str
    status: Status
    value: Quantity | None
    margin_db: float | None
    subject: Subject | None
    unknown: Unknown
    entry: CheckEntry


@dataclass
class SubjectResults:
    """What one pass found, for the case as a whole or for one subject."""

    subject: Subject | None
    facts: MutableMapping[str, Any]
    clauses: MutableMapping[str, str]
    checks: dict[str, CheckResult] = field(default_factory=dict)
    budget: list[BudgetLine] = field(default_factory=list)
    findings: dict[str, Any] = field(default_factory=dict)
    notice_lead: Quantity | None = None

    @property
    def name(self) -> str | None:
        return (self.subject and self.subject.name) or None

    def marked(self, entry: AboutT) -> AboutT:
        """An entry of the record, with its subject if that has a name."""
        if name := self.name:
            entry["subject"] = name
        return entry


class Notes:
    """The sentences that one pass adds to the record, each once."""

    def __init__(self) -> None:
        self._by_kind: dict[NoteKind, dict[str, Note]] = {}

    def add(self, kind: NoteKind, says: Message, **about: Any) -> None:
        note: Note = recorded({"says": says, **{key: value for key, value in about.items() if value}})
        self._by_kind.setdefault(kind, {}).setdefault(f"{note['says']['text']} {about.get('subject')}", note)

    def of(self, kind: NoteKind) -> dict[str, Note]:
        return self._by_kind.get(kind, {})

    def reading_of(self, row: Row, clause: str, about: str | None = None) -> None:
        if row.reading:
            self.add("readings", say(row.reading), clause=clause, subject=about)


@dataclass
class CalculationContext(Generic[CaseT, FindingsT]):
    """A calculation's first argument. `case` has every `set` so far; `applied` holds the filters and the like."""

    case: CaseT
    applied: Sequence[Refinement]
    as_of: datetime
    resources: Resources
    _book: RuleBook
    _notes: Notes
    _results: SubjectResults
    _subjects: Sequence[SubjectResults]

    @property
    def subject(self) -> Subject | None:
        return self._results.subject

    @property
    def subjects(self) -> list[Subject | None]:
        """In the order of the lists that a gathering calculation takes."""
        return [results.subject for results in self._subjects]

    @property
    def notice_leads(self) -> list[Quantity | None]:
        """For each of `subjects`, the notice that the rules have called for so far."""
        return [results.notice_lead for results in self._subjects]

    @property
    def checks(self) -> list[CheckResult]:
        """The checks made so far in this pass: this subject's, or everyone's."""
        results_list = [self._results] if self.subject else [self._results, *self._subjects]
        return [result for results in results_list for result in results.checks.values()]

    def rows(self, table: str) -> list[Any]:
        return self._book.rows(table)

    @property
    def book(self) -> RuleBook:
        """For a pre-filter, which must ask the rules what they could flag."""
        return self._book

    def clause_of(self, fact: str) -> str | None:
        return self._results.clauses.get(fact)

    def rely_on(self, row: RowT, about: str | None = None) -> RowT:
        """Marks a table row as used, so that the record carries the reading that it rests on."""
        self._notes.reading_of(row, row.clause, about)
        return row

    def assume(self, says: Message, path: str | None = None) -> None:
        """`path` is the case key that would replace the assumption."""
        self._notes.add("assumptions", says, path=path)

    def warn(self, says: Message) -> None:
        self._notes.add("warnings", says)

    def advise(self, says: Message, clause: str | None = None) -> None:
        self._notes.add("advice", says, clause=clause, subject=self._results.name)

    def remedy(self, says: Message, *, check: str | None = None, refinement: Mapping[str, Any] | None = None) -> None:
        """What would clear the case, or one `check`. `refinement` is the same, ready to add to the case file."""
        self._notes.add("remedies", says, check=check, refinement=refinement, subject=self._results.name)

    def budget(self, item: Message, value: Quantity, clause: str | None = None) -> None:
        """Adds a line to this pass's link budget."""
        self._results.budget.append({"item": recorded(item), "value": recorded(value), "clause": clause})

    def report(self, findings: FindingsT) -> None:
        """Keeps what the documents need beyond the checks, such as a curve to plot."""
        self._results.findings.update(recorded(findings))


# For calculations that serve several procedures.
AnyContext = CalculationContext[Any, Any]
