"""What must hold of every example, in all five procedures, whatever is done to it."""

import copy
import os
import random
import re
from functools import cache

import pytest

import bandwalk
from bandwalk.loading.cases import case_files
from bandwalk.loading.rules import RuleLibrary
from support import EXAMPLES, example_record, texts

PATHS = case_files(EXAMPLES)
each_example = pytest.mark.parametrize("path", PATHS, ids=lambda path: f"{path.parent.name}/{path.stem}")
RANK = {"not-applicable": 0, "compatible": 0, "conditional": 1, "undetermined": 2, "flagged": 3}
# Wording and book-keeping, which are not inputs to a verdict.
NOT_INPUTS = re.compile(r"^(title|procedure|as_of|expect|letter|format|contacts|refinements)\b|(name|id|source)$")
POWER = re.compile(r"(pfd|eirp|power|density|level|long_term|short_term|peak)$")
QUANTITY = re.compile(r"(-?[\d.]+) (.+)")


@pytest.fixture(autouse=True)
def in_the_examples_folder(path, monkeypatch):
    monkeypatch.chdir(path.parent)


@cache
def filed(path):
    """The example with no refinement, and a simulation cut short."""
    record = example_record(path)
    case = {key: each for key, each in record["input"]["case"].items() if key not in ("refinements", "expect")}
    case["as_of"] = record["as_of"]
    if any("data_loss_percent" in check for check in record["checks"].values()):
        case["simulation"] = case.get("simulation", {}) | {"trials": "2", "least_exclusion": "false"}
    os.chdir(path.parent)
    return case, bandwalk.run(case)


def leaves(value, keys=()):
    if isinstance(value, dict | list):
        for key, each in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(each, (*keys, key))
    elif not NOT_INPUTS.search(dotted(keys)):
        yield keys, value


def dotted(keys):
    return ".".join(key for key in keys if isinstance(key, str))


def with_values(case, values):
    case = copy.deepcopy(case)
    for (*parents, last), value in values.items():
        part = case
        for key in parents:
            part = part[key] if isinstance(key, int) else part.setdefault(key, {})
        part[last] = value
    return case


def scaled(text, decibels):
    number, unit = QUANTITY.fullmatch(text).groups()
    return f"{float(number) + decibels if unit.startswith('dB') else float(number) * 10 ** (decibels / 10):.6f} {unit}"


def worsened(case, decibels):
    """Each way to make this case worse."""
    quantities = {keys: each for keys, each in leaves(case) if QUANTITY.fullmatch(str(each))}
    for pattern in (POWER, re.compile(r"\b(length|width)$"), re.compile(r"^interferer\.duration$")):
        chosen = (keys for keys in quantities if pattern.search(dotted(keys)) and keys[0] != "passive")
        if values := {
            keys: scaled(quantities[keys], decibels) for keys in chosen if keys[0] not in ("simulation", "radar")
        }:
            yield with_values(case, values)
    if case["procedure"] == "sm2091":
        yield with_values(case, {("active", "transmitters"): int(case["active"].get("transmitters", 1)) + 3})
        if station := case["passive"].get("station"):
            yield with_values(case, {("passive", "station"): None, ("passive", "stations"): [station, "Noto"]})
    if case["procedure"] == "rs2066":
        added = {"name": "Effelsberg", "diameter": "10 m"}
        yield with_values(case, {("stations",): [*case.get("stations", ()), added]})
    if case["procedure"] == "rs2065" and isinstance(station := case.get("station"), str) and station != "Usuda":
        yield with_values(case, {("station",): None, ("stations",): [station, "Usuda"]})


@each_example
def test_more_power_more_transmitters_a_larger_scene_a_longer_episode_or_another_station_never_helps(path):
    case, before = filed(path)
    for worse in worsened(case, random.Random(path.name).uniform(0.5, 6)):
        after = bandwalk.run(worse)
        assert RANK[after["outcome"]] >= RANK[before["outcome"]], worse
        assert {(n["event"], n["station"]) for n in before["notices"]} <= {
            (n["event"], n["station"]) for n in after["notices"]
        }


@each_example
def test_leaving_out_a_value_never_clears_a_case_unless_its_default_is_listed_as_lenient(path):
    case, before = filed(path)
    defaults = RuleLibrary.installed().book(case["procedure"]).written.defaults
    lenient = {key for key, each in defaults.items() if each.item.kind == "lenient"}
    named = [keys for keys, _ in leaves(case) if isinstance(keys[-1], str)]
    for keys in random.Random(path.name).sample(named, min(len(named), 12)) if before["outcome"] == "flagged" else ():
        try:
            after = bandwalk.run(with_values(case, {keys: None}))
        except bandwalk.InputError:
            continue
        assert RANK[after["outcome"]] or dotted(keys) in lenient, keys


@each_example
def test_every_level_and_loss_moves_a_result_or_draws_a_warning(path):
    case, before = filed(path)

    def results(record):
        return [[each[key] for key in ("checks", "budget")] for p in record["passes"] for each in (p, *p["subjects"])]

    decided = any(check["status"] in ("met", "exceeded") for check in before["checks"].values())
    levels = [(keys, each) for keys, each in leaves(case) if re.fullmatch(r"\S+ dB.*", str(each))]
    for keys, value in levels if decided else ():
        if isinstance(keys[-1], str):
            # A beam's pattern cannot rise above its peak.
            after = bandwalk.run(with_values(case, {keys: scaled(value, -1 if "beams" in keys else 1)}))
            assert results(after) != results(before) or after["warnings"], (keys, texts(after["assumptions"]))


@each_example
def test_every_ready_remedy_clears_the_case(path):
    case, before = filed(path)
    for remedy in before["remedies"]:
        if "refinement" in remedy:
            assert bandwalk.run(case | {"refinements": [remedy["refinement"]]})["outcome"] == "conditional", remedy
