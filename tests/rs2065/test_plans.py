"""Schedules, orbits, pointing and notices."""

import math
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest
from sgp4.api import Satrec

from bandwalk.errors import InputError
from rs2065.deep_space_cases import ELEMENTS, OVERHEAD, SAR_2, case_file, run, statuses
from support import changed, cli, exported_rules, margins, texts

QUIET = changed(SAR_2, sar__roll_off="106 dB")
EPOCH = datetime(2026, 3, 10, tzinfo=UTC)


def plan(*starts, **keys):
    return [{"id": f"A{number}", "start": start, "duration": "10 s", **keys} for number, start in enumerate(starts)]


def seen_from(latitude, longitude, seconds):
    """Range in km, and the east, north and up parts of the line of sight, from the sgp4 package alone."""
    day = (EPOCH.timestamp() + np.asarray(seconds, dtype=float)) / 86_400
    satellite = Satrec.twoline2rv(*ELEMENTS.read_text().splitlines()[1:])
    _, position, _ = satellite.sgp4_array(np.floor(day) + 2_440_587.5, day % 1)
    lat, turn = math.radians(latitude), np.radians(280.46061837 + 360.98564736629 * (day - 10_957.5) + longitude)
    local = (position[:, 0] + 1j * position[:, 1]) * np.exp(-1j * turn)
    radius = 6378.137 / math.sqrt(1 - 0.00669438 * math.sin(lat) ** 2)
    out, polar = local.real - radius * math.cos(lat), position[:, 2] - radius * (1 - 0.00669438) * math.sin(lat)
    parts = np.array(
        [local.imag, polar * math.cos(lat) - out * math.sin(lat), out * math.cos(lat) + polar * math.sin(lat)]
    )
    return np.linalg.norm(parts, axis=0), parts


def aimed_at_the_pass(higher_by=0.0):
    """Where Cebreros sees the satellite at 17:58:00."""
    (distance,), parts = seen_from(40.4527, -4.3676, [17 * 3600 + 58 * 60])
    east, north, up = parts[:, 0]
    azimuth, elevation = math.degrees(math.atan2(east, north)), math.degrees(math.asin(up / distance))
    return distance, {"azimuth": f"{azimuth:.5f} deg", "elevation": f"{elevation + higher_by:.5f} deg"}


def margin_at(range_km):
    return -35.71 + 20 * math.log10(range_km / 654)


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
    assert "any moment is taken to be critical" in texts(record["assumptions"])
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
    assert "any moment is taken to be critical" in texts(record["assumptions"])


@pytest.mark.parametrize(("end", "outcome"), [("2026-03-20", "flagged"), ("2026-03-20T00:00:00Z", "compatible")])
def test_an_event_that_ends_on_a_date_includes_that_day(tmp_path, end, outcome):
    assert run(tmp_path, QUIET, critical_events=[["Landing", "2026-03-19", end]])["outcome"] == outcome


def test_an_undeclared_station_does_not_hide_behind_a_clear_one(tmp_path):
    dish = {"name": "New dish", "latitude": "1 deg", "longitude": "2 deg"}
    record = run(tmp_path, sar__roll_off="150 dB", station=None, stations=["Madrid", dish])
    assert (record["outcome"], record["missing"]) == ("undetermined", ["stations.1.listed"])


def test_with_no_plan_the_radar_is_judged_at_its_worst(tmp_path):
    assert run(tmp_path, QUIET, acquisitions=None)["outcome"] == "flagged"
    assert run(tmp_path, acquisitions=None, sar__roll_off="122 dB")["outcome"] == "compatible"
    assert margin_at(600) < margins(run(tmp_path, OVERHEAD, acquisitions=None))["deep-space"] < margin_at(625)


def test_the_orbit_gives_the_least_range_and_the_horizon(tmp_path):
    assert margins(run(tmp_path, OVERHEAD))["deep-space"] == pytest.approx(margin_at(625.3), abs=0.02)
    far_side = run(tmp_path, OVERHEAD, station="Canberra")
    assert (far_side["outcome"], set(statuses(far_side).values())) == ("compatible", {"not-applicable"})


def test_an_acquisition_that_is_partly_in_a_critical_event_counts_whole(tmp_path):
    found = margins(
        run(tmp_path, OVERHEAD, critical_events=[["Fly-by", "2026-03-10T12:00:00Z", "2026-03-10T17:58:00Z"]])
    )
    assert found["deep-space"] == pytest.approx(margin_at(625.3), abs=0.02)
    assert found["damage"] == pytest.approx(margin_at(625.3) + 34, abs=0.02)


def test_a_silent_zone_holds_the_range(tmp_path):
    assert margins(run(tmp_path, OVERHEAD, sar__silent_within="1500 km"))["deep-space"] == pytest.approx(
        margin_at(1500), abs=0.01
    )
    assert run(tmp_path, OVERHEAD, sar__silent_within="4000 km")["outcome"] == "compatible"


def test_a_near_miss_of_the_beam_does_not_read_as_safe(tmp_path):
    distance, pointing = aimed_at_the_pass()
    pointing["azimuth"] = f"{float(pointing['azimuth'].split()[0]) + 0.8} deg"
    station = {"name": "Cebreros", "pointing": pointing}
    assert margins(run(tmp_path, OVERHEAD, station=station))["deep-space"] == pytest.approx(
        margin_at(distance), abs=0.3
    )
    exact = run(tmp_path, OVERHEAD, station={**station, "pointing_uncertainty": "0 deg"})
    assert margins(exact)["deep-space"] > margin_at(distance) + 30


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


def test_a_long_plan_gives_every_notice_and_details_little_else(tmp_path):
    seconds = np.arange(3000) * 173
    starts = [(EPOCH + timedelta(seconds=int(each))).isoformat() for each in seconds]
    offer = {"title": "Filter", "kind": "mitigation", "filter": "0.5 dB"}
    record = run(
        tmp_path, OVERHEAD, station="Goldstone", critical_events=[], acquisitions=plan(*starts), refinements=[offer]
    )
    least = np.min([seen_from(35.4259, -116.8895, seconds + step)[0] for step in range(11)], axis=0)
    expected = [f"A{number}" for number in np.flatnonzero(least < 654 * 10 ** (6.2 / 20))]
    assert len(expected) > 10
    assert [notice["event"] for notice in record["notices"]] == expected
    assert [len(each["subjects"]) for each in record["passes"]] == [20, len(expected) + 20]


MANY = plan(*(f"2026-04-01T00:{minute:02}:00Z" for minute in range(30)))


def test_stricter_rules_never_lose_a_notice_to_the_screening(tmp_path):
    always = ("rs2065/clauses.yaml", "when: [listed, critical]\n    value: deep", "when: [listed]\n    value: deep")
    with pytest.raises(InputError, match="near_misses_detailed"):
        run(tmp_path, QUIET, rules=exported_rules(tmp_path / "a", [always]), acquisitions=MANY)
    rules = exported_rules(tmp_path / "b", [always, ("rs2065/parameters.yaml", "value: 20\n", "value: 30\n")])
    assert len(run(tmp_path, QUIET, rules=rules, acquisitions=MANY)["notices"]) == 30


def test_too_many_notices_are_refused(tmp_path):
    starts = [(EPOCH + timedelta(minutes=each)).isoformat() for each in range(1700)]
    with pytest.raises(InputError, match="20,400 encounters exceed a limit"):
        run(tmp_path, station="all", acquisitions=plan(*starts), critical_events=None)


def letters(folder, case=SAR_2, *options, **changes):
    out = folder / "out"
    result = cli("run", case_file(folder, case, **changes), "--out", out, *options)
    assert result.exit_code in (0, 3), result.output
    return {path.stem.removeprefix("letter-"): path.read_text(encoding="utf-8") for path in out.glob("letter*.md")}


def test_deadlines(tmp_path):
    acquisitions = [
        {"id": "late", "start": "2026-03-08T11:59:59Z"},
        {"id": "just", "start": "2026-03-08T13:00:00+01:00"},
        {"id": "urgent", "start": "2026-03-02T18:00:00", "mode": "emergency"},
    ]
    record = run(tmp_path, acquisitions=acquisitions, critical_events=None)
    assert [(each["event"], each["due"], each["status"]) for each in record["notices"]] == [
        ("urgent", "2026-03-01T18:00:00Z", "in-time"),
        ("late", "2026-03-01T11:59:59Z", "late"),
        ("just", "2026-03-01T12:00:00Z", "in-time"),
    ]
    assert "read as UTC" in texts(record["assumptions"])
    (letter,) = letters(tmp_path, acquisitions=acquisitions, critical_events=None).values()
    # 35.71 dB off 74 dBi is reached at 0.56° on 32 − 25·log φ, and the pointing may be 1° out.
    assert "Every limit is met if the antenna stays at least 1.6°" in letter
    for words in (
        "This is an emergency notice",
        "This notice is late",
        "could be damaged",
        "−185.3 | −221.0",
        "recommends 2",
    ):
        assert words in letter


def test_fourteen_days_in_the_rules_moves_every_deadline_and_sentence(tmp_path):
    rules = exported_rules(tmp_path, [("rs2065/clauses.yaml", "notice: 7 days", "notice: 14 days")])
    assert run(tmp_path, rules=rules)["notices"][0]["due"] == "2026-03-06T06:00:00Z"
    assert "14 days" in letters(tmp_path, SAR_2, "--rules", rules)["cebreros"]
    explained = cli("explain", tmp_path / "case.json", "--rules", rules).output
    for text in (explained, *(path.read_text(encoding="utf-8") for path in (tmp_path / "out").glob("*.md"))):
        assert not any(old in text for old in ("7 days", "seven", "2026-03-13"))


@pytest.mark.parametrize(
    ("case", "name", "words"),
    [
        (changed(SAR_2, sar__roll_off="150 dB"), "cebreros", "Every limit that applies is met"),
        (changed(SAR_2, acquisitions=None), "cebreros", "not yet a notice"),
        (changed(SAR_2, sar=None), "cebreros", "cannot yet reach a conclusion"),
        (
            changed(SAR_2, station={"name": "Dish", "latitude": "1 deg", "longitude": "2 deg"}),
            "dish",
            "listed in SA.1014",
        ),
        (changed(SAR_2, station={"name": "Dish", "listed": False}), "letter", "does not apply"),
        (changed(OVERHEAD, station="Canberra"), "canberra", "does not transmit while your station"),
    ],
)
def test_a_letter_with_no_notice_says_what_was_found(tmp_path, case, name, words):
    assert words in letters(tmp_path, case)[name]


def test_the_starter_runs(tmp_path):
    (tmp_path / "case.yaml").write_text(cli("new", "rs2065").stdout, encoding="utf-8")
    assert cli("run", tmp_path / "case.yaml").stdout.startswith("Flagged.")
