"""RS.2066 Annex 1: patterns, zones, screening, moves and outlines."""

from dataclasses import replace

import numpy as np
import pytest
from matplotlib.path import Path
from pyproj import Geod, Proj

from bandwalk.errors import InputError
from bandwalk.radio.sar.avoidance import least_moves
from bandwalk.radio.sar.encounters import screen
from bandwalk.radio.sar.ground import Scenes, Stations
from bandwalk.radio.sar.outlines import outline
from bandwalk.radio.sar.pattern import Pattern, Segment
from bandwalk.radio.sar.zone import Radar, ZoneModel

VERTICAL = [
    (1.149, 47, 0, -9.91),
    (9.587, 35.189, -1.944),
    (29.976, 21.043, -0.468),
    (50, 12.562, -0.185),
    (180, 3.291),
]
HORIZONTAL = [
    (0.542, 0, 0, -45.53),
    (5.053, -11.210, -4.022),
    (14.708, -26.720, -0.953),
    (30, -35.031, -0.388),
    (59.915, -41.936, -0.158),
    (180, -51.387),
]
CUTS = [Pattern(tuple(Segment(*row) for row in rows)) for rows in (HORIZONTAL, VERTICAL)]
SAR4 = ZoneModel(Radar(9.6e9, 10 * np.log10(7000), 47, *CUTS), -18, 1.03, (20, 55))
GEOD = Geod(ellps="WGS84")
PLACES = [(50.5, 6.9), (-17, 179.99), (65, -180), (89.97, 40), (-90, 0), (0, 0)]


def with_power(dbw):
    return replace(SAR4, radar=replace(SAR4.radar, peak_power_dbw=dbw))


def scatter(rng, latitude, longitude, count, radius):
    bearing, distance = rng.uniform(0, 360, count), radius * np.sqrt(rng.random(count))
    lon, lat, _ = GEOD.fwd(np.full(count, longitude), np.full(count, latitude), bearing, distance)
    return lat, lon


def test_zones_match_table_1_and_are_never_smaller():
    zone = SAR4.zone(100, [20, 55], 510e3)
    printed = np.array([[9.6e3, 7.4e3], [18.2e3, 28.1e3]])
    ours = np.array([zone.along_m, zone.across_m])
    assert (ours >= printed).all() and (ours < printed * 1.03).all()
    assert zone.along_deg == pytest.approx([1.02, 0.5], abs=0.04)
    assert zone.across_deg == pytest.approx([1.8, 1.1], abs=0.07)


def test_a_dish_under_17_m_has_no_zone():
    smaller, larger = SAR4.zone([16.5, 17.5], None, 510e3).received_dbw
    assert smaller <= SAR4.limit_dbw <= larger
    zone = SAR4.zone([16.4, 17.6], None, 510e3)
    assert zone.along_m[0] == zone.across_m[0] == 0 < zone.along_m[1]
    found = screen(SAR4, Scenes.of(60, 24, 510e3, 20, 0, 50e3, 50e3), Stations.of(60, 24, [13.7, 20]), 10e3)
    assert list(found.station) == [1]


@pytest.mark.parametrize("seed", range(20))
def test_the_inverse_of_any_pattern_matches_a_scan(seed):
    rng = np.random.default_rng(seed)
    ends = np.sort(rng.uniform(1, 170, 5))
    terms = rng.normal(size=(5, 3)) * [20, 0.5, 0.005 * (seed % 2)]
    pattern = Pattern(tuple(Segment(end, *row) for end, row in zip(ends, terms, strict=True)))
    angle = np.linspace(0, 180, 90_001)
    held = np.minimum(angle, ends[-1])
    gain = np.select([held <= end for end in ends], [np.polyval(row[::-1], held) for row in terms])
    assert np.allclose(pattern.gain(-angle), gain)
    levels = rng.uniform(gain.min() - 5, gain.max() + 5, 40)
    assert pattern.outermost(levels) == pytest.approx([angle[gain > x].max(initial=0) for x in levels], abs=0.003)


def test_a_side_lobe_counts_though_a_null_lies_inside_it():
    pattern = Pattern.from_points([(0, 40), (1, 0), (2, 30), (4, 10)])
    assert pattern.outermost([45, 40, 35, 20, 10, 9]) == pytest.approx([0, 0, 0.125, 3, 4, 180])


@pytest.mark.parametrize("points", [[], [(0, 1)], [(1, 1), (2, 0)], [(0, 1), (2, 0), (2, 1)], [(0, 1), (200, 0)]])
def test_a_disordered_pattern_is_refused(points):
    with pytest.raises(InputError):
        Pattern.from_points(points)


def test_a_floor_above_the_limit_takes_the_zone_to_the_horizon():
    zone = replace(with_power(110), widening=1).zone(100, 0, 510e3)
    horizon = 6378137 * np.arccos(6378137 / 6888137)
    assert [*zone.along_m, *zone.across_m] == pytest.approx([horizon, horizon])


def test_zones_grow_with_the_dish_and_stay_finite():
    for incidence in (0, 5, 20, 55, 80, 89.9):
        zone = with_power(60).zone(np.geomspace(0.5, 5000, 400), incidence, 510e3)
        assert np.isfinite(zone).all() and (np.diff([zone.along_m, zone.across_m]) > -1e-3).all()


@pytest.mark.parametrize("diameter", [17.5, 20, 25, 32, 64, 70, 100, 305])
def test_an_unknown_incidence_takes_the_widest_zone_of_the_range(diameter):
    scan, worst = SAR4.zone(diameter, np.linspace(20, 55, 3501), 510e3), SAR4.zone(diameter, None, 510e3)
    assert [*worst.along_m, *worst.across_m] == pytest.approx([scan.along_m.max(), scan.across_m.max()], rel=1e-4)


@pytest.mark.parametrize("place", PLACES)
def test_clearance_matches_a_map_projection_centred_on_the_scene(place):
    rng, count = np.random.default_rng(1), 120
    heading = np.where(rng.random(count) < 0.2, np.nan, rng.uniform(0, 360, count))
    sizes = rng.uniform(0, 40e3, (2, count))
    scenes = Scenes.of(*scatter(rng, *place, count, 70e3), 510e3, rng.uniform(20, 55, count), heading, *sizes)
    found = screen(SAR4, scenes, Stations.of(*place, 100), 1e6)
    expected = []
    for i in range(count):
        chart = Proj(proj="aeqd", ellps="WGS84", lat_0=scenes.latitude_deg[i], lon_0=scenes.longitude_deg[i])
        east, north = chart(place[1], place[0])
        half = np.array([found.zone.along_m[i], found.zone.across_m[i]]) + sizes[:, i] / 2
        turned = complex(north, east) * np.exp(-1j * np.radians(heading[i]))
        gaps = np.abs([turned.real, turned.imag]) - half
        square = np.hypot(*np.maximum(gaps, 0)) + min(gaps.max(), 0)
        expected.append(np.hypot(east, north) - np.hypot(*half) if np.isnan(heading[i]) else square)
    assert found.clearance_m == pytest.approx(expected, abs=3)
    assert 10 < (found.clearance_m <= 0).sum() < count - 10


def test_an_area_is_as_near_as_its_nearest_point():
    rng, count = np.random.default_rng(2), 100
    heading = np.where(rng.random(count) < 0.2, np.nan, rng.uniform(0, 360, count))
    scenes = Scenes.of(*scatter(rng, 34.1, -107.6, count, 50e3), 510e3, 25, heading, 3e3, 1e3)
    area = screen(SAR4, scenes, Stations.of(34.1, -107.6, 25, 0.28, 0.4), 1e6).clearance_m
    lat, lon = np.meshgrid(np.linspace(33.96, 34.24, 41), np.linspace(-107.8, -107.4, 41))
    dense = screen(SAR4, scenes, Stations.of(lat.ravel(), lon.ravel(), 25), 1e6).clearance_m.reshape(count, -1).min(1)
    assert (area <= dense + 10).all() and 10 < (area > 0).sum() < count - 10
    assert area[area > 0] == pytest.approx(dense[area > 0], abs=100)
    assert (dense[area <= 0] < 100).all()


@pytest.mark.parametrize("power", [38, 55, 75])
def test_the_prefilter_loses_nothing(power):
    rng, count = np.random.default_rng(power), 3000
    lat, lon = np.hstack([scatter(rng, *place, count // 6, 400e3 * (power - 36) ** 0.6) for place in PLACES])
    incidence, heading = np.where(rng.random((2, count)) < 0.1, np.nan, rng.uniform(0, [[85], [360]], (2, count)))
    altitude = rng.choice([300e3, 510e3, 900e3], count)
    scenes = Scenes.of(lat, lon, altitude, incidence, heading, *rng.exponential([[200e3], [50e3]], (2, count)))
    stations = Stations.of(*np.array(PLACES).T, [100, 25, 305, 305, 12, 305], [0, 0, 0, 0, 0, 3], [0, 0, 0, 0, 0, 2])
    everything, near = (screen(with_power(power), scenes, stations, limit) for limit in (4e7, 20e3))
    wanted = everything.clearance_m <= 20e3
    assert wanted.sum() > 100
    assert np.array_equal([near.scene, near.station], [everything.scene[wanted], everything.station[wanted]])


def test_empty_lists_screen_to_nothing_and_a_missing_position_is_refused():
    none, one = Scenes.of([], [], 510e3), Scenes.of(0, 0, 510e3)
    assert not len(screen(SAR4, none, Stations.of(0, 0, 100)).scene)
    assert not len(screen(SAR4, one, Stations.of([], [], [])).scene)
    assert not len(least_moves(SAR4, none, Stations.of(0, 0, 100)).distance_m)
    with pytest.raises(ValueError, match="position"):
        Scenes.of([None], 0, 510e3)


def test_the_least_move_is_the_short_way_out():
    lon, lat, _ = GEOD.fwd(6.9, 50.5, 0, 8000)
    move = least_moves(SAR4, Scenes.of([lat, 0], lon, 510e3, 20, 0), Stations.of(50.5, 6.9, 100), margin_m=500)
    assert move.distance_m == pytest.approx([9630 - 8000 + 500, 0], abs=10)
    assert np.cos(np.radians(move.bearing_deg[0])) == pytest.approx(1)


def test_a_move_allows_for_the_zone_that_the_moved_scene_has():
    def steeper_to_the_north(rows, moved):
        return replace(moved, incidence_deg=np.where(moved.latitude_deg > 50.58, 20.0, 55.0))

    lon, lat, _ = GEOD.fwd(6.9, 50.5, 0, 7000)
    scene, station = Scenes.of(lat, lon, 510e3, 55, 0), Stations.of(50.5, 6.9, 100)
    move = least_moves(SAR4, scene, station, margin_m=2000, reframe=steeper_to_the_north)
    assert move.distance_m == pytest.approx([9630 + 2000 - 7000], abs=15)


@pytest.mark.parametrize("place", PLACES)
def test_a_move_clears_every_station_and_no_much_shorter_one_does(place):
    rng, count = np.random.default_rng(3), 12
    stations = Stations.of(*scatter(rng, *place, 4, 20e3), 100)
    scenes = Scenes.of(*scatter(rng, *place, count, 15e3), 510e3, 35, rng.uniform(0, 360, count), 5e3, 5e3)
    move = least_moves(SAR4, scenes, stations)
    moved = replace(scenes, latitude_deg=move.latitude_deg, longitude_deg=move.longitude_deg)
    assert np.isfinite(move).all() and not len(screen(SAR4, moved, stations).scene)
    if abs(place[0]) < 80:
        each = np.repeat(np.flatnonzero(move.distance_m), 90)
        ring = scenes.take(each)
        bearing = np.arange(len(each)) * 4.0
        lon, lat, _ = GEOD.fwd(ring.longitude_deg, ring.latitude_deg, bearing, 0.85 * move.distance_m[each])
        still_hit = screen(SAR4, replace(ring, latitude_deg=lat, longitude_deg=lon), stations).scene
        assert len(set(still_hit)) == len(each) > 0


@pytest.mark.parametrize("place", [*PLACES, (89.7, 170), (-89.9, -179)])
@pytest.mark.parametrize("heading", [None, 0, 100])
def test_an_outline_holds_what_lies_in_the_rectangle(place, heading):
    rings = outline(*place, 10e3, 28e3, heading)
    lat, lon = scatter(np.random.default_rng(4), *place, 2000, 45e3)
    east, north = Proj(proj="aeqd", ellps="WGS84", lat_0=place[0], lon_0=place[1])(lon, lat)
    turned = (north + 1j * east) * np.exp(-1j * np.radians(heading or 0))
    square = np.maximum(abs(turned.real) - 10e3, abs(turned.imag) - 28e3)
    gap = abs(turned) - np.hypot(10e3, 28e3) if heading is None else square
    drawn = sum(Path(ring).contains_points(np.c_[lon, lat]).astype(int) for ring in rings)
    assert (drawn[gap < -5] == 1).all() and (drawn[gap > 20] == 0).all()
    for ring in rings:
        x, y = np.array(ring).T
        assert ring[0] == ring[-1] and abs(x).max() <= 180 and abs(y).max() <= 90
        assert (x[:-1] * y[1:] - x[1:] * y[:-1]).sum() > 0


@pytest.mark.parametrize("heading", [None, 0, 30])
def test_the_outline_of_an_area_is_where_a_point_scene_hits(heading):
    zone = SAR4.zone(25, 30, 510e3)
    (ring,) = outline(34.1, -107.6, zone.along_m[0], zone.across_m[0], heading, 0.28, 0.4)
    lon, lat = np.array(ring).T
    edge = screen(SAR4, Scenes.of(lat, lon, 510e3, 30, heading), Stations.of(34.1, -107.6, 25, 0.28, 0.4), 1e3)
    assert edge.clearance_m == pytest.approx(np.zeros(len(ring)), abs=30)


def test_a_point_has_no_outline_and_a_line_has_a_thin_one():
    assert outline(34.1, -107.6, 0, 0) == []
    (ring,) = outline(34.1, -107.6, 5e3, 0, 0)
    assert GEOD.polygon_area_perimeter(*np.array(ring).T) == pytest.approx((10e3, 20e3), rel=0.01)
