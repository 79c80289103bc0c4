"""Runs one whole command in a process of its own, and measures it. Needs Linux or macOS."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple


class Run(NamedTuple):
    elapsed: float
    processor_seconds: float
    megabytes: float
    printed: bytes


def measured(*arguments: object, folder: Path | None = None, python: str = sys.executable) -> Run:
    command, started = [python, "-m", "bandwalk", *map(str, arguments)], time.perf_counter()
    with tempfile.TemporaryFile() as output:
        child = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL, cwd=folder)
        _, status, usage = os.wait4(child.pid, 0)
        elapsed, child.returncode = time.perf_counter() - started, os.waitstatus_to_exitcode(status)
        if child.returncode:
            sys.exit(f"{' '.join(command)} ended with {child.returncode}")
        output.seek(0)
        megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        return Run(elapsed, usage.ru_utime + usage.ru_stime, megabytes, output.read())
