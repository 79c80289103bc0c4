"""The whole `bandwalk run` of a study with steered beams: against the same study without them, and with small cells.

Run: python benchmarks/epfd_beams.py [--search]
Times are processor seconds over all cores, so a busy machine changes them little. Needs Linux or macOS.
Exits with 1 if a target is missed.
"""

import argparse
import compileall
import json
import sys
import tempfile
from pathlib import Path

from epfd import shells
from measuring import measured

import bandwalk

TRIALS, REPEATS = 100, 3
MOST_RATIO, SMALL_CELL_SECONDS, MOST_MEGABYTES = 15, 300, 1000
PATTERN = {"peak_gain": "34 dBi", "beamwidth": "3.3 deg", "near_side_lobe": "-20 dB"}
ZONE = {"cell_spacing": "90 km", "min_elevation": "20 deg", "s1528": PATTERN, "exclusion": "150 km"}


def direct_to_cell(beams, **simulation):
    shell = {"altitude": "525 km", "inclination": "53 deg", "planes": 28, "per_plane": 120, "phase_step": "1.5 deg"}
    station = {"latitude": "-30.71 deg", "longitude": "21.44 deg", "diameter": "15 m", "min_elevation": "15 deg"}
    active = {"service": "MSS", "band": "2620-2690 MHz", "unwanted": {"pfd": "-200 dB(W/(m2·MHz))"}}
    return {
        "procedure": "sm2091",
        "active": active | {"orbit": {"shells": [shell]}, "beams": beams},
        "passive": {"band": "2690-2700 MHz", "station": station},
        "simulation": {"trials": TRIALS} | simulation,
    }


def broadband(selection):
    station = {"latitude": "50.7 deg", "longitude": "7 deg", "diameter": "100 m", "min_elevation": "0 deg"}
    beams = ZONE | {"cell_spacing": "25 km", "selection": selection}
    active = {"service": "FSS", "band": "10.7-10.95 GHz", "unwanted": {"pfd": "-190 dB(W/(m2·100 MHz))"}}
    return {
        "procedure": "sm2091",
        "active": active | {"orbit": {"shells": shells(1)}, "beams": beams},
        "passive": {"band": "10.6-10.7 GHz", "station": station},
        "simulation": {"trials": TRIALS},
    }


def cost_of(folder, case):
    """Return the processor seconds and peak megabytes of one whole process."""
    path = Path(folder, "case.json")
    path.write_text(json.dumps(case), encoding="utf-8")
    _, seconds, megabytes, _ = measured("run", path)
    return seconds, megabytes


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--search", action="store_true", help="also times the search for the least exclusion zone")
    given = parser.parse_args()
    compileall.compile_dir(Path(bandwalk.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        cost_of(folder, direct_to_cell(ZONE, trials=2))
        pairs = [[cost_of(folder, direct_to_cell(beams)) for beams in (None, ZONE)] for _ in range(REPEATS)]
        (plain, _), (steered, megabytes) = map(min, zip(*pairs, strict=True))
        print(f"3,360 satellites without beams: {plain:.1f} s")
        print(f"With 90 km cells: {steered:.1f} s, {megabytes:.0f} MB; {steered / plain:.1f} times the time")
        met = [steered / plain <= MOST_RATIO]
        for selection in ("highest", "random"):
            seconds, megabytes = cost_of(folder, broadband(selection))
            print(f"4,408 satellites, 25 km cells, {selection}: {seconds:.0f} s, {megabytes:.0f} MB")
            met.append(seconds < SMALL_CELL_SECONDS and megabytes < MOST_MEGABYTES)
        if given.search:
            seconds, megabytes = cost_of(folder, direct_to_cell(ZONE | {"exclusion": None}, least_exclusion=True))
            print(f"The least zone for 90 km cells: {seconds:.0f} s, {megabytes:.0f} MB")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
