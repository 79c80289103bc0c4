"""Which moments are critical."""

import math

import numpy as np
import pytest

from deep_space_plans import QUIET, letters, margin_at, plan, seen_from
from rs2065.deep_space_cases import OVERHEAD, SAR_2, run
from support import ids, margins


@pytest.mark.parametrize(
    ("start", "critical"),
    [
        ("19T23:59:49", False),
        ("19T23:59:50", True),
        ("19T23:59:55", True),
        ("21T00:00:00", True),
        ("21T00:00:01", False),
    ],
)
def test_an_acquisition_that_touches_an_event_is_critical(tmp_path, start, critical):
    record = run(tmp_path, QUIET, acquisitions=plan(f"2026-03-{start}Z"))
    assert (record["outcome"], len(record["notices"])) == (("flagged", 1) if critical else ("compatible", 0))


def test_with_no_schedule_any_moment_is_critical_and_the_letter_asks_for_one(tmp_path):
    record = run(tmp_path, QUIET, critical_events=None)
    assert (record["outcome"], record["missing"]) == ("flagged", [])
    assert "critical_events" in ids(record["assumptions"])
    owed = {item["id"] for item in record["passes"][-1]["findings"]["to_share"]}
    assert owed == {"orbit", "radar-pointing", "receiver", "trajectory", "pointing", "schedule"}
    assert "The schedule of critical events" in letters(tmp_path, QUIET, critical_events=None)["cebreros"]


def test_an_event_binds_only_its_own_station(tmp_path):
    events = [{**SAR_2["critical_events"][0], "station": "malargue"}]
    record = run(tmp_path, QUIET, station=None, critical_events=events, schedule_complete=True)
    assert [notice["station"] for notice in record["notices"]] == ["Malargüe"]


def test_a_schedule_of_other_stations_clears_nobody(tmp_path):
    events = [["Landing", "2026-04-01T00:00:00Z", "2026-04-02T00:00:00Z", "Malargüe"]]
    record = run(tmp_path, QUIET, station=None, critical_events=events)
    assert len(record["notices"]) == 11
    offer = record["remedies"][-1]["refinement"]
    assert run(tmp_path, QUIET, station=None, critical_events=events, refinements=[offer])["outcome"] == "conditional"
    (schedule,) = (item for item in record["passes"][-1]["findings"]["to_share"] if item["id"] == "schedule")
    assert len(schedule["stations"]) == 11


def test_a_schedule_file_with_only_a_header_is_no_schedule(tmp_path):
    (tmp_path / "events.csv").write_text("name,start,end\n", encoding="utf-8")
    record = run(tmp_path, QUIET, critical_events="events.csv")
    assert record["outcome"] == "flagged"
    assert "critical_events" in ids(record["assumptions"])


@pytest.mark.parametrize(("end", "outcome"), [("2026-03-20", "flagged"), ("2026-03-20T00:00:00Z", "compatible")])
def test_an_event_that_ends_on_a_date_includes_that_day(tmp_path, end, outcome):
    assert run(tmp_path, QUIET, critical_events=[["Landing", "2026-03-19", end]])["outcome"] == outcome


def test_an_acquisition_that_is_partly_in_a_critical_event_counts_whole(tmp_path):
    found = margins(
        run(tmp_path, OVERHEAD, critical_events=[["Fly-by", "2026-03-10T12:00:00Z", "2026-03-10T17:58:00Z"]])
    )
    assert found["deep-space"] == pytest.approx(margin_at(625.3), abs=0.02)
    assert found["damage"] == pytest.approx(margin_at(625.3) + 34, abs=0.02)


def test_an_events_pointing_holds_only_while_it_lasts(tmp_path):
    # The celestial pole is 40° up in the north, and the satellite passes within a few degrees of it.
    event = {"name": "Landing", "start": "2026-03-10T17:00:00Z", "right_ascension": "0 deg", "declination": "90 deg"}
    whole = margins(run(tmp_path, OVERHEAD, critical_events=[{**event, "end": "2026-03-10T19:00:00Z"}]))
    part = margins(run(tmp_path, OVERHEAD, critical_events=[{**event, "end": "2026-03-10T18:04:00Z"}]))
    distance, parts = seen_from(40.4527, -4.3676, 17 * 3600 + 55 * 60 + np.arange(600))
    pole = np.array([0, math.cos(math.radians(40.4527)), math.sin(math.radians(40.4527))])
    angle = np.degrees(np.arccos(pole @ parts / distance)) - 1
    expected = (20 * np.log10(distance / 654) - 35.71 + 74 - (32 - 25 * np.log10(np.minimum(angle, 48)))).min()
    assert whole["deep-space"] == part["deep-space"] == pytest.approx(expected, abs=0.4)
    assert whole["damage"] == pytest.approx(whole["deep-space"] + 34, abs=0.01)
    assert part["damage"] == pytest.approx(margin_at(625.3) + 34, abs=0.02)


def test_a_schedule_that_is_over_clears_nothing_unless_it_is_complete(tmp_path):
    past = {"sar__roll_off": "95 dB", "critical_events": [{"name": "Old", "start": "2025-03-20", "end": "2025-03-21"}]}
    assert run(tmp_path, **past)["outcome"] == "flagged"
    assert run(tmp_path, **past, schedule_complete=True)["outcome"] == "compatible"
