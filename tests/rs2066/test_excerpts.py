"""A station's excerpt of a radar case gives that station the same notices, and tells it nothing of the others."""

import json

import pytest
from sgp4.io import fix_checksum

import bandwalk
from bandwalk.loading.cases import open_case, validate_case
from bandwalk.loading.deciding import decide
from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document
from rs2066.rs2066_cases import FOLDER, plan, scene, station, told
from support import EXAMPLES, saved


def excerpts(path):
    """Checks each station's excerpt against the whole, and returns the excerpts' records."""
    library = RuleLibrary.installed()
    whole = open_case(path, library)
    notices, records = decide(whole)["notices"], {}
    for name in {each["station"] for each in notices}:
        own = [each for each in notices if each["station"] == name]
        data, files = whole.case.excerpt(whole.document.data, name, [each["event"] for each in own])
        held = Attachments.held({**whole.attachments.used, **files})
        records[name] = record = decide(validate_case(Document.of(data, "excerpt"), held, library))
        assert record["notices"] == own
        assert bandwalk.replay(record) == []
    assert records
    return records


@pytest.mark.parametrize(
    "name", ["rs2066/from-orbit", "rs2066/table-1", "rs2065/plan-from-orbit", "rs2066/footprints", "rs2065/footprints"]
)
def test_an_excerpt_of_an_example_gives_the_same_notices(name):
    excerpts(EXAMPLES / f"{name}.yaml")


def test_an_excerpt_holds_nothing_of_another_station(tmp_path):
    rows = ["id,start,latitude (deg),longitude (deg),remarks", "MINE,2027-03-10 10:00,10,10,secret-remark"]
    (tmp_path / "plan.csv").write_text("\n".join([*rows, "secret-scene,2027-03-11 10:00,40.52,-3.09,"]))
    case = plan(
        acquisitions="plan.csv",
        stations=[station((50.53, 6.89), name="secret-neighbour")],
        contacts=[{"station": "Yebes", "name": "secret-contact"}],
        refinements=[
            {"title": "secret-filter", "kind": "reception", "filter": "1 dB", "borne_by": "Yebes"},
            {"title": "Shared filter", "kind": "reception", "filter": "1 dB", "borne_by": "passive"},
            {
                "title": "secret-moves",
                "kind": "mitigation",
                "set": {
                    "changes.MINE": {"latitude": "50.525 deg", "longitude": "6.884 deg"},
                    "changes.secret-scene.latitude": "40.53 deg",
                },
            },
        ],
    )
    library = RuleLibrary.installed()
    whole = open_case(saved(tmp_path, case), library)
    data, files = whole.case.excerpt(case, "Effelsberg", ["MINE"])
    record = decide(validate_case(Document.of(data, "excerpt"), Attachments.held(files), library))
    assert told(record) == [("MINE", "Effelsberg")]
    assert record["notices"][0]["level_dbw"] == decide(whole)["notices"][0]["level_dbw"]
    assert "secret" not in json.dumps(record)


def test_an_excerpt_holds_no_other_satellite(tmp_path):
    other = (EXAMPLES / "rs2065" / "made-up-radar.tle").read_text().splitlines()
    own = (FOLDER / "made-up.tle").read_text()
    lines = [fix_checksum(f"{line[:2]}12345{line[7:]}") for line in other[1:]]
    (tmp_path / "fleet.tle").write_text("\n".join([own.strip(), "SECRET", *lines]))
    orbit = {"elements": "fleet.tle", "catalog_number": own.splitlines()[1][2:7]}
    case = plan(scene(incidence=None, heading=None), sar={"orbit": orbit})
    assert "SECRET" not in json.dumps(excerpts(saved(tmp_path, case))["Effelsberg"])


def test_a_schedule_of_other_stations_stays_silent_on_this_one(tmp_path):
    event = {"name": "secret", "station": "Goldstone", "start": "2026-01-01", "end": "2026-01-02"}
    case = {
        "procedure": "rs2065",
        "as_of": "2026-03-01T12:00:00Z",
        "sar": {"system": "sar-2", "roll_off": "90 dB"},
        "stations": ["Cebreros", "Goldstone"],
        "acquisitions": [{"id": "A", "start": "2026-03-20T06:00:00Z", "duration": "10 s"}],
        "critical_events": [event],
    }
    assert "secret" not in json.dumps(excerpts(saved(tmp_path, case))["Cebreros"])


def test_leaving_out_a_station_that_is_hit_is_a_condition():
    assert bandwalk.run(plan(scene(), only_stations=["Yebes"]))["outcome"] == "conditional"
    assert bandwalk.run(plan(scene((0, 0)), only_stations=["Yebes"]))["outcome"] == "compatible"
