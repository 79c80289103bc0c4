"""Screens 100,000 footprints against every RS.2066 station, and shows how time and memory grow with the plan.

Run: python benchmarks/footprints.py
Each figure is that of a whole `bandwalk run --json`, from the file to the printed record. Times are the processor's.
Needs Linux or macOS.
"""

import json
import sys
import tempfile
from datetime import UTC, datetime
from pathlib import Path

import numpy as np
from acquisitions import stated_plan
from measuring import measured

from bandwalk.radio.sar.ground import destination

FULL = 100_000
SHARE_AT_STATIONS = 0.01
MOST_SECONDS, MOST_MEGABYTES, MOST_GROWTH = 20, 1000, 1.25


def scenes(count):
    """Squares of 10 km at any heading, anywhere on the globe, of a fleet of 24."""
    times, columns = stated_plan(np.random.default_rng(1), count, SHARE_AT_STATIONS)
    latitude, longitude, incidence, heading = columns.values()
    bearings = heading[:, None] + np.array([45, 315, 225, 135, 45])
    corners = np.stack(destination(latitude[:, None], longitude[:, None], bearings, 7071)[::-1], axis=-1).round(8)
    for row, time in enumerate(times):
        start, end = (datetime.fromtimestamp(each, UTC).isoformat() for each in (time, time + 5 + row % 700 / 100))
        yield f"A{row}", start, end, f"Example-{row % 24}", round(incidence[row], 4), corners[row].tolist()


def geojson(count):
    yield '{"type": "FeatureCollection", "features": ['
    for row, (name, start, end, satellite, incidence, ring) in enumerate(scenes(count)):
        properties = {"start_datetime": start, "end_datetime": end, "platform": satellite}
        properties |= {"view:incidence_angle": incidence, "sar:center_frequency": 9.6, "sar:instrument_mode": "spot"}
        geometry = {"type": "Polygon", "coordinates": [ring]}
        yield "," * bool(row) + json.dumps(
            {"type": "Feature", "id": name, "geometry": geometry, "properties": properties}
        )
    yield "]}"


def kml(count):
    yield '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>'
    for name, start, end, satellite, _, ring in scenes(count):
        yield f"<Placemark><name>{name}</name><TimeSpan><begin>{start}</begin><end>{end}</end></TimeSpan>"
        yield f'<ExtendedData><Data name="Satellite"><value>{satellite}</value></Data></ExtendedData>'
        yield f"<LinearRing><coordinates>{' '.join(f'{x},{y}' for x, y in ring)}</coordinates></LinearRing></Placemark>"
    yield "</Document></kml>"


def measure(write, count):
    with tempfile.TemporaryDirectory() as folder:
        plan, case = Path(folder, f"plan.{write.__name__}"), Path(folder, "case.json")
        with plan.open("w") as stream:
            stream.writelines(f"{line}\n" for line in write(count))
        filed = {"procedure": "rs2066", "as_of": "2027-03-01T00:00:00Z", "sar": {"system": "sar-4"}}
        case.write_text(json.dumps({**filed, "acquisitions": plan.name}))
        _, seconds, megabytes, printed = measured("run", case, "--json")
        hits, size = len(json.loads(printed)["notices"]), plan.stat().st_size / 1e6
    print(f"{plan.name}: {count:,} footprints in {size:.0f} MB, {hits:,} hits: {seconds:.1f} s, {megabytes:.0f} MB")
    return seconds, megabytes


def main():
    quarter, *runs = measure(geojson, FULL // 4), measure(geojson, FULL), measure(kml, FULL)
    growth = [whole / part for whole, part in zip(runs[0], quarter, strict=True)]
    print(f"four times the plan: {growth[0]:.1f} times the time, {growth[1]:.1f} times the memory")
    within = all(seconds < MOST_SECONDS and megabytes < MOST_MEGABYTES for seconds, megabytes in runs)
    return 0 if within and max(growth) <= 4 * MOST_GROWTH else 1


if __name__ == "__main__":
    sys.exit(main())
