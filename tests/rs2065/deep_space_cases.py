"""The cases that the RS.2065 tests start from."""

import bandwalk
from support import EXAMPLES, changed, saved

# Table A2-2's SAR-2: 35.71 dB over the deep-space criterion, and 1.71 dB over ESA's damage level.
SAR_2 = {
    "procedure": "rs2065",
    "as_of": "2026-03-01T12:00:00Z",
    "sar": {"name": "Test SAR", "eirp": "83 dBW", "bandwidth": "400 MHz", "slant_range": "654 km", "roll_off": "86 dB"},
    "station": "Cebreros",
    "acquisitions": [{"id": "A", "start": "2026-03-20T06:00:00Z", "duration": "10 s"}],
    "critical_events": [{"name": "Landing", "start": "2026-03-20T00:00:00Z", "end": "2026-03-21T00:00:00Z"}],
}
# The made-up satellite passes 625.3 km over Cebreros at 17:59:45.
OVERHEAD = changed(
    SAR_2,
    sar__slant_range=None,
    sar__orbit={"elements": "radar.tle"},
    acquisitions=[{"id": "A", "start": "2026-03-10T17:55:00Z", "duration": "10 min"}],
    critical_events=None,
)
ELEMENTS = EXAMPLES / "rs2065" / "made-up-radar.tle"


def case_file(folder, case=SAR_2, **changes):
    (folder / "radar.tle").write_bytes(ELEMENTS.read_bytes())
    return saved(folder, changed(case, **changes))


def run(folder, case=SAR_2, rules=None, **changes):
    return bandwalk.run(case_file(folder, case, **changes), rules=rules)


def statuses(record):
    return {name: check["status"] for name, check in record["checks"].items()}
