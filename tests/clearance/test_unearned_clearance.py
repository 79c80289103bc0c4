"""Ordinary ways in which a case could be cleared on a credit that it has not earned, in each procedure."""

import math

import pytest

import bandwalk
from criteria_cases import LINK, RADAR, series_of, with_series
from rs2065.deep_space_cases import SAR_2
from rs2066.rs2066_cases import EFFELSBERG, plan, scene, station, told
from sm2091_cases import MASKED, STATED, UNREGULATED, db, offer
from support import changed, cli, margins, saved, texts

CEBREROS, YEBES = (40.4527, -4.3676), (40.524, -3.089)
UNSIZED = {"scene": None}
LOUD_LINK = changed(LINK, interferer__long_term="-190 dB(W/100 Hz)")
LOUD_RADAR = changed(RADAR, interferer__level="-120 dB(W/6 MHz)")
PFD_RADAR = changed(RADAR, interferer__level="-100 dB(W/(m2·6 MHz))")


def run(case, **values):
    return bandwalk.run(changed(case, **values))


def verdict(case, **values):
    record = run(case, **values)
    return record["outcome"], record["missing"]


def over(place, km=0):
    placed = scene(place, km=km, length="30 km", width="30 km", heading=None)
    return [SAR_2["acquisitions"][0] | {key: placed[key] for key in ("latitude", "longitude", "length", "width")}]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"km": 0}, ("flagged", [])),
        ({"km": 100}, ("undetermined", ["acquisitions.0.length", "acquisitions.0.width"])),
        ({"km": 100, "length": "10 km", "width": "10 km"}, ("compatible", [])),
        # Half of 300 km and the zone's 9.6 km fall short of 190 km. Half of a minute's track, 210 km, does not.
        ({"km": 190, "width": "30 km"}, ("compatible", [])),
        ({"km": 190, "width": "30 km", "duration": "60 s"}, ("undetermined", ["acquisitions.0.length"])),
    ],
)
def test_a_scene_with_no_size_is_clear_only_if_the_largest_would_be(values, expected):
    parkes = (-33.0, 148.262)
    assert verdict(plan(scene(parkes, bearing=180, **values), sar=UNSIZED)) == expected


def test_one_size_serves_a_whole_plan():
    assert told(run(plan(scene(km=25), sar={"scene": {"length": "32 km", "width": "5 km"}}))) == [("A", "Effelsberg")]


def test_a_squinted_beam_may_turn_the_zone():
    assert [verdict(plan(scene(km=15), sar={"squinted": each}))[0] for each in (False, True)] == [
        "compatible",
        "flagged",
    ]


def test_less_gain_is_a_wider_beam():
    # At the same e.i.r.p., 6 dB less gain doubles every angle.
    weaker = {"antenna_gain": "41 dBi", "peak_power": f"{7 * 10**0.6} kW"}
    narrow, wide = (run(plan(scene(), sar=sar))["notices"][0]["zone_along_km"] for sar in ({}, weaker))
    assert wide == pytest.approx(narrow * 10**0.3, rel=0.01)


@pytest.mark.parametrize(
    ("orbit", "height", "expected"),
    [
        ({"gso": "90 deg"}, "0 m", ("undetermined", ["active.orbit.inclination"])),
        ({"gso": "90 deg", "inclination": "0 deg"}, "0 m", ("compatible", [])),
        ({"gso": "90 deg", "inclination": "12 deg"}, "0 m", ("flagged", [])),
        ({"gso": "150 deg"}, None, ("compatible", [])),
        # 2.2° below the level horizon. From 5,000 m the horizon dips by 2.3°.
        ({"gso": "80 deg", "inclination": "0 deg"}, "0 m", ("compatible", [])),
        ({"gso": "80 deg", "inclination": "0 deg"}, "5000 m", ("flagged", [])),
        ({"gso": "80 deg", "inclination": "0 deg"}, None, ("undetermined", ["passive.station.height"])),
    ],
)
def test_a_geostationary_satellite_is_out_of_sight_only_if_it_must_be(orbit, height, expected):
    site = {"latitude": "50 deg", "longitude": "0 deg", "height": height}
    assert verdict(STATED, active__orbit=orbit, passive__station=site) == expected


def test_the_roll_off_ends_where_appendix_3_begins():
    far = changed(MASKED, active__band="11.7-12.7 GHz")
    named, regulatory = (margins(run(far, active__unwanted={"mask": mask})) for mask in ("sm1541", "regulatory"))
    assert named == regulatory
    # Flat at 60 dBc in 4 kHz it would be 16 dB below the carrier, but only 0.5 % of the power can lie outside.
    assert named["continuum"] == pytest.approx(-160 - (-106 + db(0.005)), abs=0.02)
    continued = run(far)
    assert continued["outcome"] == "conditional"
    assert continued["relaxations"][0]["worth_db"] == pytest.approx(
        margins(continued)["continuum"] - named["continuum"]
    )


def test_a_roll_off_without_appendix_3_can_flag_but_not_clear():
    case = changed(MASKED, active__unwanted={"mask": "sm1541"}, active__antenna_gain=None)
    assert verdict(case) == ("flagged", [])
    assert verdict(case, active__filter="80 dB") == ("undetermined", ["active.antenna_gain"])


@pytest.mark.parametrize("mask", ["sm1541", "sm1541-continued", "appendix-3", "regulatory", "occupied-bandwidth"])
def test_transmitters_count_under_every_mask(mask):
    one, six = (margins(run(MASKED, active__unwanted={"mask": mask}, active__transmitters=n)) for n in (1, 6))
    assert one["continuum"] - six["continuum"] == pytest.approx(db(6))


@pytest.mark.parametrize(("period", "outcome"), [(6, "flagged"), (600, "compatible")])
def test_the_short_term_level_is_only_for_rare_episodes(tmp_path, period, outcome):
    rows = [(second, -127 if second >= 20 and (second - 20) % period < 5 else -160) for second in range(590)]
    assert bandwalk.run(with_series(tmp_path, RADAR, series_of(rows, "dB(W/6 MHz)")))["outcome"] == outcome


@pytest.mark.parametrize(
    ("case", "measure"),
    [
        (STATED, offer("Filter", "reception", filter="70 dB")),
        (STATED, offer("Filter", filter="70 dB", borne_by="passive")),
        (LOUD_LINK, offer("Filter", "reception", filter="70 dB")),
        (LOUD_RADAR, offer("Filter", "reception", filter="70 dB")),
        (LOUD_RADAR, offer("Filter", filter="70 dB", borne_by="active")),
        (SAR_2, offer("Filter", "reception", filter="70 dB")),
        (plan(scene(), sar={"name": "Our SAR"}), offer("Filter", filter="70 dB", borne_by="Our SAR")),
        (plan(scene()), offer("Filter", filter="70 dB")),
        (plan(scene()), offer("Shield", isolation="70 dB", borne_by="Parkes")),
        (changed(SAR_2, acquisitions=over(CEBREROS)), offer("Turn away", set={"sar.gain_to_station": "-3 dBi"})),
    ],
)
def test_a_measure_that_cannot_work_earns_nothing(case, measure):
    if case["procedure"] == "rs2065":
        case = changed(case, sar__antenna_gain="46 dBi")
    assert run(case, refinements=[measure])["outcome"] == "flagged"


def test_a_telescopes_filter_counts_from_its_least_loss_and_is_a_condition():
    curve = [["1400 MHz", "3 dB"], ["1400.1 MHz", "3 dB"], ["1400.2 MHz", "103 dB"], ["1427 MHz", "103 dB"]]
    record = run(STATED, passive__filter=curve)
    passed = 0.1e6 + 0.1e6 / math.log(1e10)
    assert record["checks"]["continuum"]["value"] == pytest.approx(-202 + db(passed / 4e3), abs=1e-3)
    assert run(UNREGULATED, passive__filter=curve, passive__modes=None, active__filter="2 dB")["conditions"]


@pytest.mark.parametrize(
    ("case", "bearer", "left"),
    [
        (changed(STATED, passive__stations=["Effelsberg", "Noto"]), "Effelsberg", "Noto"),
        (changed(SAR_2, station=None, stations=["Cebreros", "Madrid"], critical_events=None), "Cebreros", "Madrid"),
        (plan(scene(), scene(YEBES, id="B")), "Effelsberg", "Yebes"),
    ],
)
def test_one_stations_isolation_counts_at_that_station_alone(case, bearer, left):
    record = run(case, refinements=[offer("Shield", isolation="70 dB", borne_by=bearer)])
    subjects = record["passes"][-1]["subjects"]
    failing = {each["station"] for each in subjects if any(c["status"] == "exceeded" for c in each["checks"].values())}
    assert failing == {left}


@pytest.mark.parametrize(
    ("case", "outcome"),
    [
        (plan(scene(YEBES), stations=[station(YEBES, "13 m", "Yebes")]), "flagged"),
        (plan(scene(YEBES), stations=[station((40.524, 3.089), "40 m", "Yebes")]), "flagged"),
        (plan(scene(YEBES), stations=[station(YEBES, "13 m", "Yebes") | {"replaces": True}]), "conditional"),
        (changed(SAR_2, station={"name": "Cebreros", "gain": "30 dBi"}), "flagged"),
        (changed(SAR_2, station={"name": "Cebreros", "gain": "30 dBi", "replaces": True}), "conditional"),
    ],
)
def test_a_listed_station_keeps_its_protection_unless_it_is_replaced(case, outcome):
    assert run(case)["outcome"] == outcome


def test_a_listed_name_far_from_its_place_draws_a_warning():
    record = run(STATED, passive__station=station((EFFELSBERG[0], -EFFELSBERG[1]), name="Effelsberg"))
    assert "from its listed" in texts(record["warnings"])


@pytest.mark.parametrize(
    ("case", "worth"),
    [
        (changed(UNREGULATED, passive__thresholds={"continuum": {"pfd": "-160 dB(W/m2)"}}, active__filter="2 dB"), 20),
        (changed(UNREGULATED, passive__sidelobe_gain="-20 dBi"), 20),
        (changed(UNREGULATED, passive__modes=["vlbi"]), 16.29),
        (changed(PFD_RADAR, interferer__receive_gain="0 dBi"), None),
        (changed(SAR_2, sar__antenna_gain="46 dBi", sar__gain_to_station="-3 dBi"), 49),
    ],
)
def test_a_relaxation_is_a_condition_in_the_verdict_the_report_and_the_letter(case, worth, tmp_path):
    (condition,) = run(case)["relaxations"]
    assert condition["worth_db"] == pytest.approx(worth or condition["worth_db"], abs=0.01)
    result = cli("run", saved(tmp_path, case), "--out", tmp_path)
    documents = [path.read_text(encoding="utf-8") for path in tmp_path.glob("*.md")]
    assert len(documents) == 2
    for text in (result.stdout, *documents):
        assert f"is worth {round(condition['worth_db'], 1):g} dB" in " ".join(text.split())


def test_a_relaxation_that_is_not_needed_is_no_condition():
    record = run(STATED, active__filter="30 dB", passive__sidelobe_gain="-5 dBi")
    assert (record["outcome"], record["conditions"]) == ("compatible", [])


def test_dropping_the_station_that_fails_is_a_condition():
    case = changed(STATED, active__orbit={"gso": "10 deg"}, passive__stations=["Effelsberg", "Parkes"])
    record = run(case, refinements=[offer("Drop", set={"passive.stations": ["Parkes"]})])
    assert "Effelsberg" in record["conditions"][0]


def test_part_of_a_band_keeps_its_checks_and_its_density():
    checks = run(STATED, passive__band="1400-1413.5 MHz")["checks"]
    assert checks["spectral-line"]["limit"] == -196
    assert checks["continuum"]["status"] == "exceeded"


def test_a_radars_pattern_gives_its_gain_toward_a_station():
    cut = [["0 deg", "0 dB"], ["1 deg", "-20 dB"], ["180 deg", "-20 dB"]]
    case = changed(SAR_2, sar__pattern={"along": cut, "across": cut})
    on, off = (margins(run(case, acquisitions=over(CEBREROS, km)))["deep-space"] for km in (0, 400))
    assert (on, off) == pytest.approx((-35.71, -15.71), abs=0.01)


def test_a_lenient_default_is_printed_in_the_letter(tmp_path):
    cli("letter", saved(tmp_path, MASKED), "--out", tmp_path, "--format", "md")
    assert "The number of transmitters" in (tmp_path / "letter.md").read_text(encoding="utf-8")


def test_a_remedy_allows_for_a_station_that_an_inclination_would_bring_into_sight():
    sites = [
        {"latitude": "0 deg", "longitude": "0 deg"},
        {"latitude": "50 deg", "longitude": "85 deg", "height": "0 m"},
    ]
    case = changed(STATED, active__orbit={"gso": "0 deg"}, passive__stations=sites)
    ready = [remedy["refinement"] for remedy in run(case)["remedies"] if "refinement" in remedy]
    assert {run(case, refinements=[each])["outcome"] for each in ready} == {"conditional"}
