"""Dockets that release 0.2.0 wrote. Its plans have A1 at Effelsberg on the 20th, A3 at Yebes on the 22nd."""

import shutil

import pytest
from icalendar import Calendar

from bandwalk.docket import audit, marking
from bandwalk.docket.store import reading
from docket.stories import CONSULTATION, Desk, at, changes, kinds, moment, plan, scene
from support import ROOT, changed

FIXTURES = ROOT / "tests/fixtures/release-0.2.0/dockets"
A1, A3, FAR = scene("A1", 20), scene("A3", 22, "Yebes"), scene("Z", 25, "sea")


@pytest.fixture
def opened(tmp_path):
    def desk_of(matter, file="unfinished.sqlite"):
        shutil.copy(FIXTURES / file, tmp_path / "docket.sqlite")
        return Desk(tmp_path, matter)

    return desk_of


def ours(desk, day):
    return [
        (task["what"], task["to"]) for task in desk.state(day).tasks if task["what"] not in ("acknowledgement", "reply")
    ]


def calendar_ids(content):
    return {(entry.uid, entry.sequence) for entry in Calendar.from_ical(content).events}


@pytest.mark.parametrize(
    ("matter", "tasks"),
    [
        # Its unsent cancellation at Yebes rested on a guessed scope, so that notice stands until the next plan.
        ("Unsent changes", [("send", "Effelsberg")]),
        ("Withdrawn", [("draft", "Effelsberg")]),
        ("Withdrawn and told", []),
        ("Fleet", [("send", "Yebes")]),
        ("Bounced", [("send", "Effelsberg")]),
        ("Limiter", []),
        # Its letter to Beta shows Alpha's offer, so it is not to be sent.
        ("Copied", [("draft", "Alpha Authority"), ("complete", "Beta Authority")]),
    ],
)
def test_each_matter_opens_with_what_it_owes(opened, matter, tasks):
    desk = opened(matter)
    assert ours(desk, 4) == tasks
    desk.draft(4)
    with reading(desk.path) as docket:
        assert list(audit.faults(docket)) == []


def test_nothing_that_was_sent_is_sent_again(opened):
    desk = opened("March plan", "docket.sqlite")
    scenes = scene("A1", "20T15:00"), scene("A2", 21), A3, scene("A4", 25, "Onsala")
    assert [letter.id for letter in desk.draft(4, plan(*scenes, matter=desk.matter))] == ["march-plan-4"]


def test_a_notice_that_had_no_margin_has_none(opened):
    desk = opened("Limiter")
    assert ("Yebes", "A3", "amended") in changes(
        desk.draft(4, plan(A1, scene("A3", "22T12:00:01", "Yebes"), matter=desk.matter))
    )


def test_calendar_entries_are_updated_and_cancelled_under_their_old_ids(opened):
    desk = opened("Unsent changes")
    desk.formats = ["ics"]
    with reading(desk.path) as docket:
        files = [letter.details["files"] for letter in desk.state(4).matter.sent]
        told = {
            pair
            for held in files
            for name in held
            if name.endswith(".ics")
            for pair in calendar_ids(docket.file(held[name]))
        }
    letters = desk.draft(4, plan(scene("A1", 26), matter=desk.matter))
    assert changes(letters) == [("Effelsberg", "A1", "amended"), ("Yebes", "A3", "cancelled")]
    now = {
        pair
        for letter in letters
        for name, content in letter.files.items()
        if name.endswith(".ics")
        for pair in calendar_ids(content)
    }
    assert now == {(uid, 1) for uid, _ in told}


def test_its_unsent_amendment_can_still_be_marked_as_sent(opened):
    desk = opened("Unsent changes")
    marking.mark_sent(desk.path, ["unsent-changes-4"], at(4))
    assert changes(desk.draft(5, plan(scene("A1", 23), matter=desk.matter))) == [("Yebes", "A3", "cancelled")]


def test_its_offers_still_count_for_their_own_party(opened):
    desk = opened("Limiter")
    assert changes(desk.draft(4, plan(A1, A3, matter=desk.matter))) == [("Effelsberg", "A1", "cancelled")]
    desk = opened("Alpha Sat", "docket.sqlite")
    assert kinds(desk.draft(5)) == kinds(desk.draft(5, changed(CONSULTATION, matter=desk.matter))) == ["agreement"]
    desk = opened("Copied")
    beta = changed(
        CONSULTATION,
        matter=desk.matter,
        active__name="Beta Sat",
        letter__recipient={"administration": "Beta Authority"},
    )
    letters = {letter.details["to"]: letter.details["position"]["applied"] for letter in desk.draft(4, beta)}
    assert letters == {"Alpha Authority": ["Alpha's own filter"], "Beta Authority": []}


def test_an_empty_plan_withdraws_what_was_planned_under_its_name(opened):
    desk = opened("Fleet")
    assert changes(desk.draft(4, plan(name="Others", matter=desk.matter))) == [
        ("Effelsberg", "A1", "cancelled"),
        ("Yebes", "A3", "new"),
    ]


def test_only_a_scene_that_begins_after_the_upgrade_is_missed(opened):
    desk = opened("Bounced")
    assert ours(desk, 21) == desk.draft(21, plan(A1, FAR, matter=desk.matter)) == []
    desk = opened("Bounced")
    desk.draft(4)
    assert desk.due(21, "missed")[0] == ("missed", "Effelsberg", moment(20))
