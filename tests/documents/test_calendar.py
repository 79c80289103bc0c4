import pytest

import bandwalk
from bandwalk.documents.publishing import Publisher
from documents.reading_back import CASE, calendar_entries, examples_of
from support import changed, cli, example_record, saved

ACQUISITION = {"id": "A1", "start": "2026-03-10T05:42:00Z", "latitude": "50.5247 deg", "longitude": "6.8828 deg"}
PLAN = {
    "title": "March plan",
    "procedure": "rs2066",
    "as_of": "2026-03-01T00:00:00Z",
    "sar": {"system": "sar-4"},
    "acquisitions": [ACQUISITION | {"mode": "routine", "duration": "10 s", "incidence": "35 deg", "heading": "0 deg"}],
}


def entries_for(folder, case, out="out"):
    result = cli("letter", saved(folder, case), "--out", folder / out, "--format", "ics")
    assert result.exit_code == 0, result.output
    return calendar_entries((folder / out / "notices.ics").read_bytes())


def moved(case):
    return changed(case, acquisitions=[case["acquisitions"][0] | {"start": "2026-03-12T06:00:00Z"}])


def test_the_event_and_its_deadline_seven_days_before(tmp_path):
    event, deadline = entries_for(tmp_path, PLAN)
    assert (event["SUMMARY"], event["DTSTART"]) == ("A1 at Effelsberg", "20260310T054200Z")
    assert (deadline["SUMMARY"], deadline["DTSTART"]) == ("Notice due: A1 at Effelsberg", "20260303T054200Z")
    assert event["UID"] != deadline["UID"]


@pytest.mark.parametrize(
    ("as_of", "out"), [("2026-03-01T00:00:01Z", "elsewhere"), (PLAN["as_of"], "out")], ids=["later", "same-moment"]
)
def test_a_moved_event_keeps_its_id_and_outranks_the_old_one(tmp_path, as_of, out):
    before = entries_for(tmp_path, PLAN)
    assert entries_for(tmp_path, PLAN) == before
    after = entries_for(tmp_path, changed(moved(PLAN), as_of=as_of), out)
    assert [each["DTSTART"] for each in after] == ["20260312T060000Z", "20260305T060000Z"]
    for old, new in zip(before, after, strict=True):
        assert new["UID"] == old["UID"] and int(new["SEQUENCE"]) > int(old["SEQUENCE"])


def test_another_case_has_other_ids(tmp_path):
    ours, theirs = entries_for(tmp_path, PLAN), entries_for(tmp_path, changed(PLAN, title="April plan"), "other")
    assert not {each["UID"] for each in ours} & {each["UID"] for each in theirs}


def test_text_cannot_add_a_property(tmp_path):
    title = "a;b,c\\d\nEND:VEVENT\r\nATTENDEE:x " + "долго " * 30
    event, _ = entries_for(tmp_path, changed(PLAN, title=title))
    assert event["DESCRIPTION"].startswith(" ".join(title.split())) and "ATTENDEE" not in event
    assert max(map(len, (tmp_path / "out/notices.ics").read_bytes().split(b"\r\n"))) <= 75


@pytest.mark.parametrize("procedure", ["rs2065", "rs2066"])
def test_every_notice_of_an_example_is_in_its_calendar(procedure):
    record = next(record for record in map(example_record, examples_of(procedure)) if record["notices"])
    entries = calendar_entries(Publisher().letters(record, ["ics"])["notices.ics"])
    times = [notice[key][:19] for notice in record["notices"] for key in ("time", "due")]
    assert [each["DTSTART"] for each in entries] == [f"{each.replace('-', '').replace(':', '')}Z" for each in times]
    assert len({each["UID"] for each in entries}) == len(entries)


def test_a_case_with_no_notice_says_so_and_writes_nothing(tmp_path):
    result = cli("letter", saved(tmp_path, CASE), "--out", tmp_path / "out", "--format", "ics")
    assert "No calendar was written" in result.stderr and not (tmp_path / "out").exists()


def test_a_letter_and_a_calendar_that_a_changed_plan_no_longer_needs_are_pointed_out(tmp_path):
    options = ("--out", tmp_path / "out", "--format", "md", "--format", "ics")
    assert "Not part of this result" not in cli("letter", saved(tmp_path, PLAN), *options).stderr
    elsewhere = changed(PLAN, acquisitions=[PLAN["acquisitions"][0] | {"latitude": "10 deg"}])
    assert ": letter-effelsberg.md, notices.ics." in cli("letter", saved(tmp_path, elsewhere), *options).stderr


def test_a_notice_goes_to_its_station_and_not_to_a_profiles_usual_recipient():
    record = bandwalk.run(changed(PLAN, contacts=[{"station": "Effelsberg", "email": "duty@example.org"}]))
    letters = Publisher(profile={"recipient": {"email": "usual@example.org"}}).letters(record, ["md"])
    assert b"duty@example.org" in letters["letter-effelsberg.md"] and b"usual@" not in letters["letter-effelsberg.md"]
