"""`docket due` on 10,000 matters, and `docket draft` for a large plan of which little has changed.

Run: python benchmarks/docket.py
Each figure is that of a whole command. Times are the processor's. Needs Linux or macOS.
"""

import json
import os
import subprocess
import sys
import tempfile
from datetime import UTC, datetime
from pathlib import Path

import numpy as np
from acquisitions import stated_plan

from bandwalk.docket.assessments import add_assessment
from bandwalk.docket.composing import Composed, Output, enter
from bandwalk.docket.entries import Author
from bandwalk.docket.matters import Matter
from bandwalk.docket.owed import owed_letters
from bandwalk.docket.policy import policy_in
from bandwalk.docket.store import reading, writing
from bandwalk.loading.cases import open_case
from bandwalk.loading.rules import RuleLibrary
from bandwalk.studies.deciding import decide

EXAMPLES = Path(__file__).parents[1] / "examples"
AUTHOR = Author("benchmark", datetime(2027, 3, 1, tzinfo=UTC))
MATTERS, ACQUISITIONS, CHANGED = 10_000, 100_000, 10
DUE_SECONDS, DRAFT_SECONDS, MOST_MEGABYTES = 1, 15, 1000


def measured(folder, *arguments):
    with (folder / "printed").open("w") as stream:
        command = [sys.executable, "-m", "bandwalk", "docket", *arguments]
        _, status, usage = os.wait4(
            subprocess.Popen(command, stdout=stream, stderr=subprocess.DEVNULL, cwd=folder).pid, 0
        )
    assert status == 0, f"docket {arguments[0]} failed"
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return usage.ru_utime + usage.ru_stime, megabytes, json.loads((folder / "printed").read_text())


def many_matters(folder):
    """Copies of one real matter, each with an assessment and a letter that was sent."""
    measured(folder, "draft", str(EXAMPLES / "docket/consultation.yaml"), "--out", "out", "--json")
    with reading(folder / "docket.sqlite") as docket:
        assessed, drafted = (each.details for each in docket.entries())
    with writing(folder / "docket.sqlite") as docket:
        for number in range(MATTERS):
            docket.add(f"M{number}", "assessed", AUTHOR, assessed)
            docket.add(f"M{number}", "drafted", AUTHOR, drafted, letter=f"m{number}-1")
            docket.add(f"M{number}", "sent", AUTHOR, {"to": drafted["to"]}, letter=f"m{number}-1")
    seconds, megabytes, tasks = measured(folder, "due", "--at", "2027-03-20", "--json")
    print(f"due on {MATTERS:,} matters: {len(tasks):,} tasks, {seconds:.2f} s, {megabytes:.0f} MB")
    return seconds < DUE_SECONDS


def write_plan(folder, times, columns):
    with (folder / "plan.csv").open("w") as stream:
        print("id,start,length (km),width (km)", *columns, sep=",", file=stream)
        for row, (time, *values) in enumerate(zip(times, *columns.values(), strict=True)):
            start = datetime.fromtimestamp(time, UTC).isoformat()
            print(f"A{row},{start},10,10", *(f"{value:.4f}" for value in values), sep=",", file=stream)


def send_all(folder):
    """Enters the first notices as sent, without the time that their letters would take."""
    library = RuleLibrary.installed()
    case, policy = open_case(folder / "case.json", library), policy_in(library)
    record = decide(case)
    with writing(folder / "docket.sqlite", must_exist=False) as docket:
        add_assessment(docket, "Plan", record, AUTHOR)
        for number, owed in enumerate(owed_letters(docket, Matter("Plan"), case, record, policy, AUTHOR.at, print), 1):
            details = {
                "kind": "notice",
                "to": owed.station,
                "station": owed.station,
                "recipient": {},
                "date": record["as_of"],
            }
            enter(docket, "Plan", [Composed(f"plan-{number}", owed, details, {}, {})], AUTHOR, Output())
            docket.add("Plan", "sent", AUTHOR, {"to": owed.station}, letter=f"plan-{number}")
    return [int(notice["event"][1:]) for notice in record["notices"]]


def large_plan(folder):
    times, columns = stated_plan(np.random.default_rng(1), ACQUISITIONS, 0.048)
    write_plan(folder, times, columns)
    case = {"procedure": "rs2066", "matter": "Plan", "as_of": "2027-03-01T00:00:00Z", "acquisitions": "plan.csv"}
    (folder / "case.json").write_text(json.dumps({**case, "sar": {"system": "sar-4"}}))
    hits = send_all(folder)
    times[hits[-CHANGED:]] += 600
    write_plan(folder, times, columns)
    seconds, megabytes, printed = measured(folder, "draft", "case.json", "--out", "out", "--json")
    print(
        f"draft for {ACQUISITIONS:,} acquisitions, with {len(hits):,} notices sent and {CHANGED} changed: "
        f"{len(printed['letters'])} letters, {seconds:.1f} s, {megabytes:.0f} MB"
    )
    return seconds < DRAFT_SECONDS and megabytes < MOST_MEGABYTES


def main():
    met = []
    for benchmark in (many_matters, large_plan):
        with tempfile.TemporaryDirectory() as folder:
            met.append(benchmark(Path(folder)))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
