"""Follows docs/development/adding-a-recommendation.md, taking the files and the commands from the page itself."""

import json
import math
import re
import shlex
import sys

import pytest

import bandwalk
import bandwalk.loading.rules
import bandwalk.procedures
from support import ROOT, cli

PAGE = (ROOT / "docs" / "development" / "adding-a-recommendation.md").read_text(encoding="utf-8")
FILES = dict(re.findall(r"^`(\S+)`:\n\n```\w+\n(.*?)```", PAGE, re.DOTALL | re.MULTILINE))
RULES = "my-rules/xx1/flow.yaml"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for name, text in FILES.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_rule_files_alone(folder):
    commands = re.findall(r"^\$ bandwalk (.*)", PAGE, re.MULTILINE)
    assert len(commands) == 5
    for command in commands:
        result = cli(*shlex.split(command))
        assert result.exit_code == 0, result.output
    record = json.loads((folder / "results" / "record.json").read_bytes())
    assert [each["checks"]["beacon"]["margin_db"] for each in record["passes"]] == [-10, 2]
    assert "Tell the aviation authority" in (folder / "results" / "report.md").read_text(encoding="utf-8")
    assert "XX.1 recommends 1" in (folder / "results" / "letter.md").read_text(encoding="utf-8")
    assert "xx1" in cli("rules", "list", "--band", "5005 MHz", "--rules", "my-rules").stdout


def test_a_declared_input_that_is_left_out_is_missing(folder):
    record = bandwalk.run({"procedure": "xx1"}, rules="my-rules")
    assert (record["outcome"], record["missing"]) == ("undetermined", ["level", "elevation"])


CASE = {"procedure": "xx1", "band": "5000-5010 MHz", "eirp": "-20 dB(W/MHz)", "distance": "10 km"}
SOURCE = "engine/bandwalk/procedures/xx1/__init__.py"


@pytest.fixture
def with_calculations(folder, monkeypatch):
    rules = FILES[RULES].partition("tables:")[0].replace("case_inputs", "link_budget")
    (folder / RULES).write_text(rules + re.findall(r"```yaml\n(tables:.*?)```", PAGE, re.DOTALL)[0], encoding="utf-8")
    packages = [*bandwalk.procedures.__path__, str(folder / "engine" / "bandwalk" / "procedures")]
    monkeypatch.setattr(bandwalk.procedures, "__path__", packages)
    (folder / "my-rules/xx1/by-angle.yaml").unlink()
    yield folder
    sys.modules.pop("bandwalk.procedures.xx1", None)
    # The next test has the same rule files, with other calculations.
    bandwalk.loading.rules._compiled.cache_clear()


def test_with_calculations(with_calculations):
    record = bandwalk.run(CASE, rules="my-rules")
    loss = 32.45 + 20 * math.log10(5000) + 20 * math.log10(10)
    assert record["outcome"] == "flagged"
    # The table gives this band a feeder loss of 1 dB.
    assert record["checks"]["beacon"]["value"] == pytest.approx(-20 - loss - 1, abs=0.01)


@pytest.mark.parametrize(("measure", "amount"), [("filter", "12 dB"), ("guard_band", "1 MHz")])
def test_an_offer_that_no_calculation_uses_is_refused(with_calculations, measure, amount):
    (with_calculations / SOURCE).write_text(
        re.sub(r".*loss \+= sum.*offered_losses.*\n", "", FILES[SOURCE]), encoding="utf-8"
    )
    with pytest.raises(bandwalk.InputError) as refusal:
        bandwalk.run(CASE | {"refinements": [{"title": "T", "kind": "mitigation", measure: amount}]}, rules="my-rules")
    assert [(fault.id, fault.place.field) for fault in refusal.value.faults] == [
        ("unused-offer", f"refinements.0.{measure}")
    ]


def test_the_limit_follows_the_curve(folder):
    case = {"procedure": "xx1", "level": "-160 dB(W/MHz)", "site": "other", "elevation": "15 deg"}
    assert bandwalk.run(case, rules="my-rules")["checks"]["low-angle"]["limit"] == -145


def test_the_starter_names_every_input_and_runs(folder):
    assert cli("new", "xx1", "--rules", "my-rules", "--out", "new.yaml").exit_code == 0
    assert bandwalk.run("new.yaml", rules="my-rules")["missing"] == ["level", "elevation"]
