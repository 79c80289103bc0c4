"""Keeps a copy of the rule files of a release. Run it on the commit that is released: python tools/release.py"""

from __future__ import annotations

import zipfile
from pathlib import Path

from bandwalk.releases import FOLDER
from bandwalk.shipped import VERSION, shipped


def keep_rules(rules: Path, archive: Path) -> None:
    """An archive that exists is never written again."""
    with zipfile.ZipFile(archive, "x") as kept:
        for path in sorted(rules.glob("*/*")):
            kept.writestr(zipfile.ZipInfo(path.relative_to(rules).as_posix()), path.read_bytes(), zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    keep_rules(shipped("rules"), FOLDER / f"rules-{VERSION}.zip")
