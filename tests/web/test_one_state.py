"""A case and its matter have one state, whichever page shows it."""

import html
import io
import os
import re
import zipfile

import openpyxl
import pytest

from bandwalk.docket.store import reading
from docket.test_sending import server, start  # noqa: F401

CASE, MATTER = "/walk/case.yaml", "/matter?name=Ten+over"
LIMIT = {
    **{"document": "Example Decree", "edition": "2026", "clause": "§12", "row:services.0": "", "services.0": "MSS"},
    **{"active": "1525-1559 MHz", "passive": "1400-1427 MHz", "pfd": "-190 dB(W/m2)", "bandwidth": "27 MHz"},
}
PLAN = """\
procedure: rs2066
matter: Plan
sar: {system: sar-4, name: SAR One, scene: {length: 10 km, width: 10 km}}
acquisitions:
  - {id: A1, start: 2099-03-20T06:00:00Z, latitude: 50.52 deg, longitude: 6.88 deg, heading: 10 deg}
  - {id: A3, start: 2099-03-22T06:00:00Z, latitude: 40.52 deg, longitude: -3.09 deg}
"""


def words(page):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page)).split())


def region(page, label):
    return words(page.text.partition(f'aria-label="{label}"')[2].partition(">")[2].partition("</section>")[0])


def status(user, path=CASE):
    return region(user.get(path), "Status")


def listed(user, path="/"):
    rows = list(
        openpyxl.load_workbook(io.BytesIO(user.get(f"{user.get(path).request.path}?download=1").data)).active.values
    )
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


def agree(user):
    """A filter of 13.9 dB leaves 3.9 dB to spare."""
    user.post("/draft/case.yaml", {})
    user.post(MATTER, {"do": "sent", "letter": "ten-over-1"})
    user.post(MATTER, {"do": "reply", "filter:filter": "13.9 dB", "reference": "ITU/88"})
    user.post("/draft/case.yaml", {})
    user.post(MATTER, {"do": "sent", "letter": "ten-over-2"})


def notified(user, folder, name="plan.yaml"):
    (folder / name).write_text(PLAN)
    user.post(f"/draft/{name}", {"format": "eml"})
    return user.post("/matter?name=Plan", {"do": "sent", "letter": ["plan-1", "plan-2"]})


def test_an_agreed_case_shows_the_offer_everywhere(user):
    agree(user)
    user.post(MATTER, {"do": "close", "outcome": "agreed"})
    assert re.fullmatch(r"✓ Agreed Compatible on conditions\. .*\+3\.9 dB .*Export for an auditor", status(user))
    (row,), (matter,) = listed(user), listed(user, "/matters")
    assert (row["Status"], row["Margin (dB)"], matter["Status"]) == ("Agreed", 3.9, "Agreed")
    result = words(user.get(CASE).text)
    assert "No mitigation has been offered" not in result
    assert "Their offer" in result
    assert "13.9" in user.get("/documents/case.yaml?kind=report&format=html").text
    assert "ITU/88" in user.get("/entries/6/file?matter=Ten+over&file=ten-over-2.html").text
    assert [row["Outcome"] for row in listed(user, "/records")].count("Compatible on conditions") == 2


@pytest.mark.parametrize("is_closed", [True, False])
def test_a_stricter_limit_shows_that_the_agreement_falls_short(user, is_closed):
    agree(user)
    if is_closed:
        user.post(MATTER, {"do": "close", "outcome": "agreed"})
    user.post("/office/limits", LIMIT | {"pfd": "-182 dB(W/m2)"})
    assert "falls short" not in status(user)
    user.post("/office/limits", LIMIT | {"clause": "§13"})
    assert re.match(r"✕ Agreement falls short Flagged\. .*−6\.1 dB .*Draft the further letter", status(user))
    assert "no longer suffices" in region(user.get("/"), "To do")
    changed = html.unescape(re.search(r'href="(/compare[^"]+)"', user.get(CASE).text)[1])
    assert "example-decree-13.yaml was added" in user.get(changed).text


def test_a_trial_changes_nothing_until_it_is_logged_as_their_offer(user, folder):
    user.post("/draft/case.yaml", {})
    user.post(MATTER, {"do": "sent", "letter": "ten-over-1"})
    before = {path: path.read_bytes() for path in folder.iterdir()}
    form = next(form for form in user.forms(user.get(f"{CASE}?part=what-if")) if form.get("title") == "Added filter")
    page = user.post(CASE, form | {"filter": "12 dB"})
    assert "would be +2.0 dB" in region(page, "Trials")
    assert "−10.0 dB" in status(user)
    assert {path: path.read_bytes() for path in folder.iterdir()} == before
    user.post(
        MATTER, {"do": "reply", "case": "case.yaml", "trial": re.search(r'"propose" value="(\w+)"', page.text)[1]}
    )
    assert re.search(r"\+2\.0 dB .*Draft the proposed agreement", status(user))
    assert (folder / "case.yaml").read_bytes() == before[folder / "case.yaml"]
    assert 'aria-label="Trials"' not in user.get(f"{CASE}?part=what-if").text


def test_a_sweep_finds_the_turn_and_draws_it(user):
    page = user.get(f"{CASE}?part=what-if&vary=active.filter&from=0+dB&to=25+dB")
    assert "from flagged at 9.99 dB to conditional at 10 dB" in region(page, "Sweep")
    assert user.get(re.search(r'src="(/figures/\w+)"', page.text)[1]).mimetype == "image/svg+xml"
    assert (
        "unit" in region(user.get(f"{CASE}?part=what-if&vary=active.filter&from=0&to=25"), "Sweep").partition("Plot")[2]
    )


def test_history_compares_any_two_assessments(user):
    agree(user)
    links = re.findall(r'href="(/compare[^"]+)"', user.get(f"{CASE}?part=history").text)
    assert len(links) == 3
    assert "Added to the measures: “Transmit filter” (filter 13.9 dB)" in user.get(html.unescape(links[-1])).text
    assert "The record stands" in user.get("/replay/entry:1").text
    assert user.get("/replay/entry:2").status_code == 404


def test_a_plan_whose_notices_are_sent_asks_for_none(user, folder):
    notified(user, folder)
    page = user.get("/walk/plan.yaml")
    assert "Notices to send" not in page.text
    assert "No notice is left to send" in page.text
    assert region(page, "Notices").count("Sent") == 2
    (folder / "plan.yaml").write_text(PLAN.replace("20T06", "20T08"))
    assert "Notices to send: 1." in region(user.get("/walk/plan.yaml"), "Verdict")
    assert "Draft the notices (1 amended)" in status(user, "/walk/plan.yaml")


def test_an_earlier_plan_of_a_matter_owes_nothing_unless_it_is_saved_again(user, folder):
    notified(user, folder, "monday.yaml")
    os.utime(folder / "monday.yaml", (0, 0))
    (folder / "tuesday.yaml").write_text(PLAN.replace("20T06", "20T08"))
    user.post("/draft/tuesday.yaml", {})
    assert "Draft the notices" not in user.get("/").text
    assert "A later case has replaced this one" in user.get("/walk/monday.yaml").text
    (folder / "monday.yaml").write_text(PLAN + "# Back to Monday's times\n")
    assert "A later case has replaced this one" not in user.get("/walk/monday.yaml").text


def test_each_satellites_plan_owes_its_own_notices(user, folder):
    (folder / "two.yaml").write_text(PLAN.replace("SAR One", "SAR Two").replace("-03-", "-04-"))
    os.utime(folder / "two.yaml", (0, 0))
    notified(user, folder)
    assert "Draft the notices (2 new)" in region(user.get("/"), "To do")


def test_a_withdrawn_plan_owes_its_cancellations_and_stays_closed(user, folder):
    notified(user, folder)
    user.post("/matter?name=Plan", {"do": "close", "outcome": "withdrawn"})
    assert "Draft the notices (2 cancelled)" in status(user, "/walk/plan.yaml")
    user.post("/matter?name=Plan", user.form("/walk/plan.yaml", "do"))
    user.post("/matter?name=Plan", {"do": "sent", "letter": ["plan-3", "plan-4"]})
    assert status(user, "/walk/plan.yaml").startswith("– Withdrawn")
    (folder / "plan.yaml").write_text(PLAN.replace("20T06", "25T06"))
    assert "Draft the notices (2 new)" in status(user, "/walk/plan.yaml")


def test_letters_are_downloaded_and_marked_together_once_their_blanks_are_confirmed(user, folder):
    (folder / "plan.yaml").write_text(PLAN)
    page = user.post("/draft/plan.yaml", {"format": "docx"})
    assert 'href="/office#at:sender.administration"' in page.text
    form = next(form for form in user.forms(page) if form.get("form") == "send") | {"letter": ["plan-1", "plan-2"]}
    archive = zipfile.ZipFile(io.BytesIO(user.post("/matter?name=Plan", form | {"do": "download", "as": "docx"}).data))
    assert {"plan-1-effelsberg.docx", "plan-2-yebes.docx"} <= set(archive.namelist())
    refused = user.post("/matter?name=Plan", form | {"do": "sent"})
    assert (refused.status_code, "still blanks in plan-1, plan-2" in refused.text) == (422, True)
    user.post("/matter?name=Plan", form | {"do": "sent", "despite_blanks": "1"})
    with reading(folder / "docket.sqlite") as docket:
        assert [entry.letter for entry in docket.entries() if entry.kind == "sent"] == ["plan-1", "plan-2"]


def test_a_blank_in_another_language_leads_to_its_field(user):
    assert 'href="/office#at:sender.administration"' in user.post("/draft/case.yaml", {"lang": "fr"}).text


def test_a_notice_goes_through_the_offices_mail_server(user, folder, server):  # noqa: F811
    sender = "{administration: Radar Office, name: A. Signatory, position: Planner, email: radar@a.example}"
    (folder / "office.yaml").write_text(f"sender: {sender}\nsmtp: {server.address}\n")
    (folder / "contacts.csv").write_text("party,email\nEffelsberg,duty@e.example\nYebes,duty@y.example\n")
    (folder / "plan.yaml").write_text(PLAN)
    assert "duty@e.example, duty@y.example" in user.post("/draft/plan.yaml", {"format": "eml"}).text
    server.refuses = {"duty@y.example"}
    page = user.post("/matter?name=Plan", {"do": "mail", "letter": ["plan-1", "plan-2"]})
    assert server.recipients == [["duty@e.example"]]
    assert "Letter plan-2, to Yebes" in page.text
    assert "Send the notice" in region(page, "Status")


@pytest.mark.parametrize("case", ["removed", "broken"])
def test_a_matter_outlives_its_case(user, folder, case):
    agree(user)
    path = folder / "case.yaml"
    path.unlink() if case == "removed" else path.write_bytes(path.read_bytes().replace(b"-170 dB", b"-170"))
    page = user.get(MATTER)
    assert "what the docket last had" in page.text
    assert "+3.9 dB" in region(page, "Status")
    assert "from the other administration" in region(user.get("/"), "Waiting for others")


def test_a_map_draws_the_zone(user, folder):
    (folder / "plan.yaml").write_text(PLAN)
    for address in re.findall(r'<img src="([^"]*station=[^"]*)"', user.get("/walk/plan.yaml").text):
        assert user.get(address).text.count("<path") == 3


def test_a_list_is_searched_and_sorted(user, folder):
    text = (folder / "case.yaml").read_text(encoding="utf-8")
    for name, level in (("Émile", "-175"), ("Other", "-160")):
        (folder / f"{level}.yaml").write_text(text.replace("Ten over", name).replace("-170", level), encoding="utf-8")

    def titles(query):
        return re.findall(r'<td><a href="/walk/[^"]+">([^<]+)', user.get(f"/?{query}").text)

    assert titles("sort=Margin+(dB)") == ["Other", "Ten over", "Émile"]
    assert titles("sort=-Case") == ["Ten over", "Other", "Émile"]
    assert titles("find=emile") == ["Émile"]
