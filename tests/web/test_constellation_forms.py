"""The forms for steered beams and unintended radiation, in a real Chromium."""

import pytest

import bandwalk

playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")

SHELL = {"altitude": "800 km", "inclination": "60 deg", "planes": "4", "per_plane": "4"}
SHARED = {f"active.orbit.shells.0.{key}": value for key, value in SHELL.items()} | {"passive.station": "Effelsberg"}


def assessed(visit, kind, typed):
    page = visit("/")
    page.get_by_role("link", name="New case").first.click()
    page.get_by_role("link", name=kind).click()
    page.get_by_label("Title").fill("Theirs")
    for name, value in (SHARED | typed).items():
        page.fill(f"[name='{name}']", value)
    page.get_by_role("button", name="Save and assess").click()
    playwright.expect(page.get_by_role("region", name="Verdict")).to_contain_text("Flagged", timeout=120_000)
    return page


@pytest.mark.usefixtures("shared_trials")
def test_steered_beams_are_typed_into_their_form_and_a_zone_is_sought(visit, folder):
    beams = {"cell_spacing": "300 km", "min_elevation": "30 deg", "exclusion": "20 km"}
    beams |= {"s1528.peak_gain": "34 dBi", "s1528.beamwidth": "3.3 deg", "s1528.near_side_lobe": "-20 dB"}
    typed = {"active.unwanted.pfd": "-140 dB(W/(m2·MHz))", "passive.band": "1400-1427 MHz"}
    typed |= {f"active.beams.{key}": value for key, value in beams.items()}
    page = assessed(visit, "A constellation with steered beams", typed)
    page.get_by_role("link", name="What if").click()
    page.get_by_role("link", name="Find the least exclusion zone").click()
    playwright.expect(page.get_by_alt_text("Margin by exclusion radius")).to_be_visible(timeout=120_000)
    playwright.expect(page.get_by_text("No exclusion zone that was tried")).to_be_visible()
    found = bandwalk.run(folder / "theirs.yaml")["passes"][0]["findings"]["beams"]
    assert (found["exclusion"]["value"], found["s1528"]["beamwidth"]["value"]) == (20, 3.3)


def test_unintended_radiation_is_typed_into_its_form(visit):
    field = {"field_strength": "60 dBuV/m", "distance": "10 m", "bandwidth": "120 kHz"}
    typed = {f"active.unwanted.{key}": value for key, value in field.items()} | {"passive.band": "150.05-153 MHz"}
    page = assessed(visit, "A constellation's unintended radiation", typed)
    playwright.expect(page.get_by_role("region", name="Verdict")).to_contain_text("shielding")
