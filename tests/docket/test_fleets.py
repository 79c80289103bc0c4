"""One file for a fleet whose satellites carry different radars gives what one file for each would."""

import json

import pytest

import bandwalk
from docket.stories import changes, moment, plan, scene, text
from rs2065.deep_space_cases import SAR_2
from support import changed, cli, saved

STRONG, WEAK = (
    {"system": "sar-4", "peak_power": "20 kW", "frequency": "9650 MHz"},
    {"system": "sar-4", "peak_power": "100 W"},
)
SCENES = [
    scene("A", 20, satellite="One"),
    scene("B", 21, satellite="Two"),
    scene("C", 22, "Yebes", satellite="Umbra-3"),
]
RADIO_ASTRONOMY = plan(*SCENES, name="Fleet", as_of="2027-03-01T00:00:00Z"), {"Two": WEAK, "UMBRA-03": STRONG}
PASSES = [
    SAR_2["acquisitions"][0] | {"id": name, "satellite": satellite}
    for name, satellite in (("A", "One"), ("B", "Two"), ("C", "Umbra-3"))
]
DEEP_SPACE = (
    changed(SAR_2, acquisitions=PASSES),
    {"Two": {"system": "sar-2", "roll_off": "140 dB"}, "UMBRA-03": {"system": "sar-3", "slant_range": "900 km"}},
)


def fleet(case, radars):
    return case | {"radars": [{"satellites": [name], **radar} for name, radar in radars.items()]}


def run(folder, case):
    return bandwalk.run(saved(folder, case))


def results(record):
    subjects = record["passes"][-1]["subjects"]
    notices = {notice["event"]: notice for notice in record["notices"]}
    return {
        row["event"]: ({name: check["margin_db"] for name, check in row["checks"].items()}, notices.get(row["event"]))
        for row in subjects
    }


@pytest.mark.parametrize(("case", "radars"), [RADIO_ASTRONOMY, DEEP_SPACE])
def test_each_satellite_is_assessed_with_its_own_radar(tmp_path, case, radars):
    alone = {}
    for row, radar in zip(case["acquisitions"], (case["sar"], *radars.values()), strict=True):
        shared = {key: value for key, value in case["sar"].items() if key in ("name", "scene")}
        alone |= results(run(tmp_path, case | {"sar": shared | radar, "acquisitions": [row]}))
    record = run(tmp_path, fleet(case, radars))
    assert results(record) == alone
    assert [notice["event"] for notice in record["notices"]] == ["A", "C"]
    assert any("general description of the radar: One" in note["says"]["text"] for note in record["warnings"])


@pytest.mark.parametrize(("case", "radars"), [RADIO_ASTRONOMY, DEEP_SPACE])
@pytest.mark.parametrize("rows", [slice(None), slice(1, None)])
def test_each_remedy_clears_the_whole_fleet(tmp_path, case, radars, rows):
    case = fleet(case | {"acquisitions": case["acquisitions"][rows]}, radars)
    offers = [note["refinement"] for note in run(tmp_path, case)["remedies"] if "refinement" in note]
    assert len(offers) >= 2
    for offer in offers:
        assert run(tmp_path, case | {"refinements": [offer]})["outcome"] == "conditional", offer


def test_a_station_is_told_of_its_own_satellites_radars_alone(desk):
    desk.formats = ["md"]
    effelsberg, yebes = letters = desk.draft(1, fleet(*RADIO_ASTRONOMY))
    assert changes(letters) == [("Effelsberg", "A", "new"), ("Yebes", "C", "new")]
    assert "9650 MHz" in text(yebes) and "9650" not in text(effelsberg)
    for letter, radars in ((effelsberg, None), (yebes, [{"satellites": ["Umbra-3"], **STRONG}])):
        (record,) = map(json.loads, letter.enclosures.values())
        assert record["input"]["case"].get("radars") == radars
        assert bandwalk.replay(record) == []


def test_the_zones_hold_for_every_radar_of_a_fleet(tmp_path):
    def zone(case):
        written = cli("zones", saved(tmp_path, case), "--station", "Effelsberg", "--format", "geojson").stdout
        return json.loads(written)["features"][0]["properties"]["zone_across_km"]

    case = plan(scene("A", 20))
    assert zone(fleet(case, {"Two": STRONG})) == zone(case | {"sar": STRONG}) > zone(case)


def test_a_radar_that_is_not_whole_takes_nothing_from_another(tmp_path):
    record = run(tmp_path, fleet(RADIO_ASTRONOMY[0], {"Two": {"peak_power": "100 W"}}))
    assert record["outcome"] == "undetermined" and "radars.0.frequency" in record["missing"]


def test_a_satellite_has_one_radar(tmp_path):
    with pytest.raises(bandwalk.InputError, match="'two' is given twice"):
        run(tmp_path, fleet(RADIO_ASTRONOMY[0], {"Two": WEAK, "two": STRONG}))


def test_a_warning_of_damage_tells_apart_two_satellites_that_share_a_scene_id(desk):
    desk.formats = ["md"]
    for name, day in (("One", 20), ("Two", 21)):
        scenes = [{"id": "A", "start": moment(day), "duration": "10 s"}]
        case = changed(SAR_2, matter="M", as_of=moment(1), sar__name=name, sar__roll_off="10 dB", acquisitions=scenes)
        letters = desk.draft(1, case)
    assert "may be exceeded in A (One) and A (Two)." in text(*letters)
