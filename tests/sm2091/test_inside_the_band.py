"""A downlink that reaches inside the radio astronomy band."""

import pytest

import bandwalk
from sm2091_cases import STATED
from support import changed, cli, saved, texts

FAINT = {"pfd": "-260 dB(W/(m2·4 kHz))"}
PROHIBITED = changed(STATED, active__band="1420-1450 MHz", active__inside_passive_band=True)
# No. 5.340 starts at 10.68 GHz.
ALLOWED = changed(PROHIBITED, active__band="10.5-10.65 GHz", passive__band="10.6-10.7 GHz")
FILTER = [{"title": "Filter", "kind": "mitigation", "filter": "90 dB"}]


@pytest.mark.parametrize(
    "change",
    [
        {"active__unwanted": FAINT},
        {"active__unwanted": {}},
        {"refinements": FILTER},
        {"passive__band": "1400-1410 MHz", "active__inside_passive_band": False},
        {"active__orbit": {"gso": "-170 deg", "inclination": "0 deg"}, "passive__station": "Effelsberg"},
        {"active__unwanted": FAINT, "passive__band": "1400-1410 MHz", "active__inside_passive_band": False},
    ],
)
def test_no_5_340_flags_it_whatever_its_level(change, tmp_path):
    record = bandwalk.run(changed(PROHIBITED, **change))
    provision = record["provisions"]["5.340"]
    assert (record["outcome"], provision["status"], provision["margin_db"]) == ("flagged", "exceeded", None)
    assert [each for each in record["remedies"] if "refinement" in each] == []
    assert cli("letter", saved(tmp_path, record), "--out", tmp_path, "--format", "md").exit_code == 0
    assert "1420–1427 MHz, where all emissions are prohibited" in (tmp_path / "letter.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("change", "outcome"),
    [
        ({"active__unwanted": {"pfd": "-150 dB(W/(m2·4 kHz))"}}, "flagged"),
        ({"active__unwanted": FAINT}, "undetermined"),
        ({"active__unwanted": {"mask": "sm1541"}}, "undetermined"),
        ({"refinements": FILTER}, "undetermined"),
    ],
)
def test_elsewhere_its_level_can_flag_it_but_not_clear_it(change, outcome):
    record = bandwalk.run(changed(ALLOWED, **change))
    assert (record["outcome"], record["provisions"]["5.340"]["status"]) == (outcome, "cited")


def test_moving_the_downlink_out_can_clear_it():
    moved = {"title": "Move", "kind": "mitigation", "set": {"active.band": "1452-1492 MHz", "active.unwanted": FAINT}}
    assert bandwalk.run(changed(PROHIBITED, refinements=[moved]))["outcome"] == "conditional"


def test_the_key_warns_where_the_bands_are_apart():
    record = bandwalk.run(changed(STATED, active__inside_passive_band=True))
    assert "active.inside_passive_band" in texts(record["warnings"])
