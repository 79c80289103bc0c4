"""A consultation, from the first letter to its closure, and the audit of it."""

import hashlib
import json
import zipfile

import pytest

from criteria_cases import LINK, RADAR
from sm2091_cases import STATED
from support import changed

THEIRS = {"recipient": {"administration": "Example Authority"}}
CASE = changed(STATED, matter="L band", letter=THEIRS)


def reply_with(office, title, loss, at):
    (office.folder / "offer.yaml").write_text(f"{{title: {title}, kind: mitigation, filter: {loss}, borne_by: active}}")
    (office.folder / "reply.pdf").write_bytes(b"%PDF " + title.encode())
    office("reply", "L band", "--offer", "offer.yaml", "--attach", "reply.pdf", "--text", "<b>Yes</b>", "--at", at)


def test_a_consultation_to_agreement(office):
    (first,) = office.send(CASE)
    assert first["to"] == "Example Authority"
    assert office.draft(CASE) == []
    assert office.due("2026-03-20") == [("acknowledgement", "Example Authority")]
    office("acknowledged", first["id"])
    assert (office.due("2026-03-30"), office.due("2026-04-02")) == ([], [("reply", "Example Authority")])
    (reminder,) = office.send(changed(CASE, as_of="2026-04-02T12:00:00Z"))
    assert "Reminder" in office.text(reminder) and "L band-1" in office.text(reminder)
    assert office.due("2026-04-10") == []

    reply_with(office, "First filter", "10 dB", "2026-04-12")
    (second,) = office.send(changed(CASE, as_of="2026-04-15T12:00:00Z"))
    for words in ("L band-1", "your reply of 12 April 2026", "First filter", "6.3 dB"):
        assert words in office.text(second)

    reply_with(office, "Second filter", "7 dB", "2026-05-01")
    (agreement,) = office.send(changed(CASE, as_of="2026-05-04T12:00:00Z"))
    for words in ("Proposed agreement", "reviewed by 4 May 2027", "dB(W/(m²·4 kHz))"):
        assert words in office.text(agreement)
    (closing,) = office.json("close", "L band", "--outcome", "agreed", "--out", "out", "--by", "The director")[
        "letters"
    ]
    assert "Agreement has been reached" in office.text(closing)
    office("sent", closing["id"])
    assert (office.due("2027-04-01"), office.due("2027-05-01")) == ([], [("review", "Example Authority")])

    log = office.json("log", "L band")
    moves = [(each["margin_before_db"], each["margin_db"]) for each in log if each["kind"] == "reply"]
    assert moves == [pytest.approx((-16.29, -6.29), abs=0.01), pytest.approx((-6.29, 0.71), abs=0.01)]
    assert "by The director" in office("log", "L band").stdout

    office("export", "L band", "--out", "file.zip")
    with zipfile.ZipFile(office.folder / "file.zip") as archive:
        page, held = archive.read("index.html").decode(), {archive.read(name) for name in archive.namelist()}
        stored = json.loads(archive.read("entries.json"))
    assert "16.3 dB" in page and "&lt;b&gt;Yes" in page and "not a signature" in page
    assert {b"%PDF First filter", (office.folder / first["files"][0]).read_bytes()} <= held
    *fields, digest = stored[0].values()
    assert hashlib.sha256(json.dumps(fields, separators=(",", ":")).encode()).hexdigest() == digest


@pytest.mark.parametrize(
    "case", [changed(LINK, interferer__long_term="-190 dB(W/100 Hz)"), changed(RADAR, interferer__level="-120 dBW")]
)
def test_the_criteria_procedures_reach_agreement_too(office, case):
    case = changed(case, matter="M", as_of="2026-03-01T12:00:00Z")
    office.send(case)
    (second,) = office.draft(changed(case, refinements=[{"title": "Wall", "kind": "mitigation", "isolation": "20 dB"}]))
    assert (second["kind"], "M-1" in office.text(second)) == ("agreement", True)


def test_a_later_draft_opens_a_closed_matter_again(office):
    office.send(CASE)
    office("close", "L band", "--outcome", "unresolved")
    assert office.due("2030-01-01") == []
    assert [each["kind"] for each in office.draft(CASE)] == ["follow-up"]
    assert office.due("2026-03-02") == [("send", "Example Authority")]


def test_a_compatible_case_owes_no_letter(office):
    assert office.draft(changed(CASE, active__filter="30 dB")) == []


def test_a_mistaken_entry_is_corrected_by_a_later_one(office):
    (letter,) = office.send(CASE)
    office("correct", "3", "--text", "It is still on my desk.")
    assert office.due("2026-03-02") == [("send", "Example Authority")]
    assert [each["struck"] for each in office.json("log", "L band")] == [False, False, True, False]
    office("sent", letter["id"])
    office("verify")
