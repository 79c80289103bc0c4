"""What this release knows of the earlier ones: their rule files, the names that have changed, and the corrections."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

from bandwalk.core.rule_merging import EarlierRules, RenamedFact
from bandwalk.core.rule_sources import RuleSource
from bandwalk.parsing.structured import parse_document
from bandwalk.shipped import VERSION

# Its rule files do not state their release.
FIRST_RELEASE = "0.1.0"
FOLDER = Path(__file__).parent


def version_key(version: str) -> tuple[int, ...]:
    return tuple(int(part) if part.isdecimal() and len(part) < 10 else 0 for part in version.split("."))


def earlier_releases() -> list[str]:
    """Return the earlier releases, the newest first."""
    kept = {path.stem.removeprefix("rules-") for path in FOLDER.glob("rules-*.zip")}
    return sorted(kept - {VERSION}, key=version_key, reverse=True)


@cache
def earlier_files(release: str) -> dict[str, RuleSource]:
    import zipfile

    with zipfile.ZipFile(FOLDER / f"rules-{release}.zip") as archive:
        return {name: RuleSource(name, archive.read(name), f"{name} of {release}") for name in archive.namelist()}


def earlier_rules(release: str, procedure: str) -> EarlierRules:
    renamed = changes_since(release, "renamed_facts", procedure)
    facts = [RenamedFact(entry["was"], entry["now"], entry.get("except_at", ())) for entry in renamed]
    return EarlierRules(earlier_files(release), facts)


def changes_since(release: str, kind: str, procedure: str) -> list[dict[str, Any]]:
    """Return the entries of that kind in `changes/` for a procedure, oldest first, each with its `release`."""
    return [
        {**entry, "release": later}
        for later, changes in _changes().items()
        if version_key(later) > version_key(release)
        for entry in changes.get(kind) or ()
        if procedure in entry.get("procedures", [procedure])
    ]


@cache
def _changes() -> dict[str, Any]:
    """Return the files of `changes/`, one for each part of the product, joined by release."""
    joined: dict[str, Any] = {}
    for path in sorted((FOLDER / "changes").glob("*.yaml")):
        for release, kinds in parse_document(path.read_bytes(), path.name).data.items():
            for kind, entries in kinds.items():
                joined.setdefault(release, {}).setdefault(kind, []).extend(entries)
    return {release: joined[release] for release in sorted(joined, key=version_key)}
