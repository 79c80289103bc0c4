"""A register and a single case under this checkout and under another release, taking turns in one run.

Run: python benchmarks/beside.py OTHER_PYTHON
OTHER_PYTHON is the interpreter of an environment that has the other release installed. Each figure is the least
processor time of several runs, since a machine only ever disturbs a run by slowing it.
"""

import sys
import tempfile
from pathlib import Path

from measuring import measured
from register import write_register
from start_up import CASE

CASES, MOST_RATIO = 1500, 1.2


def ratio(what: str, other: str, arguments: list[object], rounds: int) -> float:
    turns = [
        [measured(*arguments, python=python).processor_seconds for python in (other, sys.executable)]
        for _ in range(rounds)
    ]
    theirs, ours = map(min, zip(*turns, strict=True))
    print(f"{what}: {ours:.2f} s against {theirs:.2f} s, ratio {ours / theirs:.2f}")
    return ours / theirs


def main(other: str) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        register = write_register(Path(folder), CASES)
        screen = ["screen", register, "--out", register.with_name("out.csv"), "--workers", 1]
        ratios = ratio("One case", other, ["run", CASE], 15), ratio(f"{CASES:,} cases", other, screen, 3)
    return max(ratios) > MOST_RATIO


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
