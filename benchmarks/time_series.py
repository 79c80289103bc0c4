"""A whole run on a series of a million rows, from the command line to the record, the report and the letter.

Run: python benchmarks/time_series.py
Times are the processor's, so that other work on the machine disturbs them little. The yardstick is a plain pass
over the same file with the csv module.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

ROWS = 1_000_000
MOST_SECONDS = 10
CASES = {
    "sa1164": {"victim": {"band": "2025-2110 MHz"}, "interferer": {"path": "terrestrial", "series": "series.csv"}},
    "m1640": {"radar": "C", "interferer": {"frequency": "35 GHz", "series": "series.csv"}},
}
LEVELS = {"sa1164": (-200, "dB(W/100 Hz)"), "m1640": (-140, "dB(W/6 MHz)")}


def write_series(path, procedure, dated):
    """Uneven steps of 1 or 2 s, with a gap in every thousand or so."""
    random = np.random.default_rng(1)
    seconds = np.cumsum(random.choice([1, 2, 60], ROWS, p=[0.7, 0.299, 0.001]))
    times = [f"{each}Z" for each in np.datetime64("2026-01-01T00:00:00") + seconds] if dated else seconds.tolist()
    mean, unit = LEVELS[procedure]
    rows = (f"{when},{level:.2f}\n" for when, level in zip(times, random.normal(mean, 4, ROWS), strict=True))
    path.write_text(f"{'time' if dated else 'time (s)'},level ({unit})\n{''.join(rows)}", encoding="utf-8")


def plain_pass(path):
    started = time.process_time()
    with path.open(encoding="utf-8", newline="") as stream:
        rows = csv.reader(stream)
        next(rows)
        max(float(level) for _, level in rows)
    return time.process_time() - started


def whole_run(case):
    before, started = os.times(), time.perf_counter()
    command = [sys.executable, "-m", "bandwalk", "run", str(case), "--out", str(case.parent / "out")]
    subprocess.run(command, check=True, capture_output=True)
    after = os.times()
    used = after.children_user + after.children_system - before.children_user - before.children_system
    # Windows does not count a child's time.
    return used or time.perf_counter() - started


def main():
    slowest = 0.0
    for procedure, case in CASES.items():
        for dated in (False, True):
            with tempfile.TemporaryDirectory() as name:
                folder = Path(name)
                write_series(folder / "series.csv", procedure, dated)
                (folder / "case.json").write_text(json.dumps({"procedure": procedure, **case}), encoding="utf-8")
                plain, whole = plain_pass(folder / "series.csv"), whole_run(folder / "case.json")
            times = "dates" if dated else "seconds"
            print(f"{procedure}, times as {times}: {whole:.1f} s, {whole / plain:.0f} times a plain pass")
            slowest = max(slowest, whole)
    return 0 if slowest < MOST_SECONDS else 1


if __name__ == "__main__":
    sys.exit(main())
