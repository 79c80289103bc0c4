import csv
import json
from types import SimpleNamespace

import pytest

from made_up_circulars import Circular
from support import cli

STATIONS = "name,bands\nEffelsberg,1400-1427 MHz | 10.6-10.7 GHz\n"


@pytest.fixture
def circular():
    return Circular()


@pytest.fixture
def examine(tmp_path):
    """Examines a made-up circular, or the one at a path."""

    def run(circular, *options, stations=STATIONS):
        path = circular.as_folder(tmp_path / "ific") if isinstance(circular, Circular) else circular
        (tmp_path / "stations.csv").write_text(stations, encoding="utf-8")
        out = tmp_path / "out"
        result = cli("examine", path, "--stations", tmp_path / "stations.csv", "--out", out, "--json", *options)
        found = SimpleNamespace(status=result.exit_code, told=result.stderr, out=out)
        if result.stdout:
            printed = json.loads(result.stdout)
            found.cases, found.why = printed["cases"], {each["notice"]: each["why"] for each in printed["passed_over"]}
            found.texts = [(out / case["file"]).read_text(encoding="utf-8") for case in found.cases]
            found.rows = list(csv.DictReader((out / "results.csv").read_text(encoding="utf-8-sig").splitlines()))
        return found

    return run
