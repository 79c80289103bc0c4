"""Three whole jobs in a real Chromium, with no YAML and no terminal."""

import io
import re
import zipfile
from datetime import UTC, datetime, timedelta

import pytest

expect = pytest.importorskip("playwright.sync_api", reason="playwright is not installed").expect
expect.set_options(timeout=90_000)


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def press(page, name):
    page.get_by_role("button", name=name).click()


def region(page, name):
    return page.get_by_role("region", name=name, exact=True)


def fill(page, values):
    for name, value in values.items():
        page.fill(f"[name='{name}']", value)


def letter(page):
    return page.frame_locator("iframe").locator("body")


def draft(page, *formats):
    form = page.locator("form[action^='/draft/']")
    form.get_by_text("Language and formats").click()
    for box in form.get_by_role("checkbox").all():
        box.set_checked(box.get_attribute("value") in formats)
    with page.expect_navigation():
        press(page, "Draft what is owed")
    expect(region(page, "Timeline")).to_be_visible()


def mark(page, title, state, by=None):
    card = region(page, title).first
    card.get_by_text(f"Mark it as {state}").click()
    if by:
        card.get_by_label("Entered by").fill(by)
    with page.expect_navigation():
        card.get_by_role("button", name=f"Mark as {state}").click()


def entry_form(page, label):
    page.locator("summary", has_text=label).click()
    return page.get_by_role("form", name=label)


def downloaded(page, link):
    with page.expect_download() as download:
        link.click()
    return download.value.path().read_bytes()


def log_a_filter(page, amount, file):
    form = entry_form(page, "Log a reply")
    form.get_by_label("What it says").fill("We will fit a filter.")
    form.get_by_label("Its files").set_input_files(file)
    form.get_by_text("Transmit filter").click()
    form.get_by_label("Attenuation").fill(amount)
    form.get_by_role("button", name="Log the reply").click(timeout=90_000)


@pytest.fixture
def reply(tmp_path):
    (path := tmp_path / "their reply.pdf").write_bytes(b"%PDF-1.4 their words")
    return path


def test_a_constellation_from_a_blank_form_to_an_agreement(visit, reply):
    page = visit("/")
    follow(page, "Office")
    office = {"administration": "Spectrum Agency", "name": "The Director", "position": "Head", "address": "1 Road"}
    fill(page, {f"sender.{key}": value for key, value in office.items()})
    press(page, "Save")
    follow(page, "New case")
    follow(page, "A non-geostationary constellation")
    page.select_option("[name='active.service']", "RNSS")
    shell = {"altitude": "20000 km", "inclination": "55 deg", "planes": "3", "per_plane": "4", "phase_step": "0 deg"}
    fill(page, {f"active.orbit.shells.0.{key}": value for key, value in shell.items()})
    fill(page, {"title": "Navsat", "active.name": "NAVSAT", "active.band": "1559-1610 MHz"})
    fill(page, {"active.unwanted.pfd": "-170 dB(W/(m2·20 kHz))"})
    fill(page, {"passive.band": "1610.6-1613.8 MHz", "passive.station": "Effelsberg"})
    press(page, "Save and assess")

    expect(region(page, "Verdict")).to_contain_text("Flagged")
    for name in ("Sky map", "Spectrum"):
        expect(page.get_by_role("img", name=name)).not_to_have_js_property("naturalWidth", 0)
    follow(page, "Letter")
    notes = page.get_by_role("complementary", name="Notes for the author")
    expect(notes).to_contain_text("Still to be completed")
    follow(page, "this case's details")
    fill(page, {"letter.recipient.administration": "Their Ministry", "letter.recipient.address": "2 Street"})
    fill(page, {"letter.our_reference": "RA/7", "letter.reply_by": "2099-01-01"})
    fill(page, {"letter.paragraphs.0": "We thank you for last spring's meeting."})
    press(page, "Save and preview")
    expect(letter(page)).to_contain_text("last spring")
    expect(letter(page)).not_to_contain_text("to be completed")
    expect(notes).not_to_contain_text("Still to be completed")

    follow(page, "Navsat")
    draft(page, "docx")
    assert downloaded(page, page.get_by_role("link", name="Word")).startswith(b"PK")
    mark(page, "First letter to Their Ministry", "sent")
    follow(page, "Today")
    expect(region(page, "Waiting for others")).to_contain_text("Reply to letter navsat-1")
    follow(page, "Reply to letter navsat-1")
    log_a_filter(page, "70 dB", reply)
    expect(region(page, "Timeline")).to_contain_text(re.compile(r"moves the margin from −[\d.]+ dB to \+"))
    follow(page, "Today")
    follow(page, "A reply has come")
    draft(page)
    follow(page, "Agreement to Their Ministry")
    expect(letter(page)).to_contain_text("navsat-1")
    expect(letter(page)).to_contain_text("Spectrum Agency")
    follow(page, "Back to the matter")
    mark(page, "Agreement to Their Ministry", "sent")
    entry_form(page, "Close the matter").get_by_label("How it ended").select_option("agreed")
    press(page, "Close")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Agreed")
    follow(page, "Today")
    expect(region(page, "Waiting for others")).to_contain_text("No answer is awaited")


def test_a_radar_plan_from_upload_through_a_change_to_its_amendments(visit, tmp_path):
    day = (datetime.now(UTC) + timedelta(days=30)).date()
    head = "Ref;Kickoff;Northing;Easting;incidence (deg);heading (deg);Customer\n"
    rows = ["E1;{}T06:00:00Z;50.52;6.88;35;10;Acme\n", "Y1;{}T09:00:00Z;40.52;-3.09;35;10;Acme\n"]
    rows += ["E2;{}T18:00:00Z;50.8;7.2;35;10;Acme\n"]
    (first := tmp_path / "monday.csv").write_text(head + "".join(row.format(day) for row in rows))
    (second := tmp_path / "tuesday.csv").write_text(head + (rows[0].replace("T06", "T07") + rows[2]).format(day, day))
    page = visit("/new")
    follow(page, "An imaging radar near radio telescopes")
    fill(page, {"title": "Spring plan", "sar.name": "SAR One", "sar.system": "sar-4"})
    fill(page, {"sar.scene.length": "10 km", "sar.scene.width": "10 km"})
    page.get_by_label("Upload a file for Acquisitions").set_input_files(first)
    press(page, "Save and assess")
    matching = region(page, "Match the columns")
    expect(matching).to_contain_text("50.52 · 40.52")
    meanings = {"Ref": "id", "Kickoff": "start", "Northing": "latitude", "Easting": "longitude", "Customer": "ignore"}
    for select in matching.get_by_role("combobox").all():
        select.select_option(meanings[select.evaluate("each => each.labels[0].textContent")])
    press(page, "Save and assess")

    scenes, notices = (region(page, name).locator("tbody tr") for name in ("Scenes", "Notices"))
    expect(scenes).to_contain_text(["06:00 UTC", "09:00 UTC", "18:00 UTC"])
    expect(scenes).to_contain_text(["Notify Effelsberg", "Notify Yebes", "No notice"])
    expect(notices).to_contain_text(["Not sent", "Not sent"])
    expect(region(page, "Notices").locator(".good")).to_have_count(0)
    for station in ("Effelsberg", "Yebes"):
        (drawn := page.get_by_role("img", name=f"scenes around {station}")).scroll_into_view_if_needed()
        expect(drawn).not_to_have_js_property("naturalWidth", 0)
    follow(page, "Today")
    follow(page, "Draft the notices (2 new)")
    draft(page)
    follow(page, "Today")
    expect(region(page, "To send")).not_to_contain_text("Draft the notices")
    follow(page, "Send letter spring-plan-1")
    for station in ("Effelsberg", "Yebes"):
        mark(page, f"Notice to {station}", "sent")
    mark(page, "Notice to Effelsberg", "acknowledged")
    follow(page, "spring-plan.yaml")
    expect(region(page, "Notices").locator(".good")).to_have_count(2)

    follow(page, "Upload a new plan")
    page.get_by_label("Upload a file for Acquisitions").set_input_files(second)
    press(page, "Save and assess")
    expect(notices).to_contain_text(["Amendment not sent"])
    expect(page.get_by_role("main")).to_contain_text("Cancellations not sent: Y1 at Yebes")
    draft(page, "ics")
    expect(region(page, "Notice to Yebes").first).to_contain_text("1 cancelled")
    follow(page, "Notice to Effelsberg")
    for said in ("06:00", "07:00", "spring-plan-1"):
        expect(letter(page)).to_contain_text(said)
    expect(letter(page)).not_to_contain_text("Yebes")
    assert b"SEQUENCE:1" in downloaded(page, page.get_by_role("link", name="Calendar"))


def test_an_auditor_learns_from_the_timeline_why_who_and_what_came_back(visit, reply):
    page = visit("/walk/case.yaml", java_script_enabled=False)
    draft(page)
    mark(page, "First letter to the other administration", "sent", by="Desk 4")
    log_a_filter(page, "12 dB", reply)
    # The case has since been changed, so only the docket can tell what was decided.
    follow(page, "case.yaml")
    follow(page, "Edit")
    fill(page, {"active.unwanted.pfd": "-190 dB(W/(m2·27 MHz))"})
    press(page, "Save and assess")
    expect(region(page, "Verdict")).to_contain_text("Compatible")

    follow(page, "Matters")
    follow(page, "Verify the docket")
    expect(page.get_by_role("status")).to_contain_text("The docket is intact")
    follow(page, "Ten over")
    came, sent, drafted, assessed = region(page, "Timeline").get_by_role("listitem").all()
    expect(assessed).to_contain_text(re.compile(r"under SM\.2091.*flagged.*10.dB.*rules were those of", re.S))
    expect(sent).to_contain_text(re.compile("by Desk 4.*ten-over-1 was sent", re.S))
    expect(came).to_contain_text("from −10.0 dB to +2.0 dB")
    assert downloaded(page, came.get_by_role("link", name="their reply.pdf")) == reply.read_bytes()
    archive = zipfile.ZipFile(io.BytesIO(downloaded(page, page.get_by_role("link", name="Export for an auditor"))))
    assert b"Desk 4" in archive.read("index.html")
    drafted.get_by_role("link", name="Read the letter").click()
    expect(letter(page)).to_contain_text("ten-over-1")
    follow(page, "Back to the matter")
    assessed.get_by_role("link", name="See the assessment").click()
    expect(region(page, "Verdict")).to_contain_text("Flagged")
    expect(page.get_by_role("table", name="Margins")).to_contain_text("−170.0 against −180.0")
