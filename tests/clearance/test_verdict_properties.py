"""What must hold of every example, in all five procedures, whatever is done to it."""

import copy
import math
import random
import re
from contextlib import suppress

import pytest

import bandwalk
from bandwalk.loading.cases import case_files
from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing.structured import parse_document
from sharing import once
from support import EXAMPLES, example_record, margins

pytestmark = pytest.mark.usefixtures("shared_trials")

WRITTEN = {path: parse_document(path.read_bytes(), path.name).data for path in case_files(EXAMPLES)}
# An example that needs a refinement is flagged without it.
FLAGGED = [path for path, case in WRITTEN.items() if case["expect"]["outcome"] == "flagged" or case.get("refinements")]
# Their levels and their stations come from a file or from the rules.
NOTHING_TO_WORSEN = {
    "m1640/coarse-log",
    "m1640/measured-episodes",
    "rs2065/silent-in-view",
    "rs2065/table-a2-2",
    "rs2065/unlisted-station",
    "sa1164/simulated-passes",
}
NO_READY_REMEDY = {
    # No level is low enough in a band where emissions are prohibited.
    "sm2091/filed-inside-the-band",
    "sm2091/rr-5340-prohibited",
    # The other systems exceed the threshold by themselves.
    "sm2091/s14-several-satellites",
    # A check is undetermined, so no measure is sure to clear the case.
    "sm2091/s16-worst-case",
}
RANK = {"not-applicable": 0, "compatible": 0, "conditional": 1, "undetermined": 2, "flagged": 3}
# Wording and book-keeping, which are not inputs to a verdict.
NOT_INPUTS = re.compile(r"^(title|procedure|as_of|expect|letter|format|contacts|refinements)\b|(name|id|source)$")
POWER = re.compile(r"(pfd|eirp|power|density|level|long_term|short_term|peak)$")
QUANTITY = re.compile(r"(-?[\d.]+) (.+)")


def name_of(path):
    return f"{path.parent.name}/{path.stem}"


def each_of(paths):
    return pytest.mark.parametrize("path", list(paths), ids=name_of)


@pytest.fixture(autouse=True)
def in_the_examples_folder(path, monkeypatch):
    monkeypatch.chdir(path.parent)


def filed(path):
    """Return the example with no refinement and its simulation cut short, and the record of that."""

    def work():
        record = example_record(path)
        case = {key: value for key, value in record["input"]["case"].items() if key not in ("refinements", "expect")}
        case["as_of"] = record["as_of"]
        if any("data_loss_percent" in check for check in record["checks"].values()):
            case["simulation"] = case.get("simulation", {}) | {"trials": "2", "least_exclusion": "false"}
        return case, bandwalk.run(case)

    return once(("filed", path), work)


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


def levels_in(case):
    return {
        keys: value
        for keys, value in leaves(case)
        if isinstance(keys[-1], str) and re.fullmatch(r"\S+ dB.*", str(value))
    }


@each_of(WRITTEN)
def test_more_power_more_transmitters_a_larger_scene_a_longer_episode_or_another_station_never_helps(path):
    case, before = filed(path)
    ways = list(worsened(case, random.Random(path.name).uniform(0.5, 6)))
    assert bool(ways) != (name_of(path) in NOTHING_TO_WORSEN)
    for worse in ways:
        after = bandwalk.run(worse)
        assert RANK[after["outcome"]] >= RANK[before["outcome"]], worse
        assert min(margins(after).values(), default=math.inf) <= min(margins(before).values(), default=math.inf) + 1e-6
        assert {(n["event"], n["station"]) for n in before["notices"]} <= {
            (n["event"], n["station"]) for n in after["notices"]
        }


@each_of(FLAGGED)
def test_leaving_out_a_value_never_clears_a_case_unless_its_default_is_listed_as_lenient(path):
    case, before = filed(path)
    assert before["outcome"] == "flagged"
    defaults = RuleLibrary.installed().book(case["procedure"]).written.defaults
    lenient = {key for key, default in defaults.items() if default.item.kind == "lenient"}
    # Without its count of trials, a simulation would no longer be cut short.
    named = [keys for keys, _ in leaves(case) if isinstance(keys[-1], str) and keys != ("simulation", "trials")]
    outcomes = {}
    for keys in random.Random(path.name).sample(named, min(len(named), 12)):
        with suppress(bandwalk.InputError):
            outcomes[keys] = bandwalk.run(with_values(case, {keys: None}))["outcome"]
    assert outcomes
    assert {dotted(keys) for keys, outcome in outcomes.items() if not RANK[outcome]} <= lenient


@each_of(path for path, case in WRITTEN.items() if levels_in(case))
def test_every_level_and_loss_moves_a_result_or_draws_a_warning(path):
    case, before = filed(path)

    def results(record):
        return [[each[key] for key in ("checks", "budget")] for p in record["passes"] for each in (p, *p["subjects"])]

    is_decided = any(check["status"] in ("met", "exceeded") for check in before["checks"].values())
    for keys, value in levels_in(case).items():
        # A beam's pattern cannot rise above its peak.
        after = bandwalk.run(with_values(case, {keys: scaled(value, -1 if "beams" in keys else 1)}))
        if not is_decided:
            assert after["outcome"] == before["outcome"], keys
        elif keys == ("active", "antenna_gain") and "gain_to_station" in case["active"]:
            # The gain towards the station takes the place of the peak gain.
            assert results(after) == results(before)
        else:
            assert results(after) != results(before) or after["warnings"] != before["warnings"], keys


@each_of(WRITTEN)
def test_a_flagged_case_has_ready_remedies_and_each_clears_it(path):
    case, before = filed(path)
    offers = [remedy["refinement"] for remedy in before["remedies"] if "refinement" in remedy]
    assert (before["outcome"] == "flagged") == (path in FLAGGED)
    assert bool(offers) == (path in FLAGGED and name_of(path) not in NO_READY_REMEDY)
    for offer in offers:
        assert bandwalk.run(case | {"refinements": [offer]})["outcome"] == "conditional", offer
