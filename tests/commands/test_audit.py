"""`explain`, `replay` and `diff`."""

import json
import shutil

import pytest

import bandwalk
from bandwalk.core.digest import with_digest
from sm2091_cases import STATED, offer
from support import changed, cli, exported_rules, saved

SPECTRUM = "frequency (MHz);level (dBW/m2/4kHz)\n1400;-202\n1427;{}\n"


def one_line(text):
    return " ".join(text.split())


def test_explanation_reads_like_a_note():
    text = one_line(bandwalk.explain(bandwalk.run(STATED)))
    assert text.startswith(
        "Flagged. Continuum observations at 1400–1427 MHz receive −163.7 dB(W/m²), 16.3 dB over the −180 dB(W/m²) "
        "allowed (SM.2091 §9.1.3). Resolution 739 (Rev.WRC-19) sets a threshold for consultation, and it is exceeded "
        "by 16.3 dB. No mitigation has been offered. Compatibility is not shown, so consultation is required."
    )
    for part in ("16.3 dB more filtering", "Iteration 1, as filed", "directly overhead", "longer-observing: it needs"):
        assert part in text


def test_the_same_case_gives_the_same_record(tmp_path):
    assert bandwalk.run(STATED) == bandwalk.run(saved(tmp_path, STATED, "any name.json"))


def test_replay_needs_no_file_but_the_record(tmp_path):
    work = tmp_path / "work"
    work.mkdir()
    (work / "spectrum.csv").write_text(SPECTRUM.format(-202), encoding="utf-16")
    case = saved(work, changed(STATED, as_of=None, active__unwanted={"spectrum": "spectrum.csv"}))
    rules = exported_rules(work, [("sm2091/thresholds.yaml", "-180 dB", "-170 dB")])
    record = saved(tmp_path, bandwalk.run(case, rules=rules), "record.json")
    shutil.rmtree(work)
    result = cli("replay", record)
    assert (result.exit_code, result.stdout.strip()) == (
        0,
        "The record is intact, and the replay gives the same result: flagged.",
    )


@pytest.mark.parametrize(
    ("edit", "shows"),
    [
        ({"outcome": "compatible"}, "outcome: compatible → flagged"),
        ({"checks__continuum__margin_db": 3.0}, "checks.continuum.margin_db"),
        ({"input__case__active__unwanted__pfd": "-230 dBW/m2/4kHz"}, "outcome: flagged → compatible"),
        ({"input__case__passive": "nonsense"}, "no longer runs"),
        ({"title": "Another"}, "title"),
        ({"digest": None}, "edited"),
        ({"checks": None}, "edited"),
    ],
)
def test_an_edited_record_is_detected(tmp_path, edit, shows):
    path = saved(tmp_path, changed(bandwalk.run(STATED), **edit))
    result = cli("replay", path)
    assert (result.exit_code, "edited" in result.output, shows in result.output) == (1, True, True)
    assert cli("letter", path, "--out", tmp_path / "out").exit_code == 2
    assert not (tmp_path / "out").exists()


def test_a_changed_result_under_a_new_digest_is_still_detected():
    found = bandwalk.replay(with_digest(changed(bandwalk.run(STATED), end="a")))
    assert found == ["end: a → c", "No correction explains this. The program and its libraries are the same."]


def test_a_record_saved_again_by_another_tool_is_intact(tmp_path):
    text = json.dumps(bandwalk.run(STATED), sort_keys=True).replace("-180.0,", "-180,")
    (tmp_path / "record.json").write_text(text, encoding="utf-16")
    assert cli("replay", tmp_path / "record.json").exit_code == 0


def test_no_record_is_written_that_could_not_be_opened(tmp_path, monkeypatch):
    case = saved(tmp_path, STATED)
    indented = len(cli("run", case, "--json").stdout)
    monkeypatch.setattr("bandwalk.parsing.limits.FILE_BYTES", indented - 1000)
    compact = cli("run", case, "--json").stdout
    assert (compact.count("\n"), json.loads(compact)) == (1, bandwalk.run(STATED))
    monkeypatch.setattr("bandwalk.parsing.limits.RECORD_VALUES", 100)
    result = cli("run", case, "--out", tmp_path / "out")
    assert (result.exit_code, "too large to open" in result.stderr, (tmp_path / "out").exists()) == (2, True, False)


def test_a_record_reads_no_file(tmp_path):
    (tmp_path / "spectrum.csv").write_text(SPECTRUM.format(-202))
    spectrum = {"spectrum": str(tmp_path / "spectrum.csv")}
    result = cli(
        "replay", saved(tmp_path, with_digest(changed(bandwalk.run(STATED), input__case__active__unwanted=spectrum)))
    )
    assert (result.exit_code, "was not supplied" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    ("text", "says"), [("procedure: sm2091", "not a record"), ('{"format": 2, "outcome": "x"}', "newer")]
)
def test_what_is_not_a_record(tmp_path, text, says):
    (tmp_path / "x.json").write_text(text)
    result = cli("replay", tmp_path / "x.json")
    assert (result.exit_code, says in result.stderr) == (2, True)


def diff(tmp_path, first, second):
    result = cli("diff", saved(tmp_path, first, "a.json"), saved(tmp_path, second, "b.json"))
    assert result.exit_code == 0
    return result.stdout


def test_diff_names_the_input_that_moved_the_verdict(tmp_path):
    second = changed(STATED, title="Renamed", passive__atmospheric_loss="1 dB", active__filter="20 dB")
    conclusion, *details = diff(tmp_path, bandwalk.run(STATED), bandwalk.run(second)).splitlines()
    assert conclusion == (
        "The verdict moved from flagged to compatible. This change does it: "
        "Only the second gives the filter (active system): 20 dB."
    )
    assert any("moves the margin by +1.00 dB (Continuum" in line for line in details)
    assert not any("margin_db" in line or "passive." in line for line in details)
    assert any("changes no result" in line for line in details)


def test_diff_names_the_rule_that_moved_the_verdict(tmp_path):
    case = changed(STATED, active__service="other", refinements=[offer("Filter", filter="10 dB")])
    rules = exported_rules(tmp_path, [("sm2091/thresholds.yaml", "-180 dB", "-170 dB")])
    text = diff(tmp_path, bandwalk.run(case), bandwalk.run(case, rules=rules))
    assert "sm2091/thresholds.yaml" in text.splitlines()[0]
    assert "mode: continuum, pfd: -170 dB(W/m2)" in text


def test_diff_sees_a_changed_side_file_and_changes_that_only_work_together(tmp_path):
    records = []
    for upper, values in ((-202, {}), (-230, {"active__filter": "10 dB"})):
        (tmp_path / "spectrum.csv").write_text(SPECTRUM.format(upper))
        records.append(
            bandwalk.run(saved(tmp_path, changed(STATED, active__unwanted={"spectrum": "spectrum.csv"}, **values)))
        )
    text = diff(tmp_path, *records)
    assert "No one change does it alone" in text
    assert "line 3 is:  1427;-230" in text
