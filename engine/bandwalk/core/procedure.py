"""What a procedure brings to the engine: a case model, table layouts and named calculations."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from bandwalk.core.case import Case
from bandwalk.core.facts import FactType
from bandwalk.core.rule_schema import Row

Facts = Mapping[str, Any]


@dataclass(frozen=True)
class Subject:
    """One of several things that a case is judged for: a station, or an event at a station.

    The only one may have an empty name. A notice needs `event`, `station` and `time`.
    """

    name: str
    facts: Facts
    event: str | None = None
    station: str | None = None
    time: datetime | None = None


@dataclass(frozen=True)
class Calculation:
    name: str
    function: Callable[..., Any]
    needs: tuple[str, ...]
    optional: frozenset[str]
    gives: Mapping[str, FactType]
    lists_subjects: bool
    gathers: bool
    asks: tuple[str, ...]


def calculation(
    *,
    gives: Mapping[str, FactType] | None = None,
    lists_subjects: bool = False,
    gathers: bool = False,
    asks: Sequence[str] = (),
) -> Callable[[Callable[..., Any]], Calculation]:
    """Declare a calculation that rule files call by the function's name.

    The function takes the `CalculationContext`, then the facts that it needs, by name. If one of them is unknown it is
    not called, and all that it gives is unknown too; a parameter with a default takes the `Unknown` instead. It returns
    a mapping of the facts in `gives`; any that it leaves out is unknown.

    It runs once for each subject if it needs a fact that differs by subject. With `lists_subjects` it returns the
    `Subject`s, whose facts are `gives`. With `gathers` it runs once, and takes such a fact as a list.
    `asks` names the decisions that it puts to the rules.
    """

    def declare(function: Callable[..., Any]) -> Calculation:
        parameters = list(inspect.signature(function).parameters.values())[1:]
        needs = tuple(parameter.name for parameter in parameters)
        optional = frozenset(parameter.name for parameter in parameters if parameter.default is not parameter.empty)
        return Calculation(
            function.__name__, function, needs, optional, gives or {}, lists_subjects, gathers, tuple(asks)
        )

    return declare


@dataclass(frozen=True)
class TableLayout:
    """A table's row model, and what tells its rows apart, so that an overlay can replace one.

    A short file may give a table of two `columns` as a mapping from the one to the other.
    """

    row: type[Row]
    key: Callable[[Any], object]
    columns: tuple[str, str] | None = None


@dataclass(frozen=True)
class Decision:
    """A question that rules answer without a flowchart. The rules name it as their `step`.

    They may compare the facts that it is `given`, and the parameters, and may set the facts that it `gives`.
    `checks` are the ids of the checks that a calculation makes there, once for each row of some table.
    """

    given: Mapping[str, FactType]
    gives: Mapping[str, FactType] = field(default_factory=dict)
    checks: tuple[str, ...] = ()


@dataclass(frozen=True)
class RuleSetLayout:
    """What the code expects of a rules folder that has no flowchart.

    `forms` gives a parameter a pydantic type, for bounds or for a list. A short file states values and nothing else:
    `short_keys` names the parameter that each of its dotted keys stands for, where that is not the key itself.
    """

    name: str
    title: str = ""
    parameters: Mapping[str, FactType] = field(default_factory=dict)
    tables: Mapping[str, TableLayout] = field(default_factory=dict)
    decisions: Mapping[str, Decision] = field(default_factory=dict)
    forms: Mapping[str, Any] = field(default_factory=dict)
    short_keys: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Procedure:
    """`parameters` are the values that the calculations expect from the rule files, with their types.

    `findings` is the model of what the calculations report. `reports` names, for a check, the further facts that its
    entry in the record carries.
    """

    case_model: type[Case]
    calculations: Iterable[Calculation]
    tables: Mapping[str, TableLayout] = field(default_factory=dict)
    parameters: Mapping[str, FactType] = field(default_factory=dict)
    findings: Any = dict[str, Any]
    decisions: Mapping[str, Decision] = field(default_factory=dict)
    reports: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    # The calculations that decide nothing, and so are left out when a case is only worked again for its margins.
    advisory: frozenset[str] = frozenset()
