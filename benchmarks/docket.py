"""`docket due` on 10,000 matters, and `docket draft` for a large plan of which little has changed.

Run: python benchmarks/docket.py
Each figure is that of a whole command. Times are the processor's. Needs Linux or macOS.
"""

import json
import sys
import tempfile
from datetime import UTC, datetime
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import numpy as np
from acquisitions import stated_plan
from measuring import measured

from bandwalk.docket import drafting, marking
from bandwalk.docket.composing import Output
from bandwalk.docket.entries import Author
from bandwalk.docket.policy import policy_in
from bandwalk.docket.store import reading, writing
from bandwalk.documents.publishing import Publisher
from bandwalk.loading.cases import open_case
from bandwalk.loading.rules import RuleLibrary

EXAMPLES = Path(__file__).parents[1] / "examples"
AUTHOR = Author("benchmark", datetime(2027, 3, 1, tzinfo=UTC))
MATTERS, PLANS, ACQUISITIONS, CHANGED = 10_000, 500, 100_000, 10
DUE_SECONDS, DRAFT_SECONDS, MOST_MEGABYTES = 2, 20, 1000
UNRENDERED = {}, {}, SimpleNamespace(as_json=bytes)


def docket_command(folder, *arguments):
    _, seconds, megabytes, printed = measured("docket", *arguments, folder=folder)
    return seconds, megabytes, json.loads(printed)


def tell(folder, case):
    """Draft a case and mark its letters as sent, without the time that rendering them would take."""
    library, path = RuleLibrary.installed(), folder / "docket.sqlite"
    with patch.object(Publisher, "letter", return_value=UNRENDERED):
        drafted = drafting.draft(path, open_case(case, library), policy_in(library), AUTHOR, Output())
    marking.mark_sent(path, [letter.id for letter in drafted.letters], AUTHOR)
    return drafted


def many_matters(folder):
    """Copies of a real consultation and a real plan, each with its letters sent."""
    names = [tell(folder, EXAMPLES / "docket" / name).matter for name in ("plan-monday.yaml", "consultation.yaml")]
    with reading(folder / "docket.sqlite") as docket:
        plan, consultation = map(docket.entries, names)
    with writing(folder / "docket.sqlite") as docket:
        for number in range(MATTERS - len(names)):
            for entry in plan if number < PLANS - 1 else consultation:
                letter = entry.letter and f"m{number}-{entry.letter}"
                docket.add(f"M{number}", entry.kind, AUTHOR, entry.details, letter=letter)
    seconds, megabytes, tasks = docket_command(folder, "due", "--at", "2027-03-19", "--json")
    print(
        f"due on {MATTERS:,} matters, {PLANS} of them plans: {len(tasks):,} tasks, {seconds:.2f} s, {megabytes:.0f} MB"
    )
    return seconds < DUE_SECONDS


def write_plan(folder, times, columns):
    with (folder / "plan.csv").open("w") as stream:
        print("id,start,length (km),width (km)", *columns, sep=",", file=stream)
        for row, (time, *values) in enumerate(zip(times, *columns.values(), strict=True)):
            start = datetime.fromtimestamp(time, UTC).isoformat()
            print(f"A{row},{start},10,10", *(f"{value:.4f}" for value in values), sep=",", file=stream)


def large_plan(folder):
    times, columns = stated_plan(np.random.default_rng(1), ACQUISITIONS, 0.048)
    write_plan(folder, times, columns)
    case = {"procedure": "rs2066", "matter": "Plan", "as_of": "2027-03-01T00:00:00Z", "acquisitions": "plan.csv"}
    (folder / "case.json").write_text(json.dumps({**case, "sar": {"system": "sar-4"}}))
    hits = [int(notice["event"][1:]) for notice in tell(folder, folder / "case.json").record["notices"]]
    times[hits[-CHANGED:]] += 600
    write_plan(folder, times, columns)
    seconds, megabytes, printed = docket_command(folder, "draft", "case.json", "--out", "out", "--json")
    assert sum(len(letter["items"]) for letter in printed["letters"]) >= CHANGED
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
