"""Writes docs/reference/validation.md from the examples: python tools/validation_page.py

Each file in tools/validation/ is one part of the page, in the order of their names:

    title: The part's heading
    says: A paragraph under it.
    tables:
      - title: A table's heading
        says: A paragraph under it.
        heading: Of the first column, if it is not "Clause"
        figures:
          - [clause, what and in which unit, printed, example, path in its record, why they differ]

In place of `figures`, `sampled` lists examples whose sampled and integrated margins are compared.
The example is named as under examples/, without `.yaml`. A path that starts with a minus sign is negated. A list in
it is entered by position or by an item's `name`. A list of paths and numbers stands for their sum.
The reason may be left out only where the two figures agree.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import bandwalk
from bandwalk.parsing.structured import parse_document

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs" / "reference" / "validation.md"
AGREES_WITHIN = 1.0

_HEAD = """# Validation

*This page is generated from the examples by `python tools/validation_page.py`.*

It sets the figures that the ITU-R texts and three other studies print beside ours. Each of ours is read from the
decision record of the example that it links to, and every difference of more than 1 is explained. Nothing is tuned
toward a printed figure, except RS.2066's zones.
"""

Run = Callable[[Path], Mapping[str, Any]]


def value_at(record: Mapping[str, Any], path: str | list[str]) -> float:
    if isinstance(path, list):
        return sum(float(term) if term.lstrip("-")[0].isdecimal() else value_at(record, term) for term in path)
    part: Any = record
    for key in path.removeprefix("-").split("."):
        if isinstance(part, list):
            part = part[int(key)] if key.isdecimal() else next(each for each in part if each["name"] == key)
        else:
            part = part[key]
    return float(-part if path.startswith("-") else part)


def _shown(number: float, spec: str) -> str:
    return format(round(number, 1) + 0.0, spec).replace("-", "−")


def _row(run: Run, clause: str, what: str, printed: str, example: str, path: str | list[str], why: str = "") -> str:
    ours = value_at(run(ROOT / "examples" / f"{example}.yaml"), path)
    difference = ours - float(printed)
    if abs(difference) > AGREES_WITHIN and not why:
        raise ValueError(f"{clause}, {what}: ours is {ours:.1f}, the text prints {printed}, and no reason is given")
    link = f"[{_shown(ours, '.1f')}](../../examples/{example}.yaml)"
    return f"| {clause} | {what} | {printed.replace('-', '−')} | {link} | {_shown(difference, '+.1f')} | {why} |"


def _sampled_row(run: Run, example: str) -> str:
    record = run(ROOT / "examples" / f"{example}.yaml")
    integrated, sampled = (record["checks"]["continuum"][key] for key in ("margin_db", "sampled_margin_db"))
    figures = " | ".join(_shown(each, "+.1f") for each in (integrated, sampled, sampled - integrated))
    return f"| [{record['title'].partition(', integrated')[0]}](../../examples/{example}.yaml) | {figures} |"


def _part(run: Run, part: Mapping[str, Any]) -> Iterator[str]:
    yield f"\n## {part['title']}\n\n{part['says'].strip()}"
    for table in part["tables"]:
        yield f"\n### {table['title']}\n\n{table['says'].strip()}\n"
        if "sampled" in table:
            yield "| Study | Integrated | Sampled | Error of the samples |\n|---|--:|--:|--:|"
            yield from (_sampled_row(run, example) for example in table["sampled"])
            continue
        yield f"| {table.get('heading', 'Clause')} | Figure | Printed | Ours | Difference | Why |"
        yield "|---|---|--:|--:|--:|---|"
        yield from (_row(run, *figure) for figure in table["figures"])


def page(run: Run) -> str:
    files = sorted((ROOT / "tools" / "validation").glob("*.yaml"))
    parts = (parse_document(path.read_bytes(), path.name).data for path in files)
    return _HEAD + "\n".join(line for part in parts for line in _part(run, part)) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(cache(bandwalk.run)), encoding="utf-8", newline="\n")
