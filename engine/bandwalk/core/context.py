"""What a calculation sees of the walk, and how it leaves notes in the record."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Mapping, MutableMapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any, Generic, Literal, Protocol, TypeVar

from bandwalk.core.case import Case, Measure, Refinement
from bandwalk.core.facts import Unknown, filled
from bandwalk.core.procedure import Subject
from bandwalk.core.record import About, BudgetLine, CheckEntry, FindingsT, Note, ProvisionKind, Status
from bandwalk.core.results import WORST_FIRST
from bandwalk.core.rule_schema import Default, Row
from bandwalk.core.rule_sets import Decided
from bandwalk.core.rule_sources import Entry
from bandwalk.core.rulebook import RuleBook
from bandwalk.messages import Message, recorded, say
from bandwalk.quantities import Quantity

CaseT = TypeVar("CaseT", bound=Case)
AboutT = TypeVar("AboutT", bound=About)
RowT = TypeVar("RowT", bound=Row)
NoteKind = Literal["assumptions", "warnings", "advice", "readings", "remedies", "conditions"]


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
    # The id of the regulation that it was made for. The record lists such a check under that provision.
    provision: str | None = None


@dataclass(frozen=True)
class ProvisionResult:
    """A regulation at one station, and why it applies. Its `status` counts where no check was made for it."""

    id: str
    title: str
    clause: str
    says: Message
    kind: ProvisionKind = "no-level"
    status: Status | Literal["cited"] = "cited"
    reasons: Sequence[Message] = ()
    missing: Sequence[str] = ()
    checks: Sequence[CheckResult] = ()
    station: str | None = None

    @property
    def outcome(self) -> Status | Literal["cited"]:
        return min((check.status for check in self.checks), key=WORST_FIRST.index, default=self.status)


@dataclass
class SubjectResults:
    """What one pass found, for the case as a whole or for one subject."""

    subject: Subject | None
    facts: MutableMapping[str, Any]
    clauses: MutableMapping[str, str]
    checks: list[CheckResult] = field(default_factory=list)
    budget: list[tuple[Message, Quantity, str | None]] = field(default_factory=list)
    notice_lead: Quantity | None = None
    # Each gives some findings. They are worked out and put in the record's form only when they are asked for.
    reports: list[Callable[[], Any]] = field(default_factory=list)
    _findings: dict[str, Any] = field(default_factory=dict)

    @property
    def name(self) -> str | None:
        return (self.subject and self.subject.name) or None

    def budget_lines(self) -> list[BudgetLine]:
        return [
            {"item": recorded(item), "value": recorded(value), "clause": clause} for item, value, clause in self.budget
        ]

    def findings(self) -> dict[str, Any]:
        while self.reports:
            self._findings.update(recorded(self.reports.pop(0)()))
        return self._findings

    def marked(self, entry: AboutT) -> AboutT:
        """Return an entry of the record, with its subject if that has a name."""
        if name := self.name:
            entry["subject"] = name
        return entry


@dataclass(frozen=True)
class Claim:
    """Something in a case that works in the interferer's favour. `withdrawn` gives the case without it.

    It is None where no strict value exists. For the kind end of an unstated input's range, `id` is that input's path.
    """

    id: str
    says: Message
    withdrawn: Callable[[Any], Any] | None
    lift: Message | None = None


def unchanged(case: CaseT) -> CaseT:
    return case


class Notes:
    """The sentences that one pass adds to the record, each once."""

    def __init__(self, unwanted: tuple[NoteKind, ...] = ()) -> None:
        self._unwanted = unwanted
        self._by_kind: dict[NoteKind, dict[str, Note]] = {}
        # The claims whose strict values are calculated, and the unstated inputs that might matter.
        self.claims: dict[tuple[str, str], Claim] = {}
        self.unstated: dict[tuple[str, str], Claim] = {}
        # What kept a diamond, a notice or the verdict from being decided.
        self.open_questions: list[Unknown] = []
        self.provisions: list[ProvisionResult] = []
        self.measures: set[Measure] = set()

    def keeps(self, kind: NoteKind) -> bool:
        return kind not in self._unwanted

    def add(self, kind: NoteKind, says: Message, **about: Any) -> None:
        if not self.keeps(kind):
            return
        note: Note = recorded({"says": says, **{key: value for key, value in about.items() if value}})
        self._by_kind.setdefault(kind, {}).setdefault(f"{note['says']['text']} {about.get('subject')}", note)

    def of(self, kind: NoteKind) -> dict[str, Note]:
        return self._by_kind.get(kind, {})

    def take(self, kind: NoteKind, other: Notes) -> None:
        self._by_kind[kind] = other.of(kind)

    def default(self, entry: Entry[Default], path: str, values: Mapping[str, Any]) -> None:
        kind = entry.item.kind
        self.add("assumptions", filled(entry.item.says, values), path=path, default=kind, for_author=kind == "neutral")

    def reading_of(self, row: Row, clause: str, about: str | None = None) -> None:
        if row.reading:
            self.add("readings", say(row.reading), clause=clause, subject=about)


@dataclass(frozen=True)
class CheckedRow:
    """How the check for one level of a provision is named and cited."""

    provision: str
    id: str
    title: str
    clause: str


class Engine(Protocol):
    withdrawn: frozenset[str]

    def decide(self, step: str, facts: Mapping[str, Any], results: SubjectResults) -> Decided: ...

    def check(
        self, check_id: str, facts: Mapping[str, Any], row: CheckedRow | None, results: SubjectResults
    ) -> CheckResult: ...


@dataclass
class CalculationContext(Generic[CaseT, FindingsT]):
    """A calculation's first argument.

    `case` has every `set` so far, and `filed` has none. `applied` holds the filters and the like.
    """

    case: CaseT
    filed: CaseT
    applied: Sequence[Refinement]
    as_of: datetime
    resources: Resources
    _book: RuleBook
    _notes: Notes
    _results: SubjectResults
    _shared: SubjectResults
    _subjects: Sequence[SubjectResults]
    _engine: Engine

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
        return [result for results in results_list for result in results.checks]

    @property
    def provisions(self) -> list[ProvisionResult]:
        """Those recorded so far in this pass, for every subject."""
        return self._notes.provisions

    def provision(self, result: ProvisionResult) -> None:
        """Record a regulation whose service and bands match the case."""
        self._notes.provisions.append(result)
        self._results.checks += result.checks

    def decide(self, step: str, facts: Mapping[str, Any]) -> Decided:
        """Put a question to the rules of a decision. The record shows them as it does any other rules."""
        return self._engine.decide(step, facts, self._results)

    def check(self, check_id: str, facts: Mapping[str, Any], row: CheckedRow | None = None) -> CheckResult:
        """Make one of a decision's checks. One for a provision's `row` counts once that provision is recorded."""
        result = self._engine.check(check_id, facts, row, self._results)
        if not row and result.status != "not-applicable":
            self._results.checks.append(result)
        return result

    def offers_of(self, *measures: Measure) -> Sequence[Refinement]:
        """Return the refinements in force, to a calculation that answers for these measures in them.

        The engine refuses an offer of a measure that no calculation has asked for.
        """
        self._notes.measures.update(measures)
        return self.applied

    def without_budget(self) -> CalculationContext[CaseT, FindingsT]:
        """Return a context for working a level again on other terms.

        Its notes count, but its budget and findings are not kept.
        """
        results = SubjectResults(self.subject, self._results.facts, self._results.clauses)
        return replace(self, _results=results)

    def rows(self, table: str) -> list[Any]:
        return self._book.rows(table)

    @property
    def book(self) -> RuleBook:
        """For a pre-filter, which must ask the rules what they could flag."""
        return self._book

    def clause_of(self, fact: str) -> str | None:
        return self._results.clauses.get(fact)

    def cite_row(self, row: RowT, about: str | None = None) -> RowT:
        """Mark a table row as used, so that the record carries the reading that it rests on."""
        self._notes.reading_of(row, row.clause, about)
        return row

    def assume(self, says: Message, *, for_author: bool = False) -> None:
        self._notes.add("assumptions", says, for_author=for_author)

    def default(self, key: str, path: str | None = None, **values: Any) -> None:
        """Record that the rule files' default for this case key was taken. `path` is its place, if in a list."""
        if self._notes.keeps("assumptions"):
            self._notes.default(self._book.written.defaults[key], path or key, ChainMap(values, self._results.facts))

    def claim(self, claim_id: str, withdrawn: Callable[[CaseT], CaseT] = unchanged, **values: Any) -> bool:
        """Rely on a claim of the rule files whose strict value is `calculated`. `values` fill its sentences.

        Give the case at the strict value as `withdrawn`, or else take the strict value when this returns False.
        """
        if declared := self._book.claims.get(claim_id):
            says, lift = (text and filled(text, values) for text in (declared.written.says, declared.written.lift))
            assert says
            claim = Claim(claim_id, says.with_id(claim_id), withdrawn, lift or None)
            self._notes.claims.setdefault((claim_id, str(says)), claim)
        return claim_id not in self._engine.withdrawn

    def unstated(self, path: str, why: Message, at_worst: Callable[[CaseT], CaseT]) -> None:
        """Note an input that the case leaves out.

        If the case is clear, but not with this input at the worst of its plausible range, the input is missing.
        """
        self._notes.unstated.setdefault((path, str(why)), Claim(path, why, at_worst))

    def condition(self, says: Message) -> None:
        """Note a condition, on which alone the case can be clear."""
        self._notes.add("conditions", says)

    def leave_open(self, unknown: Unknown) -> None:
        """Note an open question, with which the case can still be flagged but not cleared."""
        self._notes.open_questions.append(unknown)

    def warn(self, says: Message, *, for_author: bool = False) -> None:
        """Add a warning to the record.

        A note `for_author` is about the case file or the calculation's settings, and stays out of letters.
        """
        self._notes.add("warnings", says, for_author=for_author)

    def advise(self, says: Message, clause: str | None = None) -> None:
        self._notes.add("advice", says, clause=clause, subject=self._results.name)

    def remedy(
        self,
        says: Message,
        *,
        check: str | None = None,
        refinement: Mapping[str, Any] | None = None,
        covers_unknowns: bool = False,
        for_author: bool = False,
    ) -> None:
        """Note what would clear the case, or one `check`.

        `refinement` is the same, ready to add to the case file.

        While something is undetermined it would not clear the case, so it is kept only if it `covers_unknowns`.
        """
        checks = [result for results in (self._shared, *self._subjects) for result in results.checks]
        if not covers_unknowns and (
            self._notes.open_questions or any(check.status == "undetermined" for check in checks)
        ):
            refinement = None
        subject = self._results.name
        self._notes.add("remedies", says, check=check, refinement=refinement, subject=subject, for_author=for_author)

    def budget(self, item: Message, value: Quantity, clause: str | None = None) -> None:
        """Add a line to this pass's link budget."""
        self._results.budget.append((item, value, clause))

    def report(self, findings: FindingsT, *, for_case: bool = False) -> None:
        """Keep what the documents need beyond the checks, under this subject unless it is `for_case`.

        They are read later, so they must not be changed after this.
        """
        (self._shared if for_case else self._results).reports.append(lambda: findings)

    def report_later(self, work_out: Callable[[], FindingsT]) -> None:
        """Report findings that are worked out only if a whole record is written.

        They must decide nothing, and leave no note.
        """
        self._results.reports.append(work_out)


# For calculations that serve several procedures.
AnyContext = CalculationContext[Any, Any]
