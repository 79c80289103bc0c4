"""The forms by kind, the measures by name, and the docket's pages."""

import email
import html
import io
import json
import re
import shutil
from urllib.parse import quote

import pytest

import bandwalk
from bandwalk.docket.store import reading
from bandwalk.guided.fields import case_fields
from bandwalk.guided.measures import measures_for
from bandwalk.guided.system_kinds import system_kinds
from bandwalk.web.plans import seen_from
from support import EXAMPLES

pytestmark = pytest.mark.usefixtures("shared_trials")

MATTER = "/matter?name=Ten+over"
PLAN = """\
procedure: rs2066
matter: Plan
sar: {system: sar-4, scene: {length: 10 km, width: 10 km}}
acquisitions:
  - {id: A1, start: 2099-03-20T06:00:00Z, latitude: 50.52 deg, longitude: 6.88 deg}
  - {id: A3, start: 2099-03-22T06:00:00Z, latitude: 40.52 deg, longitude: -3.09 deg}
"""


def drafted(user, name="case.yaml"):
    return user.post(f"/draft/{name}", {})


def work(user, label):
    return user.get("/").text.partition(f'aria-label="{label}"')[2].partition("</section>")[0]


@pytest.mark.parametrize("kind", system_kinds().values(), ids=lambda kind: kind.id)
def test_each_kind_of_system_names_real_fields(site, kind):
    fields = case_fields(site.library.book(kind.procedure))
    in_rows = (re.sub(r"(shells|beams\.pattern)\.", r"\1.0.", path) for path in (*kind.shows, *kind.hides))
    paths = (path.replace(".", "/") for path in in_rows)
    assert not [path for path in paths if not fields.at([0 if key == "0" else key for key in path.split("/")])]


def test_non_gso_with_a_shell_is_accepted(user, folder):
    shell = {"altitude": "550 km", "inclination": "53 deg", "planes": "2", "per_plane": "2"}
    typed = {f"active.orbit.shells.0.{key}": value for key, value in shell.items()} | {"active.orbit": "non-gso"}
    assert user.client.post("/edit/case.yaml", data=user.form("/edit/case.yaml?system=all") | typed).status_code == 303
    assert "550 km" in (folder / "case.yaml").read_text(encoding="utf-8")


def test_a_constellation_with_no_orbits_is_not_judged_as_one_satellite(user, folder):
    typed = {"title": "Vague", "active.unwanted.pfd": "-190 dB(W/(m2·27 MHz))", "passive.band": "1400-1427 MHz"}
    user.post("/new/sm2091", user.form("/new/sm2091?system=constellation") | typed | {"active.band": "1525-1559 MHz"})
    record = bandwalk.run(folder / "vague.yaml")
    assert (record["input"]["case"]["active"]["orbit"], record["outcome"]) == ("non-gso", "undetermined")


@pytest.mark.parametrize(
    "example",
    [
        "sm2091/s13-fss.yaml",
        "sm2091/s10-galileo.yaml",
        "sm2091/beams-exclusion-zone.yaml",
        "sm2091/unintended-7500.yaml",
        "rs2066/flood-emergency.yaml",
        "rs2065/measured-roll-off.yaml",
        "sa1164/link-budget.yaml",
        "m1640/link-budget.yaml",
    ],
)
def test_every_measure_makes_a_valid_refinement_from_its_examples(user, site, example):
    case = site.folder.case(user.client.post("/new", data={"example": example}).location.removeprefix("/walk/"))
    guide, scenes = site.guide(case), getattr(case.validated(site.library).case, "acquisitions", None)
    others = {"scene": scenes and scenes[0].id, "sar.pulse.shape": "trapezoid"}
    for measure in (
        each
        for each in measures_for(case.document().data)
        if each.id not in ("measured-spectrum", "level-by-elevation")
    ):
        typed = {field.key: field.example or others[field.key] for field in measure.fields(guide.fields)}
        changed = guide.with_refinement(case, measure.refinement(typed, measure.borne_by or "Effelsberg"))
        assert changed.validated(site.library).case.refinements[-1].title.startswith(measure.title)


def test_a_measured_spectrum_is_offered_by_name_with_its_file(user, folder):
    form = next(
        each
        for each in user.forms(user.get("/walk/case.yaml?part=what-if"))
        if each.get("measure") == "measured-spectrum"
    )
    assert "is empty" in user.post("/walk/case.yaml", form).text
    table = io.BytesIO(b"frequency (MHz),level\n1400,-185 dB(W/(m2*27 MHz))\n1427,-185 dB(W/(m2*27 MHz))\n")
    user.post("/walk/case.yaml", form | {"upload:measured-spectrum:active.unwanted.spectrum": (table, "m.csv")})
    assert not (folder / "m.csv").exists()
    trial = re.search(r'name="propose" value="(\w+)"', user.get("/walk/case.yaml?part=what-if").text)[1]
    user.post("/walk/case.yaml", {"version": form["version"], "propose": trial})
    assert bandwalk.run(folder / "case.yaml")["checks"]["continuum"]["margin_db"] == pytest.approx(5)


def test_the_letters_form_names_who_implements_a_measure_and_keeps_its_terms(user, folder):
    with (folder / "case.yaml").open("a") as file:
        file.write("refinements: [{title: Filter, kind: mitigation, filter: 12 dB}]\n")
    assert "Filter" in user.get("/edit/case.yaml?system=letter").text
    form = user.form("/edit/case.yaml?system=letter") | {"refinements.0.borne_by": "active"}
    user.post("/edit/case.yaml", form)
    assert bandwalk.run(folder / "case.yaml")["passes"][-1]["refinement"]["borne_by"] == "active"
    assert bandwalk.run(folder / "case.yaml")["checks"]["continuum"]["margin_db"] == pytest.approx(2)


def test_a_comparison_is_in_words(user, folder):
    more = "refinements: [{title: Filter, kind: mitigation, filter: 12 dB}]\n"
    (folder / "b.yaml").write_bytes((folder / "case.yaml").read_bytes().replace(b"-170", b"-171") + more.encode())
    page = user.get("/compare?first=case.yaml&second=b.yaml").text
    assert "Added to the measures: “Filter” (filter 12 dB)" in page
    assert "changed from -170" in page
    assert not re.search(r"[{}]|box-\d|margin_db|active\.unwanted", page)


def test_a_downloaded_letter_keeps_its_record_and_encloses_one_station(user, folder):
    (folder / "plan.yaml").write_text(PLAN)
    user.get("/documents/plan.yaml?format=html&preview")
    assert not (folder / "records").exists()
    mail = email.message_from_bytes(user.get("/documents/plan.yaml?file=letter-yebes&format=eml").data)
    (enclosed,) = (part for part in mail.walk() if part.get_filename() == "record.json")
    assert [each["event"] for each in json.loads(enclosed.get_payload(decode=True))["notices"]] == ["A3"]
    (kept,) = folder.glob("records/*")
    with reading(folder / "docket.sqlite") as docket:
        assert docket.entries("Plan")[0].details["record"] == json.loads(kept.read_bytes())["digest"]
    assert user.get("/matter?name=Plan").status_code == 200


def test_a_draft_that_the_plan_has_outrun_is_asked_for_again(user, folder):
    (folder / "plan.yaml").write_text(PLAN)
    drafted(user, "plan.yaml")
    assert "Draft the notices" not in work(user, "To do")
    (folder / "plan.yaml").write_text(PLAN.replace("20T06", "20T08"))
    assert "Draft the notices (1 new)" in work(user, "To do")


def test_a_plan_that_cannot_be_assessed_is_work_to_do(user, folder):
    (folder / "plan.yaml").write_text(PLAN.replace("50.52 deg", "north"))
    assert "Correct the plan" in work(user, "To do")


def test_a_station_is_addressed_from_its_drafted_letter(user, folder):
    (folder / "plan.yaml").write_text(PLAN)
    drafted(user, "plan.yaml")
    page = user.get("/entries/2?matter=Plan").text
    assert "/office/contacts?party=Effelsberg#row" in page
    form = user.form(html.unescape(re.search(r'href="(/edit/[^"]+)"', page)[1]))
    assert "are saved" in user.post("/edit/plan.yaml", form | {"letter.recipients.0.administration": "Institute"}).text
    drafted(user, "plan.yaml")
    assert "Institute" in user.get("/entries/5/file?matter=Plan&file=plan-1-effelsberg.html").text


def test_a_scene_that_is_to_be_dropped_keeps_its_notice(user, folder):
    (folder / "plan.yaml").write_text(PLAN)
    drafted(user, "plan.yaml")
    user.post("/matter?name=Plan", {"do": "reply", "drop-scene:scene": "A3"})
    drafted(user, "plan.yaml")
    assert "Draft the notices" not in work(user, "To do")
    assert "Send the notice to Yebes" in work(user, "To do")
    assert "Confirm by a new plan that A3 is dropped" in work(user, "To do")


def test_a_notice_sent_in_time_is_not_late_afterwards(user, folder):
    plan = PLAN.replace("2099", "2020") + "as_of: 2020-03-01T00:00:00Z\n"
    (folder / "plan.yaml").write_text(plan)
    drafted(user, "plan.yaml")
    user.post("/matter?name=Plan", {"do": "sent", "letter": ["plan-1", "plan-2"], "at": "2020-03-02T09:00"})
    (folder / "plan.yaml").write_text(plan.replace("03-01T", "03-18T"))
    assert "Late" not in user.get("/").text + user.get("/walk/plan.yaml").text
    assert "Acknowledgement" not in work(user, "Overdue")


def test_an_unconfirmed_notice_is_chased(user, folder):
    (folder / "plan.yaml").write_text(PLAN + "as_of: 2020-03-01T00:00:00Z\n")
    drafted(user, "plan.yaml")
    user.post("/matter?name=Plan", {"do": "sent", "letter": ["plan-1", "plan-2"], "at": "2020-03-02T09:00"})
    assert "Acknowledgement from Effelsberg" in work(user, "Overdue")
    assert "Reminder to Yebes" in user.post("/matter?name=Plan", {"do": "remind"}).text


def test_a_refused_reply_keeps_its_words_and_enters_nothing(user):
    drafted(user)
    typed = {"form": "reply", "do": "reply", "text": "<b>Their words</b>"}
    for wrong, says in (({"filter:filter": "12"}, "has no unit"), ({"at": "2099-01-01T00:00"}, "has not come")):
        reply = user.post(MATTER, typed | wrong)
        assert (reply.status_code, says in reply.text, "&lt;b&gt;Their words" in reply.text) == (422, True, True)
    assert "Their words" not in user.get(MATTER).text


def test_a_mistaken_entry_is_struck(user):
    drafted(user)
    user.post(MATTER, {"do": "sent", "letter": "ten-over-1"})
    assert "Send the first letter" not in work(user, "To do")
    user.post(MATTER, {"do": "correct", "entry": "3", "text": "It is still on my desk."})
    assert "Send the first letter" in work(user, "To do")


def test_two_cases_with_one_title_get_a_matter_each(user, folder):
    shutil.copy(folder / "case.yaml", folder / "twin.yaml")
    drafted(user), drafted(user, "twin.yaml")
    with reading(folder / "docket.sqlite") as docket:
        assert sorted(docket.matters()) == ["Ten over", "Ten over (2)"]


def test_a_received_page_is_only_ever_downloaded(user):
    drafted(user)
    user.post(MATTER, {"do": "note", "attach": (io.BytesIO(b"<p>Theirs"), "theirs.html")})
    reply = user.get("/entries/3/file?matter=Ten+over&file=theirs.html&preview=1")
    assert (reply.data, reply.mimetype) == (b"<p>Theirs", "application/octet-stream")


def test_a_damaged_docket_is_told_and_the_cases_still_open(user, folder):
    (folder / "docket.sqlite").write_text("not a database" * 20)
    home = user.get("/").text
    assert ("cannot be used" in home, "Nothing is overdue" in home, "Ten over" in home) == (True, False, True)
    assert "Flagged" in user.get("/walk/case.yaml").text


@pytest.mark.parametrize("example", ["rs2066/footprints.yaml", "rs2065/footprints.yaml", "rs2065/plan-from-orbit.yaml"])
def test_a_plan_has_its_table_and_its_maps(user, example):
    page = user.post("/new", {"example": example}).text
    assert 'aria-label="Scenes"' in page
    maps = re.findall(r'<img src="([^"]*station=[^"]*)"', page)
    assert maps or "footprints" not in example
    assert all(user.get(each).text.startswith("<svg") for each in maps)


def test_a_map_has_true_distances_across_the_date_line():
    # A degree of the equator is 111.32 km.
    assert seen_from((0, 179.5), 0, -179.5) == pytest.approx(111.32j, abs=0.01)
    assert seen_from((50, 7), 49, 7) == pytest.approx(-111.32, abs=0.01)


def test_a_circular_is_uploaded_and_its_deadlines_reach_the_home_page(user, folder, tmp_path):
    archive = shutil.make_archive(tmp_path / "ific", "zip", EXAMPLES / "circular" / "ific")
    stations = (EXAMPLES / "circular" / "stations.csv").read_bytes()
    with open(archive, "rb") as circular:  # noqa: PTH123
        sent = {"circular": (circular, "IFIC 1.zip"), "stations": (io.BytesIO(stations), "ours.csv"), "matters": "1"}
        page = user.post("/circulars", sent).text
    case = re.search(r'href="/walk/(circulars/ific-1/[^"]+)"', page)[1]
    assert bandwalk.run(folder / case)["outcome"] == "flagged"
    assert user.get(f"/walk/{quote(case)}").status_code == 200
    assert "Draft comments on the filing" in user.get("/").text
    wrong = user.post("/circulars", {"circular": (io.BytesIO(b"<html>"), "ific.zip")})
    assert (wrong.status_code, "is a web page" in wrong.text) == (422, True)
