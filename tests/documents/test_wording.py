import io

import pytest
from pypdf import PdfReader

import bandwalk
from bandwalk.documents.publishing import Publisher
from bandwalk.documents.wording.case_words import path_in_words
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.documents.wording.verdict import refinement_terms
from documents.reading_back import CASE
from sm2091_cases import STATED
from support import EXAMPLES, changed, example_record

QUIET = {"pfd": "-260 dB(W/(m2·Hz))"}


def letter(case):
    return Publisher().letters(bandwalk.run(case), ["md"])["letter.md"].decode()


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("active.in_band.pfd", "pfd (active system, in-band emission)"),
        ("acquisitions.0.heading", "heading (acquisitions, no. 1)"),
        ("acquisitions", "acquisitions"),
        ("changes.A_1.latitude", "latitude (acquisition A_1)"),
        ("changes.12.dropped", "dropped (acquisition 12)"),
    ],
)
def test_a_path_in_words(path, words):
    assert Formatter().show(path_in_words(path)) == words


def test_what_a_refinement_sets_is_worded_value_by_value():
    values = {"sar.pulse": {"duration": "10 us", "shape": "raised-cosine"}, "sar.name": "5 m", "band": "9.2-9.5 GHz"}
    terms = refinement_terms({"set": values})
    assert Formatter().show(terms[2]) == "sar.name is 5 m."
    assert [Formatter(in_document=True).show(term).replace("\u00a0", " ") for term in terms] == [
        "The radar's pulse lasts 10 µs.",
        "The edges of the radar's pulse have this shape: raised-cosine.",
        "Name (radar) is 5 m.",
        "Band is 9200–9500 MHz.",
    ]


def test_the_terms_of_an_arrangement_have_no_paths_and_are_not_rounded():
    offers = [
        {"title": "Side lobes", "kind": "reception", "set": {"passive.sidelobe_gain": "-5.25 dBi"}},
        {"title": "Filter", "kind": "mitigation", "filter": "60.04 dB"},
    ]
    text = letter(changed(CASE, refinements=offers))
    assert "On the terms below the thresholds are met" in text
    assert "a gain of no more than −5.25 dBi toward the satellite" in text and "60.04 dB" in text
    assert "sidelobe_gain" not in text


def test_a_request_for_information_words_what_is_missing_and_proposes_nothing():
    text = letter(changed(CASE, active__unwanted={"mask": "sm1541"}, active__in_band={"pfd": "-116 dB(W/(m2·MHz))"}))
    assert "- The necessary bandwidth of each carrier\n" in text and "necessary_bandwidth" not in text
    assert "We cannot yet reach a conclusion." in text and "working arrangement" not in text


def test_only_a_compatible_case_is_offered_an_arrangement():
    record = bandwalk.run(changed(CASE, active__unwanted=QUIET))
    assert b"working arrangement" in Publisher().letters(record, ["md"])["letter.md"]
    outside = Publisher().letters(changed(record, outcome="not-applicable"), ["md"])["letter.md"]
    assert b"does not apply" in outside and b"working arrangement" not in outside


def test_what_the_case_leaves_out_is_a_marked_blank_that_a_profile_fills():
    record = bandwalk.run(CASE)
    assert b"to be completed: reference" in Publisher().letters(record, ["md"])["letter.md"]
    profile = {"our_reference": "R-17", "sender": {"administration": "Outranked"}}
    text = Publisher(profile=profile).letters(record, ["md"])["letter.md"]
    assert b"R-17" in text and b"Sending Office" in text and b"to be completed: reference" not in text


def test_a_threshold_of_the_cases_own_is_not_cited_by_its_path():
    text = letter(changed(CASE, passive__thresholds={"continuum": {"pfd": "-150 dB(W/m2)"}}))
    assert "| as set by this Administration |" in text and "passive.thresholds" not in text


def example_letter(name):
    return Publisher().letters(example_record(EXAMPLES / name), ["md"])["letter.md"].decode()


def test_a_letter_introduces_other_systems_and_says_whose_result_decides():
    text = example_letter("sm2091/several-systems.yaml")
    assert "We also counted these other systems: GPS." in text
    assert "The worst result is that of GPS alone, and Galileo plays no part in it." in text
    assert "| Effelsberg, Galileo | Spectral line |" in text


def test_a_letter_with_no_check_gives_its_reason():
    assert "The radar works at 5405 MHz, outside" in example_letter("rs2066/other-band.yaml")


def test_a_radar_operator_does_not_ask_others_for_its_own_data():
    scene = {"id": "A1", "start": "2030-03-10T05:42:00Z", "latitude": "50.5 deg", "longitude": "6.9 deg"}
    text = letter({"procedure": "rs2066", "sar": {"frequency": "9.6 GHz"}, "acquisitions": [scene]})
    assert "The assessment is incomplete without: peak power (radar)" in text
    assert "we ask you" not in text and "sar." not in text


def test_a_report_opens_with_one_page_for_a_director():
    record = bandwalk.run(
        changed(STATED, letter={"our_reference": "RA-7", "author": "Space Section", "reply_by": "2026-04-01"})
    )
    first, second, *_ = (
        " ".join(page.extract_text().split())
        for page in PdfReader(io.BytesIO(Publisher().report(record, ["pdf"])["report.pdf"])).pages
    )
    assert [
        words
        for words in ("RA-7", "Space Section", "1 March 2026", "Recommended action", "1 April 2026")
        if words not in first
    ] == []
    assert ("Contents" in first, "Contents" in second) == (False, True)


def test_the_authors_paragraphs_are_printed_and_an_early_reply_date_draws_a_warning():
    record = bandwalk.run(changed(STATED, letter={"paragraphs": ["Let us *meet*."], "reply_by": "2026-02-01"}))
    publisher = Publisher()
    assert "<p>Let us *meet*.</p>" in publisher.letters(record, ["html"])["letter.html"].decode()
    assert "before the letter's date" in publisher.warnings[0]
