"""What real files get wrong is repaired with a warning or refused. No scene is dropped."""

import io
import json
import zipfile

import pytest

from bandwalk.errors import InputError
from rs2066.footprint_files import START, box, collection, feature, kml, screened, square
from rs2066.rs2066_cases import told
from support import ids

HIT = [("A", "Effelsberg")]


def zipped(**members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, text in members.items():
            archive.writestr(f"{name}.kml", text)
    return stream.getvalue()


def test_a_stac_item_gives_its_times_angle_satellite_and_frequency(tmp_path):
    item = feature([[*corner, 310.0] for corner in square()], datetime=None, start_datetime=START, platform="Ex-7")
    item["properties"] |= {"end_datetime": "2027-03-10T16:36:44.5000001Z", "sar:center_frequency": 9.65e9}
    item["properties"] |= {"view:incidence_angle": 61.5, "view:azimuth": 80}
    record = screened(tmp_path, json.dumps(item), "item.json")
    wanted = {"time": START, "duration_s": 6.5, "satellite": "Ex-7", "frequency_mhz": 9650, "incidence_deg": 61.5}
    assert record["notices"][0].items() >= {**wanted, "heading_deg": None, "length_km": 2}.items()
    assert "plan-hertz" in ids(record["warnings"])


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (json.dumps([feature(square())]), "plan.txt"),
        (json.dumps(feature(box(0, 0, 1, 1), id="B")) + "\n" + json.dumps(feature(square())), "plan.ndjson"),
        (collection(feature(square())).encode("utf-16"), "plan.json"),
        (collection(feature(geometry={"type": "Point", "coordinates": [6.88, 50.52]})), "plan.json"),
        (collection(feature(geometry={"type": "LineString", "coordinates": square()})), "plan.json"),
        (zipped(doc="<kml><NetworkLink><Link><href>b.kml</href></Link></NetworkLink></kml>", b=kml(square())), "a.kmz"),
        (kml(square()).replace("<", "<k:").replace("<k:/", "</k:").replace("xmlns", "xmlns:k"), "plan.xml"),
        (
            kml(square(), head="<name>A</name>").replace(
                "<Document>", f"<Document><TimeStamp><when>{START}</when></TimeStamp>"
            ),
            "plan.kml",
        ),
    ],
    ids=range(8),
)
def test_each_spelling_of_a_plan(tmp_path, content, name):
    assert told(screened(tmp_path, content, name)) == HIT


def test_a_stac_collection_is_read_through_its_links(tmp_path):
    (tmp_path / "items").mkdir()
    (tmp_path / "items" / "a.json").write_text(json.dumps(feature(square())))
    links = [{"rel": "item", "href": "./items/a.json"}, {"rel": "child", "href": "collection.json"}]
    assert told(screened(tmp_path, json.dumps({"type": "Collection", "links": links}), "collection.json")) == HIT


@pytest.mark.parametrize(
    ("given", "warning"),
    [
        (feature(square()[:-1]), "plan-open"),
        (feature([square(km=-45, side_km=200)[at] for at in (0, 2, 1, 3, 0)]), "plan-crossed"),
        (feature([square()[0]] * 4), "plan-crossed"),
        (feature(box(0, 0, 1, 1), square()), "plan-hole"),
        ({**feature(), "geometry": None, "bbox": [6.8, 50.5, 6.9, 50.6]}, "plan-box"),
        (feature(square(), end_datetime="2027-03-10T16:36:30Z"), "plan-reversed"),
    ],
)
def test_a_repair_is_told(tmp_path, given, warning):
    record = screened(tmp_path, collection(given))
    assert HIT[0] in told(record)
    assert warning in ids(record["warnings"])


def test_repeated_ids(tmp_path):
    record = screened(tmp_path, collection(feature(square()), feature(square()[::-1]), feature(square(km=1))))
    assert told(record) == [*HIT, ("A (2)", "Effelsberg")]
    assert len({each["footprint_digest"] for each in record["notices"]}) == 2


def test_a_case_names_its_own_properties(tmp_path):
    content = collection(feature(square(), datetime=None, Aufnahme=START))
    assert told(screened(tmp_path, content, columns={"Aufnahme": "start"})) == HIT


def test_one_scene_in_the_x_band_has_the_plan_screened(tmp_path):
    low = [feature(square(), id=name, frequency=5.4 + number / 100) for number, name in enumerate("BC")]
    assert screened(tmp_path, collection(*low))["outcome"] == "not-applicable"
    assert HIT[0] in told(screened(tmp_path, collection(*low, feature(square(), frequency=9.6))))
    assert HIT[0] in told(screened(tmp_path, collection(*low, feature(square()))))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (collection(feature(square(), datetime=None)), "scene 1 .*no time"),
        (collection(feature(square(), incidence=120)), "scene 1 .*incidence"),
        (collection({**feature(), "geometry": None}), "no footprint"),
        (collection(feature([])), "three corners"),
        (collection(feature(box(30, 100, 31, 101))), "swapped"),
        (collection(feature(box(float("nan"), 0, 1, 1))), "not on the map"),
        (collection(feature(geometry={"type": "Polygon", "coordinates": square()})), "not valid GeoJSON"),
        (collection(feature(square()), crs={"properties": {"name": "EPSG:3857"}}), "WGS 84"),
        (collection(feature(square()), {"geometry": None}), "scene 2"),
        (collection(feature(square()))[:-9], "cut short"),
        ('{"type": "Collection", "links": [{"rel": "item", "href": "https://stac.example/a"}]}', "elsewhere"),
        ('{"error": "forbidden"}', "not a GeoJSON feature"),
        ('{"a":' * 100_000, "too deeply"),
        (kml(square())[:-9], "cut short"),
        ('<!DOCTYPE kml [<!ENTITY a "b">]>' + kml(square()), "DOCTYPE"),
        (kml(square()).replace(".", ",").replace("2,2", "2.2"), "decimal points"),
        (zipped(doc=kml(square())).replace(b"Polygon", b"Polygun"), "damaged"),
    ],
    ids=range(17),
)
def test_what_cannot_be_read_is_refused(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        screened(tmp_path, content)


def test_an_empty_plan_is_not_cleared(tmp_path):
    assert screened(tmp_path, collection())["outcome"] == "undetermined"


def test_a_plan_that_goes_on_elsewhere_is_not_cleared(tmp_path):
    links = [{"rel": "next", "href": "https://stac.example/search?page=2"}]
    assert screened(tmp_path, collection(feature(box(0, 0, 1, 1)), links=links))["outcome"] == "undetermined"
    assert screened(tmp_path, collection(feature(square()), links=links))["outcome"] == "flagged"
    for link, outcome in (("week-2.kml", "undetermined"), ("logo.kml", "compatible")):
        linked = f"<NetworkLink><Link><href>{link}</href></Link></NetworkLink></Document>"
        assert screened(tmp_path, kml(box(0, 0, 1, 1)).replace("</Document>", linked), "a.kml")["outcome"] == outcome


@pytest.mark.parametrize(
    ("time", "outcome"), [("", "compatible"), (f"<TimeStamp><when>{START}</when></TimeStamp>", "undetermined")]
)
def test_an_image_with_a_time_of_its_own_may_be_a_scene(tmp_path, time, outcome):
    content = kml(square((0, -30))).replace("</Document>", f"<GroundOverlay>{time}</GroundOverlay></Document>")
    assert screened(tmp_path, content, "plan.kml")["outcome"] == outcome


@pytest.mark.parametrize(("bbox", "hits"), [([6.5, 50.2, 8.7, 50.8], HIT), ([7.6, 50.5, 7.6, 50.5], [])])
def test_a_centre_point_with_a_bounding_box_is_screened_as_the_box(tmp_path, bbox, hits):
    item = feature(geometry={"type": "Point", "coordinates": [7.6, 50.5]}) | {"bbox": bbox}
    assert told(screened(tmp_path, json.dumps(item))) == hits


@pytest.mark.parametrize(
    ("members", "outcome"),
    [
        ({"numberMatched": 1}, "compatible"),
        ({"numberMatched": 500}, "undetermined"),
        ({"context": {"matched": 500}}, "undetermined"),
        ({"properties": {"exceededTransferLimit": True}}, "undetermined"),
    ],
)
def test_an_export_that_says_it_was_cut_short_is_not_cleared(tmp_path, members, outcome):
    assert screened(tmp_path, collection(feature(square((0, -30))), **members))["outcome"] == outcome
