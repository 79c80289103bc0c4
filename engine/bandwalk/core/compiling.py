"""Turns rule files into a rule set: names are resolved and units are checked before any case is read."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any

from pydantic import create_model

from bandwalk.core.conditions import CASE_BANDS, Condition, parse_condition, parse_constant, type_of, within_bands
from bandwalk.core.declaring import declare_keys
from bandwalk.core.facts import Cited, FactType, Plain
from bandwalk.core.flow_checks import fact_order_faults, facts_by_subject, idle_setting_faults, shape_faults
from bandwalk.core.procedure import Calculation, Procedure, RuleSetLayout
from bandwalk.core.rule_merging import RawRules
from bandwalk.core.rule_schema import CalculationCall, RawCheck, RawRule, Step
from bandwalk.core.rule_sets import Check, CompiledDecision, Rule, RuleSet, check_facts
from bandwalk.core.rule_sources import Entry
from bandwalk.core.rulebook import REFINEMENT_FACTS, SUMMARY_FACTS, Call, CompiledStep, RuleBook
from bandwalk.errors import Fault, InputError, Place, suggestion
from bandwalk.parsing.structured import Document
from bandwalk.parsing.validation import Model, ValidationContext, validate
from bandwalk.quantities import Kind, parse_number, parse_quantity


def compile_rules(name: str, procedure: Procedure, written: RawRules) -> RuleBook:
    """Compile a procedure's rules, or raise every fault in them at once."""
    types = {**REFINEMENT_FACTS, **SUMMARY_FACTS}
    book = RuleBook(name=name, title=written.flow.item.title, procedure=procedure, written=written, types=types)
    compiler = _Compiler(
        book, procedure, {calculation.name: calculation for calculation in procedure.calculations}, book.steps
    )
    faults = [*shape_faults(written.flow), *compiler.run()]
    faults = faults or list(declare_keys(book))
    if not faults:
        book.by_subject = facts_by_subject(book)
        faults += fact_order_faults(book) or idle_setting_faults(book)
    if faults:
        raise InputError(faults)
    return book


def compile_rule_set(layout: RuleSetLayout, written: RawRules) -> RuleSet:
    """Compile rules that have no flowchart, or raise every fault in them at once."""
    rules = RuleSet(name=layout.name, title=layout.title, written=written)
    if faults := _Compiler(rules, layout, {}, {}).run():
        raise InputError(faults)
    return rules


@cache
def _holder(form: Any) -> type[Model]:
    return create_model("Parameter", __base__=Model, value=(form, ...))


def _written_type(text: str) -> FactType:
    """Return the type of a value that only rules use, read from the value itself."""
    if text in ("true", "false"):
        return Plain.FLAG
    try:
        parse_number(text)
    except InputError:
        return parse_quantity(text).kind
    return Plain.NUMBER


class _Compiler:
    def __init__(
        self,
        book: RuleSet,
        layout: Procedure | RuleSetLayout,
        calculations: Mapping[str, Calculation],
        steps: dict[str, CompiledStep],
    ) -> None:
        self.book, self.types, self.written = book, book.types, book.written
        self.layout, self.calculations, self.steps = layout, calculations, steps
        self.forms = layout.forms if isinstance(layout, RuleSetLayout) else {}
        self.faults: list[Fault] = []

    @contextmanager
    def _at(self, entry: Entry[Any], *keys: str | int) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.faults += error.at(entry.place(*keys)).faults

    def run(self) -> list[Fault]:
        self._declare_facts()
        parameters = {name: self.types[name] for name in self.book.parameters}
        for name, decision in self.layout.decisions.items():
            self.book.decisions[name] = CompiledDecision(decision, {**parameters, **decision.given, **decision.gives})
        for index, step in enumerate(self.written.flow.item.steps if isinstance(self.layout, Procedure) else ()):
            self._add_step(index, step)
        for rule in self.written.rules.values():
            self._add_rule(rule)
        for check in self.written.checks.values():
            self._add_check(check)
        for name, decision in self.layout.decisions.items():
            for check_id in set(decision.checks) - {check.written.id for check in self.book.decisions[name].checks}:
                remedy = "Put it back, from 'bandwalk rules export'."
                self.faults.append(
                    Fault(f"the step '{name}' lacks the check '{check_id}'", remedy, Place(self.book.name))
                )
        if not self.faults:
            self.faults += self._unused_parameters()
        return self.faults

    def _declare_facts(self) -> None:
        for calculation in self.calculations.values():
            self.types |= calculation.gives
        for check in (entry.item for entry in self.written.checks.values()):
            self.types |= check_facts(check.id) | ({str(check.limit_fact): check.curve.kinds[1]} if check.curve else {})
        for name, entry in self.written.parameters.items():
            with self._at(entry, "value"):
                if name in self.types:
                    raise InputError(f"'{name}' is calculated, so it cannot be a parameter", "Choose another name.")
                self.book.parameters[name] = Cited(self._value(name, entry.item.value), entry.cite(entry.item.clause))
        for name, fact_type in self.layout.parameters.items():
            self.types.setdefault(name, fact_type)
        for rule in (rule for rule in self.written.rules.values() if rule.item.step not in self.layout.decisions):
            for name, text in rule.item.then.set.items():
                with self._at(rule, "then", "set", name):
                    if name not in self.types:
                        self.types[name] = self.types[text] if text in self.types else _written_type(text)

    def _value(self, name: str, written: Any) -> Any:
        """Read a parameter's value, and declare its type."""
        expected = self.layout.parameters.get(name)
        if name in self.forms:
            self.types[name] = expected or Plain.INTERMEDIATE
            return dict(validate(_holder(self.forms[name]), Document("", {"value": written}), ValidationContext()))[
                "value"
            ]
        if not isinstance(written, str):
            raise InputError(f"'{name}' takes a single value", "Write one value, with its unit if it has one.")
        self.types[name] = expected or _written_type(written)
        return parse_constant(written, self.types[name])

    def _types_at(self, step: str) -> Mapping[str, FactType]:
        return self.book.decisions[step].types if step in self.book.decisions else self.types

    def _condition(self, written: object, entry: Entry[Any], *keys: str | int) -> Condition:
        with self._at(entry, *keys):
            return parse_condition(written, self._types_at(getattr(entry.item, "step", "")))
        return parse_condition(None, {})

    def _when(self, entry: Entry[RawRule] | Entry[RawCheck]) -> Condition:
        when = self._condition(entry.item.when, entry, "when")
        if entry.item.bands and CASE_BANDS in self._types_at(entry.item.step):
            with self._at(entry, "bands"):
                return within_bands(when, entry.item.bands)
        return when

    def _add_step(self, index: int, step: Step) -> None:
        flow = self.written.flow
        compiled = CompiledStep(step, flow.cite(step.clause), self._condition(step.when, flow, "steps", index, "when"))
        self.steps[step.id] = compiled
        for position, call in enumerate(step.calculate):
            name, when = (call.run, call.when) if isinstance(call, CalculationCall) else (call, None)
            path = ("steps", index, "calculate", position)
            with self._at(flow, *path):
                if name not in self.calculations:
                    raise InputError(f"there is no calculation called '{name}'", suggestion(name, self.calculations))
                compiled.calls.append(Call(self.calculations[name], self._condition(when, flow, *path)))
                compiled.decisions += (self.book.decisions[asked] for asked in self.calculations[name].asks)

    def _step_of(self, entry: Entry[RawRule] | Entry[RawCheck]) -> CompiledStep | CompiledDecision:
        steps: dict[str, CompiledStep | CompiledDecision] = {**self.steps, **self.book.decisions}
        if entry.item.step not in steps:
            remedy = suggestion(entry.item.step, steps)
            raise InputError(f"there is no step called '{entry.item.step}'", remedy, entry.place("step"))
        return steps[entry.item.step]

    def _add_rule(self, entry: Entry[RawRule]) -> None:
        constants, copies, types = {}, {}, self._types_at(entry.item.step)
        decision = self.layout.decisions.get(entry.item.step)
        for name, text in entry.item.then.set.items():
            with self._at(entry, "then", "set", name):
                if name in REFINEMENT_FACTS or name in SUMMARY_FACTS:
                    raise InputError(f"only the engine can set '{name}'", "Change the checks instead.")
                if decision and name not in decision.gives:
                    raise InputError(f"a rule of this step cannot set '{name}'", suggestion(name, decision.gives))
                if text not in types or text in getattr(types.get(name), "choices", ()):
                    if name in types:
                        constants[name] = parse_constant(text, types[name])
                elif types[text] == types[name]:
                    copies[name] = text
                else:
                    raise InputError(f"'{name}' ({types[name]}) cannot be set to '{text}' ({types[text]})")
        rule = Rule(entry.item, entry.cite(entry.item.clause), self._when(entry), constants, copies, entry.is_own)
        with self._at(entry):
            self._known(rule)
            effects = {key for key, value in entry.item.then if value}
            if idle := effects - {"set", "reason"} if decision else effects & {"reason"}:
                raise InputError(f"'{min(idle)}' would have no effect at this step", "Remove it.")
            if (key := entry.item.then.default) and key not in self.written.defaults:
                raise InputError(f"there is no default for '{key}'", suggestion(key, self.written.defaults))
            self._step_of(entry).rules.append(rule)

    def _add_check(self, entry: Entry[RawCheck]) -> None:
        check, types = entry.item, self._types_at(entry.item.step)
        when = self._when(entry)
        with self._at(entry):
            if bool(check.value) != bool(check.limit) or not (check.value or check.met_when):
                raise InputError("this check has nothing to compare", "Give 'value' and 'limit', or 'met_when'.")
            at_most = check.value and parse_condition(f"{check.value} <= {check.limit_fact}", types)
            if check.value and not isinstance(types[check.value], Kind):
                raise InputError(f"'{check.value}' has no unit", "A check compares quantities; use 'met_when'.")
            met_when = at_most if at_most and not check.met_when else parse_condition(check.met_when, types)
            if (curve := check.curve) and (kind := type_of(curve.against, types)) != curve.kinds[0]:
                raise InputError(f"'{curve.against}' is {kind}, which {curve.points[0][0]} is not", "Correct its unit.")
            if (decision := self.layout.decisions.get(check.step)) and (curve or check.id not in decision.checks):
                raise InputError("nothing would make this check at this step", "Give it a step of the flowchart.")
            reports = self.layout.reports if isinstance(self.layout, Procedure) else {}
            report = {**reports.get(check.id, {}), **check.report}
            compiled = Check(check, entry.cite(check.clause), when, met_when, report)
            self._known(compiled)
            self._step_of(entry).checks.append(compiled)

    def _known(self, part: Rule | Check) -> None:
        for name in sorted(part.needs):
            if type_of(name, self._types_at(part.written.step)) is Plain.INTERMEDIATE:
                raise InputError(f"'{name}' is working data, which only a calculation can use")

    def _unused_parameters(self) -> Iterator[Fault]:
        """Find the parameters that nothing uses.

        A misspelt parameter in an overlay would otherwise change nothing, in silence.
        """
        used = {name for calculation in self.calculations.values() for name in calculation.needs}
        used = used.union(self.forms, self.layout.parameters, *(step.needs for step in self.steps.values()))
        used = used.union(*(decision.needs for decision in self.book.decisions.values()))
        declared: list[Entry[Any]] = [*self.written.claims.values(), *self.written.presumptions.values()]
        used.update(word for entry in declared for word in re.findall(r"\w+", str(entry.item)))
        for name, entry in self.written.parameters.items():
            if name not in used and entry.is_own:
                remedy = suggestion(name, self.written.parameters.keys() & used)
                yield Fault(f"nothing uses the parameter '{name}'", remedy, entry.place())
