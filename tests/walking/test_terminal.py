import pytest

import bandwalk
from bandwalk.cli import prompts
from bandwalk.guided.case_file import CaseFile
from bandwalk.guided.guiding import Guide
from bandwalk.loading.rules import RuleLibrary
from support import EXAMPLES, cli, saved

MASKED = {
    "procedure": "sm2091",
    "active": {
        "service": "FSS",
        "band": "10.7-10.95 GHz",
        "orbit": "gso",
        "antenna_gain": "35 dBi",
        "in_band": {"pfd": "-116 dB(W/(m2·MHz))"},
        "unwanted": {"mask": "sm1541"},
    },
    "passive": {"band": "10.6-10.7 GHz"},
}


def walk(path, *answers):
    return cli("walk", path, input="".join(f"{answer}\n" for answer in answers))


def test_it_asks_only_for_what_matters_and_run_repeats_the_result(tmp_path):
    case = saved(tmp_path, MASKED)
    result = walk(case, "36", "36 MHz", "Added filter", "", "")
    assert result.exit_code == 0
    assert "has no unit" in result.stderr
    assert result.stderr.count("›") == result.stderr.count("› Necessary bandwidth") == 2
    assert result.stdout.index("Flagged") < result.stdout.index("Compatible on conditions")
    assert result.stdout.endswith(cli("run", case).stdout)


def test_a_refinement_is_removed_again(tmp_path):
    case = saved(tmp_path, MASKED)
    walk(case, "36 MHz", "Added filter", "90 dB", "Remove")
    assert bandwalk.run(case)["outcome"] == "flagged"


@pytest.mark.parametrize("answers", [[], [""]])
def test_an_unanswered_question_leaves_the_case_undetermined(tmp_path, answers):
    case = saved(tmp_path, MASKED)
    before = case.read_bytes()
    result = walk(case, *answers)
    assert (result.exit_code, result.stdout.count("Undetermined."), case.read_bytes()) == (3, 1, before)


def test_ctrl_c_loses_no_answer(tmp_path, monkeypatch):
    answers = ["sm2091", "Mine", "1400-1427 MHz"]

    def typed(prompt, default=""):
        if not answers:
            raise KeyboardInterrupt
        return answers.pop(0)

    monkeypatch.setattr(prompts, "line", typed)
    assert cli("walk", tmp_path / "new.yaml").exit_code == 130
    record = bandwalk.run(tmp_path / "new.yaml")
    assert (record["title"], record["input"]["case"]["passive"]) == ("Mine", {"band": "1400-1427 MHz"})


def test_a_new_plan_takes_a_table_and_refuses_a_wrong_name(tmp_path):
    (tmp_path / "plan.csv").write_bytes((EXAMPLES / "rs2066" / "plan.csv").read_bytes())
    case = saved(tmp_path, {"procedure": "rs2066", "sar": {"system": "sar-4"}})
    result = walk(case, "plam.csv", '"plan.csv"')
    assert "Did you mean 'plan.csv'?" in result.stderr
    assert "Effelsberg" in {notice["station"] for notice in bandwalk.run(case)["notices"]}


def test_a_new_case_is_typed_row_by_row(tmp_path):
    case = tmp_path / "new.yaml"
    row = ["A1", "2030-01-08 12:00", "", "50.5247 deg", "6.8842 deg", "", "", "", ""]
    assert walk(case, "rs2066", "", "sar-4", "+", *row, "n").exit_code == 0
    assert [notice["due"] for notice in bandwalk.run(case)["notices"]] == ["2030-01-01T12:00:00Z"]


def test_a_required_value_is_asked_for_and_only_a_wrong_one_is_complained_of(tmp_path):
    absent = walk(saved(tmp_path, MASKED | {"passive": {}}), "10.6-10.7 GHz")
    wrong = walk(saved(tmp_path, MASKED | {"passive": {"band": "10.6-10.7"}}), "10.6-10.7 GHz")
    assert ["Radio astronomy › Band" in each.stderr for each in (absent, wrong)] == [True, True]
    assert ["  ! " in each.stderr for each in (absent, wrong)] == [False, True]


def test_a_slip_is_corrected_after_the_verdict(tmp_path):
    case = saved(tmp_path, MASKED)
    result = walk(case, "360 MHz", "Give", "Active system › Necessary", "36 MHz", "")
    filed = bandwalk.run(case)["input"]["case"]
    assert (filed["active"]["necessary_bandwidth"], "refinements" in filed) == ("36 MHz", False)
    assert "--out results" in result.stderr


def test_a_correction_that_contradicts_the_case_is_not_saved(tmp_path):
    case = saved(tmp_path, MASKED)
    result = walk(case, "36 MHz", "Give", "Active system › Unwanted emission › e.i.r.p.", "-90 dB(W/Hz)", "", "")
    assert (result.exit_code, "two ways" in result.stderr) == (0, True)
    assert bandwalk.run(case)["input"]["case"]["active"]["unwanted"] == {"mask": "sm1541"}


def test_a_fault_that_no_question_can_mend_is_reported(tmp_path):
    result = walk(saved(tmp_path, {**MASKED, "pasive": {}}), "anything")
    assert (result.exit_code, "'pasive' is not known" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    ("path", "value", "settings"),
    [
        ("active.unwanted.pfd", "-250 dB(W/(m2·Hz))", {"active.unwanted.mask": None}),
        ("active.orbit.gso", "7 deg", None),
    ],
)
def test_a_setting_replaces_another_way_of_stating_the_same(tmp_path, path, value, settings):
    """The guide finds the other way in the words of `only_one_of`. If those change, change `_TWO_WAYS` with them."""
    case = CaseFile.read(
        saved(tmp_path, MASKED | {"passive": {"band": "10.6-10.7 GHz", "station": "Effelsberg"}}), "case"
    )
    changed = Guide(RuleLibrary.installed(), "sm2091", {}).with_setting(
        case, {"title": "T", "kind": "emission"}, path, value
    )
    expected = {**settings, path: value} if settings else {"active.orbit": {"gso": value}}
    assert changed.document().data["refinements"][0]["set"] == expected
