"""A consultation is a thread with one party and one question."""

import pytest

from bandwalk import InputError
from docket.stories import CONSULTATION, kinds, measure, moment, text
from support import changed

BETA = changed(CONSULTATION, letter={"recipient": {"administration": "Beta Authority"}})


def level(decibels):
    return f"{decibels} dB(W/(m2·4 kHz))"


def margin(desk, day):
    """The example exceeds its threshold by 16.29 dB as filed."""
    return round(desk.state(day).margin_db + 16.29, 1)


@pytest.mark.parametrize(
    "change",
    [
        {"passive__band": "1660-1670 MHz"},
        {"passive__station": "Parkes"},
        {"active__name": "Another"},
        {"active__band": "2170-2200 MHz"},
        {"letter": BETA["letter"]},
    ],
)
def test_another_party_or_question_settles_nothing_unless_it_is_confirmed(desk, change):
    (first,) = desk.tell(1, CONSULTATION)
    quiet = changed(CONSULTATION, active__unwanted={"pfd": level(-260)}, **change)
    assert desk.draft(2, quiet) == []
    assert f"--same-as {first.id}" in desk.warnings
    assert ("reply", "Alpha Authority") in [task[:2] for task in desk.due(2, waiting=True)]
    assert kinds(desk.draft(3, quiet, same_as=first.id)) == kinds(desk.draft(4, quiet)) == ["agreement"]
    assert any("confirmed that it continues" in row["says"] for row in desk.log(4))


def test_two_parties_share_a_matter_and_nothing_else(desk):
    desk.formats = ["md"]
    desk.tell(1, CONSULTATION)
    desk.reply(2, measure("Alpha's own filter", "5 dB"))
    alpha, beta = desk.draft(3, BETA)
    assert (kinds([alpha, beta]), beta.details["to"]) == (["follow-up", "request"], "Beta Authority")
    assert b"own filter" not in b"".join((beta.files | beta.enclosures).values())
    assert "Alpha Authority" not in text(beta) and "own filter" in text(alpha)
    desk.send(3, [alpha, beta])
    with pytest.raises(InputError, match="several consultations"):
        desk.reply(4, measure("Filter", "20 dB"))
    desk.reply(4, measure("Filter", "20 dB"), sender="beta authority")
    assert [(row.details["to"], row.owed.kind) for row in desk.draft(4)] == [("Beta Authority", "agreement")]


def test_an_address_can_be_corrected_until_a_letter_has_gone(desk):
    desk.draft(1, CONSULTATION)
    desk.draft(2, BETA)
    assert desk.ours(2) == [("send", "Beta Authority")]


def test_an_agreement_goes_with_the_offer_behind_it(desk):
    desk.tell(1, CONSULTATION)
    desk.reply(2, measure("Filter", "20 dB"))
    (agreement,) = desk.draft(3, CONSULTATION)
    desk.reply(4, measure("Filter", "5 dB"))
    assert desk.ours(4) == [("draft", "Alpha Authority")]
    with pytest.raises(InputError, match="superseded"):
        desk.send(4, [agreement])
    desk.strike(5, "reply")
    assert desk.ours(5) == [("send", "Alpha Authority")]
    desk.strike(5, "reply")
    assert (margin(desk, 5), desk.draft(5)) == (0, [])


def test_an_offer_that_is_entered_late_does_not_outrank_a_later_one(desk):
    desk.tell(1, CONSULTATION)
    desk.reply(4, measure("Filter", "5 dB"))
    desk.reply(2, measure("Filter", "20 dB"))
    assert margin(desk, 5) == 5


def test_a_measure_counts_once_under_any_title(desk):
    desk.tell(1, CONSULTATION)
    desk.reply(2, measure("Output filter", "10 dB"))
    desk.reply(3, measure("Filter, as promised", "10.0dB", kind="emission"))
    assert margin(desk, 3) == 10
    desk.draft(4, CONSULTATION | {"refinements": [measure("Their filter", "10 dB")]})
    assert margin(desk, 4) == 10
    desk.draft(5, CONSULTATION)
    desk.reply(6, measure("output  filter", "4 dB"))
    assert margin(desk, 6) == 4
    desk.reply(7, measure("Second stage", "3 dB"))
    assert margin(desk, 7) == 7


def test_an_offer_does_not_hide_later_data(desk):
    desk.tell(1, CONSULTATION)
    desk.reply(2, {"title": "Measured", "kind": "emission", "set": {"active.unwanted.pfd": level(-230)}})
    assert kinds(desk.draft(2, CONSULTATION)) == ["agreement"]
    assert kinds(desk.draft(3, changed(CONSULTATION, active__unwanted={"pfd": level(-185)}))) == ["follow-up"]
    assert "'Measured' no longer counts" in desk.warnings


def test_an_open_thread_always_has_a_dated_next_step(desk):
    steps = []

    def note(day):
        step = desk.state(day).next_step
        steps.append((step["what"], step["due"][5:10]))

    letters = desk.draft(1, CONSULTATION)
    desk.draft(5, CONSULTATION)
    note(5)
    desk.send(5, letters)
    note(5)
    desk.reply(6)
    note(6)
    desk.reply(7, measure("Filter", "20 dB"))
    desk.tell(8)
    desk.reply(9)
    note(9)
    desk.close(10, "agreed")
    note(10)
    assert steps == [
        ("send", "03-15"),
        ("acknowledgement", "03-19"),
        ("draft", "03-20"),
        ("confirm", "03-23"),
        ("review", "03-07"),
    ]
    assert (desk.state(10).status, desk.due(10)) == ("agreed", [])


def test_a_reply_answers_only_a_letter_that_went_before_it(desk):
    desk.tell(5, CONSULTATION)
    desk.reply(2)
    assert [what for what, *_ in desk.due(6, waiting=True)] == ["acknowledgement", "reply"]


def test_the_next_letter_cites_their_reference(desk):
    desk.formats = ["md"]
    desk.tell(1, CONSULTATION)
    desk.reply(2, reference="ITU/88")
    assert "ITU/88" in text(*desk.draft(3))


def test_a_second_reminder_waits(desk):
    desk.tell(1, changed(CONSULTATION, letter__reply_by=moment("20T12:01")))
    desk.send(20, desk.remind(20))
    assert desk.remind("20T12:05") == desk.draft("20T12:05") == []


def test_an_agreement_to_an_excess_says_so(desk):
    desk.formats = ["md"]
    desk.tell(1, CONSULTATION)
    (letter,) = desk.close(2, "agreed", with_letters=True)
    closure = next(row for row in desk.log(2) if row["kind"] == "closed")
    assert ["16.3 dB" in words for words in (desk.warnings, closure["says"], text(letter))] == [True] * 3
    desk.strike(3, "closed")
    assert desk.ours(3) == []


def test_the_only_assessment_behind_a_sent_letter_cannot_be_struck(desk):
    desk.tell(1, CONSULTATION)
    with pytest.raises(InputError, match="the only assessment behind the letters"):
        desk.strike(2, "assessed")
    assert not any(row["struck"] for row in desk.log(2))
