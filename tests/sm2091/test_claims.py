"""What a case states in its own favour is a condition, where the case needs it."""

import pytest

import bandwalk
from constellation_cases import CASE, SHELL, continuum
from sm2091_cases import UNREGULATED
from support import changed, cli, ids, refused, saved

RING = changed(CASE, passive__station__min_elevation="10 deg")


@pytest.mark.parametrize(
    ("values", "worth"), [({"active__duty_cycle": "1 %"}, 20), ({"passive__atmospheric_loss": "20 dB"}, 20)]
)
def test_a_geostationary_satellites_claims(values, worth):
    record = bandwalk.run(changed(UNREGULATED, **values))
    assert (record["outcome"], record["relaxations"][0]["worth_db"]) == ("conditional", pytest.approx(worth))
    assert bandwalk.run(changed(UNREGULATED, **values, active__filter="20 dB"))["outcome"] == "compatible"


@pytest.mark.parametrize(
    ("values", "claim"),
    [
        ({"active__boresight_avoidance": {"angle": "20 deg"}}, "boresight-avoidance"),
        ({"active__pattern": [["0 deg", "-20 dB"], ["90 deg", "-20 dB"]]}, "satellite-pattern"),
        # Equatorial orbits stay low in the sky at 50° north.
        (
            {
                "passive__station__min_elevation": "70 deg",
                "active__orbit__shells": [
                    {"altitude": "8000 km", "inclination": "0 deg", "planes": 1, "per_plane": 12}
                ],
            },
            "high-pointing",
        ),
        (
            {
                "simulation__start_window": "1 min",
                "active__orbit__shells": [
                    {"altitude": "20000 km", "inclination": "60 deg", "planes": 1, "per_plane": 1, "nodes": ["340 deg"]}
                ],
            },
            "short-start-window",
        ),
    ],
)
def test_a_constellations_claims(values, claim):
    level = min(continuum(RING, **values)["pfd_limit"] - 2, -140)
    record = bandwalk.run(changed(RING, **values, active__unwanted={"pfd": f"{level} dBW/m2/27MHz"}))
    assert record["outcome"] == "conditional"
    assert claim in ids(record["relaxations"])


def test_an_arc_above_every_apogee_is_refused():
    with refused("arc-never-reached"):
        bandwalk.run(changed(CASE, active__active_arc={"min_altitude": "9000 km"}))


def test_a_shells_metres_typed_as_kilometres_are_refused(tmp_path):
    result = cli("run", saved(tmp_path, changed(CASE, active__orbit__shells=[SHELL | {"altitude": "550000 km"}])))
    assert (result.exit_code, "altitude" in result.output) == (2, True)
