"""A non-geostationary system in the walk. Expected levels come from the brute-force oracle, or from scaling laws."""

import json
import math
import socket
import subprocess
import sys
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bandwalk
from bandwalk import InputError
from bandwalk.core.context import Resources
from bandwalk.loading.cases import open_case
from bandwalk.loading.rules import RuleLibrary
from bandwalk.radio import epfd
from bandwalk.radio.orbits import KeplerElements, KeplerOrbits, walker_shell
from bandwalk.studies.deciding import decide
from radio.epfd_oracle import EPOCH, RADIUS, brute_force, made_up_set
from sm2091_cases import STATED, offer
from support import changed, cli, exported_rules, margins, saved, texts

SHELL = {"altitude": "8000 km", "inclination": "60 deg", "planes": 3, "per_plane": 2}
LOW_SHELL = {"altitude": "2000 km", "inclination": "70 deg", "planes": 2, "per_plane": 2}
SITE = {"name": "Here", "latitude": "50 deg", "longitude": "7 deg", "diameter": "25 m", "min_elevation": "60 deg"}
CASE = {
    "procedure": "sm2091",
    "as_of": "2026-03-01T12:00:00Z",
    "active": {
        "name": "Ring",
        "service": "MSS",
        "band": "1427-1559 MHz",
        "orbit": {"shells": [SHELL], "epoch": "2026-03-01T00:00:00Z"},
        "unwanted": {"pfd": "-170 dB(W/(m2·27 MHz))"},
    },
    "passive": {"band": "1400-1427 MHz", "station": SITE},
    "simulation": {"trials": 4, "seed": 3, "step": "20 s"},
}
MASKED = changed(
    CASE,
    active__unwanted={"mask": "sm1541"},
    active__in_band={"eirp": "-10 dBW/MHz"},
    active__necessary_bandwidth="2 MHz",
)
OTHER = {"name": "Other", "orbit": {**CASE["active"]["orbit"], "shells": [LOW_SHELL]}}
PEAK_GAIN = 20 * math.log10(math.pi * 25 * 1413.5e6 / 299792458)
THRESHOLD = -180 - PEAK_GAIN
RING, LOW = walker_shell(8000e3, 60, 3, 2), walker_shell(2000e3, 70, 2, 2)


def run(case=CASE, **values):
    return bandwalk.run(changed(case, **values))


def continuum(case=CASE, **values):
    return run(case, **values)["checks"]["continuum"]


def exact(satellites, levels, window=864_000, **behaviour):
    """The epfd samples of CASE's station and trials, in W/m², for these overhead levels in dB(W/m²)."""
    weights = np.broadcast_to(10 ** (np.array(levels) / 10), len(satellites))
    orbits = KeplerOrbits.of(
        satellites if isinstance(satellites[0], tuple) else RING[:1] * len(weights), EPOCH.timestamp()
    )
    telescope = epfd.Telescope(50, 7, 0, epfd.Dish(25, 1413.5e6), 60)
    trials = epfd.Trials(4, 3, EPOCH.timestamp(), window, 2000, 20)
    return brute_force(satellites, epfd.System(orbits, weights, **behaviour), telescope, trials)


def percentile(samples, percent=98):
    return 10 * math.log10(np.percentile(samples, percent, method="inverted_cdf"))


def spreading(kilometres):
    return 10 * math.log10(4 * math.pi * (1000 * kilometres) ** 2)


def other(pfd):
    return [{**OTHER, "unwanted": {"pfd": f"{pfd} dB(W/(m2·27 MHz))"}}]


@pytest.fixture
def simulations(monkeypatch):
    calls, simulate = [], epfd.simulate
    monkeypatch.setattr(epfd, "simulate", lambda *given, **named: calls.append(given) or simulate(*given, **named))
    return calls


def test_each_number_of_a_check_against_brute_force():
    record, samples = run(active__unwanted={"pfd": "-185 dB(W/(m2·27 MHz))"}), exact(RING, -185)
    check = record["checks"]["continuum"]
    assert check["limit"] == pytest.approx(THRESHOLD)
    assert check["value"] == pytest.approx(percentile(samples), abs=0.02)
    assert check["pfd_limit"] == pytest.approx(-185 + THRESHOLD - percentile(samples), abs=0.02)
    assert 2 < check["data_loss_percent"] == pytest.approx(100 * (samples > 10 ** (THRESHOLD / 10)).mean(), abs=0.3)
    assert check["margin_low_db"] < check["margin_db"] < check["margin_high_db"]
    assert check["data_loss_low_percent"] < check["data_loss_percent"] < check["data_loss_high_percent"]
    assert record["checks"]["spectral-line"]["pfd_limit"] == pytest.approx(check["pfd_limit"] - 16)
    cells = [loss for ring in record["passes"][0]["findings"]["sky"]["rings"] for loss in ring["loss"]]
    assert np.mean(cells) == pytest.approx(check["data_loss_percent"], abs=0.02)
    assert "of their data" in bandwalk.explain(record).replace("\n", " ")


LEVELS = [-170, -180, -175, -190, -171, -200]
BOTH = {"active__orbit__shells": [SHELL, LOW_SHELL]}
EIRP = {"active__unwanted": {"eirp": "-30 dB(W/27 MHz)"}}
BY_HEIGHT = [-30 - spreading(8000)] * 6 + [-30 - spreading(2000)] * 4


@pytest.mark.parametrize(
    ("values", "satellites", "levels", "behaviour"),
    [
        (BOTH, RING + LOW, -170, {}),
        (BOTH | EIRP, RING + LOW, BY_HEIGHT, {}),
        (BOTH | EIRP | {"simulation__pfd": "range"}, RING + LOW, BY_HEIGHT, {"falls_with_range": True}),
        ({"active__unwanted": {"pfd_by_satellite": {"unit": "dBW/m2/27MHz", "values": LEVELS}}}, RING, LEVELS, {}),
        ({"active__duty_cycle": "10 %", "active__filter": "3 dB"}, RING, -183, {}),
        ({"active__pattern": [["30 deg", "-20 dB"], ["0 deg", "2 dB"]]}, RING, -170, {"pattern": [(0, 2), (30, -20)]}),
        ({"active__active_arc": {"about_apogee": "2 h"}}, RING, -170, {"arc": epfd.ActiveArc(7200)}),
        (
            {"active__boresight_avoidance": {"angle": "5 deg", "attenuation": "10 dB"}},
            RING,
            -170,
            {"avoidance": epfd.Avoidance(5, 10)},
        ),
        (
            {"active__orbit__shells": [SHELL | {"phase_step": "20 deg", "nodes": ["0 deg", "15 deg", "90 deg"]}]},
            walker_shell(8000e3, 60, 3, 2, 20, [0, 15, 90]),
            -170,
            {},
        ),
    ],
)
def test_each_way_to_transmit_against_brute_force(values, satellites, levels, behaviour):
    assert continuum(**values)["value"] == pytest.approx(percentile(exact(satellites, levels, **behaviour)), abs=0.03)


def test_keplerian_elements_from_a_table(tmp_path):
    header = "apogee (km),perigee (km),inclination (deg),raan (deg),argument_of_perigee (deg),mean_anomaly (deg)"
    (tmp_path / "orbits.csv").write_text(f"{header}\n30000,2000,63,40,270,10\n30000,2000,63,160,270,200\n")
    case = changed(CASE, active__orbit={"satellites": "orbits.csv", "epoch": "2026-03-01T00:00:00Z"}, **EIRP)
    axis = RADIUS + 16e6
    satellites = [KeplerElements(axis, 14e6 / axis, 63, node, 270, anomaly) for node, anomaly in ((40, 10), (160, 200))]
    expected = percentile(exact(satellites, -30 - spreading(2000)))
    assert bandwalk.run(saved(tmp_path, case))["checks"]["continuum"]["value"] == pytest.approx(expected, abs=0.03)


def test_a_mask_applies_to_each_satellite_at_its_own_height():
    in_band_total = -10 + 10 * math.log10((1 - 28**-3) / 3)
    levels = [level + 30 + in_band_total for level in BY_HEIGHT]
    assert continuum(MASKED, **BOTH)["value"] == pytest.approx(percentile(exact(RING + LOW, levels)), abs=0.03)


def test_a_peak_pfd_holds_for_every_satellite_whatever_its_height():
    record = run(**BOTH, active__unwanted={"eirp": "-30 dB(W/27 MHz)", "peak_pfd": "-160 dB(W/(m2·20 kHz))"})
    assert record["checks"]["vlbi"]["value"] == pytest.approx(percentile(exact(RING + LOW, -160)), abs=0.03)
    assert record["checks"]["continuum"]["value"] == pytest.approx(percentile(exact(RING + LOW, BY_HEIGHT)), abs=0.03)


def with_orbit_file(folder, element_sets, **values):
    rows = [
        {
            "OBJECT_NAME": f"SAT {each.number}",
            "NORAD_CAT_ID": each.number,
            "EPOCH": f"{each.epoch:%Y-%m-%dT%H:%M:%S}",
            **{key.upper(): getattr(each, key) for key in ("mean_motion", "eccentricity", "inclination", "bstar")},
            **{"RA_OF_ASC_NODE": each.raan, "ARG_OF_PERICENTER": 270, "MEAN_ANOMALY": each.mean_anomaly},
        }
        for each in element_sets
    ]
    (folder / "sets.json").write_text(json.dumps(rows))
    return bandwalk.run(saved(folder, changed(CASE, active__orbit={"elements": "sets.json"}, **values)))


FALLING = made_up_set(70009, motion=16.4, bstar=0.05)


def test_a_decayed_satellite_is_named_and_takes_its_own_level_with_it(tmp_path):
    sound = [made_up_set(70001 + at, motion=5, raan=90 * at, anomaly=80 * at) for at in range(4)]
    levels = {"pfd_by_satellite": {"unit": "dBW/m2/27MHz", "values": [-150, *LEVELS[:4]]}}
    record = with_orbit_file(tmp_path, [FALLING, *sound], active__unwanted=levels)
    expected = percentile(exact(sound, LEVELS[:4], window=86_400))
    assert record["checks"]["continuum"]["value"] == pytest.approx(expected, abs=0.03)
    assert [each["satellite"] for each in record["passes"][0]["findings"]["left_out"]] == ["SAT 70009 (70009)"]
    assert "SAT 70009" in texts(record["warnings"])
    assert bandwalk.replay(record) == []


def test_a_file_with_no_usable_satellite_is_never_compatible(tmp_path):
    record = with_orbit_file(tmp_path, [FALLING], active__unwanted={"pfd": "-300 dBW/m2/MHz"})
    assert (record["outcome"], record["missing"]) == ("undetermined", ["active.orbit.elements"])


def test_refinements_that_only_scale_the_level_reuse_the_simulation(simulations):
    def levels(shift):
        return {"unit": "dBW/m2/27MHz", "values": [level + shift for level in LEVELS]}

    offers = [
        offer("Measured", "emission", set={"active.unwanted.pfd_by_satellite": levels(8.7)}),
        offer("Bursts", "emission", set={"active.duty_cycle": "50 %"}),
        offer("Filter", filter="2 dB"),
    ]
    record = run(active__unwanted={"pfd_by_satellite": levels(10)}, refinements=offers)
    first, *later = (each["checks"]["continuum"]["margin_db"] for each in record["passes"])
    assert [each - first for each in later] == pytest.approx([1.3, 4.3103, 6.3103], abs=1e-4)
    assert len(simulations) == 1


@pytest.mark.parametrize(
    "setting",
    [
        {"active.boresight_avoidance": {"angle": "5 deg"}},
        {"active.orbit.shells.0.inclination": "80 deg"},
        {"active.orbit.epoch": "2026-06-01T00:00:00Z"},
        {"active.active_arc": {"about_apogee": "1 h"}},
        {"active.pattern": [["0 deg", "0 dB"], ["30 deg", "-9 dB"]]},
        {"active.unwanted": {"pfd_by_satellite": {"unit": "dBW/m2/27MHz", "values": LEVELS}}},
        {"passive.station.diameter": "40 m"},
        {"passive.station.min_elevation": "70 deg"},
        {"passive.station.latitude": "20 deg"},
        {"simulation.seed": 0},
        {"simulation.pfd": "range"},
        {"simulation.step": "10 s"},
        {"simulation.start_window": "1 h"},
    ],
    ids=lambda setting: next(iter(setting)),
)
def test_any_other_refinement_is_simulated_afresh(setting, simulations):
    before, after = (each["checks"] for each in run(refinements=[offer("Change", set=setting)])["passes"])
    assert len(simulations) == 2
    assert after["continuum"]["value"] != before["continuum"]["value"]


def test_the_record_depends_on_neither_the_workers_nor_the_date(tmp_path):
    path = saved(tmp_path, changed(CASE, as_of=None, active__orbit__epoch=None))
    validated, now, seen = open_case(path, RuleLibrary.installed()), datetime(2026, 1, 1, tzinfo=UTC), []
    one = decide(validated, Resources(lambda *progress: seen.append(progress), workers=1), now)
    assert decide(validated, Resources(workers=3), now) == one
    assert decide(validated, Resources(), now + timedelta(days=100.3))["passes"] == one["passes"]
    assert seen[-1] == ("Trials, Here", 4, 4)


def test_the_same_record_from_a_dask_cluster(tmp_path):
    distributed = pytest.importorskip("distributed")
    path = saved(tmp_path, changed(CASE, passive={"band": "1400-1427 MHz", "stations": [SITE, "Effelsberg"]}))
    options = {"n_workers": 2, "processes": False, "protocol": "tcp://", "host": "127.0.0.1"}
    with distributed.LocalCluster(dashboard_address=None, **options) as cluster:
        result = cli("run", path, "--json", "--scheduler", cluster.scheduler_address)
    assert json.loads(result.stdout) == bandwalk.run(path)


@pytest.mark.parametrize(
    ("installed", "says"), [(False, "pip install distributed"), (True, "No Dask scheduler answers")]
)
def test_a_missing_dask_or_scheduler_is_named(tmp_path, monkeypatch, installed, says):
    if installed:
        pytest.importorskip("distributed")
        monkeypatch.setattr("bandwalk.radio.epfd.running._CONNECT_SECONDS", 0.3)
    else:
        monkeypatch.setitem(sys.modules, "distributed", None)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        result = cli("run", saved(tmp_path, CASE), "--scheduler", f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
    assert result.exit_code == 2
    assert says in result.stderr


def test_systems_are_held_to_two_per_cent_alone_and_five_together():
    subjects = run(other_systems=other(-175))["passes"][0]["subjects"]
    found = {each["name"]: each["checks"]["continuum"] for each in subjects}
    ring, low = exact(RING, -170), exact(LOW, -175)
    expected = {"Here, Ring": percentile(ring), "Here, Other": percentile(low)}
    expected["Here, Ring + Other"] = percentile(ring + low, 95)
    assert {name: check["value"] for name, check in found.items()} == pytest.approx(expected, abs=0.03)


def test_systems_that_each_pass_can_fail_together():
    def under_limit(shell):
        system = {"orbit": {**OTHER["orbit"], "shells": [shell]}}
        limit = continuum(active__orbit=system["orbit"])["pfd_limit"]
        return {**system, "unwanted": {"pfd": f"{limit - 0.1} dB(W/(m2·27 MHz))"}}

    own, *others = (under_limit(SHELL | {"altitude": f"{8000 + 900 * at} km"}) for at in range(4))
    case = changed(CASE, active=own, other_systems=[{"name": f"N{at}", **each} for at, each in enumerate(others)])
    record = bandwalk.run(case)
    statuses = [each["checks"]["continuum"]["status"] for each in record["passes"][0]["subjects"]]
    assert (record["outcome"], statuses) == ("flagged", ["exceeded", "met", "met", "met", "met"])


def test_no_filter_of_ours_clears_another_system():
    record = run(other_systems=other(-150), refinements=[offer("Filter", filter="90 dB")])
    assert record["outcome"] == "flagged"
    assert "whole allowance" in texts(record["advice"])
    assert "every check" not in texts(record["remedies"])


@pytest.mark.parametrize(
    ("case", "count"),
    [
        (CASE, 2),
        (changed(MASKED, **BOTH), 3),
        (changed(CASE, active__unwanted={"pfd_by_satellite": {"unit": "dBW/m2/27MHz", "values": LEVELS}}), 2),
        (changed(CASE, other_systems=other(-200)), 2),
        (changed(CASE, active__orbit="non-gso", simulation=None, active__unwanted__aggregate=True), 3),
    ],
)
def test_each_remedy_clears_the_case(case, count):
    offers = [remedy["refinement"] for remedy in bandwalk.run(case)["remedies"] if "refinement" in remedy]
    assert len(offers) == count
    for each in offers:
        record = run(case, refinements=[each])
        assert record["outcome"] == "conditional"
        assert min(margins(record).values()) < 0.3


def test_stations_are_ranked_and_only_the_worst_has_a_sky_map():
    record = run(passive={"band": "1400-1427 MHz", "stations": [SITE | {"latitude": "85 deg"}, "Effelsberg"]})
    only = record["passes"][0]
    found = [each["checks"]["continuum"] for each in only["subjects"]]
    assert found[0]["margin_db"] < found[1]["margin_db"]
    assert only["findings"]["sky"]["subject"] == found[0]["subject"] == "Effelsberg"
    assert found[0]["peak_gain"] == pytest.approx(PEAK_GAIN + 20 * math.log10(4))
    assert json.dumps(record).count('"rings"') == 1


@pytest.mark.parametrize(("gain", "shift", "says"), [("-10 dBi", 0, "no credit"), ("3 dBi", -3, "on top")])
def test_a_side_lobe_gain_never_gives_credit_twice(gain, shift, says):
    record = run(passive__sidelobe_gain=gain)
    assert record["checks"]["continuum"]["limit"] == pytest.approx(THRESHOLD + shift)
    assert says in texts(record["warnings"])


def test_diamond_a_holds_the_epfd_to_ra769():
    level = continuum()["pfd_limit"]
    own = {"passive__thresholds": {"continuum": {"pfd": "-175 dB(W/m2)"}}}
    ends = [run(active__unwanted={"pfd": f"{level + over} dBW/m2/27MHz"}, **own)["end"] for over in (0, 1, 6)]
    assert ends == ["a", "b", "c"]


def test_a_level_at_its_limit_loses_no_more_than_is_allowed_and_is_called_close():
    record = run(active__unwanted={"pfd": f"{continuum()['pfd_limit']} dBW/m2/27MHz"})
    assert record["outcome"] == "compatible"
    assert 1.8 < record["checks"]["continuum"]["data_loss_percent"] <= 2
    assert "straddles" in texts(record["warnings"])
    assert "straddles" not in texts(run(active__unwanted={"pfd": "-100 dBW/m2/27MHz"})["warnings"])


def test_a_coarse_step_is_named():
    assert "coarse" in texts(run()["warnings"])
    assert "coarse" not in texts(run(simulation__step="1 s")["warnings"])


def test_few_trials_are_doubted():
    assert "fewer than 30 trials" in texts(run()["warnings"])
    assert "fewer than" not in texts(run(simulation__trials=30)["warnings"])


def test_an_arc_about_the_apogee_of_a_circle_is_doubted():
    assert "nearly circular" in texts(run(active__active_arc={"about_apogee": "1 h"})["warnings"])


def test_the_allowance_is_in_the_rules(tmp_path):
    rules = exported_rules(tmp_path, [("sm2091/constellations.yaml", "value: 2 %", "value: 10 %")])
    check = bandwalk.run(CASE, rules=rules)["checks"]["continuum"]
    assert check["value"] == pytest.approx(percentile(exact(RING, -170), 90), abs=0.03)


def test_a_published_limit_replaces_the_simulation(simulations):
    published = {"mode": "continuum", "pfd": "-168 dB(W/m2)", "source": "Our 2019 study"}
    record = run(simulation__published_limit=published)
    assert (record["outcome"], simulations) == ("compatible", [])
    assert margins(record)["spectral-line"] == pytest.approx(2 - 16 + 10 * math.log10(27e6 / 20e3))
    assert "Our 2019 study" in texts(record["warnings"])
    assert "simulation.trials" in texts(record["warnings"])


def test_keys_for_a_constellation_are_not_passed_over_for_a_geostationary_satellite():
    record = run(STATED, simulation={"trials": 5}, active__boresight_avoidance={"angle": "2 deg"})
    assert "simulation.trials, active.boresight_avoidance" in texts(record["warnings"])
    assert margins(record) == margins(run(STATED))


ELLIPSE = {"apogee": "9000 km", "perigee": "900 km", "inclination": "63 deg"}


@pytest.mark.parametrize(
    ("values", "missing"),
    [
        ({"passive__station": None}, "passive.station"),
        ({"passive__station__diameter": None}, "passive.station.diameter"),
        ({"active__orbit": "non-gso"}, "active.orbit.shells"),
        ({"active__orbit": {"satellites": [ELLIPSE]}}, "active.orbit.satellites.0.argument_of_perigee"),
        (
            {"active__unwanted": None, "active__necessary_bandwidth": "1 MHz", "active__antenna_gain": "3 dBi"},
            "active.in_band",
        ),
    ],
)
def test_what_is_missing_is_never_guessed(values, missing):
    record = run(**values)
    assert (record["outcome"], record["missing"]) == ("undetermined", [missing])


@pytest.mark.parametrize(
    ("values", "says"),
    [
        ({"active__orbit__shells": [SHELL | {"planes": 10**6}]}, "over the limit"),
        ({"active__orbit__shells": [SHELL | {"planes": 90_000}], "simulation": {"trials": 9000}}, "over the limit"),
        ({"active__orbit__shells": [SHELL | {"nodes": ["0 deg"]}]}, "1 nodes for 3 planes"),
        ({"active__orbit__shells": [SHELL | {"altitude": "550 m"}]}, "altitude"),
        ({"active__orbit__shells": []}, "no satellite"),
        ({"active__orbit__gso": "10 deg"}, "two ways"),
        ({"active__orbit": {"satellites": [ELLIPSE | {"perigee": None}]}}, "size"),
        ({"active__orbit": {"satellites": [ELLIPSE | {"apogee": "500 km"}]}}, "swapped"),
        ({"active__unwanted": {"pfd_by_satellite": {"unit": "dBW/m2/Hz", "values": [-200]}}}, "1 levels for 6"),
        ({"active__unwanted": {"pfd_by_satellite": {"unit": "dBW", "values": LEVELS}}}, "unit"),
        ({"active__unwanted": {"eirp": "-30 dBW/MHz", "aggregate": True}}, "aggregate"),
        ({"active__duty_cycle": "0 %"}, "duty_cycle"),
        ({"passive__station__min_elevation": "-2 deg"}, "minimum elevation"),
        ({"simulation__seed": -1}, "seed"),
        ({"simulation__step": "1 h"}, "step"),
        ({"other_systems": [OTHER]}, "stated level"),
        ({"other_systems": other(-200), "active__orbit": "gso"}, "added up"),
    ],
)
def test_refusals(values, says, simulations):
    with pytest.raises(InputError, match=says):
        run(**values)
    assert simulations == []


@pytest.mark.parametrize("values", [{"simulation__trials": 1}, {"other_systems": other(-200)}])
def test_the_documents_show_the_data_loss(tmp_path, values):
    case = saved(tmp_path, changed(CASE, **values))
    assert cli("run", case, "--out", tmp_path / "out", "--format", "md").exit_code == 0
    report = (tmp_path / "out" / "report.md").read_text(encoding="utf-8")
    assert "Data loss in each sky cell" in report
    assert "The distribution of the epfd" in report
    assert "Data loss against the pfd per satellite" in report
    assert "of their data" in next((tmp_path / "out").glob("letter*.md")).read_text(encoding="utf-8")


def test_a_geostationary_run_loads_no_numpy(tmp_path):
    code = "import sys, bandwalk; bandwalk.run(sys.argv[1]); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code, saved(tmp_path, STATED)], check=False).returncode == 0


@settings(max_examples=10, deadline=None)
@given(st.integers(-40, 0), st.integers(0, 30), st.integers(0, 30), st.sampled_from(["constant", "range"]))
def test_power_and_filters_move_the_margin_decibel_for_decibel_in_any_unit(eirp, more, loss, model):
    def margin(level, **values):
        return continuum(active__unwanted={"eirp": level}, simulation__pfd=model, **values)["margin_db"]

    plain = margin(f"{eirp} dBW/MHz")
    assert margin(f"{eirp + more} dBW/MHz") == pytest.approx(plain - more, abs=1e-5)
    assert margin(f"{eirp} dBW/MHz", active__filter=f"{loss} dB") == pytest.approx(plain + loss, abs=1e-5)
    assert margin(f"{eirp} dBm/kHz", passive__band="1.4-1.427 GHz") == pytest.approx(plain, abs=1e-5)
