"""One pass through the flowchart: what happens at each step, and the facts that it leaves."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any

from bandwalk.core.case import Case, Refinement
from bandwalk.core.checks import assess, facts_of, summary_facts
from bandwalk.core.conditions import ALWAYS, Truth
from bandwalk.core.context import (
    CalculationContext,
    CheckedRow,
    CheckResult,
    NoteKind,
    Notes,
    Resources,
    SubjectResults,
)
from bandwalk.core.facts import Cited, MissingInput, Plain, Unknown, filled, is_of_type
from bandwalk.core.matcher import match
from bandwalk.core.notices import Notices
from bandwalk.core.procedure import Calculation, Subject
from bandwalk.core.rule_sets import Check, Decided, Rule, unset
from bandwalk.core.rulebook import Call, CompiledStep, RuleBook
from bandwalk.core.trail import Trail
from bandwalk.errors import BandwalkError, InputError
from bandwalk.messages import say

_Match = tuple[SubjectResults, Rule, Truth]
_Setting = tuple[SubjectResults, Rule, Any]


class _SubjectFacts(ChainMap[str, Any]):
    """A subject's facts over the shared ones. The inherited look-ups are slow, and would be a tenth of a walk."""

    def get(self, key: str, default: Any = None) -> Any:
        own, shared = self.maps
        return own[key] if key in own else shared.get(key, default)

    def __contains__(self, key: object) -> bool:
        return key in self.maps[0] or key in self.maps[1]


class Pass:
    def __init__(
        self,
        book: RuleBook,
        case: Case,
        filed: Case,
        applied: Sequence[Refinement],
        given: Mapping[str, Any],
        as_of: datetime,
        resources: Resources,
        trail: Trail | None,
        withdrawn: frozenset[str] = frozenset(),
        is_trial: bool = False,
    ) -> None:
        """A trial only finds the margins, with the `withdrawn` claims at their strict values."""
        self.withdrawn, self._skipped = withdrawn, book.procedure.advisory if is_trial else frozenset()
        self.book, self.case, self.applied, self.as_of, self.resources = book, case, applied, as_of, resources
        # What has worked with each fact so far, and which of the administration's rules has set it.
        self._used_by: dict[str, str] = {}
        self._set_by: dict[str, Rule] = {}
        self.shared = SubjectResults(None, {}, {})
        self._store(self.shared, {**book.parameters, **given})
        self.subjects: list[SubjectResults] = [self._new_results(None)]
        self.visited: list[CompiledStep] = []
        self.trail = trail
        self.notes = Notes(() if trail else ("assumptions", "readings"))
        self.notices = Notices(as_of)
        self.filed, self.open_questions = filed, self.notes.open_questions

    @property
    def results(self) -> list[CheckResult]:
        return [result for results in (self.shared, *self.subjects) for result in results.checks]

    def visit(self, compiled: CompiledStep) -> Truth:
        """Run a step. Return a diamond's answer, and True for any other shape."""
        for feeder in compiled.step.fed_by:
            if all(visited.step.id != feeder for visited in self.visited):
                self.visit(self.book.steps[feeder])
        self.visited.append(compiled)
        if self.trail:
            self.trail.step(compiled.step.id)
        self.notes.reading_of(compiled.step, compiled.clause)
        for call in compiled.calls:
            for results in self._results_for(call):
                self._calculate(call, results)
        self._apply_rules(compiled.rules)
        self._make_checks(compiled.checks)
        if compiled.step.shape != "diamond":
            return True
        (answer,) = match((compiled.when,), self.shared.facts)
        if self.trail:
            self.trail.answer(compiled.when, self.shared.facts, answer)
        if isinstance(answer, Unknown):
            self.open_questions.append(answer)
        return answer

    def _results_for(self, part: Call | Rule | Check) -> list[SubjectResults]:
        return self.subjects if self.book.is_by_subject(part) else [self.shared]

    def _new_results(self, subject: Subject | None) -> SubjectResults:
        return SubjectResults(subject, _SubjectFacts({}, self.shared.facts), _SubjectFacts({}, self.shared.clauses))

    def _store(self, results: SubjectResults, facts: Mapping[str, Any]) -> None:
        for name, value in facts.items():
            if isinstance(value, Cited):
                results.clauses[name], value = value.clause, value.value
            if not is_of_type(value, self.book.types[name]):
                raise BandwalkError(f"'{name}' came out as {value}, which is not {self.book.types[name]}.")
            results.facts[name] = value

    def _cite_parameters(self, names: frozenset[str]) -> None:
        if not self.notes.keeps("readings"):
            return
        for name in sorted(self.book.parameters.keys() & names):
            self.notes.reading_of(self.book.written.parameters[name].item, self.book.parameters[name].clause)

    def _calculate(self, call: Call, results: SubjectResults) -> None:
        calculation = call.calculation
        if calculation.name in self._skipped:
            return
        (wanted,) = [True] if call.when is ALWAYS else match((call.when,), results.facts)
        self._note_use(calculation.name, call.tested if wanted is False else call.needs)
        if wanted is False:
            return
        self._refuse_to_replace(calculation.gives, calculation.name)
        given = wanted if isinstance(wanted, Unknown) else self._call(calculation, results)
        self._cite_parameters(call.needs)
        if isinstance(given, Unknown):
            self._store(results, dict.fromkeys(calculation.gives, given))
            if self.trail:
                self.trail.calculation(calculation.name, results, given)
        elif calculation.lists_subjects:
            self.subjects = [self._new_results(subject) for subject in given]
            for own, subject in zip(self.subjects, given, strict=True):
                self._take(calculation, own, subject.facts)
        else:
            self._take(calculation, results, given or {})

    def _call(self, calculation: Calculation, results: SubjectResults) -> Any:
        arguments: dict[str, Any] = {}
        for name in calculation.needs:
            if calculation.gathers and name in self.book.by_subject:
                arguments[name] = [own.facts.get(name, Unknown()) for own in self.subjects]
            else:
                arguments[name] = results.facts.get(name, Unknown())
        required = (value for name, value in arguments.items() if name not in calculation.optional)
        if unknown := [value for value in required if isinstance(value, Unknown)]:
            return Unknown.joining(unknown)
        context = CalculationContext(
            self.case,
            self.filed,
            self.applied,
            self.as_of,
            self.resources,
            self.book,
            self.notes,
            results,
            self.shared,
            self.subjects,
            self,
        )
        try:
            return calculation.function(context, **arguments)
        except MissingInput as missing:
            return missing.unknown
        except InputError:
            raise
        except (ArithmeticError, ValueError) as error:
            raise BandwalkError(
                f"The calculation '{calculation.name}' failed ({error}), so there is no verdict. "
                "Look for a value that is far out of range in the case or the rules."
            ) from error

    def _take(self, calculation: Calculation, results: SubjectResults, facts: Mapping[str, Any]) -> None:
        if undeclared := facts.keys() - calculation.gives.keys():
            raise BandwalkError(f"The calculation '{calculation.name}' does not declare {sorted(undeclared)}.")
        self._store(results, {name: facts.get(name, Unknown()) for name in calculation.gives})
        if self.trail:
            shown = [name for name in facts if self.book.types[name] is not Plain.INTERMEDIATE]
            self.trail.calculation(calculation.name, results, shown)

    def _apply_rules(self, rules: list[Rule]) -> None:
        """Match the rules of a step together, so that none sees what another sets, and then carry them out."""
        if not rules:
            return
        matched = self._matched(rules)
        copied = {name: rule.written.id for _, rule, truth in matched if truth is True for name in rule.copies.values()}
        for (_, name), (results, rule, value) in self._settings(matched).items():
            if rule.is_own and copied.get(name, rule.written.id) != rule.written.id:
                # A rule of the same step has already taken the old value.
                self._note_use(copied[name], (name,))
            self._set(results, rule, name, value)
        for results, rule, truth in matched:
            if truth is True:
                self._note_use(rule.written.id, rule.copies.values())
            for name in rule.gives:
                if name not in results.facts:
                    results.facts[name] = unset(name, rules, results.facts)

    def _matched(self, rules: list[Rule]) -> list[_Match]:
        """Return whether each rule holds: once for the case, or else at each subject."""
        matched = []
        for by_subject in (False, True):
            group = [rule for rule in rules if self.book.is_by_subject(rule) is by_subject]
            for results in self._results_for(group[0]) if group else ():
                truths = match(tuple(rule.when for rule in group), results.facts)
                matched += [(results, rule, truth) for rule, truth in zip(group, truths, strict=True)]
        return matched

    def _settings(self, matched: list[_Match]) -> dict[tuple[int, str], _Setting]:
        """Carry out the rules that fired or might have, and return the facts that they set at each subject."""
        settings: dict[tuple[int, str], _Setting] = {}
        for results, rule, truth in matched:
            if self.trail:
                self.trail.rule(rule, results, truth)
            if truth is not False:
                for name, value in self._effects(rule, results, truth).items():
                    earlier = settings.get((id(results), name)) or settings.get((id(self.shared), name))
                    settings[id(results), name] = results, rule, self._agreed(name, value, rule, earlier)
        return settings

    def _set(self, results: SubjectResults, rule: Rule, name: str, value: Cited | Unknown) -> None:
        """Set a fact.

        A rule that fires takes effect, at every subject if it is for the whole case, or else the run stops.
        """
        holders = [results, *(own for own in self.subjects if results is self.shared and name in own.facts)]
        if any(holder.facts.get(name) != getattr(value, "value", value) for holder in holders):
            if not rule.is_own:
                self._refuse_to_replace((name,), rule.written.id)
            if name in self._used_by and isinstance(value, Unknown):
                self.open_questions.append(value)
            elif name in self._used_by:
                problem = f"'{rule.written.id}' sets '{name}' after '{self._used_by[name]}' has used it"
                raise self.book.conflict(
                    rule, problem, "Move the rule to an earlier step, or change the parameter instead."
                )
        if rule.is_own:
            self._set_by[name] = rule
        for holder in holders:
            self._store(holder, {name: value})

    def _note_use(self, user: str, names: Iterable[str]) -> None:
        self._used_by.update(dict.fromkeys(names, user))

    def _refuse_to_replace(self, names: Iterable[str], setter: str) -> None:
        for name in self._set_by.keys() & names if self._set_by else ():
            problem = f"'{self._set_by[name].written.id}' sets '{name}', and then '{setter}' would replace it"
            raise self.book.conflict(
                self._set_by[name], problem, f"Move the rule to the step of '{setter}', or after it."
            )

    def _effects(self, rule: Rule, results: SubjectResults, truth: Truth) -> dict[str, Any]:
        """Carry out a rule that fired, or might have. Return the facts that it sets."""
        then = rule.written.then
        if isinstance(truth, Unknown):
            if then.notice:
                self.open_questions.append(truth)
            return dict.fromkeys(rule.gives, truth)
        self.notes.reading_of(rule.written, rule.clause)
        self._cite_parameters(rule.needs)
        sentences: dict[NoteKind, str | None] = {
            "advice": then.advise,
            "assumptions": then.assume,
            "warnings": then.warn,
        }
        for kind, wording in sentences.items():
            if wording:
                subject = results.name if kind != "assumptions" else None
                about = {"clause": rule.clause, "rule": rule.written.id, "subject": subject}
                self.notes.add(kind, filled(wording, results.facts), **about, for_author=then.for_author)
        if then.condition:
            says = filled(then.condition, results.facts)
            self.notes.add(
                "conditions",
                say("{subject}: {sentence}", subject=results.name, sentence=says) if results.name else says,
            )
        if then.default:
            self.notes.default(self.book.written.defaults[then.default], then.default, results.facts)
        if then.notice:
            self.notices.add(rule, then.notice, results)
        values = rule.settings(results.facts)
        cited = {name: results.clauses.get(rule.copies.get(name, ""), rule.clause) for name in values}
        return {name: v if isinstance(v, Unknown) else Cited(v, cited[name]) for name, v in values.items()}

    def _agreed(self, name: str, value: Any, rule: Rule, earlier: _Setting | None) -> Any:
        if earlier is None:
            return value
        _, other, other_value = earlier
        if unknown := [given for given in (value, other_value) if isinstance(given, Unknown)]:
            return Unknown.joining(unknown)
        if value.value != other_value.value:
            raise self.book.disagreement(name, other, rule)
        return value

    def _make_checks(self, checks: Sequence[Check]) -> None:
        for check in checks:
            self._note_use(check.written.id, check.needs)
            for results in self._results_for(check):
                results.facts.update(check.curve_facts(results.facts))
                results.checks.append(result := self._assess(check, results))
                self._store(results, facts_of(result))
        if checks:
            self._store(self.shared, summary_facts(self.results))

    def _assess(self, check: Check, results: SubjectResults, row: CheckedRow | None = None) -> CheckResult:
        applies, met = match((check.when, check.met_when), results.facts)
        result = assess(check, results, applies, met, row, in_full=self.trail is not None)
        if self.trail:
            self.trail.check(check, results, applies, result.status)
        if applies is not False:
            self.notes.reading_of(check.written, check.clause)
            self._cite_parameters(check.needs)
        return result

    def check(
        self, check_id: str, facts: Mapping[str, Any], row: CheckedRow | None, results: SubjectResults
    ) -> CheckResult:
        decision = self.book.decisions[self.book.written.checks[check_id].item.step]
        check = next(check for check in decision.checks if check.written.id == check_id)
        return self._assess(check, SubjectResults(results.subject, self.book.facts_for(decision, facts), {}), row)

    def decide(self, step: str, facts: Mapping[str, Any], results: SubjectResults) -> Decided:
        decided = self.book.decide(step, facts)
        for rule in decided.fired:
            self.notes.reading_of(rule.written, rule.clause)
        if self.trail:
            self.trail.decision(decided, SubjectResults(results.subject, dict(decided.facts), {}))
        return decided
