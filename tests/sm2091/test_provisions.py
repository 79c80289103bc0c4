"""The Radio Regulations: when each provision applies, on what terms it is worked, and what follows from it."""

import math

import numpy as np
import pytest

import bandwalk
from bandwalk.radio import epfd
from bandwalk.radio.orbits import KeplerOrbits
from constellation_cases import CASE, RING, percentile
from radio.epfd_oracle import EPOCH, brute_force
from sm2091_cases import MASKED, STATED, db, offer
from support import changed, cli, ids, overlay, saved, texts

# −135 dB(W/m²) in 1 GHz: 2 dB over No. 5.551I.
Q_BAND = changed(
    STATED,
    active__service="FSS",
    active__band="42-42.5 GHz",
    active__unwanted={"pfd": "-165 dB(W/(m2·MHz))"},
    passive__band="42.5-43.5 GHz",
)
MSS_RING = changed(CASE, active__band="1525-1559 MHz")
NATIONAL = {
    "id": "national",
    "clause": "§12",
    "services": ["FSS"],
    "active": "10.7-10.95 GHz",
    "passive": "10.6-10.7 GHz",
    "bandwidth": "100 MHz",
}
KU_BAND = changed(Q_BAND, active__band="10.7-10.95 GHz", passive__band="10.6-10.7 GHz")
KU_BAND = changed(KU_BAND, active__unwanted={"pfd": "-183 dB(W/(m2·MHz))"})


def run(case, rules=None, **values):
    return bandwalk.run(changed(case, **values), rules=rules)


def station(**keys):
    return {"name": "Effelsberg", **keys}


def national(folder, **row):
    return overlay(folder, "regulations", tables={"provisions": {"says": "Ours.", "rows": [NATIONAL | row]}})


@pytest.mark.parametrize(
    ("api", "notified", "status", "missing"),
    [
        (None, None, "exceeded", 2),
        ("2004-12-31", None, "not-applicable", 0),
        ("2005-01-01", None, "exceeded", 1),
        ("2010-05-05", "2010-05-04", "exceeded", 0),
        ("2010-05-05", "2010-05-05", "not-applicable", 0),
        (None, "2020-01-01", "exceeded", 1),
    ],
)
def test_the_dates_of_resolution_739(api, notified, status, missing):
    site = station(notified=notified, registered_as="single-dish")
    found = run(STATED, active__filing={"api_received": api}, passive__station=site)["provisions"]["res-739"]
    assert (found["status"], len(found["missing"])) == (status, missing)


@pytest.mark.parametrize(
    ("filing", "notified", "status"),
    [
        ({"appendix_4_received": "2002-01-01"}, "2004-01-03", "exceeded"),
        ({"appendix_4_received": "2002-01-01"}, "2004-01-04", "not-applicable"),
        ({"appendix_4_received": "2012-01-01"}, "2010-01-01", "exceeded"),
        ({"api_received": "2002-01-01"}, "2010-01-01", "exceeded"),
    ],
)
def test_the_dates_of_5_551i(filing, notified, status):
    record = run(Q_BAND, active__filing=filing, passive__station=station(notified=notified))
    assert record["provisions"]["5.551I"]["status"] == status


def test_at_22_ghz_the_vlbi_level_is_older_than_the_others():
    values = {"active__service": "BSS", "active__band": "21.4-22 GHz", "passive__band": "22.21-22.5 GHz"}
    record = run(Q_BAND, **values, active__filing={"api_received": "2006-01-01"})
    assert list(record["provisions"]["res-739"]["checks"]) == ["vlbi"]


def test_each_station_has_the_levels_of_its_registration():
    stations = [station(registered_as="vlbi"), {"name": "Onsala", "registered_as": "single-dish"}]
    found = run(Q_BAND, passive__stations=stations)["provisions"]["5.551I"]
    assert list(found["stations"].values()) == ["met", "exceeded"]
    assert found["checks"]["vlbi"]["margin_db"] == pytest.approx(-116 + 165 - db(0.5))


@pytest.mark.parametrize(
    "credit",
    [
        {"passive__sidelobe_gain": "-10 dBi"},
        {"passive__atmospheric_loss": "2.5 dB"},
        {"passive__modes": ["vlbi"]},
        {"passive__thresholds": {"continuum": {"pfd": "-100 dB(W/m2)"}}},
        {"passive__band": "42.5-42.6 GHz"},
        {"passive__filter": [["42.5 GHz", "30 dB"], ["43.499 GHz", "30 dB"], ["43.5 GHz", "0 dB"]]},
        {"refinements": [offer("Shield", "reception", isolation="20 dB")]},
        {"refinements": [offer("Shield", isolation="20 dB", borne_by="passive")]},
    ],
)
def test_nothing_at_the_telescope_moves_a_provision(credit):
    record = run(Q_BAND, **credit)
    assert (record["outcome"], record["provisions"]["5.551I"]["margin_db"]) == ("flagged", pytest.approx(-2))
    assert "sets a limit that must be met" in " ".join(bandwalk.explain(record).split())
    ready = [note["refinement"] for note in record["remedies"] if "refinement" in note]
    assert len(ready) == 2
    for remedy in ready:
        refinements = [*credit.get("refinements", ()), remedy]
        assert run(Q_BAND, **credit | {"refinements": refinements})["outcome"] == "conditional"


def test_a_mask_is_worked_over_the_provisions_whole_band():
    masked = changed(MASKED, active__band="42-42.5 GHz", passive__band="42.5-43.5 GHz")
    whole, part = run(masked), run(masked, passive__band="43.4-43.5 GHz")
    assert part["provisions"]["5.551I"]["checks"] == whole["provisions"]["5.551I"]["checks"]
    assert whole["provisions"]["5.551I"]["margin_db"] == min(each["margin_db"] for each in whole["checks"].values())


def test_a_spectrum_that_covers_only_part_of_the_provisions_band_clears_nothing():
    spectrum = [["43.4 GHz", "-200 dB(W/(m2·MHz))"], ["43.5 GHz", "-200 dB(W/(m2·MHz))"]]
    rows = [{"frequency": frequency, "level": level} for frequency, level in spectrum]
    record = run(Q_BAND, passive__band="43.4-43.5 GHz", active__unwanted={"spectrum": rows})
    assert (record["outcome"], record["missing"]) == ("undetermined", ["active.unwanted.spectrum"])


def test_an_epfd_that_is_only_estimated_is_met_on_condition():
    aggregate = {"pfd": "-181 dB(W/(m2·27 MHz))", "aggregate": True}
    record = run(STATED, active__orbit="non-gso", active__unwanted=aggregate)
    assert (record["outcome"], record["provisions"]["res-739"]["margin_db"]) == ("conditional", pytest.approx(1))
    assert "provision-estimated" in ids(record["relaxations"])


def test_leaving_out_the_service_excuses_nothing():
    record = run(Q_BAND, active__service=None, passive__sidelobe_gain="-5 dBi")
    assert (record["outcome"], record["missing"]) == ("undetermined", ["active.service"])
    assert run(Q_BAND, active__service=None, active__filter="5 dB")["outcome"] == "compatible"


def test_another_service_is_not_bound_and_other_bands_are_named():
    assert "res-739" not in run(STATED, active__service="FSS")["provisions"]
    record = run(STATED)
    assert "must also protect 1610.6–1613.8 MHz" in texts(record["advice"])
    assert {name: each["status"] for name, each in record["provisions"].items() if name.startswith("5.")} == {
        "5.340": "cited"
    }


def test_an_epfd_is_that_of_the_reference_antenna_from_the_same_pass_over_the_orbits(simulations):
    record = run(MSS_RING)
    assert len(simulations) == 1
    dish = epfd.Dish(10 ** (63 / 20) / math.pi * 299792458 / 1413.5e6, 1413.5e6)
    system = epfd.System(KeplerOrbits.of(RING, EPOCH.timestamp()), np.full(6, 1e-17))
    trials = epfd.Trials(4, 3, EPOCH.timestamp(), 864_000, 2000)
    samples = brute_force(RING, system, epfd.Telescope(50, 7, 0, dish, 60), trials, fine_step=4)
    check = record["provisions"]["res-739"]["checks"]["continuum"]
    assert (check["value"], check["limit"]) == (pytest.approx(percentile(samples), abs=0.05), -243)
    assert record["checks"] == run(CASE)["checks"]


@pytest.mark.parametrize(("name", "status"), [("Glonass-M", "not-applicable"), ("GLONASS-like", "exceeded")])
def test_only_glonass_is_exempt(name, status):
    values = {"active__service": "RNSS", "active__band": "1559-1610 MHz", "passive__band": "1610.6-1613.8 MHz"}
    record = run(CASE, **values, active__name=name, active__unwanted={"pfd": "-170 dB(W/(m2·20 kHz))"})
    assert record["provisions"]["res-739"]["status"] == status


def test_one_row_adds_a_national_limit_to_the_verdict_the_remedies_and_the_documents(tmp_path):
    rules = national(tmp_path, pfd="-170 dB(W/m2)", share_of_time="2 %")
    assert run(KU_BAND)["outcome"] == "compatible"
    record = run(KU_BAND, rules)
    assert (record["outcome"], record["provisions"]["national"]["margin_db"]) == ("flagged", pytest.approx(-7))
    remedy = record["remedies"][0]["refinement"]
    assert remedy["filter"] == "7 dB"
    assert run(KU_BAND, rules, refinements=[remedy])["outcome"] == "conditional"
    assert bandwalk.replay(record) == []
    assert "id: national;" in " ".join(cli("rules", "show", "sm2091", "provisions", "--rules", rules).stdout.split())
    for kind in ("report", "letter"):
        result = cli(kind, saved(tmp_path, KU_BAND), "--rules", rules, "--out", tmp_path / kind, "--format", "md")
        assert result.exit_code == 0
        text = " ".join(next((tmp_path / kind).glob("*.md")).read_text(encoding="utf-8").split())
        assert "National table §12" in text
        assert "−170 dB(W/m²) over the whole band" in text


def test_a_national_epfd_takes_its_own_share_of_time(tmp_path):
    ring = changed(CASE, active__service="FSS", active__band="10.7-10.95 GHz", passive__band="10.6-10.7 GHz")
    checks = []
    for share in (1, 10):
        rules = national(tmp_path / str(share), epfd="-241 dB(W/m2)", share_of_time=f"{share} %")
        checks += run(ring, rules)["provisions"]["national"]["checks"].values()
    assert [each["data_loss_allowed_percent"] for each in checks] == [1, 10]
    assert checks[0]["value"] > checks[1]["value"]
    assert checks[0]["peak_gain"] == pytest.approx(20 * math.log10(math.pi * 100 * 10.65e9 / 299792458))


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ({}, "has no level"),
        ({"epfd": "-241 dB(W/m2)"}, "share_of_time"),
        ({"pfd": "-170 dB(W/m2)", "services": ["FFS"]}, "FFS"),
        ({"pfd": "-170 dB(W/m2)", "bandwidth": "1 GHz"}, "is wider than"),
    ],
)
def test_a_row_that_cannot_be_worked_is_refused(tmp_path, row, problem):
    result = cli("rules", "check", national(tmp_path, **row))
    assert (result.exit_code, problem in result.output) == (2, True)


@pytest.mark.parametrize(
    ("band", "mode", "printed"),
    [("85-93 GHz", "continuum", -129), ("85-93 GHz", "spectral-line", -148), ("146-154 GHz", "continuum", -124)],
)
def test_above_71_ghz_the_formula_gives_the_printed_levels(band, mode, printed):
    assert run(Q_BAND, passive__band=band)["checks"][mode]["limit"] == pytest.approx(printed, abs=0.7)


def shell(altitude, inclination, count=2):
    return {"shells": [{"altitude": altitude, "inclination": inclination, "planes": 1, "per_plane": count}]}


@pytest.mark.parametrize(
    ("band", "orbit", "limit"),
    [
        ("10.7-10.95 GHz", "gso", -140),
        ("10.7-10.95 GHz", shell("1200 km", "88 deg"), -116),
        ("10.7-10.95 GHz", shell("20000 km", "55 deg"), -114),
        ("41.5-42.5 GHz", "gso", -105),
        ("41.5-42.5 GHz", shell("1200 km", "88 deg", 100), None),
        ("11-12 GHz", "gso", -140),
        ("11.7-12.2 GHz", "gso", None),
    ],
)
def test_the_regulatory_limit_is_that_of_table_21_4(band, orbit, limit):
    record = run(MASKED, active__band=band, active__orbit=orbit, active__in_band="regulatory-limit")
    lines = [line for line in record["passes"][0]["subjects"][0]["budget"] if line["clause"] == "RR Table 21-4"]
    assert [line["value"]["value"] for line in lines] == ([limit] if limit else [])
