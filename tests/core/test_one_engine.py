"""Provisions, the docket and the circular are on the engine: one loader, one kind of check, and decisions in rules."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bandwalk
from bandwalk.core.curves import parse_curve
from bandwalk.core.results import worst_margin
from bandwalk.loading.rules import RuleLibrary
from bandwalk.procedures import procedure_names
from bandwalk.releases import changes_since, earlier_files
from bandwalk.rule_sets import circulars, docket
from sm2091_cases import STATED, UNREGULATED
from support import ROOT, changed, cli, exported_rules, overlay, saved

LIMIT = {"id": "national", "clause": "§12", "services": ["MSS"], "active": "1525-1559 MHz", "passive": "1400-1427 MHz"}
# -183 dB(W/m²) over the band, which meets every shipped level.
QUIET = changed(STATED, active__unwanted={"pfd": "-183 dB(W/(m2·27 MHz))", "peak_pfd": "-210 dB(W/(m2·20 kHz))"})
CURVE = {"against": "elevation", "points": {"25 deg": "-180 dB(W/m2)", "5 deg": "-190 dB(W/m2)"}}


def national(folder, pfd="-190 dB(W/m2)"):
    row = LIMIT | {"pfd": pfd, "bandwidth": "27 MHz"}
    return overlay(folder, "regulations", tables={"provisions": {"says": "Ours.", "rows": [row]}})


def with_file(folder, name, text):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(text, encoding="utf-8")
    return folder


def test_screen_takes_an_overlay_of_every_folder(tmp_path):
    rules = with_file(national(tmp_path), "docket/own.yaml", "periods: {reply: 45 days}")
    with_file(rules, "circulars/own.yaml", "margin: 100 MHz")
    (tmp_path / "cases").mkdir()
    saved(tmp_path / "cases", QUIET)
    assert cli("screen", tmp_path / "cases", "--out", tmp_path / "out.jsonl", "--rules", rules).exit_code == 0
    row = json.loads((tmp_path / "out.jsonl").read_bytes())
    assert (row["outcome"], row["check"], row["margin_db"], row["limit"]) == ("flagged", "national", -7, -190)


@pytest.mark.parametrize(
    ("name", "text", "says"),
    [
        ("docket/own.yaml", "periods:\n  replyy: 45 days", "line 2"),
        ("docket/own.yaml", "periods:\n  replyy: 45 days", "Did you mean 'reply'?"),
        ("docket/own.yaml", "periods: {reply: 45}", "periods.reply"),
        ("docket/own.yaml", "periods: {reply: -1 days}", "periods.reply"),
        ("docket/own.csv", "a,b\n1,2", "no rule file reads this table"),
        ("circulars/own.yaml", "marginn: 5 %", "Did you mean 'margin'?"),
        ("circulars/own.yaml", "services: {EX: [FFS]}", "services"),
        ("regulations/own.yaml", "format: 1\ndocument: D\nedition: '1'\ntabels: {}", "Did you mean 'tables'?"),
    ],
)
def test_rules_check_covers_every_folder(tmp_path, name, text, says):
    result = cli("rules", "check", with_file(tmp_path, name, text))
    assert (result.exit_code, says in result.stderr) == (2, True), result.stderr


@pytest.mark.parametrize("head", ["", "format: 1\nrelease: 0.2.0\n"])
@pytest.mark.parametrize("name", ["own.yaml", "examination.yaml"])
def test_a_short_overlay_changes_only_what_it_states(tmp_path, head, name):
    with_file(tmp_path, f"circulars/{name}", f"{head}comment_months: 3\nservices: {{EX: [FSS], EA: [SRS]}}")
    rules = RuleLibrary.installed(tmp_path).rule_set(circulars.LAYOUT)
    services = {row.code: row.services for row in rules.rows("services")}
    assert (rules.values["comment_months"], rules.values["margin_in_bandwidths"]) == (3, 2)
    assert [services[code] for code in ("EX", "EA", "EB")] == [("FSS",), ("SRS",), ("BSS",)]


def test_an_edited_export_of_0_2_0_counts_by_its_edits(tmp_path):
    text = earlier_files("0.2.0")["docket/correspondence.yaml"].content.decode().replace("30 days", "45 days")
    rules = RuleLibrary.installed(with_file(tmp_path, "docket/correspondence.yaml", text)).rule_set(docket.LAYOUT)
    own = {name: str(rules.values[name]) for name, entry in rules.written.parameters.items() if entry.is_own}
    assert list(own.values()) == ["45 days"]


@pytest.mark.parametrize(
    ("folder", "entry"), [("regulations", "exempt-system"), ("circulars", "comment_months"), ("docket", "reply_period")]
)
def test_every_folder_is_listed_shown_and_exported(folder, entry, tmp_path):
    assert entry in cli("rules", "list", folder).stdout
    assert f"\n{folder}: " in "\n" + cli("rules", "list").stdout
    assert cli("rules", "show", folder, entry).stdout.startswith(entry)
    assert f"{folder}: no faults" in cli("rules", "check", exported_rules(tmp_path)).stdout


def test_a_copy_of_a_shipped_file_needs_no_release(tmp_path):
    """It is taken for a copy of today's, so it can take a row away."""
    (tmp_path / "sm2091").mkdir()
    lines = (ROOT / "rules/sm2091/thresholds.yaml").read_text(encoding="utf-8").splitlines(keepends=True)
    with_file(tmp_path, "sm2091/thresholds.yaml", "".join(line for line in lines if "1427 MHz, mode: vlbi" not in line))
    assert bandwalk.run(UNREGULATED, rules=tmp_path)["checks"]["vlbi"]["status"] == "not-applicable"


def test_a_sweep_shows_the_provision_that_flags_it(tmp_path):
    arguments = "active.filter", "0 dB", "10 dB", "--steps", "2", "--rules", national(tmp_path)
    header, first, last, *_ = cli("sweep", saved(tmp_path, QUIET), *arguments).stdout.splitlines()
    assert "national, dB" in header
    assert ("flagged" in first, "−7.00" in first, "+3.00" in last) == (True, True, True)


def test_the_worst_margin_counts_the_provisions(tmp_path):
    assert worst_margin(bandwalk.run(QUIET, rules=national(tmp_path))) == pytest.approx(-7)


def test_a_rule_decides_whether_a_provision_applies_and_explain_cites_it(tmp_path):
    case = changed(STATED, active__filing={"api_received": "2004-06-01"})
    record = bandwalk.run(case)
    assert record["provisions"]["res-739"]["status"] == "not-applicable"
    assert "filed-before-the-level: A level does not apply" in bandwalk.explain(record)
    rules = exported_rules(
        tmp_path, [("regulations/scope.yaml", "[api_received < in_force_from]", "[api_received < 2000-01-01]")]
    )
    assert bandwalk.run(case, rules=rules)["provisions"]["res-739"]["status"] == "exceeded"


@pytest.mark.parametrize(
    ("orbit", "station", "limit"),
    [
        # Seen from the equator, 66.4° of longitude away, a satellite is 15.2° high.
        ({"gso": "66.4 deg", "inclination": "0 deg"}, {"latitude": "0 deg", "longitude": "0 deg"}, -184.9),
        ({"gso": "0 deg", "inclination": "0 deg"}, {"latitude": "0 deg", "longitude": "0 deg"}, -180),
        ("gso", None, -190),
    ],
)
def test_a_provisions_level_can_be_a_curve(tmp_path, orbit, station, limit):
    record = bandwalk.run(
        changed(QUIET, active__orbit=orbit, passive__station=station), rules=national(tmp_path, CURVE)
    )
    assert record["provisions"]["national"]["margin_db"] == pytest.approx(limit + 183, abs=0.05)


def test_a_checks_limit_can_be_a_curve(tmp_path):
    check = {
        "id": "own",
        "step": "box-3",
        "clause": "1",
        "title": "T",
        "says": "S.",
        "reads": "R",
        "value": "continuum_level",
    }
    record = bandwalk.run(QUIET, rules=overlay(tmp_path, "sm2091", checks=[check | {"limit": CURVE}]))
    assert (record["checks"]["own"]["limit"], bandwalk.replay(record)) == (-180, [])
    for curve, says in (
        ({"against": "slant_range"}, "Correct its unit"),
        ({"points": {"5 deg": "1 km"}}, "cannot be compared"),
    ):
        result = cli("rules", "check", overlay(tmp_path, "sm2091", checks=[check | {"limit": CURVE | curve}]))
        assert (result.exit_code, says in result.stderr) == (2, True), result.stderr


@settings(derandomize=True, max_examples=50)
@given(st.dictionaries(st.integers(0, 90), st.integers(-200, -100), min_size=1), st.floats(-10, 100), st.floats(0, 50))
def test_a_curve_passes_through_its_points_and_stays_between_them(points, start, span):
    curve = parse_curve({"against": "x", "points": {f"{x} deg": f"{y} dBW" for x, y in points.items()}})
    assert {x: curve.at(x).value for x in points} == pytest.approx(points)
    sampled = [curve.at(start + span * step / 20).value for step in range(21)]
    assert min(points.values()) - 1e-9 <= curve.lowest(start, start + span).value <= min(sampled) + 1e-9
    assert max(sampled) <= max(points.values()) + 1e-9


def test_an_in_band_limit_in_the_form_of_0_2_0(tmp_path):
    points = [{"angle": "5 deg", "pfd": "-150 dB(W/(m2·MHz))"}, {"angle": "25 deg", "pfd": "-141 dB(W/(m2·MHz))"}]
    row = {"band": "1525-1559 MHz", "service": "MSS", "clause": "1", "says": "S.", "by_angle_of_arrival": points}
    rules = overlay(tmp_path, "sm2091", tables={"pfd_limits": {"says": "Ours.", "rows": [row]}})
    budget = bandwalk.run(changed(STATED, active__in_band="regulatory-limit"), rules=rules)["passes"][0]["subjects"][0][
        "budget"
    ]
    assert [line["value"]["value"] for line in budget if "regulatory limit" in line["item"]["text"]] == [-141]


def test_a_gap_between_two_rules_is_named(tmp_path):
    head = {"step": "box-1", "clause": "1", "says": "Ours."}
    rules = [
        {"id": "low", **head, "when": ["elevation < 30 deg"], "then": {"set": {"own_limit": "-190 dB(W/m2)"}}},
        {
            "id": "middle",
            **head,
            "when": ["elevation > 40 deg", "elevation < 80 deg"],
            "then": {"set": {"own_limit": "-180 dB(W/m2)"}},
        },
    ]
    check = {
        "id": "own",
        **head,
        "step": "box-3",
        "title": "T",
        "reads": "R",
        "value": "continuum_level",
        "limit": "own_limit",
    }
    record = bandwalk.run(QUIET, rules=overlay(tmp_path, "sm2091", rules=rules, checks=[check]))
    (reason,) = record["reasons"]
    assert (record["outcome"], reason["id"]) == ("undetermined", "gap-between-rules")
    assert all(word in reason["text"] for word in ("own_limit", "elevation = 90 deg", "low, middle"))


def test_no_correction_is_known_by_its_english():
    corrections = [entry for name in procedure_names() for entry in changes_since("0.1.0", "corrections", name)]
    wanted = [
        sign[kind] for entry in corrections for sign in entry["signs"] for kind in ("refusal", "says") if kind in sign
    ]
    ids = {name for given in wanted for name in ([given] if isinstance(given, str) else given)}
    assert len(ids) > 15
    assert [name for name in ids if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9*]+)*", name)] == []
