"""Every example gives what it expects, and together they fire every shipped rule."""

import pytest

import bandwalk
import clause_table
from bandwalk.audits.expectations import unmet_expectations
from bandwalk.loading.cases import case_files
from support import EXAMPLES, example_record

CASES = case_files(EXAMPLES)
# One of each kind of simulation runs its trials again. The others reuse a trial whose every input is the same.
SIMULATED_AGAIN = {"s10-galileo", "s06-tundra", "level-by-elevation", "sampled-289", "beams-exclusion-zone"}


@pytest.mark.parametrize("path", CASES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_example_meets_its_expectations(path):
    record = example_record(path)
    assert unmet_expectations(record["input"]["case"].get("expect") or {}, record) == []


@pytest.mark.parametrize("path", CASES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_example_replays_and_explains(path, request):
    record = example_record(path)
    if path.stem not in SIMULATED_AGAIN:
        request.getfixturevalue("shared_trials")
    assert bandwalk.replay(record) == []
    assert record["digest"] in bandwalk.explain(record)


def test_the_examples_that_are_simulated_again_exist():
    assert SIMULATED_AGAIN.issubset(path.stem for path in CASES)


def test_every_geostationary_study_of_the_report_has_an_example():
    sections = {path.stem[:3] for path in CASES if example_record(path)["procedure"] == "sm2091"}
    assert {"s04", "s06", "s08", "s09", "s12", "s13", "s14", "s15", "s16"} <= sections


def test_every_step_and_rule_has_an_example_and_the_table_says_so():
    page = clause_table.page({path: example_record(path) for path in CASES})
    assert [line for line in page.splitlines() if clause_table.NO_EXAMPLE in line] == []
    assert clause_table.PAGE.read_text(encoding="utf-8") == page, "Run: python tools/clause_table.py"
