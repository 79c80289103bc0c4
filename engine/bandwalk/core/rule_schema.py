"""What a rule file may hold. Conditions stay as written here; `compiling` checks them against the facts."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated, Any, Literal

from pydantic import Field, StringConstraints, WrapValidator

from bandwalk.core.curves import LimitCurve, parse_curve
from bandwalk.parsing.fields import BandField, Count, Duration, Flag, Text, text_or
from bandwalk.parsing.validation import Model

Id = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9]*(-[a-z0-9]+)*$", max_length=80)]
FactName = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]*$", max_length=80)]
DefaultKind = Literal["worst-case", "text", "lenient", "neutral"]
StrictWord = Literal["left-out", "as-filed", "calculated", "none-exists"]
RefinementKind = Literal["emission", "reception", "mitigation"]


class Row(Model):
    """The base of every table row, rule and step: its clause, and our reading where the text needed one."""

    clause: Text
    reading: Text | None = None


class CalculationCall(Model):
    run: FactName
    when: Any = None


class Step(Row):
    """A shape of the flowchart. It runs its calculations, then its rules, then its checks."""

    id: Id
    shape: Literal["box", "block", "diamond", "end"]
    label: Text | None = None
    title: Text
    says: Text
    fed_by: tuple[Id, ...] = ()
    calculate: tuple[Annotated[str | CalculationCall, text_or(CalculationCall)], ...] = ()
    apply: RefinementKind | None = None
    next: Id | None = None
    when: Any = None
    yes: Id | None = None
    no: Id | None = None
    outcome: Literal["compatible", "flagged", "not-applicable", "undetermined"] | None = None

    @property
    def exits(self) -> dict[str, str]:
        return {name: target for name in ("next", "yes", "no") if (target := getattr(self, name))}


class Flow(Model):
    title: Text
    bands: tuple[BandField, ...] = ()
    uses: tuple[Text, ...] = ()
    most_passes: Annotated[Count, Field(le=1000)]
    start: Id
    steps: tuple[Step, ...]


class Effects(Model):
    set: dict[FactName, Text] = Field(default_factory=dict)
    notice: Duration | None = None
    advise: Text | None = None
    assume: Text | None = None
    condition: Text | None = None
    default: Text | None = None
    warn: Text | None = None
    reason: Text | None = None
    for_author: Flag = False


class RuleText(Row):
    id: Id
    step: Id
    says: Text
    bands: tuple[BandField, ...] = ()
    when: Any = None


class RawRule(RuleText):
    then: Effects = Effects()


def _name_or_curve(written: Any, read_name: Callable[[Any], str]) -> str | LimitCurve:
    return parse_curve(written) if isinstance(written, dict) else read_name(written)


class RawCheck(RuleText):
    """Where `when` holds, `value` may not exceed `limit`, or else `met_when` must hold."""

    title: Text
    reads: Text
    reads_instead: tuple[Text, ...] = ()
    value: FactName | None = None
    limit: Annotated[FactName | None, WrapValidator(_name_or_curve)] = None
    met_when: Any = None
    report: dict[FactName, FactName] = Field(default_factory=dict)

    @property
    def curve(self) -> LimitCurve | None:
        limit: object = self.limit
        return limit if isinstance(limit, LimitCurve) else None

    @property
    def limit_fact(self) -> str | None:
        """A curve gives a fact of its own, for the input at hand."""
        return f"{self.id.replace('-', '_')}_limit" if self.curve else self.limit


class Parameter(Row):
    value: Any
    says: Text


class Default(Row):
    """What stands in for a case key that is left out. A lenient one may favour the interferer."""

    kind: DefaultKind
    says: Text


class KeyEntry(Row):
    """What a claim and a presumption share. `when` may compare the key's own `value`, as well as the facts."""

    id: Id
    key: Text
    says: Text
    when: Any = None


class RawClaim(KeyEntry):
    """A key that earns credit. A clear case is worked again with it at its `strict` value.

    That is a value, a parameter, or one of `StrictWord`. `also` gives further keys their values at the same time.
    `lift` says what to state, so that the case no longer rests on the claim.
    """

    strict: Text
    also: dict[Text, Text] = Field(default_factory=dict)
    unless_offered: Flag = False
    lift: Text | None = None


class RawPresumption(KeyEntry):
    """A default against the interferer. A flagged case is worked again with its key at the `favourable` value."""

    favourable: Text


class RawTable(Model):
    says: Text
    rows: tuple[Any, ...] = ()
    file: Text | None = None


class RuleFile(Model):
    format: Literal["1"]
    release: Text | None = None
    document: Text
    edition: Text
    flow: Flow | None = None
    parameters: dict[FactName, Parameter] = Field(default_factory=dict)
    defaults: dict[Text, Default] = Field(default_factory=dict)
    rules: tuple[RawRule, ...] = ()
    checks: tuple[RawCheck, ...] = ()
    # The keys that describe a system or a station, each under the path of what holds it, or under `case`.
    facts: dict[Text, tuple[Text, ...]] = Field(default_factory=dict)
    claims: tuple[RawClaim, ...] = ()
    presumptions: tuple[RawPresumption, ...] = ()
    tables: dict[FactName, RawTable] = Field(default_factory=dict)
