"""Steered beams in a case: their levels, the least exclusion zone, their limits, and what a letter says of them."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bandwalk
from bandwalk.core.context import Resources
from bandwalk.errors import InputError
from bandwalk.guided.measures import measures_for
from bandwalk.loading.cases import open_case
from bandwalk.loading.deciding import decide
from bandwalk.loading.rules import RuleLibrary
from bandwalk.procedures.sm2091.simulation.zone_search import least_from_which_on
from bandwalk.radio import epfd
from bandwalk.radio.orbits import KeplerOrbits, walker_shell
from constellation_cases import CASE, SITE, THRESHOLD, percentile
from radio.beams_oracle import brute_force_beams
from radio.epfd_oracle import EPOCH
from sm2091_cases import offer
from support import changed, cli, overlay, saved, texts

S1528 = {"peak_gain": "34 dBi", "beamwidth": "3.3 deg", "near_side_lobe": "-20 dB"}
BEAMS = {"cell_spacing": "150 km", "min_elevation": "30 deg", "hold": "60 s", "s1528": S1528}
CROWDED = {"altitude": "800 km", "inclination": "60 deg", "planes": 200, "per_plane": 200}
CROWDED_BEAMS = {"cell_spacing": "10 km", "min_elevation": "5 deg", "selection": "random", "s1528": S1528}
STEERED = changed(
    CASE,
    active__orbit__shells=[{"altitude": "800 km", "inclination": "60 deg", "planes": 14, "per_plane": 14}],
    active__unwanted={"pfd": "-189 dB(W/(m2·27 MHz))"},
    active__beams=BEAMS,
    passive__modes=["continuum"],
)


def run(case=STEERED, rules=None, **values):
    return bandwalk.run(changed(case, **values), rules=rules)


def margin(**values):
    return run(**values)["checks"]["continuum"]["margin_db"]


def findings(record):
    return record["passes"][-1]["findings"]


def written(folder, command, case):
    assert cli(command, saved(folder, case), "--out", folder / command, "--format", "md").exit_code == 0
    return " ".join(next((folder / command).glob(f"{command}*.md")).read_text(encoding="utf-8").split())


@pytest.mark.parametrize(
    ("unwanted", "pfd"),
    [({"pfd": "-170 dBW/m2/27MHz"}, -170), ({"eirp": "-20 dBW/27MHz"}, -20 - 10 * math.log10(4 * math.pi * 8000e3**2))],
)
def test_the_margin_is_that_of_a_plain_sum(unwanted, pfd):
    rows = [["0 deg", "0 dB"], ["5 deg", "-10 dB"], ["20 deg", "-30 dB"]]
    beams = {"cell_spacing": "1500 km", "min_elevation": "10 deg", "pattern": rows, "per_cell": 2, "hold": "5 min"}
    record = run(CASE, active__unwanted=unwanted, active__beams=beams | {"exclusion": "400 km"})
    pattern, satellites = epfd.TabulatedPattern(((0, 0), (5, -10), (20, -30))), walker_shell(8000e3, 60, 3, 2)
    steered = epfd.SteeredBeams(1500e3, 10, pattern, 2, hold=300, exclusion=400e3, fixed_eirp="eirp" in unwanted)
    system = epfd.System(KeplerOrbits.of(satellites, EPOCH.timestamp()), beams=steered)
    telescope = epfd.Telescope(50, 7, 0, epfd.Dish(25, 1413.5e6), 60)
    exact = brute_force_beams(satellites, system, telescope, epfd.Trials(4, 3, EPOCH.timestamp(), 864_000, 2000), 1, 4)
    assert record["checks"]["continuum"]["margin_db"] == pytest.approx(THRESHOLD - pfd - percentile(exact), abs=0.1)


def test_the_fall_with_range_plays_no_part():
    assert margin(simulation__pfd="range") == margin()


def test_a_clear_result_that_needs_the_beams_is_conditional_and_says_what_may_fail():
    record = run(active__beams__exclusion="400 km")
    assert record["outcome"] == "conditional"
    assert "may not be formed into the beam at all" in texts(record["warnings"])


def test_each_station_and_each_system_has_its_own_cells():
    far = SITE | {"name": "Far", "latitude": "-20 deg"}
    other = changed(STEERED["active"], name="Other", beams__exclusion="300 km")
    both = run(passive__station=None, passive__stations=[SITE, far], other_systems=[other])
    found = {subject["name"]: subject["checks"]["continuum"]["margin_db"] for subject in both["passes"][0]["subjects"]}
    assert found["Here, Ring"] == pytest.approx(margin())
    assert found["Far, Other"] == pytest.approx(margin(passive__station=far, active__beams__exclusion="300 km"))


def test_a_provision_is_judged_with_the_beams_and_the_reference_antenna():
    def provision(diameter, **values):
        bands = {"active__band": "1613.8-1626.5 MHz", "passive__band": "1610.6-1613.8 MHz", "passive__modes": None}
        return run(**bands, passive__station__diameter=diameter, **values)["provisions"]["5.372"]["margin_db"]

    assert provision("25 m") == pytest.approx(provision("40 m", passive__station__aperture_efficiency="50 %"))
    assert provision("25 m", active__beams__exclusion="400 km") > provision("25 m") + 5


@given(st.lists(st.integers(0, 12), min_size=1, max_size=9), st.integers(0, 5), st.integers(1, 60))
def test_the_search_finds_the_least_from_which_on_all_are_enough(cells_needed, lowest, highest):
    period = len(cells_needed)

    def is_enough(number):
        return number // period >= cells_needed[number % period]

    least = next(start for start in range(lowest, 200) if all(map(is_enough, range(start, 300))))
    assert least_from_which_on(is_enough, period, lowest, highest) == (least if least <= highest else None)


@pytest.fixture
def coarse(tmp_path):
    step = {"value": "25 km", "clause": "§1", "says": "A coarser search."}
    return overlay(tmp_path, "sm2091", parameters={"exclusion_step": step})


def test_the_least_zone_clears_the_case_and_a_smaller_one_does_not(coarse):
    record = run(rules=coarse, simulation__least_exclusion=True)
    radius, points = findings(record)["least_exclusion"]["value"], findings(record)["margin_by_exclusion"]
    remedy = next(note for note in record["remedies"] if "exclusion zone" in note["says"]["text"])
    assert (record["outcome"], remedy["refinement"]["set"]) == ("flagged", {"active.beams.exclusion": f"{radius:g} km"})
    assert run(refinements=[remedy["refinement"]])["outcome"] == "conditional"
    smaller = margin(active__beams__exclusion=f"{radius - 25} km")
    assert smaller < 0
    assert [radius - 25, round(smaller, 2)] in [point[:2] for point in points]
    assert min(margin(active__beams__exclusion=f"{radius + more} km") for more in (75, 175, 500)) >= 0
    # A zone that is already enough is told how far it could shrink.
    wide = run(rules=coarse, simulation__least_exclusion=True, active__beams__exclusion="700 km")
    assert findings(wide)["least_exclusion"]["value"] == radius


def test_no_zone_helps_where_the_side_lobes_decide():
    record = run(simulation__least_exclusion=True, active__unwanted={"pfd": "-130 dBW/m2/27MHz"})
    assert findings(record)["least_exclusion"] is None
    assert findings(record)["margin_by_exclusion"][-1][0] == 1000
    assert "because the side lobes" in texts(record["remedies"])


def test_no_zone_is_proposed_against_another_system_or_without_beams():
    other = changed(CASE["active"], name="Loud", unwanted={"pfd": "-130 dBW/m2/27MHz"})
    record = run(simulation__least_exclusion=True, other_systems=[other])
    assert "least_exclusion" not in findings(record)
    assert "cannot be enough" in texts(record["remedies"])
    assert "only for steered beams" in texts(run(simulation__least_exclusion=True, active__beams=None)["remedies"])


def test_the_search_shows_its_progress_and_can_be_cancelled(tmp_path):
    def cancel(what, done, total):
        if "zone of 150 km" in what:
            raise KeyboardInterrupt

    case = open_case(saved(tmp_path, changed(STEERED, simulation__least_exclusion=True)), RuleLibrary.installed())
    with pytest.raises(KeyboardInterrupt):
        decide(case, Resources(cancel))


def test_a_random_choice_gives_the_same_record_on_any_number_of_workers(tmp_path):
    case = open_case(saved(tmp_path, changed(STEERED, active__beams__selection="random")), RuleLibrary.installed())
    assert decide(case, Resources(workers=1)) == decide(case, Resources(workers=3))


def test_sensitivity_varies_how_the_cells_are_served():
    random, another = findings(run(simulation__sensitivity=True))["sensitivity"][:2]
    assert random["margin"]["value"] == pytest.approx(margin(active__beams__selection="random"))
    assert another["margin"]["value"] == pytest.approx(margin(active__beams__per_cell=2))


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"active__beams__cell_spacing": "2 km"}, r"over the limit of 2,000,000[\s\S]*spacing of \d+ km or more"),
        ({"active__beams": BEAMS | {"cell_spacing": "9 km", "hold": "1 s"}, "simulation__trials": 900}, "holds"),
        ({"active__beams": CROWDED_BEAMS, "active__orbit__shells": [CROWDED], "simulation__trials": 100}, "holds"),
        ({"active__beams__cell_spacing": "90 m"}, "cell_spacing"),
        ({"active__beams__s1528": None}, "have no pattern"),
        ({"active__beams__pattern": [["0 deg", "0 dB"], ["9 deg", "-9 dB"]]}, "two ways"),
        ({"active__beams": BEAMS | {"s1528": None, "pattern": [["0 deg", "34 dB"], ["9 deg", "0 dB"]]}}, "Subtract"),
        ({"active__beams__s1528__near_side_lobe": "20 dB"}, "minus sign"),
        ({"active__beams__per_cell": 33}, "over the limit of 32"),
        ({"active__pattern": [["0 deg", "0 dB"], ["9 deg", "-9 dB"]]}, "both give credit"),
    ],
)
def test_beams_that_cannot_be_simulated_are_refused_at_once(values, message, simulations):
    with pytest.raises(InputError, match=message):
        run(**values)
    assert not simulations


def test_a_pattern_may_be_a_table_file(tmp_path):
    (tmp_path / "beam.csv").write_text("off axis (deg);gain (dB)\n0;0\n2,5;-6\n10;-30\n", encoding="utf-8")
    rows, beams = [["10 deg", "-30 dB"], ["0 deg", "0 dB"], ["2.5 deg", "-6 dB"]], BEAMS | {"s1528": None}
    from_file = bandwalk.run(saved(tmp_path, changed(STEERED, active__beams=beams | {"pattern": "beam.csv"})))
    assert from_file["checks"]["continuum"]["margin_db"] == margin(active__beams=beams | {"pattern": rows})


@pytest.mark.parametrize("is_offered", [False, True])
def test_the_agreement_states_the_radius_the_level_in_a_cell_and_the_pattern(tmp_path, is_offered):
    zone = {"refinements": [offer("Zone", set={"active.beams.exclusion": "400 km"})]}
    case = changed(STEERED, **(zone if is_offered else {"active__beams__exclusion": "400 km"}))
    terms = written(tmp_path, "letter", case).partition("Yours")[0]
    limit = math.floor(10 * run(case)["checks"]["continuum"]["pfd_limit"]) / 10
    assert terms.count("whose centre is within 400 km") == 1
    assert f"each beam at the centre of the cell that it serves will stay within −{-limit:g} dB(W/m²)" in terms
    assert "S.1528, for a peak gain of 34 dBi, a 3 dB beamwidth of 3.3° and a near side lobe of −20 dB" in terms


@pytest.mark.parametrize("rows", [3, 200])
def test_the_annex_holds_a_tabulated_pattern(tmp_path, rows):
    pattern = [[f"{angle:g} deg", f"{-5 * angle:g} dB"] for angle in np.linspace(0, 8, rows)]
    case = changed(STEERED, active__beams=BEAMS | {"s1528": None, "pattern": pattern, "exclusion": "400 km"})
    terms, _, annex = written(tmp_path, "letter", case).partition("Yours")
    assert "will stay within the pattern in the annex" in terms
    assert "The pattern of each beam" in annex
    assert ("| 4° | −20 |" in annex) == (rows == 3)


@pytest.mark.parametrize("beams", [{}, {"cell_spacing": "40 km", "exclusion": "950 km"}, {"exclusion": "5000 km"}])
def test_the_report_maps_the_cells_whatever_the_zone(tmp_path, beams):
    report = written(tmp_path, "report", changed(STEERED, active__beams=BEAMS | beams))
    assert "The cells round the station" in report
    assert ("The pfd of one satellite at Here" in report) == (beams.get("exclusion") != "5000 km")


def test_beams_and_a_zone_can_be_offered_by_name():
    def offered(case, name, **typed):
        measure = next(measure for measure in measures_for(case) if measure.id == name)
        examples = {path: example for path, (_, example) in measure.asks.items()}
        return findings(run(case, refinements=[measure.refinement(examples | typed, "active")]))["beams"]

    assert offered(STEERED, "exclusion-zone")["exclusion"] == {"value": 150, "unit": "km"}
    plain = changed(STEERED, active__beams=None, active__pattern=[["0 deg", "0 dB"], ["60 deg", "-1 dB"]])
    assert offered(plain, "steered-beams")["s1528"]["beamwidth"] == {"value": 3.3, "unit": "deg"}
