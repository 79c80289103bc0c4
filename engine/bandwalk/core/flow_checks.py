"""Checks a flowchart before it runs: its shapes, its reach, and that each fact is known by the time it is used."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter

from bandwalk.core.conditions import facts_in
from bandwalk.core.rule_schema import Flow, Step
from bandwalk.core.rule_sources import Entry
from bandwalk.core.rulebook import REFINEMENT_FACTS, SUMMARY_FACTS, Call, CompiledStep, RuleBook
from bandwalk.errors import Fault, Place, likely_spelling, suggestion

_ROUTING_KEYS = ("next", "apply", "when", "yes", "no", "outcome")


def shape_faults(entry: Entry[Flow]) -> list[Fault]:
    flow = entry.item
    steps = {step.id: step for step in flow.steps}
    feeders = {name for step in flow.steps for name in step.fed_by}
    faults = []
    if flow.start not in steps:
        faults.append(Fault(f"there is no step '{flow.start}'", suggestion(flow.start, steps), entry.place("start")))
    for index, step in enumerate(flow.steps):
        problems = list(_step_problems(step, steps, feeders))
        if steps[step.id] is not step:
            problems.append((f"two steps are called '{step.id}'", "Rename one."))
        faults += [Fault(problem, remedy, entry.place("steps", index)) for problem, remedy in problems]
    return faults or list(_reach_faults(entry, steps))


def _step_problems(step: Step, steps: Mapping[str, Step], feeders: set[str]) -> Iterator[tuple[str, str]]:
    required: tuple[str, ...]
    allowed: tuple[str, ...]
    if step.id in feeders:
        role, required, allowed = "a step that feeds another", (), ()
        if step.fed_by or step.shape in ("diamond", "end"):
            yield f"'{step.id}' cannot feed another step", "Feed a step from a plain box or block."
    else:
        keys = {"diamond": ("when", "yes", "no"), "end": ("outcome",)}.get(step.shape, ("next",))
        role, required, allowed = f"this {step.shape}", keys, (*keys, "apply") if "next" in keys else keys
    for key in _ROUTING_KEYS:
        if key in required and getattr(step, key) is None:
            yield f"{role} lacks '{key}'", f"Give it {', '.join(required)}."
        elif key not in allowed and getattr(step, key) is not None:
            yield f"{role} cannot have '{key}'", "Remove it."
    for target in (*step.exits.values(), *step.fed_by):
        if target not in steps:
            yield f"there is no step '{target}'", suggestion(target, steps)
    for target in feeders.intersection(step.exits.values()):
        yield f"'{target}' feeds another step, and leads nowhere itself", "Go to the step that it feeds."


def _onward(step: Step) -> Iterable[str]:
    """Return the steps that can follow within the same pass."""
    return () if step.apply else step.exits.values()


def _in_walking_order(steps: Iterable[Step]) -> list[str]:
    return list(TopologicalSorter({step.id: _onward(step) for step in steps}).static_order())[::-1]


def _reach_faults(entry: Entry[Flow], steps: Mapping[str, Step]) -> Iterator[Fault]:
    reached, waiting = set(), [entry.item.start]
    while waiting:
        if (name := waiting.pop()) not in reached:
            reached.add(name)
            waiting += [*steps[name].exits.values(), *steps[name].fed_by]
    for index, name in enumerate(steps):
        if name not in reached:
            yield Fault(f"no path leads to '{name}'", "Lead a step to it, or remove it.", entry.place("steps", index))
    try:
        _in_walking_order(steps.values())
    except CycleError as cycle:
        remedy = "Go round again only through a step that applies a refinement."
        yield Fault(f"these steps would loop for ever: {', '.join(cycle.args[1][:0:-1])}", remedy, entry.place("steps"))


def facts_by_subject(book: RuleBook) -> frozenset[str]:
    """Return the subjects' own facts, and all that follows from them."""
    parts = [part for compiled in book.steps.values() for part in compiled.parts]
    gathering = [part for part in parts if isinstance(part, Call) and part.calculation.gathers]
    found = set().union(*(part.gives for part in parts if isinstance(part, Call) and part.calculation.lists_subjects))
    while (
        more := {name for part in parts if part not in gathering and part.needs & found for name in part.gives} - found
    ):
        found |= more
    return frozenset(found)


def fact_order_faults(book: RuleBook) -> list[Fault]:
    """Follow every path of a pass, keeping the facts that all paths to a step have given."""
    flow = book.written.flow.item
    at_start = {*book.parameters, *REFINEMENT_FACTS}
    arriving = dict.fromkeys((flow.start, *(step.next for step in flow.steps if step.apply)), at_start)
    faults: list[Fault] = []
    for name in _in_walking_order(flow.steps):
        if name in arriving:
            compiled, known = book.steps[name], set(arriving[name])
            for visited in (*(book.steps[feeder] for feeder in compiled.step.fed_by), compiled):
                faults += _step_faults(book, visited, known)
            for target in _onward(compiled.step):
                arriving[target] = arriving.get(target, known) & known
    return list(dict.fromkeys(faults))


def _step_faults(book: RuleBook, compiled: CompiledStep, known: set[str]) -> Iterator[Fault]:
    """Find a step's faults, and add what it gives to `known`."""
    step_place = book.written.flow.place("steps", list(book.steps).index(compiled.step.id))

    def too_early(needs: Iterable[str], user: str, place: Place) -> Iterator[Fault]:
        for fact in sorted(set(needs) - known):
            remedy = "Give it as a parameter, or move what gives it to an earlier step."
            yield Fault(f"{user} needs '{fact}', which is not known by then on every path", remedy, place)

    for call in compiled.calls:
        yield from too_early(call.needs - call.calculation.optional, f"'{call.calculation.name}'", step_place)
        known |= call.gives
    for rule in compiled.rules:
        yield from too_early(rule.needs, f"'{rule.written.id}'", book.written.rules[rule.written.id].place())
    known.update(*(rule.gives for rule in compiled.rules))
    for check in compiled.checks:
        yield from too_early(check.needs, f"'{check.written.id}'", book.written.checks[check.written.id].place())
        known.update(check.gives, SUMMARY_FACTS)
    yield from too_early(facts_in(compiled.when), "this diamond", step_place)
    once = [compiled.when, *(call.when for call in compiled.calls if not book.is_by_subject(call))]
    for fact in sorted(book.by_subject.intersection(set().union(*map(facts_in, once)))):
        remedy = "Compare it in a rule or a check instead."
        yield Fault(f"'{fact}' differs by station or event, but this step decides once", remedy, step_place)
    for rule in compiled.rules:
        if rule.written.then.notice and not book.is_by_subject(rule):
            remedy = "Test one of the event's facts in 'when'."
            yield Fault("a notice is for an event", remedy, book.written.rules[rule.written.id].place())


def idle_setting_faults(book: RuleBook) -> list[Fault]:
    """Find the settings that have no effect.

    An administration's rule would seem to act if it set a fact after the last use of it, or misspelt one.
    """
    flow = book.written.flow.item
    order = [name for name in _in_walking_order(flow.steps) if not any(name in step.fed_by for step in flow.steps)]
    order = list(dict.fromkeys(step_id for name in order for step_id in (*book.steps[name].step.fed_by, name)))
    used = set(book.parameters).union(*(compiled.needs for compiled in book.steps.values()))
    faults = []
    for position, name in enumerate(order):
        compiled = book.steps[name]
        later = set(facts_in(compiled.when)).union(*(check.needs for check in compiled.checks))
        later = later.union(*(book.steps[step_id].needs for step_id in order[position + 1 :]))
        for rule in compiled.rules:
            for fact in sorted(rule.gives - later) if rule.is_own else ():
                if remedy := "Move the rule to an earlier step." if fact in used else likely_spelling(fact, later):
                    place = book.written.rules[rule.written.id].place("then", "set", fact)
                    faults.append(
                        Fault(f"nothing uses '{fact}' after this rule sets it", remedy, place, "rule-conflict")
                    )
    return faults
