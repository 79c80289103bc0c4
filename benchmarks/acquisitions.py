"""Screens 100,000 acquisitions against every RS.2066 station, and shows how time and memory grow with the plan.

Run: python benchmarks/acquisitions.py
Each figure is that of a whole `bandwalk run --json`, from the CSV to the printed record. Times are the processor's.
Needs Linux or macOS.
"""

import json
import sys
import tempfile
from datetime import UTC, datetime
from functools import partial
from pathlib import Path

import numpy as np
from measuring import measured

from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing.orbit_files import read_element_sets
from bandwalk.radio.orbits import earth_fixed_state
from bandwalk.radio.sar.ground import bearing_and_distance, destination

ELEMENTS = Path(__file__).parents[1] / "examples/rs2066/made-up.tle"
START = datetime(2027, 3, 2, tzinfo=UTC).timestamp()
FULL = 100_000
MOST_SECONDS, MOST_MEGABYTES, MOST_GROWTH = 15, 1000, 1.25


def stated_plan(rng, count, share_at_stations):
    """Scenes spread evenly over the globe, but for a share that lie within 20 km of a station."""
    latitude, longitude = np.degrees(np.arcsin(rng.uniform(-1, 1, count))), rng.uniform(-180, 180, count)
    stations = [
        (row.latitude.value, row.longitude.value) for row in RuleLibrary.installed().book("rs2066").rows("stations")
    ]
    near = int(count * share_at_stations)
    chosen = rng.choice(stations, near)
    latitude[:near], longitude[:near] = destination(*chosen.T, rng.uniform(0, 360, near), rng.uniform(0, 20e3, near))
    angles = {"incidence (deg)": rng.uniform(20, 55, count), "heading (deg)": rng.uniform(0, 360, count)}
    return START + rng.integers(0, 30 * 86_400, count), {
        "latitude (deg)": latitude,
        "longitude (deg)": longitude,
        **angles,
    }


def orbit_plan(rng, count):
    """Scenes 200 to 600 km to the right of the ground track."""
    track = partial(earth_fixed_state, read_element_sets(ELEMENTS.read_bytes(), ELEMENTS.name)[0])
    times = START + rng.integers(0, 8 * 86_400, count)

    def below(moments):
        x, y, z = track(moments)[0].T
        return np.degrees(np.arctan2(z, np.hypot(x, y))), np.degrees(np.arctan2(y, x))

    heading, _ = bearing_and_distance(*below(times), *below(times + 1))
    latitude, longitude = destination(*below(times), heading + 90, rng.uniform(200e3, 600e3, count))
    return times, {"latitude (deg)": latitude, "longitude (deg)": longitude}


def measure(name, times, columns, **sar):
    with tempfile.TemporaryDirectory() as folder:
        plan, case = Path(folder, "plan.csv"), Path(folder, "case.json")
        with plan.open("w") as stream:
            print("id,start,length (km),width (km)", *columns, sep=",", file=stream)
            for row, (time, *values) in enumerate(zip(times, *columns.values(), strict=True)):
                start = datetime.fromtimestamp(time, UTC).isoformat()
                print(f"A{row},{start},10,10", *(f"{value:.4f}" for value in values), sep=",", file=stream)
        filed = {"procedure": "rs2066", "as_of": "2027-03-01T00:00:00Z", "acquisitions": plan.name}
        case.write_text(json.dumps({**filed, "sar": {"system": "sar-4", **sar}}))
        _, seconds, megabytes, printed = measured("run", case, "--json")
    result, size = json.loads(printed), len(printed) / 1e6
    hits, detailed = len(result["notices"]), len(result["passes"][-1]["subjects"])
    print(
        f"{name}: {len(times):,} acquisitions, {hits:,} hits, {detailed - hits:,} near misses: "
        f"{seconds:.1f} s, {megabytes:.0f} MB, a record of {size:.0f} MB"
    )
    return seconds, megabytes


def main():
    rng = np.random.default_rng(1)
    runs = [
        measure("worldwide", *stated_plan(rng, FULL, 0)),
        measure("from an orbit", *orbit_plan(rng, FULL), orbit={"elements": str(ELEMENTS)}),
        measure("5 % at stations", *stated_plan(rng, FULL, 0.05)),
    ]
    quarter = measure("5 % at stations", *stated_plan(rng, FULL // 4, 0.05))
    growth = [whole / part for whole, part in zip(runs[-1], quarter, strict=True)]
    print(f"four times the plan: {growth[0]:.1f} times the time, {growth[1]:.1f} times the memory")
    within = all(seconds < MOST_SECONDS and megabytes < MOST_MEGABYTES for seconds, megabytes in runs)
    return 0 if within and max(growth) <= 4 * MOST_GROWTH else 1


if __name__ == "__main__":
    sys.exit(main())
