"""The whole `bandwalk run` of a 4,408-satellite study: against a peer, at ten times the size, and from an orbit file.

Run: python benchmarks/epfd.py [--peer "COMMAND"] [--elements FILE]
The peer does one trial of the same work, and prints its seconds last. Peak memory needs Linux or macOS.
Exits with 1 if a target is missed.
"""

import argparse
import compileall
import json
import shlex
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from measuring import measured

import bandwalk

SHELLS = [(550, 53, 72, 22), (540, 53.2, 72, 22), (570, 70, 36, 20), (560, 97.6, 6, 58), (560, 97.6, 4, 43)]
TRIALS, REPEATS = 100, 5
LEAST_RATIO, MOST_MEGABYTES, MOST_GROWTH = 3000, 1000, 10
FILE_SECONDS, FILE_MEGABYTES = 20, 1000


def shells(multiple):
    return [
        {
            "altitude": f"{altitude} km",
            "inclination": f"{inclination} deg",
            "planes": multiple * planes,
            "per_plane": per_plane,
            "phase_step": f"{360 / (multiple * planes * per_plane):.4f} deg",
        }
        for altitude, inclination, planes, per_plane in SHELLS
    ]


def case_file(folder, orbit, trials=TRIALS):
    station = {"latitude": "50.7 deg", "longitude": "7 deg", "diameter": "100 m", "min_elevation": "0 deg"}
    case = {
        "procedure": "sm2091",
        "active": {"band": "10.7-10.95 GHz", "orbit": orbit, "unwanted": {"pfd": "-190 dB(W/(m2·100 MHz))"}},
        "passive": {"band": "10.6-10.7 GHz", "station": station},
        "simulation": {"trials": trials, "seed": 1},
    }
    path = Path(folder, "case.json")
    path.write_text(json.dumps(case), encoding="utf-8")
    return path


def median_of(case):
    seconds, _, megabytes, _ = zip(*(measured("run", case) for _ in range(REPEATS)), strict=True)
    return statistics.median(seconds), max(megabytes)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--peer", metavar="COMMAND", help="does one trial, and prints its seconds last")
    parser.add_argument("--elements", type=Path, metavar="FILE", help="a TLE or OMM file of about 10,000 satellites")
    given = parser.parse_args()
    compileall.compile_dir(Path(bandwalk.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        brief = case_file(folder, {"shells": shells(1)}, trials=2)
        measured("run", brief)
        fixed, _ = median_of(brief)
        seconds, megabytes = median_of(case_file(folder, {"shells": shells(1)}))
        print(f"4,408 satellites, {TRIALS} trials: {seconds:.2f} s, {megabytes:.0f} MB; with 2 trials, {fixed:.2f} s")
        met = [megabytes < MOST_MEGABYTES]
        if given.peer:
            printed = subprocess.run(shlex.split(given.peer), capture_output=True, text=True, check=True).stdout
            peer = float(printed.split()[-1])
            print(f"peer: {peer:.1f} s a trial, so {TRIALS} trials take {TRIALS * peer / seconds:,.0f} times as long")
            met.append(TRIALS * peer / seconds >= LEAST_RATIO)
        large, _, megabytes, _ = measured("run", case_file(folder, {"shells": shells(10)}))
        print(f"44,080 satellites: {large:.1f} s, {megabytes:.0f} MB; {large / seconds:.1f} times the time")
        met.append(large / seconds <= MOST_GROWTH)
        if given.elements:
            seconds, _, megabytes, _ = measured("run", case_file(folder, {"elements": str(given.elements.resolve())}))
            print(f"{given.elements.name}: {seconds:.1f} s, {megabytes:.0f} MB")
            met.append(seconds < FILE_SECONDS and megabytes < FILE_MEGABYTES)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
