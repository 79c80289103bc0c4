"""Each kind of change that a later release may make, tried on the first release's records and exports."""

import json
import shutil
from dataclasses import replace

import pytest

import bandwalk
from bandwalk.audits.replaying import moved_figures
from bandwalk.core.digest import with_digest
from bandwalk.core.procedure import TableLayout, calculation
from bandwalk.core.rule_schema import Row
from bandwalk.procedures import m1640, sm2091
from bandwalk.quantities import Kind
from bandwalk.radio.epfd.scenario import uniform_draws
from released import FIXTURES, later_changes, later_rules, old_export, record_in
from sm2091_cases import STATED
from support import EXAMPLES, ROOT, cli, exported_rules, margins, saved

GSO, RADAR = FIXTURES / "sm2091", FIXTURES / "m1640"
HYDROGEN = "{band: 1400-1427 MHz, mode: continuum, pfd: -180 dB(W/m2), clause: §9.1.3}"
STRICTER = ("sm2091/thresholds.yaml", HYDROGEN, HYDROGEN.replace("-180", "-183"))


def test_a_new_parameter_table_and_calculation(monkeypatch, tmp_path):
    @calculation(gives={"spare": Kind.RATIO})
    def later_work(context, allowance):
        return {"spare": allowance.plus(len(context.rows("extras")))}

    today = m1640.PROCEDURE
    tables = {**today.tables, "extras": TableLayout(Row, key=lambda row: row.clause)}
    monkeypatch.setattr(
        m1640, "PROCEDURE", replace(today, calculations=(*today.calculations, later_work), tables=tables)
    )
    added = "tables: {extras: {says: New., rows: [{clause: '1'}]}}\n"
    added += "parameters:\n  allowance: {value: 1 dB, clause: '1', says: New.}"
    call = (
        "m1640/flow.yaml",
        "[filed_systems, interfering_emission]",
        "[filed_systems, interfering_emission, later_work]",
    )
    later_rules(monkeypatch, tmp_path, [("m1640/parameters.yaml", "\nparameters:", f"\n{added}"), call])
    assert bandwalk.replay(RADAR / "record.json") == []
    edits = [
        ("m1640/parameters.yaml", "value: 290 K", "value: 300 K"),
        ("m1640/flow.yaml", "Radar and interferer", "Systems"),
    ]
    record = bandwalk.run(RADAR / "case.yaml", rules=old_export(RADAR, tmp_path / "export", edits))
    assert record["flow"]["steps"][0]["title"] == "Systems"
    assert record["passes"][0]["steps"][0]["calculations"][-1]["gives"] == {"spare": {"value": 2, "unit": "dB"}}


def test_a_renamed_finding(monkeypatch, tmp_path):
    later_changes(monkeypatch, renamed_findings=[{"procedures": ["m1640"], "was": "radar_name", "now": "victim"}])
    (tmp_path / "m1640").mkdir()
    (tmp_path / "m1640" / "report.md.j2").write_text("# Radar {{ last.findings.victim }}", encoding="utf-8")
    assert cli("report", RADAR / "record.json", "--out", tmp_path / "out", "--templates", tmp_path).exit_code == 0
    name = record_in(RADAR)["passes"][-1]["findings"]["radar_name"]
    assert (tmp_path / "out" / "report.md").read_text(encoding="utf-8").strip() == f"# Radar {name}"


def test_a_reworded_sentence_stays_translated(monkeypatch, tmp_path):
    import catalogues

    templates = shutil.copytree(ROOT / "templates", tmp_path / "templates")
    gone = (None, record_in(RADAR)["readings"][0]["says"]["text"])
    wording = {key: ["here"] for key in catalogues.all_wording() if key != gone}
    monkeypatch.setattr(catalogues, "all_wording", lambda: wording)
    for _ in range(2):
        catalogues.update.callback("ru", templates)
    assert f'#~ msgid "{gone[1]}"' in (templates / "locale/ru/documents.po").read_text(encoding="utf-8")
    monkeypatch.setattr("bandwalk.documents.choices.shipped", lambda folder: templates)
    assert cli("report", RADAR / "record.json", "--out", tmp_path, "--lang", "ru", "--format", "md").exit_code == 0
    assert gone[1] not in (tmp_path / "report.md").read_text(encoding="utf-8")


def test_an_old_export_keeps_its_own_edits_and_undoes_no_correction(monkeypatch, tmp_path):
    later_rules(monkeypatch, tmp_path, [STRICTER])
    line = "mode: spectral-line, pfd: -196 dB(W/m2)"
    export = old_export(GSO, tmp_path / "export", [("sm2091/thresholds.yaml", line, line.replace("196", "200"))])
    (export / "sm2091" / "national.yaml").unlink()
    record = bandwalk.run(STATED, rules=export)
    assert [record["checks"][name]["limit"] for name in ("continuum", "spectral-line")] == [-183, -200]
    assert (record["rules"]["overlaid"], bandwalk.replay(record)) == (["sm2091/thresholds.yaml"], [])


def test_an_old_export_saved_again_by_an_editor_changes_nothing(monkeypatch, tmp_path):
    later_rules(monkeypatch, tmp_path, [STRICTER])
    export = old_export(GSO, tmp_path / "export")
    (export / "sm2091" / "national.yaml").unlink()
    for path in export.glob("*/*"):
        path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n"))
    record = bandwalk.run(STATED, rules=export)
    assert (margins(record), record["rules"]["dropped"]) == (margins(bandwalk.run(STATED)), [])


def test_todays_export_may_go_back_to_an_earlier_value(monkeypatch, tmp_path):
    later_rules(monkeypatch, tmp_path, [STRICTER])
    export = exported_rules(tmp_path, [(STRICTER[0], STRICTER[2], STRICTER[1])])
    assert bandwalk.run(STATED, rules=export)["checks"]["continuum"]["limit"] == -180


def test_an_old_overlays_own_file_may_have_the_name_of_a_newer_shipped_one(monkeypatch, tmp_path):
    head = "format: 1\ndocument: D\nedition: '1'\nparameters:\n"
    later_rules(monkeypatch, tmp_path, [])
    (tmp_path / "later-rules/sm2091/new.yaml").write_text(head + "  extra: {value: 1, clause: '1', says: S.}\n")
    (tmp_path / "own/sm2091").mkdir(parents=True)
    (tmp_path / "own/sm2091/new.yaml").write_text(head + "  reference_gain: {value: 2 dBi, clause: '1', says: S.}\n")
    record = bandwalk.run(STATED, rules=tmp_path / "own")
    assert (record["checks"]["continuum"]["limit"], record["rules"]["added"]) == (-182, ["sm2091/new.yaml"])
    assert "extra" in cli("rules", "list", "sm2091", "--rules", tmp_path / "own").stdout


def test_an_overlay_of_a_newer_release_is_refused(tmp_path):
    export = exported_rules(tmp_path, [("m1640/flow.yaml", f"release: {bandwalk.__version__}", "release: 99.0.0")])
    result = cli("rules", "check", export)
    assert (result.exit_code, "Install a newer bandwalk" in result.stderr) == (2, True)


def test_an_old_check_on_the_pfd_still_judges_a_constellations_epfd(tmp_path):
    (tmp_path / "sm2091").mkdir()
    (tmp_path / "sm2091" / "own.yaml").write_text(
        "format: 1\ndocument: D\nedition: '1'\nchecks:\n  - {id: own, step: box-3, clause: '1', title: T, says: S.,"
        " reads: R, value: spectral_line_pfd, limit: spectral_line_threshold}\n"
    )
    found = margins(bandwalk.run(EXAMPLES / "sm2091" / "s10-galileo.yaml", rules=tmp_path))
    assert found["own"] == found["spectral-line"]


def test_a_corrected_calculation_is_named(monkeypatch):
    real = sm2091.unwanted.spreading_loss
    for module in (sm2091.unwanted, sm2091.in_band):
        monkeypatch.setattr(module, "spreading_loss", lambda metres: real(metres) + 1)
    assert bandwalk.replay(GSO / "record.json")[-1].startswith("No correction explains this. bandwalk 0.1.0 is now")
    corrections = [
        {"says": "The spreading loss was 1 dB short.", "signs": [{"case": "active.orbit*gso*"}]},
        {"says": "Another procedure's.", "procedures": ["m1640"], "signs": [{}]},
        {"says": "Another kind of case.", "signs": [{"case": "active.orbit.shells*"}]},
    ]
    later_changes(monkeypatch, corrections=corrections)
    result = cli("replay", GSO / "record.json")
    assert (result.exit_code, result.stdout.count("Corrected in 9.0.0")) == (1, 1)
    assert "Corrected in 9.0.0: The spreading loss was 1 dB short." in result.stdout


def figures_in(value, keys=()):
    if isinstance(value, dict | list):
        for key, each in value.items() if isinstance(value, dict) else enumerate(value[:3]):
            if key not in ("steps", "says", "reads", "refinement"):
                yield from figures_in(each, (*keys, key))
    elif type(value) is float:
        yield keys


@pytest.mark.parametrize("example", ["sm2091/several-systems", "rs2066/from-orbit", "rs2065/plan-from-orbit"])
def test_no_figure_of_any_station_or_event_can_move_unseen(example):
    record = bandwalk.run(EXAMPLES / f"{example}.yaml")
    again = json.loads(json.dumps(record))
    paths = [keys for part in ("checks", "notices", "passes") for keys in figures_in(record[part], (part,))]
    assert len(paths) > 100
    for *parents, last in paths:
        holder = again
        for key in parents:
            holder = holder[key]
        figure, holder[last] = holder[last], holder[last] + max(0.01, abs(holder[last]) * 1e-6)
        assert list(moved_figures(record, again)), (*parents, last)
        holder[last] = figure


def test_a_moved_data_loss_fails_the_command(tmp_path):
    record = bandwalk.run(EXAMPLES / "sm2091" / "s10-galileo.yaml")
    record["passes"][0]["subjects"][0]["checks"]["spectral-line"]["data_loss_percent"] /= 2
    result = cli("replay", saved(tmp_path, with_digest(record)))
    assert (result.exit_code, "data_loss_percent" in result.stdout) == (1, True)


def test_the_draws_are_those_of_the_first_release_and_the_libraries_are_recorded():
    # What the first release drew, with numpy's default_rng(1).random(2).
    assert uniform_draws(1, 2).tolist() == [0.5118216247002567, 0.9504636963259353]
    assert bandwalk.run(STATED)["program"]["libraries"].keys() == {"numba", "numpy", "pyproj", "sgp4"}
