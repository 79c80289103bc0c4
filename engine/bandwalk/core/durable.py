"""All that the program knows of durable-rules: it is used as a stateless matcher of one fact.

Its `Host` and `$flow` swallow errors and start threads, so the C engine is called directly. That engine coerces types,
matches absent fields, hashes field names and misreads some spellings of numbers, so it is sent only complete sets of
finite floats under the names f0...fN.
"""

from __future__ import annotations

import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from bandwalk.core.conditions import Comparison, Condition, comparisons
from bandwalk.errors import BandwalkError

try:
    import durable_rules_engine as _engine
except ImportError:
    _engine = None

# It hangs or crashes past 64 sibling tests.
_MOST_IN_A_RULESET = 60
_OPERATORS = {"<": "$lt", "<=": "$lte", ">": "$gt", ">=": "$gte", "==": "$eq", "!=": "$neq"}
_ALWAYS = '{"$gte":{"ready":0.0}}'
# It gives wrong answers when threads share a ruleset.
_lock = threading.Lock()


def available() -> bool:
    return _engine is not None


@dataclass(frozen=True)
class _Ruleset:
    handle: int
    fields: tuple[Comparison, ...]


def fired(conditions: tuple[Condition, ...], operands: Iterable[float | None]) -> set[int]:
    """Return the positions of the conditions that hold, given an operand for each comparison.

    An unknown one, None, fails.
    """
    given = iter(operands)
    with _lock:
        return {position for ruleset in _compiled(conditions) for position in _match(ruleset, given)}


@cache  # A ruleset's memory is never given back, so each is made once.
def _compiled(conditions: tuple[Condition, ...]) -> list[_Ruleset]:
    batches: list[dict[int, Condition]] = [{}]
    used = 0
    for position, condition in enumerate(conditions):
        size = max(1, len(comparisons(condition)))
        if used + size >= _MOST_IN_A_RULESET:
            batches.append({})
            used = 0
        batches[-1][position] = condition
        used += size
    return [_create(batch) for batch in batches]


def _create(batch: Mapping[int, Condition]) -> _Ruleset:
    fields: list[Comparison] = []
    rules = [f'"r{position}":{{"all":[{{"m":{_test(condition, fields)}}}]}}' for position, condition in batch.items()]
    # The last rule always fires, which proves that matching ran to its end.
    rules.append(f'"finished":{{"pri":1,"all":[{{"m":{_ALWAYS}}}]}}')
    return _Ruleset(_engine.create_ruleset("bandwalk", "{" + ",".join(rules) + "}"), tuple(fields))


def _test(condition: Condition, fields: list[Comparison]) -> str:
    if isinstance(condition, Comparison):
        fields.append(condition)
        return f'{{"{_OPERATORS[condition.operator]}":{{"f{len(fields) - 1}":{condition.bound:.17e}}}}}'
    parts = [_test(part, fields) for part in condition.parts]
    if len(parts) < 2:
        return parts[0] if parts else _ALWAYS
    return f'{{"{"$and" if condition.kind == "all" else "$or"}":[{",".join(parts)}]}}'


def _fields(fields: Sequence[Comparison], operands: Iterator[float | None]) -> Iterator[str]:
    for index, comparison in enumerate(fields):
        if (operand := next(operands)) is None:
            step = abs(comparison.bound) + 1
            near = (comparison.bound, comparison.bound + step, comparison.bound - step)
            operand = next(number for number in near if not comparison.holds_for(number))
        yield f'"f{index}":{operand:.17e}'
    yield '"ready":1.0'


def _match(ruleset: _Ruleset, operands: Iterator[float | None]) -> frozenset[int]:
    handle, fact = ruleset.handle, "{" + ",".join(_fields(ruleset.fields, operands)) + "}"
    names: set[str] = set()
    status, state = _engine.assert_fact(handle, fact)
    if status == 0:
        try:
            started = _engine.start_action_for_state(handle, state)
            action = started[1] if started else None
            while action:
                # An action is {"NAME": the whole fact}, and parsing that again would be a quarter of the match.
                names.add(action.split('"', 2)[1])
                action = _engine.complete_and_start_action(handle, state)
        finally:
            _engine.retract_fact(handle, fact)
    if "finished" not in names:
        raise BandwalkError("durable-rules stopped before it had matched every rule, so there is no verdict.")
    return frozenset(int(name[1:]) for name in names - {"finished"})
