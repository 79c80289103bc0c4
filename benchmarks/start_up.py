"""A whole geostationary `bandwalk run` against the bare import of its libraries: python benchmarks/start_up.py"""

import compileall
import statistics
import subprocess
import sys
import time
from pathlib import Path

import bandwalk

TARGET = 3.0
ROUNDS = 21
CASE = Path(__file__).parents[1] / "examples" / "sm2091" / "s16-refined.yaml"
COMMANDS = {
    "imports": [sys.executable, "-c", "import click, jinja2; from pydantic import BaseModel"],
    "run": [sys.executable, "-m", "bandwalk", "run", str(CASE)],
}


def seconds(command: list[str]) -> float:
    started = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - started


if __name__ == "__main__":
    # pip compiles an installed package, but not a checkout.
    compileall.compile_dir(Path(bandwalk.__file__).parent, quiet=1)
    rounds = [{name: seconds(command) for name, command in COMMANDS.items()} for _ in range(ROUNDS)]
    medians = {name: statistics.median(each[name] for each in rounds) for name in COMMANDS}
    ratio = medians["run"] / medians["imports"]
    print(f"imports {medians['imports']:.3f} s, run {medians['run']:.3f} s, ratio {ratio:.2f} (at most {TARGET:g})")
    sys.exit(ratio > TARGET)
