"""A week's work in a real Chromium, from an empty folder to a closed matter, with no YAML and no terminal."""

import io
import re
import zipfile
from datetime import UTC, datetime, timedelta

import pytest

expect = pytest.importorskip("playwright.sync_api", reason="playwright is not installed").expect
expect.set_options(timeout=60_000)
pytestmark = pytest.mark.usefixtures("shared_trials")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "office").mkdir()
    return tmp_path / "office"


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name).first.click(timeout=60_000)


def region(page, name):
    return page.get_by_role("region", name=name, exact=True)


def fill(page, values):
    for name, value in values.items():
        page.fill(f"[name='{name}']", value)


def letter(page):
    return page.frame_locator("iframe").locator("body")


def draft(page, label):
    press(page, label)
    expect(page.get_by_role("form", name="Letters to send")).to_be_visible()


def downloaded(page, link):
    with page.expect_download() as download:
        link.click()
    return download.value.path().read_bytes()


def set_up_the_office(page):
    follow(page, "Enter your details")
    office = {"administration": "Spectrum Agency", "name": "The Director", "position": "Head", "address": "1 Road"}
    fill(page, {f"sender.{key}": value for key, value in office.items()})
    press(page, "Save")
    follow(page, "Go to Today")
    follow(page, "List your stations")
    fill(
        page, {"name": "Our Heath", "latitude": "52.1", "longitude": "9.3", "diameter": "40", "bands": "1400-1427 MHz"}
    )
    press(page, "Save the station")
    follow(page, "Go to Today")


def test_a_consultation_from_an_empty_folder_to_an_audited_agreement(visit, tmp_path):
    (reply := tmp_path / "their reply.pdf").write_bytes(b"%PDF-1.4 their words")
    set_up_the_office(page := visit("/"))
    follow(page, "Enter a case")
    follow(page, "A geostationary satellite")
    page.select_option("[name='active.service']", "MSS")
    fill(page, {"title": "Their net", "active.name": "THEIR-NET", "active.band": "1525-1559 MHz"})
    fill(page, {"active.unwanted.pfd": "-170 dB(W/(m2·27 MHz))"})
    fill(page, {"passive.band": "1400-1427 MHz", "passive.station": "Our Heath"})
    press(page, "Save and assess")
    status = region(page, "Status")
    expect(status).to_contain_text(re.compile(r"Flagged.*−10\.0", re.S))
    expect(page.get_by_role("img", name="Spectrum")).not_to_have_js_property("naturalWidth", 0)

    draft(page, "Draft the first letter")
    press(page, "Mark as sent")
    expect(page.get_by_role("alert")).to_contain_text("still blanks")
    follow(page, "receiving administration")
    fill(page, {"letter.recipient.administration": "Their Ministry", "letter.recipient.address": "2 Street"})
    press(page, "Save")
    draft(page, "Draft")
    follow(page, "Send the first letter")
    expect(letter(page)).to_contain_text("Their Ministry")
    expect(letter(page)).not_to_contain_text("to be completed")
    assert downloaded(page, page.get_by_role("link", name="Word")).startswith(b"PK")
    page.get_by_text("Signed copy, date").click()
    page.get_by_label("Entered by").fill("Desk 4")
    press(page, "Mark as sent")

    follow(page, "Today")
    follow(page, "Reply from Their Ministry")
    follow(page, "Log their reply")
    form = page.get_by_role("form", name="Log a reply")
    form.get_by_label("Their reference").fill("ITU/88")
    form.get_by_label("Its files").set_input_files(reply)
    form.get_by_text("Transmit filter").click()
    form.get_by_label("Attenuation", exact=True).first.fill("12 dB")
    press(page, "Log the reply")
    expect(status).to_contain_text("+2.0")
    draft(page, "Draft the proposed agreement")
    follow(page, "Send the proposed agreement")
    expect(letter(page)).to_contain_text("ITU/88")
    press(page, "Mark as sent")
    page.locator("summary", has_text="Close the matter").click()
    page.get_by_label("How it ended").select_option("agreed")
    press(page, "Close it")
    expect(status).to_contain_text(re.compile(r"Agreed.*\+2\.0", re.S))

    assert downloaded(page, page.get_by_role("link", name="their reply.pdf")) == reply.read_bytes()
    archive = zipfile.ZipFile(io.BytesIO(downloaded(page, page.get_by_role("link", name="Export for an auditor"))))
    assert b"Desk 4" in archive.read("index.html")
    follow(page, "History")
    page.get_by_role("row", name="with the offer").get_by_role("link", name="What changed").click()
    expect(page.get_by_role("main")).to_contain_text("moved from flagged to compatible on conditions")
    follow(page, "Today")
    expect(region(page, "Waiting for others")).to_contain_text("No answer is awaited")
    expect(page.locator("tbody tr")).to_contain_text(re.compile(r"Agreed.*\+2\.0", re.S))


def test_a_radar_plan_over_our_own_dish_from_upload_to_its_amendments(visit, tmp_path):
    day = (datetime.now(UTC) + timedelta(days=30)).date()
    head = "Ref;Kickoff;Northing;Easting;incidence (deg);heading (deg);Customer\n"
    rows = ["H1;{}T06:00:00Z;52.11;9.31;35;10;Acme\n", "Y1;{}T09:00:00Z;40.52;-3.09;35;10;Acme\n"]
    rows += ["E2;{}T18:00:00Z;50.8;7.2;35;10;Acme\n"]
    (first := tmp_path / "monday.csv").write_text(head + "".join(row.format(day) for row in rows))
    (second := tmp_path / "tuesday.csv").write_text(head + (rows[0].replace("T06", "T07") + rows[2]).format(day, day))
    set_up_the_office(page := visit("/"))
    follow(page, "Screen a radar plan")
    fill(page, {"title": "Spring plan", "sar.name": "SAR One", "sar.system": "sar-4"})
    fill(page, {"sar.scene.length": "10 km", "sar.scene.width": "10 km"})
    page.get_by_label("Upload a file for Acquisitions").set_input_files(first)
    press(page, "Save and assess")
    matching = region(page, "Match the columns")
    expect(matching).to_contain_text("52.11 · 40.52")
    meanings = {"Ref": "id", "Kickoff": "start", "Northing": "latitude", "Easting": "longitude", "Customer": "ignore"}
    for select in matching.get_by_role("combobox").all():
        select.select_option(meanings[select.evaluate("select => select.labels[0].textContent")])
    press(page, "Save and assess")

    scenes, notices = (region(page, name).locator("tbody tr") for name in ("Scenes", "Notices"))
    expect(scenes).to_contain_text(["Notify Our Heath", "Notify Yebes", "No notice"])
    expect(notices).to_contain_text(["Not sent", "Not sent"])
    (drawn := page.get_by_role("img", name="scenes around Our Heath")).scroll_into_view_if_needed()
    expect(drawn).not_to_have_js_property("naturalWidth", 0)
    follow(page, "Today")
    follow(page, "Draft the notices (2 new)")
    draft(page, "Draft the notices (2 new)")
    archive = zipfile.ZipFile(io.BytesIO(downloaded(page, page.get_by_role("button", name="Download the ticked"))))
    assert {"spring-plan-1-our-heath.pdf", "spring-plan-2-yebes.pdf"} <= set(archive.namelist())
    page.get_by_label("I have filled in the blanks").check()
    press(page, "Mark as sent")
    page.get_by_label("Notice to Yebes").check()
    press(page, "Mark as acknowledged")
    follow(page, "Result")
    expect(notices).to_contain_text(["Sent", "Acknowledged"])

    follow(page, "Upload a new plan")
    page.get_by_label("Upload a file for Acquisitions").set_input_files(second)
    press(page, "Save and assess")
    expect(notices).to_contain_text(["Amendment not sent"])
    expect(page.get_by_role("main")).to_contain_text("Cancellations not sent: Y1 at Yebes")
    draft(page, "Draft the notices (1 amended, 1 cancelled)")
    follow(page, "Read letter spring-plan-3")
    expect(letter(page)).to_contain_text("Our Heath")
    expect(letter(page)).not_to_contain_text("Yebes")
    assert b"SEQUENCE:1" in downloaded(page, page.get_by_role("link", name="Calendar"))


def test_one_button_fills_an_empty_folder_with_work_that_is_not_overdue(user):
    page = user.post("/examples", {}).text
    assert all(work in page for work in ("Draft comments on the filing", "Draft the notices (2 new)", "EXAMPLE-NET"))
    assert "Nothing is overdue" in page
