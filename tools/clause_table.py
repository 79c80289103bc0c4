"""Writes docs/reference/clauses.md from the rule files and the examples: python tools/clause_table.py"""

from __future__ import annotations

import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

import bandwalk
from bandwalk.audits.expectations import rules_fired
from bandwalk.core.record import Record
from bandwalk.core.rulebook import RuleBook
from bandwalk.loading.cases import case_files
from bandwalk.loading.rules import RuleLibrary

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs" / "reference" / "clauses.md"
NO_EXAMPLE = "**none**"

_HEAD = """# Clauses, rules and examples

*This page is generated from the rule files and the examples by `python tools/clause_table.py`.*

It lists every step of each flowchart, and every rule and check, with its clause and an example that reaches or fires
it. `bandwalk rules show PROCEDURE ID` prints an entry in full.
"""


def _link(path: Path) -> str:
    return f"[{path.stem}](../../{path.relative_to(ROOT).as_posix()})"


def _first_examples(name: str, records: Mapping[Path, Record]) -> dict[tuple[bool, str], str]:
    """By whether the entry is a step, and its id."""
    found: dict[tuple[bool, str], str] = {}
    for path, record in sorted(records.items(), key=lambda each: each[0].as_posix()):
        if record["procedure"] == name:
            steps = [(True, step["id"]) for each in record["passes"] for step in each["steps"]]
            for key in (*steps, *((False, rule) for rule in rules_fired(record))):
                found.setdefault(key, _link(path))
    return found


def _section(book: RuleBook, records: Mapping[Path, Record]) -> Iterator[str]:
    flow, examples = book.written.flow, _first_examples(book.name, records)
    yield f"\n## {flow.document}: {flow.item.title}\n"
    yield "| Clause | Entry | Says | Example |\n|---|---|---|---|"
    for stage in book.steps.values():
        parts = [(False, part.written) for part in stage.entries]
        for is_step, entry in ((True, stage.step), *parts):
            kind = stage.step.shape if is_step else "check" if entry.id in book.written.checks else "rule"
            cells = (entry.clause, f"{kind} `{entry.id}`", entry.says, examples.get((is_step, entry.id), NO_EXAMPLE))
            yield "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _provisions(book: RuleBook, records: Mapping[Path, Record]) -> Iterator[str]:
    examples: dict[tuple[str, str], str] = {}
    for path, record in sorted(
        records.items(), key=lambda each: (not each[0].stem.startswith("rr-"), each[0].as_posix())
    ):
        for name, provision in record.get("provisions", {}).items():
            examples.setdefault((name, provision["status"]), _link(path))
    yield "\n## Provisions\n"
    yield "| Clause | Id | Emitter | Passive band | Levels | Met in | Exceeded in |\n|---|---|---|---|---|---|---|"
    for row in book.rows("provisions"):
        levels = "; ".join(
            f"{'epfd' if each.epfd else 'pfd'} {each.pfd or each.epfd} in {each.bandwidth}" for each in row.all_levels
        )
        emitter = f"{', '.join(row.services)}, {row.orbit}, {row.active}"
        shown = (examples.get((row.id, status), NO_EXAMPLE) for status in ("met", "exceeded"))
        yield "| " + " | ".join((row.clause, f"`{row.id}`", emitter, str(row.passive), levels, *shown)) + " |"
    yield "\nThese set no level, and are recorded for letters to cite.\n\n| Clause | Says |\n|---|---|"
    yield from (f"| {row.clause} | {row.says} |" for row in book.rows("cited_provisions"))
    yield "\n## Thresholds and in-band limits\n\n| Clause | Band | Level |\n|---|---|---|"
    for row in book.rows("thresholds"):
        yield f"| {row.clause} | {row.band} | {row.mode}: {row.pfd} in {row.bandwidth or 'the band'} |"
    for row in book.rows("pfd_limits"):
        where = row.territory or (row.regions and f"Region {' or '.join(map(str, row.regions))}")
        emitter = ", ".join(filter(None, (*row.services, row.orbit, row.high_orbit and "high and inclined", where)))
        yield f"| {row.clause} | {row.band} | {emitter}, {row.pfd}{f'; and {row.also}' if row.also else ''} |"


def page(records: Mapping[Path, Record]) -> str:
    library = RuleLibrary.installed()
    lines = [line for name in library.names for line in _section(library.book(name), records)]
    return _HEAD + "\n".join([*lines, *_provisions(library.book("sm2091"), records)]) + "\n"


if __name__ == "__main__":
    text = page({path: bandwalk.run(path) for path in case_files(ROOT / "examples")})
    PAGE.write_text(text, encoding="utf-8", newline="\n")
    sys.exit(f"{text.count(NO_EXAMPLE)} entries have no example" if NO_EXAMPLE in text else 0)
