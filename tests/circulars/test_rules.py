"""The rules decide what concerns a station, are cited for it, and can be changed."""

import pytest

from made_up_circulars import KU, own_rules, satellite
from support import cli

HEAD = 'format: 1\ndocument: Our procedure\nedition: "1"\nrules:\n'


def test_a_case_file_cites_the_rules_that_made_it(examine, circular):
    satellite(circular, 1, (10690, 10950))
    satellite(circular, 2, (12000, 13000), [("1G00G7W--", 20.0, -70.0)])
    satellite(circular, 3, (1525, 1559), classes=["EI"])
    satellite(circular, 4, (10100, 10200))
    found = examine(circular)
    ids = ("inside-the-band", "out-of-band-domain", "named-bands", "nearby-band")
    cited = {
        case["notice"]: {name for name in ids if f"{name})" in text}
        for case, text in zip(found.cases, found.texts, strict=True)
    }
    assert "inside-the-band" in cited.pop("1")
    assert cited == {"2": {"out-of-band-domain"}, "3": {"named-bands"}, "4": {"nearby-band"}}


def test_each_reason_for_passing_over_cites_its_rule(examine, circular):
    circular.geo(1, "GONE", act_code="S")
    circular.non_geo(2, "MOON", body="L")
    circular.notice(3, "T")
    circular.geo(4, "EMPTY")
    satellite(circular, 5, act_code="S")
    satellite(circular, 6, (7250, 7750))
    ids = ("suppressed-notice", "other-body", "earth-station-notice", "nothing-listed", "suppressed-group")
    assert [why.rpartition("(rule ")[2] for why in examine(circular).why.values()] == [
        f"{name})." for name in (*ids, "distant-downlink")
    ]


def test_an_administration_adds_a_rule_and_replaces_another(examine, circular, tmp_path):
    satellite(circular, 1, (7250, 7750), classes=["EM"])
    satellite(circular, 2, (7250, 7750))
    circular.non_geo(3, "MOON", body="L")
    circular.group(3, KU)
    rules = """
  - id: weather-satellites
    step: band
    clause: §4
    says: We examine every weather satellite for our 10 GHz band.
    when: [station_class is EM, passive_band overlaps 10.6-10.7 GHz]
    then: {set: {concerns: true}}
  - id: other-body
    step: notice
    clause: §5
    says: We read lunar filings too.
    when: [not orbits_the_earth]
    then: {set: {passed_over: false}}
"""
    found = examine(circular, "--rules", own_rules(tmp_path, HEAD + rules))
    assert ([case["notice"] for case in found.cases], list(found.why)) == (["1", "3"], ["2"])
    assert "We examine every weather satellite for our 10 GHz band (rule weather-satellites)" in found.texts[0]


def test_the_short_files_of_the_second_release_still_work(examine, circular, tmp_path):
    satellite(circular, 1, (1525, 1559), classes=["EA"])
    satellite(circular, 2, KU, classes=["EY"])
    satellite(circular, 3, (12000, 13000), [("1G00G7W--", 20.0, -70.0)])
    text = "services:\n  EA: [MSS]\nnot_downlinks:\n  EY: a time signal\nmargin_in_bandwidths: 1\nmargin: 2 %\n"
    found = examine(circular, "--rules", own_rules(tmp_path, text))
    assert [(case["notice"], case["provision"]) for case in found.cases] == [("1", "res-739")]
    assert "a time signal" in found.why["2"] and "nearest" in found.why["3"]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("marginn: 2 %\n", "Did you mean 'margin'"),
        ("margin: 2 km\n", "own.yaml"),
        (HEAD + "  - {id: ours, step: band, clause: a, says: b, when: [gapp < 1 MHz]}\n", "Did you mean 'gap'"),
    ],
)
def test_a_slip_in_an_overlay_is_refused(tmp_path, text, says):
    result = cli("rules", "check", "--rules", own_rules(tmp_path, text))
    assert (result.exit_code, says in result.stderr) == (2, True), result.output
