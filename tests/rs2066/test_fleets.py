"""Each acquisition takes its own satellite's elements, and of those the nearest in time."""

import json

import pytest
from sgp4.api import Satrec
from sgp4.exporter import export_omm

import bandwalk
from bandwalk.errors import InputError
from rs2065.deep_space_cases import ELEMENTS, OVERHEAD, SAR_2
from rs2066.rs2066_cases import FOLDER, plan, scene
from rs2066.test_excerpts import excerpts
from support import changed, saved, texts


def message(path, name, number, turned=0, **values):
    satellite = Satrec.twoline2rv(*path.read_text().splitlines()[1:3])
    satellite.intldesg = "26001A"
    given = export_omm(satellite, name)
    return given | {"NORAD_CAT_ID": number, "MEAN_ANOMALY": (given["MEAN_ANOMALY"] + turned) % 360, **values}


def orbit_file(folder, *messages):
    (folder / "fleet.json").write_text(json.dumps(messages))
    return {"elements": str(folder / "fleet.json")}


def overhead(*satellites):
    return [{**OVERHEAD["acquisitions"][0], "id": name, "satellite": name} for name in satellites]


def test_only_the_satellite_that_is_overhead_gets_a_notice(tmp_path):
    orbit = orbit_file(tmp_path, message(ELEMENTS, "EX-01 (FIRST)", 1, 180), message(ELEMENTS, "EX-02", 2))
    case = changed(OVERHEAD, sar__orbit=orbit, acquisitions=overhead("ex-1", "Ex 2"))
    (record,) = excerpts(saved(tmp_path, case)).values()
    assert [each["satellite"] for each in record["notices"]] == ["Ex 2"]
    assert "FIRST" not in json.dumps(record)
    renamed = changed(case, sar__orbit__satellites={"Other": 2}, acquisitions=overhead("First", "Other"))
    assert [each["event"] for each in excerpts(saved(tmp_path, renamed))["Cebreros"]["notices"]] == ["Other"]


def test_a_satellite_of_a_fleet_never_takes_the_elements_of_another(tmp_path):
    orbit = orbit_file(tmp_path, message(ELEMENTS, "EX-01", 1, 180))
    with pytest.raises(InputError, match="no satellites called 'EX-2'"):
        bandwalk.run(changed(OVERHEAD, sar__orbit=orbit, acquisitions=overhead("EX-1", "EX-2")))


def test_the_nearest_set_of_a_history_is_used(tmp_path):
    path, seen = FOLDER / "made-up.tle", scene(incidence=None, heading=None)
    near = message(path, "EX", 1)
    others = [message(path, "EX", 1, 180, EPOCH=f"{year}-03-01T00:00:00") for year in (2026, 2028)]
    alone = bandwalk.run(plan(seen, sar={"orbit": orbit_file(tmp_path, near)}))
    record = bandwalk.run(plan(seen, sar={"orbit": orbit_file(tmp_path, *others, near)}))
    assert record["notices"] == alone["notices"]
    assert record["notices"][0]["elements_epoch"]["time"][:16] == near["EPOCH"][:16]
    assert "3 element sets" in texts(record["assumptions"])


@pytest.mark.parametrize(
    "case",
    [
        changed(SAR_2, sar__slant_range="620000 km"),
        changed(SAR_2, sar__silent_within="900000 km"),
        changed(SAR_2, sar__eirp="3 kW"),
        plan(scene(), sar={"altitude": "6888 km"}),
        changed(SAR_2, sar__bandwidth="400 GHz"),
        changed(SAR_2, station={"name": "Cebreros", "diameter": "35 km"}),
        plan(scene(), sar={"peak_power": "7 W"}),
        plan(scene(), sar={"frequency": "9.6 MHz"}),
        plan(scene(), sar={"antenna_gain": "4.7 dBi"}),
        plan(scene(length="30 m")),
    ],
)
def test_a_slip_of_units_is_refused(case):
    with pytest.raises(InputError, match=r"cannot be right|too short"):
        bandwalk.run(case)


def test_a_plan_with_its_own_headings(tmp_path):
    rows = "Szene,Beginn,End time,Lat,Lon,Kunde\nA,2027-03-10 10:00:00,2027-03-10 10:00:09,50.52,6.88,X"
    (tmp_path / "plan.csv").write_text(rows)
    record = bandwalk.run(saved(tmp_path, plan(acquisitions="plan.csv", columns={"Szene": "id", "Beginn": "start"})))
    assert record["notices"][0]["duration_s"] == 9
    assert "Kunde" in texts(record["warnings"])


@pytest.mark.parametrize(("bandwidth", "cited"), [("600 MHz", set()), ("1200 MHz", {"5.474B", "5.474C"})])
def test_the_footnotes_are_cited_where_the_sweep_reaches_their_bands(bandwidth, cited):
    deep_space = changed(SAR_2, sar__frequency="9600 MHz", sar__bandwidth=bandwidth)
    for case in (plan(scene(), sar={"bandwidth": bandwidth}), deep_space):
        assert set(bandwalk.run(case)["provisions"]) == cited
