"""`bandwalk zones`."""

import csv
import json
from xml.etree import ElementTree

import pytest

from rs2066.rs2066_cases import EFFELSBERG, GEOD, ORBIT, plan, station
from support import EXAMPLES, ROOT, cli, saved

KML = {"": "http://www.opengis.net/kml/2.2"}


def features(*arguments):
    return {each["properties"]["name"]: each for each in json.loads(cli("zones", *arguments).stdout)["features"]}


def test_every_dish_over_17_m_has_a_zone():
    with (ROOT / "rules/rs2066/stations.csv").open(encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    assert len(rows) == 85
    assert set(features()) == {row["name"] for row in rows if float(row["diameter (m)"]) > 17}


def test_a_zone_has_table_1s_area_and_turns_with_the_heading():
    (zone,) = features("--station", "effelsberg", "--incidence", "20", "--heading", "90 deg").values()
    ((ring,),) = zone["geometry"]["coordinates"]
    longitudes, latitudes = zip(*ring, strict=True)
    assert ring[0] == ring[-1]
    assert GEOD.polygon_area_perimeter(longitudes, latitudes)[0] / 1e6 == pytest.approx(4 * 9.6 * 18.2, rel=0.01)
    assert (max(latitudes) - EFFELSBERG[0]) * 111.2 == pytest.approx(18.2, abs=0.1)


def test_kml_holds_a_cases_station_cut_at_180(tmp_path):
    name = "Dish <east> & wést"
    case = saved(tmp_path, plan(stations=[station((-17, 179.99), name=name)], sar={"orbit": ORBIT}))
    assert cli("zones", case, "--station", name, "--out", tmp_path / "zones.kml").exit_code == 0
    (placemark,) = ElementTree.parse(tmp_path / "zones.kml").findall("Document/Placemark", KML)
    assert placemark.findtext("name", namespaces=KML) == name
    rings = [
        [float(point.split(",")[0]) for point in each.text.split()] for each in placemark.findall(".//coordinates", KML)
    ]
    assert sorted(max(ring, key=abs) for ring in rings) == [-180, 180]


def test_a_map_is_replaced_unless_it_was_edited(tmp_path):
    out = tmp_path / "zones.kml"
    arguments = ("zones", "--station", "Effelsberg", "--out", out, "--incidence")
    assert [cli(*arguments, angle).exit_code for angle in (20, 55)] == [0, 0]
    out.write_text("edited", encoding="utf-8")
    assert (cli(*arguments, 20).exit_code, out.read_text(encoding="utf-8")) == (2, "edited")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--incidence", "95"), "from 0 to 89"),
        (("--station", "Efelsberg"), "Did you mean"),
        (("--out", "zones.shp"), ".geojson or .kml"),
        (("--out", "zones.kml", "--format", "geojson"), "no name for"),
        ((EXAMPLES / "sm2091/s13-bss.yaml",), "only an rs2066 case"),
    ],
)
def test_bad_options_are_refused(arguments, words):
    result = cli("zones", *arguments)
    assert result.exit_code == 2
    assert words in result.output
