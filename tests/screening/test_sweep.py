import json
import re
from xml.etree import ElementTree

import pytest

from bandwalk.batches import sweep
from bandwalk.batches.sweep import scale_between
from support import EXAMPLES, changed, cli, saved

BASE = EXAMPLES / "register" / "base.yaml"
CASE = {
    "procedure": "sm2091",
    "active": {"band": "1525-1559 MHz", "orbit": "gso", "unwanted": {"pfd": "-202 dB(W/(m2·4 kHz))"}},
    "passive": {"band": "1400-1427 MHz"},
}


def turns(result):
    return re.findall(r"turns from ([a-z -]+) at (\S+).*? to ([a-z -]+) at (\S+?)\.?\s", result.stdout)


def test_a_negative_level_turns_at_the_threshold(tmp_path):
    """-180 dB(W/m²) in 27 MHz is -218.293 in 4 kHz, and -224.314 in 1 kHz."""
    table, plot = tmp_path / "a.jsonl", tmp_path / "a.svg"
    ends = "-230 dB(W/(m2·4 khz))", "-206.0206 dB(W/(m2·kHz))"
    result = cli("sweep", BASE, "active.unwanted.pfd", *ends, "--steps", 4, "--out", table, "--out", plot)
    assert (result.exit_code, turns(result)) == (0, [("compatible", "-218.3", "flagged", "-218.29")])
    rows = [json.loads(line) for line in table.read_text().splitlines()]
    levels = [row["active.unwanted.pfd (dB(W/(m²·4 kHz)))"] for row in rows]
    assert levels == pytest.approx([-230, -220, -218.3, -218.29, -210, -200])
    assert [row["continuum.margin_db"] for row in rows] == pytest.approx([-218.293 - each for each in levels], abs=1e-3)
    assert {"continuum", "vlbi", "flagged", "compatible"} <= set(ElementTree.parse(plot).getroot().itertext())


def test_every_turn_within_one_step_is_found(tmp_path):
    case = saved(tmp_path, CASE | {"refinements": [{"title": "Filter", "kind": "mitigation", "filter": "5 dB"}]})
    result = cli("sweep", case, "active.filter", "20", "-5 dB", "--steps", 2)
    assert turns(result) == [
        ("compatible", "16.3", "conditional", "16.29"),
        ("conditional", "11.3", "flagged", "11.29"),
        ("flagged", "0", "refused", "-0.01"),
    ]
    assert result.exit_code == 0 and "Refused at -5 dB" in result.stderr


def test_a_refinements_own_value(tmp_path):
    offer = {"title": "Filter", "kind": "emission", "set": {"active.filter": "1 dB"}}
    result = cli(
        "sweep", saved(tmp_path, CASE | {"refinements": [offer]}), "refinements.0.set.active.filter", "0 dB", "30 dB"
    )
    assert turns(result) == [("flagged", "16.29", "conditional", "16.3")]


def test_a_count_turns_between_whole_numbers(tmp_path):
    """Each transmitter adds the same power, so the margin for one says how many fit."""
    emitter = {
        "necessary_bandwidth": "5 MHz",
        "unwanted": {"mask": "appendix-3"},
        "antenna_gain": "40 dBi",
        "filter": "67 dB",
    }
    case = changed(CASE, active=CASE["active"] | emitter | {"service": "MSS", "in_band": {"total_eirp": "-40 dBW"}})
    checks = json.loads(cli("run", saved(tmp_path, case), "--json").stdout)["checks"]
    most = int(10 ** (min(check["margin_db"] for check in checks.values() if check["status"] == "met") / 10))
    result = cli("sweep", tmp_path / "case.json", "active.transmitters", 1, 10 * most)
    assert turns(result) == [("compatible", str(most), "flagged", str(most + 1))]


def test_no_turn_is_said_too():
    result = cli("sweep", BASE, "as_of", "2026-01-01", "2026-01-03", "--steps", 3)
    assert "2026-01-02T00:00:00Z" in result.stdout and "does not turn: it is flagged at all 3" in result.stdout


def test_a_short_range_of_counts_repeats_none():
    assert scale_between("1", "4", ["count"]).positions(11) == [1, 2, 3, 4]


def test_all_values_share_one_cache_and_one_moment(monkeypatch):
    walk, seen = sweep.walk, []
    monkeypatch.setattr(
        sweep,
        "walk",
        lambda *given, **options: seen.append((given[1], id(given[2].cache))) or walk(*given, **options),
    )
    cli("sweep", BASE, "active.filter", "0 dB", "30 dB")
    assert len(seen) > 11 and len(set(seen)) == 1


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["active.filtre", "0 dB", "1 dB"], "Did you mean 'filter'?"),
        (["active.filter", "0", "1"], "has no unit"),
        (["active.filter", "0 dB", "1 MHz"], "is a frequency"),
        (["active.filter", "1 dB", "1 dB"], "same value"),
        (["active.filter", "-9 dB", "-1 dB"], "cannot amplify"),
        (["active.service", "FSS", "MSS"], "no steps"),
        (["active.filter", "0 dB", "1 dB", "--out", "plot.gif"], ".svg"),
    ],
)
def test_bad_arguments(arguments, says):
    result = cli("sweep", BASE, *arguments)
    assert result.exit_code == 2 and says in result.stderr


def test_the_cases_own_file_is_not_replaced(tmp_path):
    (curve := tmp_path / "filter.csv").write_text(text := "frequency,attenuation\n1 GHz,1 dB\n2 GHz,1 dB\n")
    case = saved(tmp_path, changed(CASE, passive__filter="filter.csv"))
    assert cli("sweep", case, "active.filter", "0 dB", "9 dB", "--out", curve).exit_code == 2
    assert curve.read_text() == text


def test_no_verdict_at_any_value(tmp_path):
    result = cli("sweep", saved(tmp_path, changed(CASE, active__unwanted=None)), "active.filter", "0 dB", "9 dB")
    assert result.exit_code == 3 and "Missing: active." in result.stderr


def test_the_moment_at_which_a_notice_becomes_late():
    """The first scene is at 05:42 on 10 March, and its notice is due seven days before."""
    result = cli("sweep", EXAMPLES / "rs2066" / "table-1.yaml", "as_of", "2026-03-01", "2026-03-09", "--steps", 2)
    assert turns(result) == [("flagged", "2026-03-03T05:42:00Z", "flagged with a late notice", "2026-03-03T05:42:01Z")]
