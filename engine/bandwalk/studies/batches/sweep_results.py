"""A sweep in words, as a table and as a plot."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from bandwalk.documents import figures
from bandwalk.documents.formats.tables import Cell
from bandwalk.documents.plain_text import columns
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.studies.batches.result_rows import rounded
from bandwalk.studies.batches.scales import Scale
from bandwalk.studies.batches.sweeping import Point, Turn


def notes_of(scale: Scale, points: Sequence[Point]) -> Iterator[str]:
    for point in points:
        if point.result.error:
            yield f"Refused at {scale.text(point.position)}: {point.result.error}"
        if point.result.warnings:
            yield f"Warning: {point.result.warnings}"
        if point.result.missing:
            yield f"Missing: {point.result.missing}"


def _margins(points: Sequence[Point]) -> dict[str, list[float | None]]:
    """Of each check that has a margin anywhere."""
    names = dict.fromkeys(
        name for point in points for name, check in point.checks.items() if check["margin_db"] is not None
    )
    return {name: [rounded(point.checks.get(name, {}).get("margin_db")) for point in points] for name in names}


def _heading(path: str, scale: Scale) -> str:
    return f"{path} ({scale.unit})" if scale.unit else path


def printed(path: str, scale: Scale, points: Sequence[Point]) -> str:
    margins, formatter = _margins(points), Formatter()
    rows = [
        [
            scale.text(point.position),
            point.verdict,
            *(
                "–" if (each := series[at]) is None else formatter.number(each, 2, signed=True, padded=True)
                for series in margins.values()
            ),
        ]
        for at, point in enumerate(points)
    ]
    header = [path, "outcome", *(f"{name}, dB" for name in margins)]
    return "\n".join(columns([header, *rows], right=[0, *range(2, len(header))], indent=""))


def conclusions(path: str, scale: Scale, points: Sequence[Point], turns: Sequence[Turn]) -> Iterator[str]:
    if not turns:
        yield f"The verdict does not turn: it is {points[0].verdict} at all {len(points)} values of {path}."
    for turn in turns:
        yield _turn_sentence(scale, turn)


def _turn_sentence(scale: Scale, turn: Turn) -> str:
    before, after = turn
    sentence = (
        f"The verdict turns from {before.verdict} at {scale.text(before.position)} "
        f"to {after.verdict} at {scale.text(after.position)}."
    )
    one, other = before.result, after.result
    if error := one.error or other.error:
        return f"{sentence} {error}"
    if one.refinements != other.refinements:
        needed = max(one.refinements or "", other.refinements or "", key=len)
        return f"{sentence} The refinements in use: {needed}."
    worse = min(one, other, key=lambda result: result.severity)
    if one.outcome != other.outcome and worse.check:
        return f"{sentence} The deciding check is {worse.check} ({worse.clause})."
    return sentence


def table_of(
    path: str, scale: Scale, points: Sequence[Point], turns: Sequence[Turn]
) -> tuple[list[str], list[list[Cell]]]:
    """`points` has both sides of each turn among the steps."""
    sentences = {after.position: _turn_sentence(scale, (before, after)) for before, after in turns}
    margins = _margins(points)
    own = ("outcome", "check", "margin_db")
    notes = ("deadline", "notice", "refinements", "missing", "warnings", "error")
    rows = [
        [
            scale.value(point.position),
            *(getattr(point.result, name) for name in own),
            *(series[at] for series in margins.values()),
            sentences.get(point.position),
            *(getattr(point.result, name) for name in notes),
        ]
        for at, point in enumerate(points)
    ]
    return [_heading(path, scale), *own, *(f"{name}.margin_db" for name in margins), "turn", *notes], rows


def plot_of(path: str, scale: Scale, points: Sequence[Point], turns: Sequence[Turn]) -> str:
    starts = [points[0], *(after for _, after in turns)]
    edges = [scale.value(point.position) for point in (*starts, points[-1])]
    data = {
        "title": next((point.result.title for point in points if point.result.title), ""),
        "across": f"{path}, {unit}" if (unit := "UTC" if scale.is_time else scale.unit) else path,
        "values": [scale.value(point.position) for point in points],
        "margins": _margins(points),
        "stretches": [(edges[at], edges[at + 1], point.verdict) for at, point in enumerate(starts)],
    }
    return figures.draw("sweep", Formatter(), data)
