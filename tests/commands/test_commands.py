"""Each command's result and exit status."""

import json

import jsonschema
import pytest
import yaml

from bandwalk.loading.cases import case_files
from bandwalk.procedures import procedure_names
from sm2091_cases import MASKED, STATED
from support import EXAMPLES, changed, cli, python, saved


@pytest.mark.parametrize(
    ("case", "options", "status"),
    [
        (STATED, [], 0),
        (STATED, ["--strict"], 1),
        (changed(STATED, active__filter="20 dB"), ["--strict"], 0),
        (changed(STATED, active__band="wide"), [], 2),
        (changed(MASKED, active__necessary_bandwidth=None), ["--strict"], 3),
    ],
)
def test_exit_status(tmp_path, case, options, status):
    assert cli("run", saved(tmp_path, case), *options).exit_code == status


def test_all_faults_are_shown_at_once_with_their_lines(tmp_path):
    case = tmp_path / "case.yaml"
    case.write_text(
        "procedure: sm2091\nactive:\n  necesary_bandwidth: 10 MHz\n  antenna_gain: 30\n"
        "passive:\n  band: 1427-1400 MHz\n  station: Efelsberg\n"
    )
    result = cli("run", case)
    assert (result.exit_code, result.stdout) == (2, "")
    for part in (
        "line 3",
        "'necessary_bandwidth'",
        "line 4",
        "active.antenna_gain",
        "line 6",
        "line 7",
        "'Effelsberg'",
    ):
        assert part in result.stderr


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("", "empty"),
        ("- a\n- b", "not a case"),
        ("title: x", "names no procedure"),
        ("procedure: sm2019", "Did you mean 'sm2091'"),
        ("procedure: sm2091\nprocedure: sm2091", "line 2"),
        ("procedure: [", "line"),
    ],
)
def test_files_that_are_no_case(tmp_path, text, says):
    (tmp_path / "case.yaml").write_text(text)
    result = cli("run", tmp_path / "case.yaml")
    assert (result.exit_code, says in result.stderr, "case.yaml" in result.stderr) == (2, True, True)


def test_the_test_command_fails_on_a_wrong_or_absent_expectation(tmp_path):
    saved(tmp_path, changed(STATED, expect={"checks": {"continuum": {"margin_db": -16.29}}}), "right.json")
    saved(tmp_path, changed(STATED, expect={"checks": {"continuum": {"margin_db": -16.2}}}), "wrong.json")
    saved(tmp_path, STATED, "absent.json")
    result = cli("test", tmp_path)
    assert (result.exit_code, result.stdout.splitlines()[-1]) == (1, "1 passed, 2 failed")
    assert "checks.continuum.margin_db: -16.293, expected -16.2" in result.stdout
    assert "below-horizon" in result.stdout
    assert "band-lost" not in result.stdout


@pytest.mark.parametrize("procedure", procedure_names())
def test_a_starter_runs_to_a_letter(tmp_path, procedure):
    case = tmp_path / "case.yaml"
    assert cli("new", procedure, "--out", case).exit_code == 0
    assert case.read_bytes() == cli("new", procedure).stdout_bytes
    assert cli("new", procedure, "--out", case).exit_code == 2
    assert cli("run", case, "--out", tmp_path).exit_code == 0
    assert list(tmp_path.glob("letter*.html"))


def test_the_schema_takes_every_example_and_refuses_a_misspelt_key():
    validator = jsonschema.Draft202012Validator(json.loads(cli("schema").stdout))
    for path in case_files(EXAMPLES):
        as_an_editor_reads_it = json.loads(json.dumps(yaml.safe_load(path.read_bytes()), default=str))
        assert [error.message for error in validator.iter_errors(as_an_editor_reads_it)] == [], path
    assert not validator.is_valid(changed(STATED, passive__sidelobe_gian="0 dBi"))


def test_stations_show_a_correction_beside_the_printed_position():
    text = cli("stations", "hartebeest").stdout
    assert "27.6854" in text
    assert "-27° 40' 48\"" in text


@pytest.mark.parametrize(
    ("band", "procedures"),
    [
        ("10.65 GHz", ["rs2066", "sm2091"]),
        ("8425 MHz", ["rs2065", "sm2091"]),
        ("402 MHz", ["sa1164"]),
        ("400-402 MHz", ["sa1164", "sm2091"]),
        ("36 GHz", ["m1640"]),
        ("60 GHz", []),
    ],
)
def test_rules_that_touch_a_frequency(band, procedures):
    lines = cli("rules", "list", "--band", band).stdout.splitlines()
    assert [line.partition(":")[0] for line in lines if ":" in line and not line.startswith(" ")] == procedures


def test_a_rule_is_shown_beside_its_clause():
    text = cli("rules", "show", "band-lost").stdout
    assert "SM.2091 §3.1.3" in text
    assert "when: worst_excess >= band_lost_from" in text


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["new"], "rs2066"),
        (["new", "sm2091", "--out", "mine"], "ends in .yaml"),
        (["letter", "case.yaml", "--out", "letter.docx"], "name a folder"),
        (["run", "case.yaml", "--lang", "ru"], "--lang applies"),
    ],
)
def test_a_first_mistake_is_told_and_writes_nothing(tmp_path, monkeypatch, arguments, told):
    monkeypatch.chdir(tmp_path)
    result = cli(*arguments)
    assert (result.exit_code, told in result.stderr, list(tmp_path.iterdir())) == (2, True, [])


def test_a_geostationary_run_loads_no_heavy_library(tmp_path):
    done = python("-X", "importtime", "-m", "bandwalk", "run", saved(tmp_path, MASKED))
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert "pydantic" in imported
    assert not imported & {"numpy", "numba", "matplotlib", "jinja2", "babel", "openpyxl", "pyproj", "flask", "sgp4"}
