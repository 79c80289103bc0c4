"""Checks the declared dependencies. It needs the package index.

python tools/dependencies.py lowest   prints each at its lower bound, as a requirements file
python tools/dependencies.py wheels   has `pip download` find wheels for Windows and both kinds of Mac
"""

import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from packaging.requirements import Requirement

PROJECT = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
DECLARED = [Requirement(each) for each in PROJECT["dependencies"]]
PIP = [sys.executable, "-m", "pip"]
PLATFORMS = {
    "win_amd64": {"sys_platform": "win32", "platform_machine": "AMD64"},
    "macosx_14_0_arm64": {"sys_platform": "darwin", "platform_machine": "arm64"},
    "macosx_13_0_x86_64": {"sys_platform": "darwin", "platform_machine": "x86_64"},
}


def needed(**environment):
    """pip judges markers by the machine that it runs on, whatever --platform says."""
    return [each for each in DECLARED if not each.marker or each.marker.evaluate(environment)]


def lowest():
    for each in needed():
        (bound,) = (part.version for part in each.specifier if part.operator in (">=", "=="))
        print(f"{each.name}=={bound}")


def wheels(versions):
    failed = False
    for version in versions:
        for platform, environment in PLATFORMS.items():
            wanted = [f"{each.name}{each.specifier}" for each in needed(python_version=version, **environment)]
            target = ["--only-binary=:all:", "--platform", platform, "--python-version", version]
            with tempfile.TemporaryDirectory() as folder:
                command = [*PIP, "download", "-q", "-d", folder, *target, *wanted]
                status = subprocess.run(command, check=False).returncode
                found = sorted("-".join(path.name.split("-")[:2]) for path in Path(folder).iterdir())
            print(f"Python {version}, {platform}: {'FAILED' if status else ' '.join(found)}", flush=True)
            failed |= bool(status)
    return failed


if __name__ == "__main__":
    sys.exit(lowest() if sys.argv[1:] == ["lowest"] else wheels(sys.argv[2:] or ["3.11", "3.13"]))
