"""RS.2065: a plan of 100,000 acquisitions against every listed station, from an orbit.

Run: python benchmarks/deep_space.py [--no-schedule]
The option adds a plan in which every encounter needs a notice, near the most that a record holds.
Each run is a whole `bandwalk run --json` in its own process. Times are the processor's. Needs a POSIX system.
"""

import json
import random
import sys
import tempfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

from measuring import measured

ELEMENTS = Path(__file__).parents[1] / "examples" / "rs2065" / "made-up-radar.tle"
START = datetime(2026, 3, 10, tzinfo=UTC)
ACQUISITIONS_A_DAY = 500
MOST_SECONDS, MOST_MEGABYTES = 15, 1000


def write_case(folder, count, with_schedule):
    """SAR-2 with main beams facing, and a six-hour critical event at every station each tenth day."""
    days, chance = count // ACQUISITIONS_A_DAY, random.Random(1)
    starts = sorted(START + timedelta(seconds=chance.randrange(days * 86_400)) for _ in range(count))
    rows = (f"A{number},{start.isoformat()},10" for number, start in enumerate(starts))
    (folder / "plan.csv").write_text("\n".join(["id,start,duration (s)", *rows]), encoding="utf-8")
    (folder / "radar.tle").write_bytes(ELEMENTS.read_bytes())
    opens = [START + timedelta(days=day, hours=chance.randrange(24)) for day in range(0, days, 10)]
    events = [[f"Event {at:%j}", at.isoformat(), (at + timedelta(hours=6)).isoformat()] for at in opens]
    case = {
        "procedure": "rs2065",
        "as_of": "2026-03-01T00:00:00Z",
        "sar": {"system": "sar-2", "orbit": {"elements": "radar.tle"}},
        "stations": "all",
        "acquisitions": "plan.csv",
        "critical_events": events if with_schedule else None,
    }
    (folder / "case.json").write_text(json.dumps(case), encoding="utf-8")
    return folder / "case.json"


def measure(count, with_schedule=True):
    with tempfile.TemporaryDirectory() as name:
        _, seconds, megabytes, printed = measured("run", write_case(Path(name), count, with_schedule), "--json")
    record, size = json.loads(printed), len(printed)
    last = record["passes"][-1]
    in_view = sum(each["in_view"] for each in last["findings"]["screened"]["stations"])
    print(
        f"{count:,} acquisitions{'' if with_schedule else ', no schedule'}: {seconds:.1f} s, {megabytes:.0f} MB; "
        f"{in_view:,} encounters in view, {len(last['subjects']):,} detailed, {len(record['notices']):,} notices; "
        f"record {size / 2**20:.0f} MB"
    )
    return seconds, megabytes


def main():
    quarter, _ = measure(25_000)
    seconds, megabytes = measure(100_000)
    print(f"four times the plan: {seconds / quarter:.1f} times the time")
    if "--no-schedule" in sys.argv:
        measure(30_000, with_schedule=False)
    return 0 if seconds < MOST_SECONDS and megabytes < MOST_MEGABYTES and seconds / quarter < 5 else 1


if __name__ == "__main__":
    sys.exit(main())
