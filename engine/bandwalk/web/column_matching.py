"""Asks what the unknown headings of an uploaded plan mean. The answers become the case's `columns`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from bandwalk.errors import InputError
from bandwalk.guided.fields import Field
from bandwalk.parsing.footprints import footprint_format
from bandwalk.parsing.footprints.sniffing import holds_geometry
from bandwalk.parsing.tables.delimited import DelimitedText
from bandwalk.parsing.tables.headings import Headings
from bandwalk.parsing.tables.reading import is_workbook
from bandwalk.parsing.tables.spans import ends_of_range
from bandwalk.web.entries import Entry

_UNITS = {"length": ("km", "m"), "duration": ("s", "min"), "frequency": ("MHz", "GHz")}
_SAMPLES = 3


@dataclass(frozen=True)
class Matching:
    """`samples` are the first cells under each heading of the plan. `choices` are our columns, with their labels."""

    samples: dict[str, list[str]]
    choices: dict[str, str]
    understood: dict[str, str]
    has_new_questions: bool


def _samples(content: bytes, name: str, headings: Headings) -> dict[str, list[str]]:
    """Return each column's first cells. The header is the row that names most columns, or else has most words."""
    if is_workbook(content):
        from bandwalk.parsing.tables.workbook import Workbook

        heads = Workbook(content, name).heads()
    else:
        heads = DelimitedText(content, name).heads()
    starts = [
        [cells for _, cells in rows[at : at + 1 + _SAMPLES]] for rows in heads.values() for at in range(len(rows))
    ]
    header, *rows = max(
        starts,
        key=lambda rows: (headings.score(rows[0]), sum(cell.strip()[:1].isalpha() for cell in rows[0])),
        default=[[]],
    )
    return {name.strip(): [row[at] for row in rows if row[at:]] for at, name in enumerate(header) if name.strip()}


def _choices(scene: Field) -> Iterator[tuple[str, str]]:
    for part in scene.parts:
        yield part.key, part.label
        for unit in (unit for kind in part.kinds for unit in _UNITS.get(kind, ())):
            yield f"{part.key} ({unit})", f"{part.label}, in {unit}"
    yield "ignore", "Do not read this column"


def _reads_itself(heading: str, samples: dict[str, list[str]]) -> bool:
    """Return whether a column needs no matching: outlines are read under any heading, as are a range's two ends."""
    ends = ends_of_range(list(samples), [True] * len(samples))
    return any(map(holds_geometry, samples[heading])) or list(samples).index(heading) in ends


def _ask_about_unknown(
    columns: Entry, samples: dict[str, list[str]], headings: Headings
) -> dict[str, tuple[str, str] | None]:
    """Add a row for each unknown heading, and return how each heading that had no row before is read."""
    # An answer about an earlier plan's heading would be refused with this one.
    columns.rows = [row for row in columns.rows if row.parts[0].text in samples]
    asked = {row.parts[0].text for row in columns.rows}
    others = {heading: headings.split(heading) for heading in samples if heading not in asked}
    for heading, found in others.items():
        if not (found or headings.is_ignored(heading) or _reads_itself(heading, samples)):
            columns.add_row()
            columns.rows[-1].parts[0].text = heading
    columns.rename(columns.path)
    return others


def match_columns(case: Entry, files: dict[str, bytes]) -> Matching | None:
    """Leave the form's `columns` with a row for each unknown heading of a plan that is among `files`."""
    plan, columns = case.nearest(["acquisitions"]), case.nearest(["columns"])
    if case in (plan, columns) or plan.text not in files or not (scene := plan.field.item):
        return None
    if footprint_format(files[plan.text], plan.text):
        return None
    headings = Headings([part.key for part in scene.parts])
    try:
        samples = _samples(files[plan.text], plan.text, headings)
    except InputError:
        return None  # Saving tells the fault, with its place.
    others = _ask_about_unknown(columns, samples, headings)
    choices = dict(_choices(scene))
    understood = {heading: choices[found[0]] for heading, found in others.items() if found}
    unanswered = any(not row.parts[1].text for row in columns.rows)
    return Matching(samples, choices, understood, unanswered) if columns.rows else None
