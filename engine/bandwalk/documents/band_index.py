"""Which parts of a rule book touch a frequency or a band."""

from __future__ import annotations

from collections.abc import Iterable

from bandwalk.core.rulebook import RuleBook
from bandwalk.quantities import Band


def _touching(bands: Iterable[object], low: float, high: float) -> list[Band]:
    """An edge counts."""
    listed = (band for each in bands for band in (each if isinstance(each, tuple) else (each,)))
    return [band for band in listed if isinstance(band, Band) and band.low <= high and low <= band.high]


def _provision_id(table: str, row: object) -> str | None:
    return getattr(row, "id", None) if table.endswith("provisions") else None


def entries_touching(book: RuleBook, low: float, high: float, folder: str = "") -> list[tuple[str, str, str]]:
    """Clause, entry and band, for each table row, rule and check. Nothing, if the procedure is for other bands."""
    rows = [
        (row.clause, " ".join(filter(None, (name, _provision_id(name, row), getattr(row, "mode", None)))), band)
        for name, table in book.written.tables.items()
        for row in table.rows_from(folder)
        for band in _touching(dict(row).values(), low, high)
    ]
    bands = _touching(book.written.flow.item.bands, low, high) or [band for _, _, band in rows]
    rules = [
        (part.clause, part.written.id, own[0] if own else bands[0])
        for stage in (() if folder else book.steps.values())
        for part in stage.entries
        if ((own := _touching(part.written.bands, low, high)) or (bands and not part.written.bands))
    ]
    return list(dict.fromkeys((clause, entry, str(band)) for clause, entry, band in (*rows, *rules)))
