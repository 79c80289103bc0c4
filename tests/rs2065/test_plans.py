"""A plan's geometry, notices and letters."""

import math
from datetime import timedelta

import numpy as np
import pytest

from bandwalk.errors import InputError
from deep_space_plans import EPOCH, QUIET, letters, margin_at, plan, seen_from
from rs2065.deep_space_cases import OVERHEAD, SAR_2, run, statuses
from support import changed, cli, exported_rules, margins, texts


def aimed_at_the_pass(higher_by=0.0):
    """Where Cebreros sees the satellite at 17:58:00."""
    (distance,), parts = seen_from(40.4527, -4.3676, [17 * 3600 + 58 * 60])
    east, north, up = parts[:, 0]
    azimuth, elevation = math.degrees(math.atan2(east, north)), math.degrees(math.asin(up / distance))
    return distance, {"azimuth": f"{azimuth:.5f} deg", "elevation": f"{elevation + higher_by:.5f} deg"}


MANY = plan(*(f"2026-04-01T00:{minute:02}:00Z" for minute in range(30)))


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


def test_a_silent_zone_holds_the_range(tmp_path):
    assert margins(run(tmp_path, OVERHEAD, sar__silent_within="1500 km"))["deep-space"] == pytest.approx(
        margin_at(1500), abs=0.01
    )
    assert run(tmp_path, OVERHEAD, sar__silent_within="4000 km")["outcome"] == "conditional"


def test_a_near_miss_of_the_beam_does_not_read_as_safe(tmp_path):
    distance, pointing = aimed_at_the_pass()
    pointing["azimuth"] = f"{float(pointing['azimuth'].split()[0]) + 0.8} deg"
    station = {"name": "Cebreros", "pointing": pointing}
    assert margins(run(tmp_path, OVERHEAD, station=station))["deep-space"] == pytest.approx(
        margin_at(distance), abs=0.3
    )
    exact = run(tmp_path, OVERHEAD, station={**station, "pointing_uncertainty": "0 deg"})
    assert margins(exact)["deep-space"] > margin_at(distance) + 30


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


def test_stricter_rules_never_lose_a_notice_to_the_screening(tmp_path):
    always = ("rs2065/clauses.yaml", "when: [listed, critical]\n    value: deep", "when: [listed]\n    value: deep")
    assert len(run(tmp_path, QUIET, rules=exported_rules(tmp_path / "a", [always]), acquisitions=MANY)["notices"]) == 30
    lower = ("rs2065/clauses.yaml", "limit: damage_level", "limit: deep_space_damage")
    own = (
        "rs2065/parameters.yaml",
        "parameters:\n",
        "parameters:\n  deep_space_damage: {value: -300 dBW, clause: x, says: S.}\n",
    )
    with pytest.raises(InputError, match="near_misses_detailed"):
        run(tmp_path, QUIET, rules=exported_rules(tmp_path / "b", [lower, own]), acquisitions=MANY)
    rules = exported_rules(tmp_path / "c", [lower, own, ("rs2065/parameters.yaml", "value: 20\n", "value: 30\n")])
    assert len(run(tmp_path, QUIET, rules=rules, acquisitions=MANY)["notices"]) == 30


def test_too_many_notices_are_refused(tmp_path):
    starts = [(EPOCH + timedelta(minutes=each)).isoformat() for each in range(1700)]
    with pytest.raises(InputError, match="20,400 encounters exceed a limit"):
        run(tmp_path, station="all", acquisitions=plan(*starts), critical_events=None)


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
