"""Conditions, and the agreement of durable-rules with the Python evaluator."""

import operator
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bandwalk
from bandwalk import BandwalkError, InputError
from bandwalk.core import durable, matcher
from bandwalk.core.conditions import evaluate, parse_condition
from bandwalk.core.facts import Plain, Unknown, lacking, words
from bandwalk.core.matcher import match
from bandwalk.core.trail import trace
from bandwalk.quantities import Kind, parse_quantity
from sm2091_cases import MASKED
from support import changed

TYPES = {
    "level": Kind.POWER,
    "limit": Kind.POWER,
    "edge": Kind.FREQUENCY,
    "count": Plain.NUMBER,
    "lit": Plain.FLAG,
    "mode": words("routine", "emergency", "not-known"),
}
SIGNS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "==": operator.eq, "!=": operator.ne}
needs_durable = pytest.mark.skipif(not durable.available(), reason="durable-rules does not run on this Python")


def holds(written, **facts):
    facts = {
        name: parse_quantity(v) if isinstance(TYPES[name], Kind) and isinstance(v, str) else v
        for name, v in facts.items()
    }
    return match((parse_condition(written, TYPES),), facts)[0]


@pytest.mark.parametrize(
    ("written", "facts", "expected"),
    [
        ("edge > 500 MHz", {"edge": "1 GHz"}, True),
        ("edge >= 10.7 GHz", {"edge": "10700 MHz"}, True),
        ("edge > 10.7 GHz", {"edge": "10700 MHz"}, False),
        ("level <= limit", {"level": "-29.9999995 dBW", "limit": "1 mW"}, True),
        ("level <= limit", {"level": "-29.99999 dBW", "limit": "1 mW"}, False),
        ("level is 0 dBm", {"level": "1 mW"}, True),
        ("count < 1e-05", {"count": 1e-7}, True),
        ("mode is not-known", {"mode": "not-known"}, True),
        ("mode is not routine", {"mode": "routine"}, False),
        ("not lit", {"lit": False}, True),
        (["lit", "count > 1"], {"lit": False, "count": lacking("a")}, False),
        ({"any": ["lit", "count > 1"]}, {"lit": True, "count": lacking("a")}, True),
    ],
)
def test_conditions(written, facts, expected):
    assert holds(written, **facts) is expected


@pytest.mark.parametrize("written", ["not lit", "lit", "count < 1", "count != 1", "mode is not routine"])
def test_an_unknown_fact_is_neither_zero_nor_no(written):
    assert holds(written, lit=lacking("x"), count=lacking("x"), mode=lacking("x")) == lacking("x")


@pytest.mark.parametrize(
    ("written", "says"),
    [
        ("level < 5 MHz", "frequency"),
        ("level < 5", "unit"),
        ("level < edge", "cannot be compared"),
        ("levle < limit", "Did you mean 'level'"),
        ("mode is rutine", "Did you mean 'routine'"),
        ("mode > routine", "no order"),
        ("level", "not true or false"),
        ("level + 1 < limit", "not a comparison"),
        ({"any": []}, "not a condition"),
        ([f"count > {n}" for n in range(25)], "over 24"),
    ],
)
def test_faulty_conditions(written, says):
    with pytest.raises(InputError, match=says):
        parse_condition(written, TYPES)


def test_only_the_comparisons_that_matter_are_blamed():
    written = [{"any": ["mode is emergency", "mode is routine"]}, {"any": ["lit", "count > 5"]}, "count > 9"]
    traced = trace(parse_condition(written, TYPES), {"mode": "routine", "lit": False, "count": 1})
    assert [each["test"] for each in traced if each.get("stops")] == ["lit", "count > 5"]


def plain_truth(written, count):
    if isinstance(written, str):
        _, sign, bound = written.split()
        return SIGNS[sign](count, int(bound))
    ((kind, parts),) = written.items()
    return {"all": all, "any": any}[kind](plain_truth(part, count) for part in parts)


TESTS = st.builds("count {} {}".format, st.sampled_from(list(SIGNS)), st.integers(-3, 3))
CONDITIONS = st.recursive(
    TESTS,
    lambda parts: st.builds(
        lambda kind, each: {kind: each}, st.sampled_from(["all", "any"]), st.lists(parts, min_size=1, max_size=4)
    ),
    max_leaves=12,
)


@settings(max_examples=40)
@given(st.lists(CONDITIONS, min_size=1, max_size=30))
def test_both_matchers_give_plain_logic(written):
    conditions = tuple(parse_condition(each, TYPES) for each in written)
    for count in range(-4, 5):
        assert list(match(conditions, {"count": count})) == [plain_truth(each, count) for each in written]
    assert all(isinstance(truth, Unknown) for truth in match(conditions, {}))


@needs_durable
def test_more_rules_than_one_ruleset_holds_on_many_threads():
    conditions = tuple(parse_condition(f"count > {n}", TYPES) for n in range(200))
    with ThreadPoolExecutor(8) as pool:
        fired = list(pool.map(lambda count: durable.fired(conditions, [count] * len(conditions)), range(200)))
    assert fired == [set(range(count)) for count in range(200)]


@needs_durable
def test_a_disagreement_stops_the_run(monkeypatch):
    condition = parse_condition("lit", TYPES)
    monkeypatch.setattr(durable, "fired", lambda conditions, operands: set())
    matcher._memory.cache_clear()
    assert evaluate(condition, {"lit": True}) is True
    with pytest.raises(BandwalkError, match="disagree"):
        match((condition,), {"lit": True})


@needs_durable
def test_without_durable_rules_only_the_matchers_name_changes(monkeypatch):
    with_it = bandwalk.run(MASKED)
    monkeypatch.setattr(durable, "_engine", None)
    matcher._memory.cache_clear()
    without = bandwalk.run(MASKED)
    assert (with_it["program"]["matcher"], without["program"]["matcher"]) == ("durable-rules", "python")
    assert changed(with_it, program=None, digest=None) == changed(without, program=None, digest=None)
