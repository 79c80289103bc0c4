"""Whole tasks, in a real Chromium."""

import threading

import pytest

import bandwalk
from bandwalk.web import site as site_module
from support import cli

playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
expect = playwright.expect
expect.set_options(timeout=30_000)


def verdict(page):
    return page.get_by_role("region", name="Verdict")


@pytest.mark.parametrize("scripts", [True, False])
def test_a_case_from_the_form_is_flagged_then_cleared_by_a_filter(visit, folder, scripts):
    page = visit("/", java_script_enabled=scripts)
    page.get_by_role("link", name="New case").first.click()
    page.get_by_role("link", name="A geostationary satellite").click()
    page.get_by_label("Title").fill("Our filing")
    page.select_option("[name='active.service']", "MSS")
    page.fill("[name='active.band']", "1525-1559 MHz")
    page.fill("[name='active.unwanted.pfd']", "-160 dB(W/(m2·27 MHz))")
    page.fill("[name='passive.band']", "1400-1427")
    page.keyboard.press("Enter")

    expect(page.locator("[id='notes:passive.band']")).to_contain_text("has no unit")
    assert not (folder / "our-filing.yaml").exists()
    page.fill("[name='passive.band']", "1400-1427 MHz")
    page.get_by_role("button", name="Save and assess").click()

    expect(verdict(page)).to_contain_text("Flagged")
    expect(verdict(page)).to_contain_text("20 dB over")
    page.get_by_role("link", name="What if").click()
    offer = page.get_by_role("region", name="Added filter")
    expect(offer.get_by_label("Filter", exact=True)).to_have_value("20 dB")
    offer.get_by_label("Filter", exact=True).fill("25 dB")
    page.keyboard.press("Enter")
    expect(page.get_by_role("region", name="Trials")).to_contain_text("+5.0")
    assert bandwalk.run(folder / "our-filing.yaml")["outcome"] == "flagged"
    page.get_by_role("button", name="Make it our proposal").click()

    expect(verdict(page)).to_contain_text("Compatible on conditions")
    assert bandwalk.run(folder / "our-filing.yaml")["checks"]["continuum"]["margin_db"] == pytest.approx(5)
    expect(page.get_by_role("button", name="Draft the proposed agreement")).to_be_visible()
    page.get_by_role("button", name="Remove Added filter").click()
    expect(verdict(page)).to_contain_text("Flagged")


def test_a_radar_plan_from_an_uploaded_table(visit, folder, tmp_path):
    (plan := tmp_path / "March plan.csv").write_text(
        "id;start;latitude (deg);longitude (deg);incidence (deg);heading (deg)\n"
        "B1;2026-03-05T06:00:00Z;50,5247;6,8842;35;0\n"
        "B2;2026-03-20T06:00:00Z;50,5247;6,8842;35;0\n"
        "B3;2026-03-21T06:00:00Z;0;0;35;0\n"
    )
    page = visit("/new/rs2066")
    page.get_by_label("Title").fill("March")
    page.fill("[name='sar.system']", "sar-4")
    page.get_by_label("Upload a file for Acquisitions").set_input_files(plan)
    page.get_by_text("More: Matter, As of").click()
    page.get_by_label("As of").fill("soon")
    page.keyboard.press("Enter")
    # The upload outlives the fault.
    expect(page.get_by_role("alert")).to_contain_text("Nothing was saved")
    page.get_by_label("As of").fill("2026-03-01T12:00:00Z")
    page.keyboard.press("Enter")

    expect(verdict(page)).to_contain_text("Flagged")
    notices = page.get_by_role("region", name="Notices").locator("tbody tr")
    expect(notices).to_contain_text(["26 Feb 2026, 06:00 UTC", "13 Mar 2026, 06:00 UTC"])
    # The plan is dated in March, but what is late is judged by today.
    expect(notices).to_contain_text(["Late, not sent", "Late, not sent"])
    assert (folder / "march-plan.csv").read_bytes() == plan.read_bytes()
    assert "LATE" in cli("run", folder / "march.yaml").stdout
    page.get_by_role("link", name="Today").click()
    expect(page.locator("tbody tr").first).to_contain_text("Late: 2")


def test_the_flowchart_leads_to_a_step_from_the_keyboard(visit):
    page = visit("/walk/case.yaml?part=why")
    page.locator("svg a[href='#step-box-3']").focus()
    page.keyboard.press("Enter")
    expect(page.locator("#step-box-3")).to_be_in_viewport()
    expect(page.locator("#step-box-3")).to_contain_text("exceeds the continuum threshold (−180")


def test_a_long_run_shows_its_progress_and_can_be_cancelled(visit, monkeypatch):
    may_end, decide = threading.Event(), site_module.decide

    def slowly(validated, resources, now):
        while not may_end.wait(0.02):
            resources.progress("Trials", 3, 10)
        return decide(validated, resources, now)

    monkeypatch.setattr(site_module, "decide", slowly)
    page = visit("/")
    expect(page.locator("tbody tr")).to_contain_text("A long run")
    page.get_by_role("link", name="Ten over").click()
    expect(page.get_by_role("progressbar", name="Trials: 3 of 10")).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    page.get_by_role("button", name="Run it again").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    may_end.set()
    expect(verdict(page)).to_contain_text("Flagged")


def test_every_page_fits_a_phone_and_labels_its_controls(visit, address, site, user):
    user.post("/draft/case.yaml", {})
    page = visit("/", viewport={"width": 360, "height": 700})
    paths = [
        "/",
        "/new",
        *(f"/walk/case.yaml?part={part}" for part in ("result", "why", "correspondence", "history", "what-if")),
        *(f"/office/{part}" for part in ("stations", "contacts", "letterhead", "limits")),
        "/entries/2?matter=Ten+over",
        "/matters",
        "/edit/case.yaml?text",
        "/documents/case.yaml",
        "/records",
        "/office",
        "/circulars",
        "/edit/case.yaml?system=letter",
        "/new/sm2091?system=constellation",
        "/rules/sm2091",
    ]
    for path in [*paths, *(f"/new/{name}" for name in site.library.names)]:
        page.goto(address + path)
        page.wait_for_selector("progress", state="detached")
        page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, path
        controls = page.locator("input:not([type=hidden]), select, textarea")
        assert not controls.evaluate_all("all => all.filter(each => each.labels.length != 1).map(each => each.name)")
