"""A radar's plan, as it changes from day to day."""

import email
import email.policy
import json

import pytest
from icalendar import Calendar

import bandwalk
from rs2065.deep_space_cases import OVERHEAD, SAR_2, case_file
from rs2066.rs2066_cases import EFFELSBERG, plan, scene
from support import changed, cli, saved

YEBES, PARKES = (40.524, -3.089), (-33.0, 148.262)


def on(day, name, place=EFFELSBERG, hour=6, **values):
    return scene(place, id=name, start=f"2027-03-{day:02}T{hour:02}:00:00Z", **values)


def as_of(day, *scenes, **values):
    return plan(*scenes, matter="SAR 2027", as_of=f"2027-03-{day:02}T12:00:00Z", sar={"name": "Our SAR"}, **values)


def owed(letters):
    found = {}
    for letter in letters:
        found.setdefault(letter["to"], {}).update((item["event"], item["change"]) for item in letter["items"])
    return found


def test_a_rolling_plan_over_several_days(office):
    first = office.send(as_of(1, on(9, "A"), on(10, "B"), on(20, "C"), on(21, "D"), on(22, "E", PARKES)))
    assert owed(first) == {"Effelsberg": dict.fromkeys("ABCD", "new"), "Parkes": {"E": "new"}}
    assert office.draft(as_of(4, on(9, "A"), on(10, "B"), on(20, "C"), on(21, "D"), on(22, "E", PARKES))) == []
    assert office.due("2027-03-02") == []
    office("acknowledged", first[0]["id"])
    assert office.due("2027-03-04") == [("acknowledgement", "Parkes")]

    # B is longer, after its deadline; C is later; D moves to another station; E is dropped.
    scenes = on(9, "A"), on(10, "B", duration="15 min"), on(20, "C", hour=8), on(21, "D", YEBES)
    second = office.send(as_of(5, *scenes, covers={"satellites": ["Our SAR"]}))
    changes = {"B": "amended", "C": "amended", "D": "cancelled"}
    assert owed(second) == {"Effelsberg": changes, "Yebes": {"D": "new"}, "Parkes": {"E": "cancelled"}}
    amendment = office.text(second[0])
    for words in ("SAR 2027-1", "2027-03-20 06:00:00 UTC", "2027-03-20 08:00:00 UTC", "We cancel"):
        assert words in amendment
    assert [words for words in ("is late", "**late**", "Yebes", "| A |") if words in amendment] == []

    # A and B have happened, and have left the plan. C's new time is inside its own notice period.
    (third,) = office.send(as_of(15, on(20, "C", hour=9), on(21, "D", YEBES)))
    assert owed([third]) == {"Effelsberg": {"C": "amended"}}
    assert "This notice is late" in office.text(third)
    assert "SAR 2027-3" in office.text(third)
    office("verify")


def test_an_unsent_draft_counts_for_nothing_and_is_superseded(office):
    (first,), (second,) = office.draft(as_of(1, on(20, "A"))), office.draft(as_of(2, on(21, "A")))
    assert owed([second]) == {"Effelsberg": {"A": "new"}}
    assert [(each["letter"], each["due"]) for each in office.json("due")] == [(second["id"], "2027-03-14T06:00:00Z")]
    assert second["id"] in office("sent", first["id"], status=2).stderr
    office("sent", first["id"], "--superseded")
    assert owed(office.draft(as_of(2, on(21, "A")))) == {"Effelsberg": {"A": "amended"}}


def test_a_notice_that_went_out_late_stays_late(office):
    (first,) = office.draft(as_of(1, on(10, "A")))
    office("sent", first["id"], "--at", "2027-03-04")
    assert "**late**" in office.text(office.draft(as_of(5, on(10, "A", duration="15 min")))[0])


def test_a_notice_is_not_cancelled_for_want_of_data(office):
    office.send(as_of(1, on(20, "A")))
    unknown = changed(as_of(2, on(20, "A")), sar__system=None)
    result = office("draft", saved(office.folder, unknown), "--out", "out", "--json", status=3)
    assert (json.loads(result.stdout), "stands for A" in result.stderr) == ({"letters": []}, True)
    emptied = office("draft", saved(office.folder, as_of(2)), "--out", "out", "--json", status=3)
    assert owed(json.loads(emptied.stdout)["letters"]) == {"Effelsberg": {"A": "cancelled"}}


def test_the_rules_say_what_is_a_change_and_when_to_chase(office):
    (office.folder / "own/docket").mkdir(parents=True)
    (office.folder / "own/docket/ours.yaml").write_text("changes: {time: 2 h}\nperiods: {notice_acknowledgement: 6 h}")
    office.send(as_of(1, on(20, "A")), "--rules", "own")
    assert office.due("2027-03-01T19:00:00Z") == [("acknowledgement", "Effelsberg")]
    assert office.draft(as_of(2, on(20, "A", hour=8)), "--rules", "own") == []
    assert office.draft(as_of(2, on(20, "A", hour=9)), "--rules", "own") != []


def test_calendar_entries_are_updated_and_cancelled(office):
    def entries(case):
        (letter,) = office.send(case, "--format", "ics")
        events = Calendar.from_ical(office.text(letter, ".ics")).events
        return [(each.uid, each.sequence, each["status"]) for each in events]

    far = on(20, "Z", (0, -30))
    new, moved, gone = entries(as_of(1, on(20, "A"))), entries(as_of(2, on(21, "A"))), entries(as_of(3, far))
    assert moved == [(uid, 1, "CONFIRMED") for uid, _, _ in new]
    assert gone == [(uid, 2, "CANCELLED") for uid, _, _ in new]


def test_two_satellites_share_no_calendar_id(office):
    def ids(name):
        cli("letter", saved(office.folder, plan(scene(), sar={"name": name})), "--out", name, "--format", "ics")
        return {each.uid for each in Calendar.from_ical((office.folder / name / "notices.ics").read_bytes()).events}

    assert ids("One").isdisjoint(ids("Two"))


def test_deep_space_notices_follow_the_plan_too(office):
    case = changed(SAR_2, matter="DS")
    assert owed(office.send(case)) == {"Cebreros": {"A": "new"}}
    later = changed(case, acquisitions=[SAR_2["acquisitions"][0] | {"start": "2026-03-20T07:00:00Z"}])
    assert owed(office.send(later)) == {"Cebreros": {"A": "amended"}}
    assert owed(office.draft(changed(later, sar__roll_off="140 dB"))) == {"Cebreros": {"A": "cancelled"}}


@pytest.mark.parametrize("command", [("letter",), ("docket", "draft")])
def test_each_station_sees_only_what_concerns_it(office, command):
    unused = {"title": "Our last resort", "kind": "mitigation", "set": {"sar.peak_power": "100 W"}}
    rows = ["Ours,2027-03-20 06:00,50.52,6.88,A private remark", "Theirs,2027-03-21 06:00,-33,148.26,"]
    (office.folder / "plan.csv").write_text("\n".join(["id,start,latitude (deg),longitude (deg),remarks", *rows]))
    case = as_of(1, acquisitions="plan.csv")
    case["letter"] = {"recipients": {"Parkes": {"email": "duty@parkes.example"}}}

    def enclosed(case, *options):
        assert cli(*command, saved(office.folder, case), "--out", "out", "--format", "eml", *options).exit_code == 0
        path = max(office.folder.glob("out/*.eml"), key=lambda path: ("effelsberg" in path.name, path.name))
        message = email.message_from_bytes(path.read_bytes(), policy=email.policy.default)
        assert "Enclosures" in message.get_body(["plain"]).get_content()
        return next(each.get_content() for each in message.iter_attachments() if each.get_filename() == "record.json")

    record = json.loads(enclosed(case))
    assert bandwalk.replay(record) == []
    assert [(each["event"], each["station"]) for each in record["notices"]] == [("Ours", "Effelsberg")]
    seen = json.dumps({key: each for key, each in record.items() if key != "rules"})
    assert [words for words in ("Theirs", "private", "arkes") if words in seen] == []
    assert b"Theirs" in enclosed(case, "--whole-record")
    shielded = {"title": "Shield", "kind": "reception", "isolation": "40 dB", "borne_by": "passive"}
    assert b"last resort" not in enclosed(case | {"refinements": [shielded, unused]})


def test_a_matter_that_is_spelt_another_way_is_not_taken_for_a_new_one(office):
    office.send(as_of(1, on(20, "A")))
    case = saved(office.folder, changed(as_of(2, on(20, "A")), matter="sar  2027"))
    assert "'SAR 2027'" in office("draft", case, "--out", "out", status=2).stderr


def test_closing_a_matter_does_not_hide_a_notice_that_is_still_to_send(office):
    office.draft(as_of(1, on(20, "A")))
    office("close", "SAR 2027", "--outcome", "agreed")
    assert office.due("2027-03-02") == [("send", "Effelsberg")]


def test_a_cancellation_that_rests_on_a_filter_says_so(office):
    office.send(as_of(1, on(20, "A")))
    shield = {"title": "Shield", "kind": "reception", "isolation": "30 dB", "borne_by": "Effelsberg"}
    cancellation, request = office.draft(as_of(2, on(20, "A"), refinements=[shield]))
    assert "only because of the measures" in office.text(cancellation)
    assert "Shield" in office.text(request)


def test_a_station_that_never_sees_the_radar_gets_no_record(office):
    case = case_file(office.folder, OVERHEAD, station="Canberra")
    assert cli("letter", case, "--out", "out", "--format", "eml").exit_code == 0
    message = email.message_from_bytes(next(office.folder.glob("out/*.eml")).read_bytes(), policy=email.policy.default)
    assert (list(message.iter_attachments()), "Enclosures" in message.get_body(["plain"]).get_content()) == ([], False)
