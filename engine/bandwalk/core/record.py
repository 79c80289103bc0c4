"""The decision record. This one model types its writers and readers, checks a record that is opened, and is its schema.

Its parts are plain dicts, as programs and templates receive them. Each procedure has its own model of `findings`.
"""

from __future__ import annotations

from datetime import datetime
from typing import Annotated, Any, Generic, Literal, NotRequired

from pydantic import Field, GetPydanticSchema
from typing_extensions import TypedDict, TypeVar

from bandwalk.messages import Message
from bandwalk.quantities import Band, Quantity


class Sentence(TypedDict):
    """English text. Its wording and values are kept apart too, so that it can be translated."""

    text: str
    wording: NotRequired[str]
    values: NotRequired[dict[str, Any]]
    id: NotRequired[str]


class RecordedQuantity(TypedDict):
    value: float | None
    unit: str


class RecordedBand(TypedDict):
    low_hz: float
    high_hz: float


class RecordedTime(TypedDict):
    time: str


def _recorded_as(form: type) -> GetPydanticSchema:
    return GetPydanticSchema(lambda _, handler: handler.generate_schema(form))


# For findings models: a calculation gives the first type, and the record holds the second.
MessageValue = Annotated[Message, _recorded_as(Sentence)]
QuantityValue = Annotated[Quantity, _recorded_as(RecordedQuantity)]
BandValue = Annotated[Band, _recorded_as(RecordedBand)]
TimeValue = Annotated[datetime, _recorded_as(RecordedTime)]


RECORD_FORMAT: Literal[1] = 1

FindingsT = TypeVar("FindingsT", default=dict[str, Any])
Outcome = Literal["compatible", "conditional", "flagged", "not-applicable", "undetermined"]
Status = Literal["met", "exceeded", "not-applicable", "undetermined"]
ProvisionKind = Literal["limit", "consultation", "no-level"]


class About(TypedDict):
    """`subject` names the station or event that an entry is about."""

    subject: NotRequired[str]


class CheckEntry(About):
    """A positive margin is safe. Any further key is one that the check's `report` names, with its unit in `units`."""

    status: Status
    value: float | None
    limit: float | None
    unit: str | None
    margin_db: float | None
    clause: str
    title: str
    reads: NotRequired[Sentence]
    missing: NotRequired[list[str]]
    reasons: NotRequired[list[Sentence]]
    units: NotRequired[dict[str, str]]


class ProvisionEntry(TypedDict):
    """A regulation whose service and bands match the case. One that has no level has the status `cited`.

    `reasons` say why it does or does not apply, and `missing` names the inputs that would settle that.
    `checks` holds the worst result for each of its levels, and `stations` the status at each station that has a name.
    """

    title: str
    kind: ProvisionKind
    status: Status | Literal["cited"]
    margin_db: float | None
    clause: str
    says: Sentence
    reasons: list[Sentence]
    missing: list[str]
    checks: dict[str, CheckEntry]
    stations: dict[str, Status | Literal["cited"]]


class Notice(TypedDict):
    """Any further key is one of its subject's `findings.notice`."""

    event: str
    station: str
    due: str
    status: Literal["in-time", "late"]
    time: str
    lead: RecordedQuantity
    rule: str
    clause: str
    subject: str


class Offer(TypedDict):
    """A refinement, as the case gives it."""

    title: str
    kind: str
    set: NotRequired[dict[str, Any]]
    filter: NotRequired[Any]
    isolation: NotRequired[Any]
    guard_band: NotRequired[Any]
    borne_by: NotRequired[str]


class Note(About):
    """An assumption, a warning, a reading, a piece of advice or a remedy.

    `path` is the case key that would replace an assumption, and `default` the kind of default that stood in for it.
    `refinement` is a remedy, ready to add to the case. A note that is `for_author` never goes into a letter.
    """

    says: Sentence
    clause: NotRequired[str]
    rule: NotRequired[str]
    path: NotRequired[str]
    check: NotRequired[str]
    refinement: NotRequired[Offer]
    default: NotRequired[str]
    passes: NotRequired[list[int]]
    for_author: NotRequired[bool]


class Condition(TypedDict):
    """A claim that the case needs, and what would `lift` it. It has no worth if the case is open without it."""

    says: Sentence
    worth_db: float | None
    claim: NotRequired[str]
    lift: NotRequired[Sentence]


class Presumption(TypedDict):
    """A default against the interferer, with what the worst margin gains once the key at `path` is favourable."""

    says: Sentence
    path: str
    worth_db: float


class Summary(TypedDict):
    """The decision, which is all that a table of many cases needs."""

    title: str | None
    procedure: str
    as_of: str
    outcome: Outcome
    end: str | None
    checks: dict[str, CheckEntry]
    provisions: NotRequired[dict[str, ProvisionEntry]]
    applied: list[str]
    conditions: NotRequired[list[str]]
    # The same, each with its worth and in a form that can be translated.
    relaxations: NotRequired[list[Condition]]
    presumptions: NotRequired[list[Presumption]]
    best_margin_db: NotRequired[float | None]
    notices: list[Notice]
    missing: list[str]
    reasons: list[Sentence]
    remedies: list[Note]
    advice: list[Note]
    warnings: list[Note]


class TracedComparison(TypedDict):
    """Null stands for unknown. `stops` marks a comparison that kept its condition from holding."""

    test: str
    holds: bool | None
    operands: dict[str, Any]
    stops: NotRequired[bool]


class TriedRule(About):
    """A check has a `status` too, and counts as fired where it applied."""

    id: str
    result: Literal["fired", "not-fired", "undetermined"]
    status: NotRequired[Status]
    comparisons: list[TracedComparison]


class CalculationEntry(About):
    name: str
    gives: NotRequired[dict[str, Any]]
    missing: NotRequired[list[str]]


class Visit(TypedDict):
    """A step as one pass took it. A diamond has an `answer`."""

    id: str
    calculations: list[CalculationEntry]
    rules: list[TriedRule]
    answer: NotRequired[Literal["yes", "no", "undetermined"]]
    comparisons: NotRequired[list[TracedComparison]]


class BudgetLine(TypedDict):
    item: Sentence
    value: RecordedQuantity
    clause: str | None


class Results(TypedDict, Generic[FindingsT]):
    checks: dict[str, CheckEntry]
    budget: list[BudgetLine]
    findings: FindingsT


class SubjectEntry(Results[FindingsT], Generic[FindingsT]):
    """A station, or an event at a station."""

    name: str
    event: str | None
    station: str | None
    time: str | None


class PassEntry(Results[FindingsT], Generic[FindingsT]):
    """`checks` holds the worst of each check, and `subjects` come worst first."""

    number: int
    refinement: Offer | None
    steps: Annotated[list[Visit], Field(min_length=1)]
    subjects: list[SubjectEntry[FindingsT]]
    provisions: NotRequired[dict[str, ProvisionEntry]]


class FlowRule(TypedDict):
    id: str
    clause: str
    says: str
    when: NotRequired[str]


class FlowStep(FlowRule):
    """`apply` is the kind of refinement that a step takes."""

    shape: str
    title: str
    label: NotRequired[str]
    reading: NotRequired[str]
    fed_by: NotRequired[list[str]]
    apply: NotRequired[str]
    next: NotRequired[str]
    yes: NotRequired[str]
    no: NotRequired[str]
    outcome: NotRequired[str]
    rules: NotRequired[list[FlowRule]]


class FlowEntry(TypedDict):
    start: str
    steps: list[FlowStep]


class DocumentEntry(TypedDict):
    name: str
    edition: str
    title: str


class HeldFile(TypedDict):
    """A small UTF-8 file is held as `text`, and any other as base64 of `zlib`."""

    sha256: str
    text: NotRequired[str]
    zlib: NotRequired[str]


class RulesEntry(TypedDict):
    """`overlaid` files are the administration's own. `dropped` names the shipped entries that they leave out."""

    digest: str
    overlaid: list[str]
    added: list[str]
    dropped: NotRequired[list[str]]
    files: dict[str, HeldFile]


class InputEntry(TypedDict):
    case: dict[str, Any]
    files: dict[str, HeldFile]


class Program(TypedDict):
    """`libraries` gives the version of each library that can move a number."""

    name: str
    version: str
    matcher: str
    libraries: NotRequired[dict[str, str]]


class Record(Summary, Generic[FindingsT]):
    """One assessment of one case. `digest` is the SHA-256 of all the rest."""

    format: Literal[1]
    document: DocumentEntry
    assumptions: list[Note]
    readings: list[Note]
    unused: list[Offer]
    passes: Annotated[list[PassEntry[FindingsT]], Field(min_length=1)]
    letter: dict[str, Any]
    flow: FlowEntry
    rules: RulesEntry
    input: InputEntry
    program: Program
    digest: str
