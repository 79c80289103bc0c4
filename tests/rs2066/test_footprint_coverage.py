"""A plan is cleared only when all of it was read, and an ordinary export is read."""

import csv
import io
import json
import random
import zipfile

import numpy as np
import openpyxl
import pytest

import bandwalk
from bandwalk.errors import InputError
from bandwalk.parsing.footprints.kml import _points
from bandwalk.releases.corrections import corrections_for
from rs2066.footprint_files import START, box, collection, feature, kml, screened, square
from rs2066.rs2066_cases import plan, scene, station, told
from support import ids, saved

HIT = [("A", "Effelsberg")]
AT_SEA, OVER_IT = box(-30, 0, -29.9, 0.1), box(6.83, 50.47, 6.93, 50.57)
STRIP = "POLYGON((6.8 42,7.0 42,7.0 51,6.8 51,6.8 42))"
SEA_WKT = "POLYGON((-30 0,-29.9 0,-29.9 0.1,-30 0.1,-30 0))"
CENTRE = {"latitude": 46.5, "longitude": 6.9}
NEXT = "https://catalogue.example/search?page=2"


def table(*rows):
    stream = io.StringIO()
    rows = [{"id": "A", "start": START, **row} for row in rows]
    writer = csv.DictWriter(stream, list(dict.fromkeys(key for row in rows for key in row)))
    writer.writeheader()
    writer.writerows(rows)
    return stream.getvalue()


def outcome(folder, content, name="plan.json", **values):
    return screened(folder, content, name, **values)["outcome"]


@pytest.mark.parametrize(
    "members",
    [
        {"properties": {"totalResults": 37}},
        {"meta": {"found": "37"}},
        {"@odata.count": 37},
        {"@odata.nextLink": NEXT},
        {"hits": {"total": {"value": 37}}},
        {"page": {"size": 1, "totalElements": 2}},
        {"meta": {"pagination": {"total_pages": 2}}},
        {"search:metadata": {"next": "abc"}},
        {"_links": {"_next": NEXT}},
        {"_links": {"previous": {"href": NEXT}}},
        {"a": [{"b": {"links": [{"rel": "Previous", "href": NEXT}]}}]},
        {"links": [{"rel": "next", "method": "POST", "body": {"token": "abc"}}]},
        {"links": [{"rel": "last", "href": NEXT}]},
        {"properties": {"startIndex": 21}},
        {"has_more": True},
        {"numberOfRecords": 2.0},
        {"more": [feature(OVER_IT)]},
        {"geometry": {"type": "Polygon", "coordinates": [OVER_IT]}},
    ],
    ids=str,
)
def test_a_sign_of_more_scenes_keeps_a_plan_from_being_cleared(tmp_path, members):
    record = screened(tmp_path, collection(feature(AT_SEA), **members))
    assert (record["outcome"], record["missing"]) == ("undetermined", ["acquisitions"])


@pytest.mark.parametrize(
    "members",
    [
        {"properties": {"totalResults": 1, "itemsPerPage": 100, "startIndex": 1, "exactCount": True}},
        {"context": {"limit": 250, "matched": 1, "returned": 1, "page": 1}},
        {"queries": {"request": [{"count": 50, "maxRecords": 50}]}, "pageSize": 50, "total_pages": 1},
        {"_links": {"_next": None, "_first": "https://catalogue.example/?page=1"}, "hasNext": False, "next": ""},
        {"links": [{"rel": "preview", "href": "a.png"}, {"rel": "next", "href": None}]},
        {"account": 4711, "total_bytes": 10**9, "totalTime": 340, "next_update": START, "bbox": [-40, -5, -29.95, 5]},
        {"query": {"intersects": feature(OVER_IT)}, "request": {"type": "Polygon", "coordinates": [OVER_IT]}},
    ],
    ids=range(7),
)
def test_a_whole_reply_is_cleared(tmp_path, members):
    assert outcome(tmp_path, collection(feature(AT_SEA), **members)) == "compatible"


QUAD = "<gx:LatLonQuad><coordinates>6.8,50.4 6.9,50.4 6.9,50.6 6.8,50.6</coordinates></gx:LatLonQuad>"
EDGES = "<north>50.6</north><south>50.4</south><east>7</east><west>6.8</west>"
PLACE = "<longitude>6.88</longitude><latitude>50.52</latitude>"


@pytest.mark.parametrize(
    ("before", "added", "expected"),
    [
        ("</Document>", "<NetworkLink><Link><href>catalogo.kml</href></Link></NetworkLink>", "undetermined"),
        ("</Document>", "<NetworkLink><Url><href>a.kml?with=logo.kml</href></Url></NetworkLink>", "undetermined"),
        ("</Document>", "<NetworkLink><Link><href>http://a.example/logo.kml?r=1</href></Link></NetworkLink>", ""),
        ("</Document>", f"<Folder><GroundOverlay>{QUAD}</GroundOverlay></Folder>", "undetermined"),
        ("</Document>", f"<GroundOverlay><LatLonBox>{EDGES}</LatLonBox></GroundOverlay>", "undetermined"),
        ("</Document>", "<PhotoOverlay><Point><coordinates>7,50</coordinates></Point></PhotoOverlay>", "undetermined"),
        ("</Document>", f'<atom:link rel="next" href="{NEXT}"/>', "undetermined"),
        ("</Document>", '<ExtendedData><Data name="total"><value>37</value></Data></ExtendedData>', "undetermined"),
        ("</Document>", f"<LookAt>{PLACE}</LookAt><Region><LatLonAltBox>{EDGES}</LatLonAltBox></Region>", ""),
        ("</Document>", "<ScreenOverlay><Icon><href>logo.png</href></Icon></ScreenOverlay>", ""),
        ("</Placemark>", "<gx:Track><gx:coord>6.88 50.52 0</gx:coord></gx:Track>", "undetermined"),
        ("</Placemark>", "<gx:Track><gx:coord>-29.95 0.02 0</gx:coord><gx:coord>-29.95 0.08</gx:coord></gx:Track>", ""),
        ("</Placemark>", f"<Model><Location>{PLACE}</Location></Model>", "undetermined"),
        ("</Placemark>", "<Point><coordinates>6.88,50.52</coordinates></Point>", "undetermined"),
        ("</Placemark>", "<Point><coordinates>-29.92,0.01</coordinates></Point>", ""),
        ("</Placemark>", "<LineString><coordinates>-29.95,0.05 6.88,50.52</coordinates></LineString>", "undetermined"),
        ("</Placemark>", f"<LookAt>{PLACE}</LookAt>", ""),
        ("</Placemark>", f'<ExtendedData><Data name="x"><value>{STRIP}</value></Data></ExtendedData>', "flagged"),
    ],
    ids=range(18),
)
def test_every_position_in_kml_counts(tmp_path, before, added, expected):
    assert outcome(tmp_path, kml(AT_SEA).replace(before, added + before), "a.kml") == (expected or "compatible")


def test_a_track_beside_a_point_and_another_plan_in_an_archive(tmp_path):
    point = "<Point><coordinates>-30,0</coordinates></Point><gx:Track><gx:coord>6.88 50.52 0</gx:coord></gx:Track>"
    placemark = f"<kml><Placemark><TimeStamp><when>{START}</when></TimeStamp>{point}</Placemark></kml>"
    assert outcome(tmp_path, placemark, "a.kml") == "undetermined"
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("doc.kml", kml(AT_SEA))
        archive.writestr("week-2.geojson", collection(feature(OVER_IT)))
    assert outcome(tmp_path, stream.getvalue(), "a.kmz") == "undetermined"


@pytest.mark.parametrize(
    ("properties", "expected"),
    [
        ({"swath": STRIP}, "flagged"),
        ({"order": {"parts": [{"type": "Polygon", "coordinates": [OVER_IT]}]}}, "flagged"),
        ({"centerLat": 50.52, "centerLon": 6.88}, "undetermined"),
        ({"corners": OVER_IT}, "undetermined"),
        ({"track": "LINESTRING (6.8 42, 6.9 51)"}, "undetermined"),
        ({"centerLat": "0.05", "centerLon": 330.05, "corners": [[*xy, 12.5] for xy in AT_SEA]}, "compatible"),
        ({"centroid": {"type": "Point", "coordinates": [-29.95, 0.05]}, "proj:bbox": [1, 2, 3, 4]}, "compatible"),
        ({"satellite_latitude": 3.2, "resolution": "0.25, 0.50", "note": "point (1 of 2)"}, "compatible"),
    ],
    ids=range(8),
)
def test_every_position_among_the_properties_counts(tmp_path, properties, expected):
    content = collection(feature(AT_SEA, **properties))
    assert outcome(tmp_path, content) == expected
    assert outcome(tmp_path, content, columns=dict.fromkeys(properties, "ignore")) == "compatible"


def test_an_outline_outside_its_box_is_not_cleared(tmp_path):
    swapped, bbox = feature([corner[::-1] for corner in OVER_IT]), [6.83, 50.47, 6.93, 50.57]
    for content in (json.dumps(swapped | {"bbox": bbox}), collection(swapped, bbox=bbox)):
        record = screened(tmp_path, content)
        assert record["outcome"] == "undetermined" and "plan-outside-box" in ids(record["warnings"])
    across = feature(box(179.52, -17.04, -179.5, -16))
    for bbox in ([179.5, -17, -179.5, -16], [-179.5, -17, 0, 179.52, -16, 0], [179.5, -17, 180.5, -16]):
        assert outcome(tmp_path, json.dumps(across | {"bbox": bbox})) == "compatible"


def test_a_box_across_the_date_line(tmp_path):
    own = [station((-15, -100), name="In"), station((-15, 5), name="Too"), station((-15, 90), name="Out")]
    item = json.dumps(feature() | {"geometry": None, "bbox": [170, -16, 10, -14]})
    assert sorted(told(screened(tmp_path, item, stations=own))) == [("A", "In"), ("A", "Too")]


def test_kml_is_flagged_wherever_geojson_is(tmp_path):
    own = [station((50.1, -20))]
    assert ("A", "Own") in told(screened(tmp_path, kml(box(-40, 50, 40, 50.2)), "a.kml", stations=own))


@pytest.mark.parametrize("heading", ["WKT", "the_geom", "Umriss", "Remarks", "Area", "footprint"])
@pytest.mark.parametrize("centre", [CENTRE, {}])
def test_a_column_of_outlines_is_told_by_its_cells(tmp_path, heading, centre):
    others = [{"id": f"B{number}", "latitude": 0, "longitude": -30} for number in range(60 * bool(centre))]
    assert told(screened(tmp_path, table(*others, {**centre, heading: STRIP}), "a.csv")) == HIT


@pytest.mark.parametrize(
    "text",
    [
        "POLYGON((6.8 42,7.0 42,7.0 51,6.8 51))",
        f"SRID=4326;{STRIP}",
        f"geography'SRID=4258;{STRIP}'",
        "multipolygon z (((6.8 42 0, 7 42 0, 7 51 0, 6.8 51 0)))",
    ],
)
def test_well_known_text_as_it_is_exported(tmp_path, text):
    assert told(screened(tmp_path, table({"shape": text}), "a.csv")) == HIT
    assert told(bandwalk.run(plan({"id": "A", "start": START, "footprint": text}))) == HIT


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"geo": json.dumps({"type": "Polygon", "coordinates": [box(6.8, 42, 7, 51)]})}, "flagged"),
        ({"geo": f"GEOMETRYCOLLECTION(POINT(6.9 46.5),{STRIP})"}, "flagged"),
        ({"footprint": "POLYGON((6.8 46,7 46,7 47,6.8 47))", "second": STRIP}, "flagged"),
        ({"geo": STRIP[:30]}, "undetermined"),
        ({"geo": f"SRID=3857;{STRIP}"}, "undetermined"),
        ({"geo": "LINESTRING(6.9 42,6.9 51)"}, "undetermined"),
        ({"geo": "0103000020E61000000100000005000000" + "0" * 160}, "undetermined"),
        ({"Ecken": "6.8 42.0 7.0 42.0 7.0 51.0 6.8 51.0"}, "undetermined"),
        ({"North": 51, "South": 42}, "undetermined"),
        ({"bbox": "6.8,42,7,51"}, "undetermined"),
        ({"aim": "POLYGON((6.8 46.4,7 46.4,7 46.6,6.8 46.6))", "length": "1000 km"}, "undetermined"),
        ({"geo": "POINT (6.9 46.5)", "X": 6.9, "Y": 46.5, "Priority": 2}, "compatible"),
    ],
    ids=range(12),
)
def test_every_position_in_a_table_counts(tmp_path, cells, expected):
    assert outcome(tmp_path, table(CENTRE | cells), "a.csv") == expected


def test_the_case_can_have_a_column_of_outlines_passed_over(tmp_path):
    assert outcome(tmp_path, table(CENTRE | {"AOI": STRIP}), "a.csv", columns={"AOI": "ignore"}) == "compatible"


def test_positions_above_the_header_or_on_another_sheet(tmp_path):
    assert outcome(tmp_path, f"B,{START},50.52,6.88\n" + table(CENTRE), "a.csv") == "undetermined"
    book = openpyxl.Workbook()
    for row in (["id", "start", "lat", "lon", "mode"], ["A", START, 0, -30, "routine"]):
        book.active.append(row)
    other = book.create_sheet("Week 2")
    for rows, expected in ([["Made by planning"]], "compatible"), ([["id", "start", "lat", "lon"]], "undetermined"):
        other.append(*rows)
        book.save(stream := io.BytesIO())
        assert outcome(tmp_path, stream.getvalue(), "a.xlsx") == expected


def test_an_unread_position_holds_a_deep_space_case_open_too(tmp_path):
    sar = {"system": "sar-2", "roll_off": "86 dB", "antenna_gain": "46 dBi", "gain_to_station": "0 dBi"}
    case = {"procedure": "rs2065", "as_of": START, "sar": sar, "station": "Cebreros", "acquisitions": "a.csv"}
    for cells, missing in (CENTRE, []), (CENTRE | {"geo": "LINESTRING(6.9 42,6.9 51)"}, ["acquisitions"]):
        (tmp_path / "a.csv").write_text(table(cells))
        assert bandwalk.run(saved(tmp_path, case))["missing"] == missing


@pytest.mark.parametrize(
    "times",
    [
        {"start": "2027-03-20T06:00:00Z/2027-03-20T06:00:10Z"},
        {"start": "2027-03-20T07:00:00+01:00/PT10S"},
        {"start": "PT10S/2027-03-20T06:00:10Z"},
        {"start": 1805522400000, "end": "1805522410000"},
        {"start": 1805522400, "end": 1805522410.0},
    ],
)
def test_times_as_they_are_exported(tmp_path, times):
    for content, name in (collection(feature(OVER_IT, **times)), "a.json"), (table({"wkt": STRIP, **times}), "a.csv"):
        (notice,) = screened(tmp_path, content, name)["notices"]
        assert (notice["time"], notice["duration_s"]) == ("2027-03-20T06:00:00Z", 10)


@pytest.mark.parametrize(
    "angles",
    [
        {"incidence_near": 25, "incidence_far": 60},
        {"Max incidence angle (deg)": 60, "Min incidence angle (deg)": 25, "incidence": 40},
        {"incidence": "25-60"},
        {"incidence": "25° – 60°"},
        {"incidence": [25, 60]},
        {"incidence": {"near": 25, "far": 60}},
    ],
    ids=range(6),
)
def test_an_incidence_from_near_to_far_takes_the_worst_of_each_side(tmp_path, angles):
    singles = [bandwalk.run(plan(scene(incidence=f"{angle} deg")))["notices"][0] for angle in (25, 42, 60)]
    files = [(collection(feature(square(), **angles)), "a.json")]
    if not isinstance(angles.get("incidence"), list | dict):
        files.append((table({"wkt": STRIP, **angles}), "a.csv"))
    for content, name in files:
        (notice,) = screened(tmp_path, content, name)["notices"]
        for side in ("zone_along_km", "zone_across_km"):
            widest = max(single[side] for single in singles)
            assert widest <= notice[side] <= widest * 1.02


@pytest.mark.parametrize("system", ["urn:ogc:def:crs:EPSG::4258", "EPSG:4269", "EPSG:7844", "EPSG:4490", "EPSG:9000"])
def test_a_system_that_agrees_with_wgs_84_is_read(tmp_path, system):
    assert told(screened(tmp_path, collection(feature(OVER_IT), crs={"properties": {"name": system}}))) == HIT


# ED50, NAD27, Pulkovo 1942, the Greek datum on GRS 80, grads from Paris, ETRS89 in UTM, and no system at all.
@pytest.mark.parametrize("code", [4230, 4267, 4284, 4121, 4807, 25832, 99999])
def test_any_other_system_is_refused(tmp_path, code):
    with pytest.raises(InputError, match="WGS 84"):
        screened(tmp_path, collection(feature(OVER_IT), crs={"properties": {"name": f"EPSG:{code}"}}))


def test_commas_between_the_corners_of_a_ring():
    draw = random.Random(5)
    for _ in range(200):
        ring = [(round(draw.uniform(-180, 180), 3), round(draw.uniform(-90, 90), 3)) for _ in range(draw.randint(3, 9))]
        ring.append(ring[0])
        height, comma = draw.choice(["", ",0", ",12.5"]), draw.choice([",", ", ", ",\n"])
        assert np.array_equal(_points(comma.join(f"{x},{y}{height}" for x, y in ring)), ring)


@pytest.mark.parametrize(
    ("content", "name", "says"),
    [
        (collection(feature(AT_SEA), total=37), "a.json", "one page"),
        (collection(feature(AT_SEA, corners=OVER_IT)), "a.json", "was passed over"),
        (table(CENTRE | {"WKT": STRIP}), "a.csv", "another name"),
        (json.dumps(feature(AT_SEA) | {"bbox": [6, 50, 7, 51]}), "a.json", "bounding box"),
        (kml(box(1.88, 50.64, 11.88, 50.94)), "a.kml", "great circle"),
        (collection(feature(OVER_IT, incidence_min=25, incidence_max=60)), "a.json", "near and far"),
    ],
    ids=range(6),
)
def test_replay_can_name_each_correction(tmp_path, content, name, says):
    again = screened(tmp_path, content, name)
    named = corrections_for(again | {"program": {"version": "0.2.0"}}, again)
    assert [says in correction for correction in named] == [True]
