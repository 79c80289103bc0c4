"""The polygon itself is screened. Distances are checked by walking its edges with pyproj."""

import json
import math
from itertools import pairwise

import numpy as np
import pytest
import shapely

import bandwalk
from bandwalk.parsing.footprints.features import Feature
from bandwalk.parsing.footprints.polygons import footprints_of
from bandwalk.radio.sar.footprints import distances
from bandwalk.radio.sar.pattern import aperture_cut, aperture_gain
from rs2066.footprint_files import box, case_with, collection, feature, kml, screened, square
from rs2066.rs2066_cases import EFFELSBERG, GEOD, plan, scene, station, told
from support import cli, ids


def clearance(record):
    return record["checks"]["protection-zone"]["clearance"]


@pytest.mark.parametrize("great_circles", [False, True])
def test_the_distance_is_that_to_the_nearest_point_of_an_edge(great_circles):
    rng = np.random.default_rng(3)
    for _ in range(25):
        x, y, size = rng.choice([0, 179, -120]), rng.uniform(-72, 72), rng.choice([10e3, 900e3])
        ring = [GEOD.fwd(x, y, bearing + rng.uniform(0, 60), size)[:2] for bearing in (270, 180, 90, 0)]
        ring.append(ring[0])
        place = GEOD.fwd(x, y, rng.uniform(0, 360), size * rng.uniform(1.2, 2))[:2]
        walked = []
        for a, b in pairwise(ring):
            step = np.array([(b[0] - a[0] + 180) % 360 - 180, b[1] - a[1]])
            walked += (
                GEOD.npts(*a, *b, 3000) if great_circles else (a + np.linspace(0, 1, 3000)[:, None] * step).tolist()
            )
        expected = min(GEOD.inv(*np.array(walked).T, *np.full((len(walked), 2), place).T)[2])
        (footprint,) = footprints_of([Feature("", 1, polygons=[[ring]], great_circles=great_circles)])
        # A great circle is not quite the ellipsoid's geodesic.
        assert distances([footprint], place[1], place[0])[0] == pytest.approx(expected, abs=20 + size * 4e-4)
        assert distances([footprint], y, x)[0] == 0


@pytest.mark.parametrize("heading", [None, 0, 40])
@pytest.mark.parametrize("km", [12, 22])
def test_a_tiny_footprint_is_screened_like_a_point(tmp_path, heading, km):
    point = bandwalk.run(plan(scene(bearing=70, km=km, heading=None if heading is None else f"{heading} deg")))
    tiny = feature(square(bearing=70, km=km, side_km=0.01), incidence=20, heading=heading)
    assert clearance(screened(tmp_path, collection(tiny))) == pytest.approx(clearance(point), abs=0.03)


def test_kml_follows_great_circles_and_geojson_does_not(tmp_path):
    strip = box(-40, 50, 40, 50.2)
    # Half way along, the great circle is at atan(tan 50° / cos 40°).
    own = [station((math.degrees(math.atan(math.tan(math.radians(50.1)) / math.cos(math.radians(40)))), 0))]
    assert ("A", "Own") in told(screened(tmp_path, kml(strip), "plan.kml", stations=own))
    assert ("A", "Own") not in told(screened(tmp_path, collection(feature(strip)), stations=own))
    assert ("A", "Own") in told(screened(tmp_path, collection(feature(strip)), stations=[station((50.1, -20))]))


def test_a_hole_and_the_gap_between_parts_are_clear(tmp_path):
    rings = square(side_km=120), square(side_km=100)
    parts = {"type": "MultiPolygon", "coordinates": [[square(bearing=side, km=60)] for side in (90, 270)]}
    for content, name in (
        (collection(feature(*rings), feature(id="B", geometry=parts)), "a.json"),
        (kml(*rings), "a.kml"),
    ):
        assert ("A", "Effelsberg") not in told(record := screened(tmp_path, content, name))
        assert ("B", "Effelsberg") not in told(record)
    assert ("A", "Effelsberg") in told(screened(tmp_path, collection(feature(rings[0], square(side_km=10)))))


@pytest.mark.parametrize(
    ("ring", "inside", "outside"),
    [
        (box(178, -18, -178, -16), (-17, 179.9), (-17, 0)),
        (box(178, -18, 182, -16), (-17, -179), (-17, 0)),
        ([[0, -85], [90, -85], [180, -85], [-90, -85], [0, -85]], (-90, 0), (-80, 45)),
        ([[-180, 84], [-60, 85], [60, 86], [180, 84], [-180, 84]], (89, 10), (80, 0)),
        (box(-180, 80, 180, 90), (89.9, 77), (78, 0)),
        (box(-180, -82, 180, -80), (-81, 77), (-89, 0)),
    ],
)
def test_the_poles_and_the_date_line(tmp_path, ring, inside, outside):
    own = [station(inside, name="In"), station(outside, name="Out")]
    assert told(screened(tmp_path, collection(feature(ring)), stations=own)) == [("A", "In")]


def test_a_kml_strip_over_the_pole(tmp_path):
    own = [station((90, 0), name="In"), station((85, 90), name="Out")]
    strip = [[-5, 80], [5, 80], [175, 80], [-175, 80], [-5, 80]]
    assert told(screened(tmp_path, kml(strip), "a.kml", stations=own)) == [("A", "In")]


def test_an_area_counts_as_a_whole(tmp_path):
    """The VLA's northern bound is 34.25°, 15 km from its middle."""
    north = feature(square((34.29, -107.6)), incidence=35, heading=90)
    assert told(screened(tmp_path, collection(north)))


@pytest.mark.parametrize("steered", [{"sar:instrument_mode": "SPOTLIGHT"}, {"capella:squint_angle": -25}])
def test_a_steered_beam_may_turn_the_zone_any_way(tmp_path, steered):
    ahead = {"incidence": 20, "heading": 0}
    assert not told(screened(tmp_path, collection(feature(square(km=16), **ahead))))
    assert told(screened(tmp_path, collection(feature(square(km=16), **ahead, **steered))))


def test_a_look_angle_is_not_trusted_as_the_incidence(tmp_path):
    record = screened(tmp_path, collection(feature(square(), platform="csk4", **{"view:incidence_angle": 43})))
    assert record["notices"][0]["incidence_deg"] is None


def test_the_offered_move_clears_a_footprint(tmp_path):
    content = collection(feature(square(bearing=60, km=9, side_km=15)))
    flagged = screened(tmp_path, content)
    moved = screened(tmp_path, content, refinements=[flagged["remedies"][0]["refinement"]])
    assert moved["outcome"] == "conditional"
    assert 0 < clearance(moved) < 0.3


def test_the_map_of_hits_and_the_report_hold_the_real_footprint(tmp_path):
    case = case_with(tmp_path, collection(feature(square(side_km=40), square(side_km=4))))
    lit, zone = (
        shapely.geometry.shape(each["geometry"]) for each in json.loads(cli("zones", case, "--hits").stdout)["features"]
    )
    centre = shapely.Point(EFFELSBERG[::-1])
    assert zone.contains(centre) and zone.intersects(lit) and not lit.contains(centre)
    assert GEOD.geometry_area_perimeter(lit)[0] == pytest.approx((40**2 - 4**2) * 1e6, rel=0.01)
    assert "innerBoundaryIs" in cli("zones", case, "--hits", "--format", "kml").stdout
    assert cli("report", case, "--out", tmp_path / "out", "--format", "html").exit_code == 0


def test_an_antenna_of_a_given_size():
    """An even aperture is 0.886 λ/L wide at half power, and its first side lobe is 13.26 dB down at 1.43 λ/L."""
    wavelength, (angles, gains) = 0.031228, np.array(aperture_cut(3.0, 9.6e9)).T
    assert np.interp(math.degrees(0.443 * wavelength / 3), angles, gains) == pytest.approx(-3.01, abs=0.02)
    assert -13.26 <= np.interp(math.degrees(1.43 * wavelength / 3), angles, gains) < -13
    assert aperture_gain(3.0, 1.0, 9.6e9) == pytest.approx(45.87, abs=0.01)
    records = [
        bandwalk.run(plan(scene(), sar={"antenna": {"length": length, "height": "1.4 m"}, "antenna_gain": "45 dBi"}))
        for length in ("3 m", "6 m")
    ]
    short, long = (each["notices"][0]["zone_along_km"] for each in records)
    assert short == pytest.approx(2 * long, rel=0.01)
    assert "sar.antenna" in ids(records[0]["assumptions"])
