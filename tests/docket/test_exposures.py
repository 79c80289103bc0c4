"""What a station is owed for each exposure, and by when."""

import json

import pytest

from bandwalk import InputError
from bandwalk.docket import marking
from docket.stories import LIMITER, at, changes, kinds, moment, plan, scene, text
from rs2066.rs2066_cases import station
from support import changed, cli

A1, A3, FAR = scene("A1", 20), scene("A3", 22, "Yebes"), scene("Z", 25, "sea")
STATED = {"covers": {"satellites": ["SAT-A"]}}
SQUARE = "POLYGON((6.8 50.5, 6.9 50.5, 6.9 {0}, 6.8 {0}, 6.8 50.5))"


def items(letters):
    return [item for letter in letters for item in letter.owed.items]


def test_a_notice_gives_the_scenes_time_with_a_margin(desk):
    windows = [item["window"] for item in items(desk.draft(1, plan(A1, scene("A2", 21, duration="10 s"))))]
    assert windows == [
        {"start": moment("20T11:59"), "end": moment("20T12:11")},
        {"start": moment("21T11:59"), "end": moment("21T12:01:10")},
    ]


@pytest.mark.parametrize(
    ("values", "is_amended"),
    [
        ({"start": moment("20T12:01")}, False),
        ({"start": moment("20T12:01:01")}, True),
        ({"start": moment("20T11:58:59")}, True),
        ({"start": moment("20T12:08"), "duration": "10 s"}, False),
        ({"duration": "12 min"}, True),
        ({"id": "Z9", "start": moment("20T12:00:01")}, False),
        ({"latitude": "50.53 deg", "length": "12 km"}, False),
        ({"incidence": "30.9 deg"}, False),
        ({"incidence": "32 deg"}, True),
        ({"heading": "190 deg"}, True),
        ({"mode": "emergency"}, False),
    ],
)
def test_only_a_change_that_matters_to_the_station_is_amended(desk, values, is_amended):
    told = A1 | {"incidence": "30 deg", "heading": "10 deg"}
    desk.tell(1, plan(told))
    assert changes(desk.draft(2, plan(told | values, FAR))) == [("Effelsberg", "A1", "amended")] * is_amended


def test_a_stronger_pulse_is_amended_and_a_metre_of_outline_is_not(desk):
    outlined = {"id": "A1", "start": moment(20), "footprint": SQUARE.format(50.6)}
    desk.tell(1, plan(outlined))
    assert desk.draft(2, plan(outlined | {"footprint": SQUARE.format(50.60001)})) == []
    assert changes(desk.draft(2, changed(plan(outlined), sar__peak_power="20 kW"))) == [("Effelsberg", "A1", "amended")]


def test_small_shifts_are_measured_from_what_was_told(desk):
    desk.tell(1, plan(A1))
    assert desk.draft(2, plan(scene("A1", "20T12:00:40"))) == []
    assert desk.draft(3, plan(scene("A1", "20T12:01:20"))) != []


@pytest.mark.parametrize(
    ("limit", "start", "is_amended"),
    [("2 h", "20T14:00", False), ("2 h", "20T14:01", True), ("5 s", "20T12:00:20", True), ("0 s", "20T12:00:01", True)],
)
def test_an_offices_own_limit_on_time_applies(desk, limit, start, is_amended):
    desk.use_rules("docket", f"changes: {{time: {limit}}}")
    desk.tell(1, plan(A1))
    assert bool(desk.draft(2, plan(scene("A1", start)))) is is_amended
    assert bool(desk.ours(2)) is is_amended


def test_an_office_can_replace_a_rule_and_the_log_names_it(desk):
    rule = {
        "id": "cancelled-notice",
        "step": "notice",
        "clause": "3",
        "says": "Cancel a week ahead.",
        "when": ["not needed"],
    }
    rule["then"] = {"set": {"change": "cancelled", "due_by": "notice-deadline"}}
    desk.use_rules("docket", json.dumps({"format": 1, "document": "Ours", "edition": "1", "rules": [rule]}))
    desk.tell(1, plan(A1))
    desk.draft(2, plan(FAR))
    assert desk.due(2, "send") == [("send", "Effelsberg", moment(13))]
    assert "Rule cancelled-notice: Cancel a week ahead." in desk.log(2)[-1]["says"]


def test_a_new_id_carries_the_calendar_entry_on(desk):
    (told,) = items(desk.tell(1, plan(A1)))
    desk.draft(2, plan(scene("Z9", "20T12:00:01")))
    (moved,) = items(desk.draft(3, plan(scene("Z9", 24))))
    assert (moved["change"], moved["uid"], moved["sequence"]) == ("amended", told["uid"], 1)


def test_scenes_seconds_apart_keep_their_own_calendar_ids(desk):
    first, second = items(desk.tell(1, plan(A1, scene("B", "20T12:00:20"))))
    assert first["uid"] != second["uid"]
    (moved,) = items(desk.tell(2, plan(scene("A1", 26), scene("B", "20T12:00:20"))))
    (gone,) = items(desk.tell(3, plan(scene("A1", 26))))
    (again,) = items(desk.draft(4, plan(scene("A1", 26), scene("C", 20))))
    assert (moved["uid"], gone["uid"]) == (first["uid"], second["uid"])
    assert again["uid"] != moved["uid"]


def test_an_emergency_file_that_is_drafted_twice_is_told_once(desk):
    desk.tell(1, plan(scene("X", 4, mode="emergency")))
    assert desk.draft(2, plan(scene("Y", "4T12:00:01", mode="emergency"))) == []
    assert desk.draft(2, plan(scene("R", 4), FAR)) == desk.draft(3, plan(FAR)) == []


@pytest.mark.parametrize(("later", "due"), [(scene("A1", 30), 20), (scene("A1", 22), 15), (FAR, 20)])
def test_a_change_is_due_by_the_old_start_or_the_new_deadline(desk, later, due):
    desk.tell(1, plan(A1))
    desk.draft(2, plan(later))
    assert desk.due(2, "send") == [("send", "Effelsberg", moment(due))]


def test_drafting_again_keeps_the_id_and_sent_binds_the_latest(desk):
    (first,), (second,) = desk.draft(1, plan(A1)), desk.draft(2, plan(scene("A1", "20T12:00:50")))
    assert first.id == second.id
    desk.send(2, [second])
    assert desk.draft(3, plan(scene("A1", "20T12:01:40"))) == []
    assert [row["state"] for row in desk.log(3) if row["kind"] == "drafted"] == ["superseded", "sent"]


def test_one_letter_gives_a_station_every_satellites_notices(desk):
    desk.formats = ["md"]
    (first,) = desk.draft(1, plan(A1))
    (both,) = desk.draft(2, plan(scene("A1", 28), name="SAT-B"))
    assert changes([both]) == [("Effelsberg", "A1", "new")] * 2
    assert "SAT-A" in text(both) and "SAT-B" in text(both)
    with pytest.raises(InputError, match="superseded"):
        desk.send(2, [first])


def test_a_cancellation_that_needs_a_person_holds_up_no_notice(desk):
    desk.tell(1, plan(A1))
    letters = desk.draft(2, plan(scene("B", 23)))
    assert [(changes([row])[0][2], row.details["by_hand"]) for row in letters] == [("cancelled", True), ("new", False)]
    desk.strike(2, "assessed")
    (letter,) = desk.draft(2, plan(scene("B", 23), **STATED))
    assert letter.details["by_hand"] is False


@pytest.mark.parametrize(
    ("change", "grounds"),
    [
        ({"acquisitions": [A1 | {"latitude": "0 deg"}]}, "covers"),
        ({"sar": plan()["sar"] | {"peak_power": "100 W"}}, "reassessed"),
        ({"stations": [station((50.52, 6.88), "10 m", "Effelsberg") | {"replaces": True}]}, "measures"),
        ({}, "rules"),
    ],
)
def test_a_cancellation_gives_its_true_grounds(desk, change, grounds):
    desk.tell(1, plan(A1, **STATED))
    if not change:
        level = {"damage_level": {"value": "10 dBW", "clause": "1", "says": "Ours."}}
        desk.use_rules("rs2066", json.dumps({"format": 1, "document": "Ours", "edition": "1", "parameters": level}))
    assert [item["grounds"] for item in items(desk.draft(2, plan(A1, **STATED) | change))] == [grounds]


def test_a_bounced_notice_is_the_one_to_send_again(desk):
    (letter,) = desk.tell(1, plan(A1))
    desk.draft(2, plan(A1))
    desk.strike(3, "sent")
    assert desk.due(3) == [("send", "Effelsberg", moment(13))]
    desk.send(3, [letter])


def test_striking_a_plan_cancels_what_it_alone_had_told(desk):
    desk.tell(1, plan(A1))
    desk.tell(2, plan(A3))
    desk.strike(3, "assessed")
    assert changes(desk.draft(3)) == [("Effelsberg", "A1", "new"), ("Yebes", "A3", "cancelled")]


def test_a_missed_notice_is_reported_once(desk):
    desk.formats = ["md"]
    desk.draft(11, plan(A1))
    assert desk.ours("20T12:00:01") == [("missed", "Effelsberg")]
    (letter,) = desk.tell(21, plan(A1, FAR))
    assert letter.owed.kind == "missed" and "receiver" in text(letter)
    assert (letter.summary(None)["items"], letter.summary(None)["missed"]) == ([], ["A1"])
    assert desk.draft(22, plan(A1, FAR)) == desk.due(22, waiting=True) == []


def test_a_notice_that_goes_out_after_the_start_is_missed(desk):
    desk.send(21, desk.draft(11, plan(A1)))
    assert desk.ours(21) == [("missed", "Effelsberg")]


def test_only_a_later_closure_ends_a_miss_and_then_for_good(desk):
    desk.draft(1, plan(A1))
    desk.close(2, "agreed")
    assert desk.ours(21) == [("missed", "Effelsberg")]
    desk.draft(21, plan(FAR))
    desk.close(22, "unresolved")
    assert desk.draft(23, plan(A1, FAR)) == desk.ours(23) == []


def test_a_scene_that_was_past_when_it_was_first_entered_is_not_missed(desk):
    assert desk.draft(21, plan(A1)) == desk.due(21) == []
    assert "No letter is written for A1" in desk.warnings


def test_a_letter_cannot_be_sent_before_its_own_date(desk):
    desk.send(10, desk.draft(15, plan(A1)))
    assert "after its deadline" in desk.log(15)[-1]["says"]
    (item,) = items(desk.draft(16, plan(A1 | {"duration": "20 min"})))
    assert item["notice"]["status"] == "late"


def test_a_withdrawal_cancels_the_calendar_entries_and_can_be_struck(desk):
    desk.formats = ["ics"]
    (told,) = items(desk.tell(1, plan(A1)))
    (letter,) = desk.close(2, "withdrawn", with_letters=True)
    (calendar,) = (content.decode() for name, content in letter.files.items() if name.endswith(".ics"))
    assert letter.owed.kind == "closing" and "STATUS:CANCELLED" in calendar and told["uid"] in calendar
    desk.strike(2, "closed")
    assert desk.ours(2) == []


def test_a_withdrawn_plan_that_goes_ahead_is_notified_again(desk):
    desk.tell(1, plan(A1, A3 | {"satellite": "SAT-B"}))
    desk.close(2, "withdrawn")
    assert kinds(desk.tell(2)) == ["closing", "closing"]
    assert desk.state(2).status == "withdrawn"
    assert changes(desk.draft(3, plan(A1))) == [("Effelsberg", "A1", "new")]


def test_a_withdrawal_that_is_entered_late_leaves_a_later_plan(desk):
    desk.tell(1, plan(A1))
    desk.tell(5, plan(A3, name="SAT-B"))
    desk.close(3, "withdrawn")
    assert "stays open" in desk.warnings
    assert changes(desk.draft(5)) == [("Effelsberg", "A1", "cancelled")]


def test_a_notice_is_chased_once_a_period_and_only_while_it_is_ahead(desk):
    desk.tell(1, plan(A1))
    assert desk.draft(4, plan(A1)) == []
    (first,), (again,) = desk.remind(4), desk.remind(4)
    assert first.id == again.id
    desk.send(4, [first])
    assert desk.remind("4T12:05") == desk.due(5) == []
    assert len(desk.remind(7)) == 1
    assert desk.remind(21) == desk.due(21, waiting=True) == []


def test_a_reply_that_is_entered_late_acknowledges_only_what_went_before(desk):
    desk.tell(1, plan(A1))
    desk.tell(5, plan(A1, scene("B", 25)))
    desk.reply(2)
    assert [row["acknowledged"] for row in desk.state(8).expected] == [True, False]


def test_a_stations_offer_counts_there_alone_and_in_every_plan(desk):
    desk.formats = ["md"]
    desk.tell(1, plan(A1, A3))
    desk.tell(1, plan(scene("B", 18), name="SAT-B"))
    desk.reply(2, LIMITER, sender="Effelsberg")
    assert "It counts at Effelsberg alone" in desk.log(2)[-1]["says"]
    assert desk.due(2, "draft") == [("draft", "Effelsberg", moment(11)), ("draft", "Effelsberg", moment(18))]
    letters = desk.tell(2)
    assert changes(letters) == [("Effelsberg", "A1", "cancelled"), ("Effelsberg", "B", "cancelled")]
    assert {item["grounds"] for item in items(letters)} == {"offer"}
    (letter,) = desk.tell(3, plan(A1, scene("A3", 23, "Yebes")))
    assert letter.details["to"] == "Yebes"
    assert b"Limiter" not in b"".join((letter.files | letter.enclosures).values())
    desk.strike(4, "reply")
    assert changes(desk.draft(4)) == [("Effelsberg", "A1", "new"), ("Effelsberg", "B", "new")]


def test_a_limiter_that_is_cut_brings_the_notice_back(desk):
    desk.tell(1, plan(A1))
    desk.reply(2, LIMITER)
    desk.tell(2)
    desk.reply(3, LIMITER | {"filter": "3 dB"})
    assert changes(desk.draft(3)) == [("Effelsberg", "A1", "new")]


def test_an_offer_does_not_undo_a_miss(desk):
    desk.tell(1, plan(A1))
    desk.draft(2, plan(A1, scene("B", 10)))
    desk.reply(11, LIMITER)
    assert ("missed", "Effelsberg") in desk.ours(11)


def test_an_offer_from_no_known_station_lifts_no_notice(desk):
    desk.tell(1, plan(A1, A3))
    desk.reply(2, LIMITER)
    assert "counts at no station" in desk.warnings
    assert desk.draft(2, plan(A1, A3)) == []


def test_a_request_to_confirm_a_loss_is_due_when_the_notice_would_be(desk):
    assert kinds(desk.draft(1, plan(A1, refinements=[LIMITER]))) == ["request"]
    desk.draft(2, plan(FAR, name="SAT-B"))
    assert desk.due(2) == [("send", "Effelsberg", moment(13))]


@pytest.mark.parametrize(
    "change", [{"changes.A1.dropped": True}, {"changes": {"A1": {"dropped": True}}}, {"changes.A1.latitude": "0 deg"}]
)
def test_an_agreement_to_drop_a_scene_waits_for_the_plan(desk, change):
    desk.tell(1, plan(A1))
    desk.draft(1, plan(FAR, name="SAT-B"))
    desk.reply(2, {"title": "Avoid it", "kind": "mitigation", "set": change})
    assert desk.draft(3, plan(A1)) == []
    assert desk.due(3) == [("confirm", "Effelsberg", moment(20))]
    assert changes(desk.tell(4, plan(FAR))) == [("Effelsberg", "A1", "cancelled")]
    assert desk.ours(4) == []


def test_the_view_shows_what_each_station_expects(desk):
    first, _ = desk.tell(1, plan(A1, A3))
    marking.mark_acknowledged(desk.path, [first.id], at(2))
    desk.draft(2, plan(A1))
    command = ("docket", "expected", "--docket", desk.path, "--at")
    rows = json.loads(cli(*command, moment(2), "--json").stdout)
    assert [(row["station"], row["start"], row["acknowledged"], row["pending"]) for row in rows] == [
        ("Effelsberg", moment("20T11:59"), True, None),
        ("Yebes", moment("22T11:59"), False, "cancelled"),
    ]
    assert "Effelsberg" not in cli(*command, moment(2), "--station", "yebes").stdout
    assert "Did you mean 'Yebes'" in cli(*command, moment(2), "--station", "Yebez").stderr
    assert "No station expects" in cli(*command, moment(23)).stdout


def test_an_agreement_to_an_excess_at_a_station_says_so(desk):
    desk.formats = ["md"]
    desk.tell(1, plan(A1))
    (letter,) = desk.close(2, "agreed", with_letters=True)
    assert "15.2 dB" in desk.warnings and "15.2 dB" in text(letter)
    desk.send(2, [letter])


def test_a_case_that_is_dated_ahead_loses_no_scene_before_that_date(desk):
    desk.draft(1, plan(A1, as_of=moment(25)))
    assert "No letter is written for A1" in desk.warnings
    assert changes(desk.draft(1)) == [("Effelsberg", "A1", "new")]


def test_an_offices_limit_on_time_does_not_swallow_an_added_scene(desk):
    desk.use_rules("docket", "changes: {time: 2 h}")
    desk.tell(1, plan(A1))
    assert changes(desk.draft(2, plan(scene("B", "20T13:30"), covers="additions"))) == [("Effelsberg", "B", "new")]


def test_a_renamed_scene_is_cancelled_on_the_grounds_that_ended_it(desk):
    desk.tell(1, plan(A1, **STATED))
    desk.draft(2, plan(scene("Z9", "20T12:00:01"), **STATED))
    desk.reply(3, LIMITER)
    assert [item["grounds"] for item in items(desk.draft(3))] == ["offer"]
