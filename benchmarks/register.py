"""Screens 10,000 geostationary cases, and ten times as many, through the command line.

Run: python benchmarks/register.py [CASES] [SUFFIX]
Every row differs. Memory is the peak of the command and its workers together. Needs psutil.
"""

import csv
import random
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

STATED_CASES, MOST_SECONDS, MOST_GROWTH, MOST_BYTES = 10_000, 30, 12, 1e9
PER_4_KHZ = "dB(W/(m2·4 kHz))"
# Service, active band, passive band, and a carrier's bandwidth in MHz.
PAIRS = [
    ("MSS", "1525-1559 MHz", "1400-1427 MHz", 5),
    ("MSS", "1525-1559 MHz", "1610.6-1613.8 MHz", 5),
    ("FSS", "2655-2690 MHz", "2690-2700 MHz", 20),
    ("FSS", "10.7-10.95 GHz", "10.6-10.7 GHz", 36),
    ("BSS", "21.4-22 GHz", "22.21-22.5 GHz", 100),
    ("FSS", "41.5-42.5 GHz", "42.5-43.5 GHz", 500),
]
SPECTRA = 20


def emission(chance):
    """Four in ten are masks, one a spectrum in a file, and the rest stated levels."""
    service, active, passive, carrier = chance.choice(PAIRS)
    form = chance.random()
    if form < 0.4:
        given = {
            "active.necessary_bandwidth": f"{carrier} MHz",
            "active.antenna_gain": "35 dBi",
            "active.in_band.pfd": f"{chance.uniform(-190, -135):.2f} {PER_4_KHZ}",
            "active.unwanted.mask": chance.choice(["sm1541", "sm1541", "occupied-bandwidth"]),
        }
    elif form < 0.5:
        service, active, passive, _ = PAIRS[1]
        given = {"active.unwanted.spectrum": f"spectrum-{chance.randrange(SPECTRA)}.csv"}
    else:
        given = {"active.unwanted.pfd": f"{chance.uniform(-235, -175):.2f} {PER_4_KHZ}"}
    return {"active.service": service, "active.band": active, "passive.band": passive, **given}


def case(number, chance):
    row = {"procedure": "sm2091", "title": f"Filing {number}", **emission(chance)}
    row["active.orbit.gso"] = f"{chance.uniform(-50, 60):.1f} deg"
    row["passive.station"] = chance.choice(["Effelsberg", "Jodrell Bank", ""])
    if chance.random() < 0.2:
        offer = {"title": "Output filter", "kind": "mitigation", "filter": f"{chance.uniform(5, 40):.1f} dB"}
        row |= {f"refinements.0.{key}": value for key, value in offer.items()}
    return row


def write_register(folder, count):
    chance = random.Random(1)
    for number in range(SPECTRA):
        levels = ((1590 + 4 * step, -170 - 2 * number - 3 * step) for step in range(11))
        lines = [f"frequency (MHz),pfd ({PER_4_KHZ})", *(f"{mhz},{level}" for mhz, level in levels)]
        (folder / f"spectrum-{number}.csv").write_text("\n".join(lines), encoding="utf-8")
    rows = [case(number, chance) for number in range(count)]
    with (folder / "register.csv").open("w", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, sorted({heading for row in rows for heading in row}))
        writer.writeheader()
        writer.writerows(rows)
    return folder / "register.csv"


def measure(count, suffix):
    with tempfile.TemporaryDirectory() as name:
        register = write_register(Path(name), count)
        command = [sys.executable, "-m", "bandwalk", "screen", register, "--out", register.with_name(f"out.{suffix}")]
        started, peak, cpu = time.perf_counter(), 0, {}
        run = psutil.Popen(command, stderr=subprocess.DEVNULL)
        while run.poll() is None:
            with suppress(psutil.Error):
                family = [run, *run.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in family))
                cpu |= {each.pid: sum(each.cpu_times()[:2]) for each in family}
            time.sleep(0.1)
        seconds = time.perf_counter() - started
    if run.returncode:
        sys.exit(f"The command ended with status {run.returncode}.")
    print(
        f"{count:,} cases: {seconds:.1f} s, {sum(cpu.values()):.1f} s of processor time, {peak / 1e6:.0f} MB",
        flush=True,
    )
    return seconds, sum(cpu.values()), peak


def main(count=STATED_CASES, suffix="csv"):
    seconds, cpu, _ = measure(int(count), suffix)
    more_seconds, more_cpu, peak = measure(10 * int(count), suffix)
    print(
        f"ten times the cases: {more_seconds / seconds:.1f} times the time, {more_cpu / cpu:.1f} times the processor's"
    )
    in_time = seconds * STATED_CASES / max(int(count), STATED_CASES) < MOST_SECONDS
    return 0 if in_time and more_seconds / seconds <= MOST_GROWTH and peak < MOST_BYTES else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
