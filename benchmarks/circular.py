"""A made-up circular with No. 3074's row counts, against ten stations: python benchmarks/circular.py [FILE.mdb]

It must take under 5 minutes and 2 GB. Making the database takes minutes too, so name a file to keep it for next time.
The run is also given as a ratio to the library's bare reading of the same tables.
"""

import json
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from itertools import cycle
from pathlib import Path

import psutil
from pyopenvba.access import AccessDatabase

from bandwalk.parsing.circulars.tables import LAYOUTS

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from circular_columns import ROW_COUNTS
from made_up_circulars import PUBLISHED, Circular

MOST_SECONDS, MOST_BYTES = 300, 2e9
STATIONS = (
    *("Effelsberg", "Medicina", "Noto", "Sardinia", "Yebes"),
    *("Onsala", "Metsähovi", "Pico Veleta", "Plateau de Bure", "Dmitrov"),
)
BANDS = "1400-1427 MHz|1610.6-1613.8 MHz|2690-2700 MHz|4990-5000 MHz|10.6-10.7 GHz|22.21-22.5 GHz|42.5-43.5 GHz"
# Planes of the large constellations. The first five are as in No. 3074.
LARGE = (3212, 1292, 288, 240, 240, 1900, 1500, 1000, 700, 400)
WIDE = [((10700, 11700), "EC"), ((17800, 18600), "EC"), ((18800, 20200), "EC"), ((37500, 42500), "EC")]
GEO = [*WIDE, ((3400, 4200), "EC"), ((1525, 1559), "EI"), ((21400, 22000), "EV"), ((11700, 12500), "EV")]
SMALL = [
    ((2200, 2290), "ET"),
    ((8025, 8400), "EW"),
    ((400.15, 401), "EI"),
    ((1525, 1559), "EI"),
    ((2483.5, 2500), "EI"),
]


def shares(total: int, count: int) -> list[int]:
    return [total // count + (index < total % count) for index in range(count)]


def made_up() -> Circular:
    circular, draw = Circular(), random.Random(1)
    small = shares(ROW_COUNTS["orbit"] - sum(LARGE), ROW_COUNTS["non_geo"] - len(LARGE))
    phases, bands, planes = iter(shares(ROW_COUNTS["phase"], sum(LARGE))), {}, {}
    for notice, count in enumerate((*LARGE, *small), 1):
        is_large = notice <= len(LARGE)
        circular.non_geo(notice, f"MADE-UP-NGSO-{notice}")
        height, inclination = draw.randrange(500, 1200), draw.randrange(45, 98)
        for plane in range(1, count + 1):
            satellites, first = next(phases) if is_large else 4, draw.uniform(0, 20)
            angles = [round(first + 360 * at / satellites, 2) for at in range(satellites * is_large)]
            node = round(360 * plane / count, 2)
            circular.plane(notice, plane, satellites, height, angles, inclin_ang=inclination, right_asc=node)
        bands[notice], planes[notice] = WIDE if is_large else draw.sample(SMALL, 2), count
    for notice in range(1001, 1001 + ROW_COUNTS["geo"]):
        circular.geo(notice, f"MADE-UP-GSO-{notice}", draw.randrange(-180, 180))
        bands[notice] = draw.sample(GEO, 4)
    for notice in range(2001, 2001 + ROW_COUNTS["notice"] - len(bands)):
        circular.notice(notice, "S")
    beams, links = [], ROW_COUNTS["orbit_lnk"]
    for index, notice in zip(range(ROW_COUNTS["s_beam"]), cycle(bands)):
        linked = min(planes.get(notice, 0), links)
        links -= linked
        beams.append((notice, f"B{index}", "R" if index // len(bands) % 3 == 2 else "E"))
        circular.beam(notice, beams[-1][1], draw.randrange(10, 45), range(1, linked + 1), beams[-1][2])
    counts = (shares(ROW_COUNTS[table], ROW_COUNTS["grp"]) for table in ("emiss", "assgn", "srv_cls", "gpub", "provn"))
    for (notice, beam, direction), emissions, channels, classes, sections, others in zip(cycle(beams), *counts):
        (low, high), code = draw.choice(bands[notice])
        widths = [("45K0", 46.5), ("120K", 50.8)] + [("1M88", 62.7), ("10M0", 70)] * (high - low > 10)
        filed = [(*draw.choice(widths), round(draw.uniform(-75, -50), 1)) for _ in range(emissions)]
        group = circular.group(
            *(notice, (low, high)),
            [(f"{width}G7W--", round(density + hertz, 1), density) for width, hertz, density in filed],
            (code, "ET")[:classes],
            [low + (high - low) * (at + 0.5) / channels for at in range(channels)],
            **{"beam_name": beam, "emi_rcp": direction, "bdwdth": (high - low) * 1000 / channels},
        )
        for number in range(sections):
            circular.add("gpub", grp_id=group, seq_no=number, pub_ref="CR/C", pub_no=1234, d_wic=PUBLISHED)
        for number in range(others):
            circular.add("provn", grp_id=group, seq_no=number, coord_prov="9.7", adm="XAB")
    for table in ("pub_ssn", "c_pfd"):
        for notice, _ in zip(cycle(bands), range(ROW_COUNTS[table] - len(circular.tables[table]))):
            cells = {"ssn_ref": "CR/D", "ssn_no": 99, "pfd": -137, "freq_min": 42500, "freq_max": 43500}
            circular.add(table, ntc_id=notice, seq_no=2, **cells)
    assert {table: len(rows) for table, rows in circular.tables.items()} == ROW_COUNTS
    return circular


def examined(database: Path, folder: Path) -> tuple[float, float, int, dict]:
    (folder / "stations.csv").write_text("name,bands\n" + "".join(f"{name},{BANDS}\n" for name in STATIONS), "utf-8")
    command = [sys.executable, "-m", "bandwalk", "examine", database, "--stations", folder / "stations.csv", "--json"]
    started, peak, used = time.perf_counter(), 0, 0.0
    with (folder / "printed.json").open("wb") as printed:
        process = psutil.Popen([*command, "--out", folder / "out"], stdout=printed)
        while True:
            try:
                peak, used = max(peak, process.memory_info().rss), sum(process.cpu_times()[:2])
                status = process.wait(0.2)
                break
            except (psutil.TimeoutExpired, subprocess.TimeoutExpired):
                continue
    assert status in (0, 3), status
    return time.perf_counter() - started, used, peak, json.loads((folder / "printed.json").read_bytes())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        database = Path(sys.argv[1]) if sys.argv[1:] else Path(temporary, "ific.mdb")
        if not database.exists():
            made_up().as_database(database)
        seconds, used, peak, found = examined(database, Path(temporary))
        started, opened = time.process_time(), AccessDatabase(database)
        for table in LAYOUTS:
            sum(1 for _ in opened.table(table).rows())
        reading = time.process_time() - started
    assert len({each["notice"] for each in found["cases"] + found["passed_over"]}) == ROW_COUNTS["notice"]
    print(f"{len(found['cases'])} cases: {dict(Counter(case['outcome'] for case in found['cases']))}")
    print(f"{seconds:.0f} s (at most {MOST_SECONDS}), {peak / 1e9:.2f} GB (at most {MOST_BYTES / 1e9:g})")
    print(f"{used:.0f} s of processor time, {used / reading:.1f} times the {reading:.0f} s of the bare reading")
    sys.exit(seconds > MOST_SECONDS or peak > MOST_BYTES)
