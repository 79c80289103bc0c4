"""What the tests of RS.2065 plans share."""

import math
from datetime import UTC, datetime

import numpy as np
from sgp4.api import Satrec

from rs2065.deep_space_cases import ELEMENTS, SAR_2, case_file
from support import changed, cli

QUIET = changed(SAR_2, sar__roll_off="106 dB")
EPOCH = datetime(2026, 3, 10, tzinfo=UTC)


def plan(*starts, **keys):
    return [{"id": f"A{number}", "start": start, "duration": "10 s", **keys} for number, start in enumerate(starts)]


def seen_from(latitude, longitude, seconds):
    """Range in km, and the east, north and up parts of the line of sight, from the sgp4 package alone."""
    day = (EPOCH.timestamp() + np.asarray(seconds, dtype=float)) / 86_400
    satellite = Satrec.twoline2rv(*ELEMENTS.read_text().splitlines()[1:])
    _, position, _ = satellite.sgp4_array(np.floor(day) + 2_440_587.5, day % 1)
    lat, turn = math.radians(latitude), np.radians(280.46061837 + 360.98564736629 * (day - 10_957.5) + longitude)
    local = (position[:, 0] + 1j * position[:, 1]) * np.exp(-1j * turn)
    radius = 6378.137 / math.sqrt(1 - 0.00669438 * math.sin(lat) ** 2)
    out, polar = local.real - radius * math.cos(lat), position[:, 2] - radius * (1 - 0.00669438) * math.sin(lat)
    parts = np.array(
        [local.imag, polar * math.cos(lat) - out * math.sin(lat), out * math.cos(lat) + polar * math.sin(lat)]
    )
    return np.linalg.norm(parts, axis=0), parts


def margin_at(range_km):
    return -35.71 + 20 * math.log10(range_km / 654)


def letters(folder, case=SAR_2, *options, **changes):
    out = folder / "out"
    result = cli("run", case_file(folder, case, **changes), "--out", out, *options)
    assert result.exit_code in (0, 3), result.output
    return {path.stem.removeprefix("letter-"): path.read_text(encoding="utf-8") for path in out.glob("letter*.md")}
