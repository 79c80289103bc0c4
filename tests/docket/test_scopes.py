"""A plan replaces earlier ones only within its scope, and only on what it shows."""

import pytest

from bandwalk import InputError
from docket.stories import changes, moment, plan, scene
from rs2065.deep_space_cases import SAR_2
from rs2066.footprint_files import collection, feature, square
from rs2066.rs2066_cases import EFFELSBERG, station
from support import changed

A1, A2, A3 = scene("A1", 20), scene("A2", 21), scene("A3", 22, "Yebes")
FAR = scene("Z", 25, "sea")
URGENT = scene("X", 4, "Yebes", mode="emergency")
DEEP_SPACE = changed(SAR_2, matter="M", as_of=None, station=None, stations=["Cebreros", "Madrid"])
DEEP_SPACE["acquisitions"] = [SAR_2["acquisitions"][0] | {"start": moment(20)}]
FILES = {
    "header.csv": "id,start,latitude (deg),longitude (deg)\n",
    "page.geojson": collection(feature(square(EFFELSBERG)), links=[{"rel": "next", "href": "page-2.geojson"}]),
}


def cancelled(letters):
    return [event for _, event, change in changes(letters) if change == "cancelled"]


@pytest.mark.parametrize(
    ("later", "gone"),
    [
        (plan(FAR), ["A1", "A2", "A3"]),
        (plan(FAR, name="sat a"), ["A1", "A2", "A3"]),
        (plan(FAR, name="SAT-B"), []),
        (plan(FAR | {"satellite": "SAT-A"}, name="Fleet"), ["A1", "A2", "A3"]),
        (plan(FAR | {"mode": "emergency"}), []),
        (plan(FAR, covers="additions"), []),
        (plan(covers="additions"), []),
        (plan(FAR, covers={}), ["A1", "A2", "A3"]),
        (plan(FAR, covers={"modes": ["emergency"]}), ["X"]),
        (plan(FAR, covers={"from": moment("20T13:00"), "until": moment(21)}), ["A2"]),
        (plan(FAR, name="SAT-B", covers={"satellites": ["SAT-A"]}), ["A1", "A2", "A3"]),
        (plan(covers={}), ["A1", "A2", "A3"]),
        (plan(), ["A1", "A2", "A3", "X"]),
        (plan(name="SAT-B"), []),
        (plan(FAR, only_stations=["Yebes"]), ["A3"]),
        (plan(acquisitions="header.csv", covers={"satellites": ["SAT-A"]}), []),
        (plan(acquisitions="page.geojson", covers={"satellites": ["SAT-A"]}), []),
        (changed(plan(FAR), sar__system=None), []),
    ],
)
def test_a_plan_withdraws_what_its_scope_holds(desk, later, gone):
    desk.files = FILES
    desk.tell(1, plan(A1, A2, A3, URGENT))
    assert sorted(cancelled(desk.draft(2, later))) == gone


def test_an_empty_plan_withdraws_the_whole_fleet_that_was_planned_under_its_name(desk):
    desk.tell(1, plan(A1 | {"satellite": "Umbra-8"}, A3 | {"satellite": "Umbra-9"}, name="Fleet"))
    assert cancelled(desk.tell(2, plan(FAR, name="UMBRA-08"))) == ["A1"]
    assert desk.draft(3, plan(name="Umbra-9")) == []
    assert cancelled(desk.draft(3, plan(name="Fleet"))) == ["A3"]


def test_a_draft_says_what_it_cancels_on_a_guess_and_what_it_leaves(desk):
    desk.tell(1, plan(A1, A3, URGENT))
    desk.draft(2, plan(A1))
    assert "cancels A3 on a scope that the case does not state" in desk.warnings
    assert "1 notice stands outside this plan's scope, for SAT-A: X" in desk.warnings
    desk.strike(2, "assessed")
    assert desk.ours(2) == []
    desk.draft(2, plan(A1, covers={"modes": ["routine", "emergency"]}))
    assert desk.warnings == ""


@pytest.mark.parametrize(
    ("first", "change", "left_out"),
    [
        (plan(A1, A3), {"only_stations": ["Effelsberg"]}, "Yebes"),
        (plan(A1, A3), {"acquisitions": "header.csv"}, "Yebes"),
        (plan(A1, A3), {"acquisitions": "page.geojson"}, "Yebes"),
        (plan(FAR, stations=[station((0, -30))]), {"stations": None}, "Own"),
        (DEEP_SPACE, {"stations": ["Madrid"]}, "Cebreros"),
        (DEEP_SPACE, {"acquisitions": None}, "Cebreros"),
    ],
)
def test_an_unsent_notice_stays_due_where_the_case_no_longer_looks(desk, first, change, left_out):
    desk.files = FILES
    (waiting,) = (letter for letter in desk.draft(1, first) if letter.details["to"] == left_out)
    assert waiting.id in [letter.id for letter in desk.draft(2, first | change)]
    assert ("send", left_out) in desk.ours(2)
    assert "stands" in desk.warnings


def test_an_undecided_scene_keeps_its_notice_and_no_other_scene_does(desk):
    desk.tell(1, plan(A1, A3))
    unsized = changed(plan(A1 | {"latitude": "51.2 deg", "id": "B"}, A3 | {"latitude": "0 deg"}), sar__scene=None)
    assert changes(desk.tell(2, unsized)) == [("Yebes", "A3", "cancelled")]
    assert "The notice to Effelsberg stands for A1" in desk.warnings
    desk.draft(3, plan(FAR, name="SAT-B"))
    assert desk.due(3, "complete") == [("complete", None, moment(13))]
    assert changes(desk.draft(4, plan(A1 | {"latitude": "51.2 deg"}))) == [("Effelsberg", "A1", "cancelled")]
    assert desk.due(4, "complete") == []


def test_an_undecided_emergency_is_settled_by_the_file_that_completes_it(desk):
    desk.draft(1, changed(plan(URGENT), sar__system=None))
    assert desk.ours(1) == [("complete", None)]
    desk.draft(1, plan(URGENT))
    assert desk.ours(1) == [("send", "Yebes")]


def test_an_older_plan_changes_nothing_inside_a_newer_ones_scope(desk):
    desk.tell(2, plan(A1, A3, as_of=moment(2)))
    older = plan(scene("A1", 25), scene("B", 26, "Onsala", satellite="SAT-B"), as_of=moment(1))
    assert changes(desk.draft(3, older)) == [("Onsala", "B", "new")]
    assert "older than that of entry 1" in desk.warnings


def test_of_two_plans_of_one_moment_the_later_entry_holds(desk):
    desk.tell(1, plan(A1, A3, as_of=moment(1)))
    assert cancelled(desk.draft(2, plan(A1, as_of=moment(1)))) == ["A3"]


def test_no_scope_reaches_into_the_past(desk):
    desk.draft(1, plan(A1))
    desk.draft(21, plan(FAR, as_of=moment(2), covers={"from": moment(1)}))
    assert desk.due(21, "missed") == [("missed", "Effelsberg", moment(20))]


def test_a_window_under_a_new_name_draws_a_warning(desk):
    desk.tell(1, plan(A1))
    assert changes(desk.draft(2, plan(A1, name="Alpha"))) == [("Effelsberg", "A1", "new")]
    assert "gives Alpha a window that was told under SAT-A" in desk.warnings


def test_a_type_of_radar_is_no_satellites_name(desk):
    unnamed = changed(DEEP_SPACE, sar__name=None, stations=["Cebreros"])
    desk.tell(1, unnamed)
    assert cancelled(desk.draft(2, changed(unnamed, sar__roll_off="140 dB"))) == ["A"]


@pytest.mark.parametrize("covers", ["everything", {"until": moment(1), "from": moment(2)}, {"mode": "routine"}])
def test_a_scope_that_cannot_be_read_is_refused(desk, covers):
    with pytest.raises(InputError):
        desk.draft(1, plan(A1, covers=covers))
