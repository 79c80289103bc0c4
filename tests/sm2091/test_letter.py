"""The SM.2091 letter, as its recipient reads it."""

import re

import pytest

import bandwalk
from constellation_cases import CASE
from sm2091_cases import MASKED, STATED, offer
from support import changed, cli, saved

FILING = {"network": "EXAMPLE-NET", "section": "CR/C 1234", "circular": "3074", "api_received": "2020-01-01"}
FILED = changed(STATED, active__filing=FILING, passive__station="Effelsberg")
KU_RING = changed(CASE, active__service="FSS", active__band="10.7-10.95 GHz", passive__band="10.6-10.7 GHz")
KU_RING = changed(KU_RING, active__unwanted={"pfd": "-150 dB(W/(m2·100 MHz))"}, simulation={})


@pytest.fixture
def letter(tmp_path):
    def write(case, **values):
        path = saved(tmp_path, changed(case, **values))
        assert cli("letter", path, "--out", tmp_path / "out", "--format", "md", "--force").exit_code in (0, 3)
        return " ".join(next((tmp_path / "out").glob("letter*.md")).read_text(encoding="utf-8").split())

    return write


def terms(case, **values):
    return [each["text"] for each in bandwalk.run(changed(case, **values))["passes"][-1]["findings"]["terms"]]


def test_it_names_the_filing_the_legal_basis_and_an_absolute_level(letter):
    text = letter(FILED)
    assert "EXAMPLE-NET satellite system in 1400–1427 MHz (CR/C 1234, BR IFIC 3074)" in text
    assert "consultation on the above system under Resolution 739 (Rev.WRC-19)" in text
    assert "The radio astronomy station at Effelsberg observes" in text
    # −180 in 27 MHz is −218.29 in 4 kHz.
    assert "For a flat spectrum that is −218.3 dB(W/(m²·4 kHz))." in text
    assert "No. 5.340" in text


def test_the_satellites_administration_writes_under_resolves_2_and_asks_nothing_of_itself(letter):
    text = letter(
        MASKED, active__band="2670-2690 MHz", passive__band="2690-2700 MHz", letter={"writing_for": "satellite"}
    )
    assert "notifying administration of the above system" in text
    assert "under resolves 2 of Resolution 739" in text
    assert "measured spectrum" not in text


@pytest.mark.parametrize("case", [FILED, MASKED, KU_RING], ids=["stated", "masked", "simulated"])
def test_no_filter_moves_the_terms(case):
    first = terms(case)
    assert terms(case, refinements=[offer("Filter", filter="10 dB")]) == first
    assert terms(case, active__filter="90 dB") == first


def test_a_system_at_the_level_asked_for_is_compatible():
    record = bandwalk.run(changed(KU_RING, active__filter="3 dB"))
    level = record["passes"][-1]["findings"]["level_after_filtering"]
    stated = {"pfd": f"{level['value']} {level['unit']}"}
    assert (record["outcome"], bandwalk.run(changed(KU_RING, active__unwanted=stated))["outcome"]) == (
        "flagged",
        "compatible",
    )


def test_every_outcome_has_terms():
    assert "RA.769" in terms(STATED, active__unwanted={})[0]


def test_it_asks_for_the_data_that_it_lacks(letter):
    assert "measured spectrum" in letter(MASKED)
    assert "guard band offered earns no credit" in letter(FILED, refinements=[offer("Guard", guard_band="5 MHz")])


def test_a_constellations_letter_holds_nothing_that_is_for_the_author(letter):
    avoidance = offer("Avoidance", set={"active.boresight_avoidance": {"angle": "1 deg"}})
    text = letter(KU_RING, refinements=[avoidance], active__filing=FILING, simulation={"trials": 4, "step": "10 s"})
    assert "where 2 % is allowed" in text
    assert "from the −160 dB(W/m²) of SM.2091 §14.4.3.1" in text
    assert "No satellite transmits within 1° of the direction in which the telescope points." in text
    assert re.findall(r"(?i)\b(seed|trials|step of|read as|daily hours|walk|pass|diamond)\b", text) == []


def test_what_only_the_writer_knows_is_not_asked_of_the_other_side(letter):
    text = letter(KU_RING, passive__station=None)
    assert "we have yet to establish" in text
    assert "Request for information" not in text
    assert "Request for information" in letter(KU_RING, passive__station=None, letter={"writing_for": "satellite"})
