"""The circular's tables that are read, and their rows. A cell is understood only when it is asked for."""

from __future__ import annotations

import math
import re
import struct
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

from bandwalk.errors import InputError, Place
from bandwalk.quantities import parse_number, parse_time

_CLOCK = re.compile(r"[ T_]+[0-9]{1,2}:[0-9]{2}.*")
_SHORT_YEAR = re.compile(r"((?:0?[1-9]|1[0-2])/([0-9]{1,2})/)([0-9]{2})")
_FIRST_SHORT_YEAR = 57  # No filing is older than the first satellite.
_ESSENTIAL = ("notice", "grp")
_FORMAT = 10
_IN_THIS_FORMAT = "Only format SNS v10 is read, which circulars have had since 2025."


class Layout(NamedTuple):
    """Column names, between spaces. `keys` identify a row; a table without one of `needed` is in another format."""

    keys: str
    needed: str
    optional: str = ""

    @property
    def columns(self) -> set[str]:
        return set(" ".join(self).split())


LAYOUTS = {
    "notice": Layout("ntc_id", "ntc_id ntc_type", "adm act_code d_rcv wic_no d_wic"),
    "geo": Layout("ntc_id", "ntc_id sat_name long_nom", "inclin_exc"),
    "non_geo": Layout("ntc_id", "ntc_id sat_name", "ref_body multi_config_type"),
    "orbit": Layout(
        "ntc_id orb_id",
        "ntc_id orb_id nbr_sat_pl inclin_ang apog_km perig_km",
        "orbit_set_id act_code right_asc long_asc perig_arg op_ht_km",
    ),
    "phase": Layout("ntc_id orb_id orb_sat_id", "ntc_id orb_id phase_ang", "act_code"),
    "orbit_lnk": Layout("ntc_id beam_name orb_id", "ntc_id emi_rcp beam_name orb_id"),
    "s_beam": Layout("ntc_id beam_name", "ntc_id emi_rcp beam_name gain", "act_code freq_min freq_max"),
    "grp": Layout("grp_id", "grp_id ntc_id emi_rcp beam_name freq_min freq_max", "bdwdth pwr_max tgt_grp_id act_code"),
    "emiss": Layout("grp_id seq_no", "grp_id design_emi pep_max pwr_ds_max"),
    "assgn": Layout("grp_id seq_no", "grp_id freq_mhz"),
    "srv_cls": Layout("grp_id seq_no", "grp_id stn_cls"),
    "pub_ssn": Layout("ntc_id seq_no", "ntc_id ssn_ref ssn_no"),
    "gpub": Layout("grp_id seq_no", "grp_id pub_ref pub_no", "wic_no d_wic"),
    "c_pfd": Layout("ntc_id seq_no", "ntc_id pfd", "freq_min freq_max bdwdth"),
    "srs_ooak": Layout("", "", "version_no"),
}


def without_clock(text: str) -> str:
    """Return the date alone, so that no zone can move it to another day."""
    return _CLOCK.sub("", text.strip())


def shows_month_first(day: str) -> bool:
    """Return whether a date with a short year can only be mdb-export's, as 06/23/26 is."""
    return bool((parts := _SHORT_YEAR.fullmatch(day)) and int(parts[2]) > 12)


def with_full_year(day: str) -> str:
    if not (parts := _SHORT_YEAR.fullmatch(day)):
        return day
    return f"{parts[1]}{19 if int(parts[3]) >= _FIRST_SHORT_YEAR else 20}{parts[3]}"


@lru_cache(maxsize=4096)
def read_day(text: str) -> date:
    day = without_clock(text)
    return parse_time(with_full_year(day) if shows_month_first(day) else day)[0].date()


@dataclass
class Table:
    """`unreadable` collects the cells that were asked for and made no sense. They count as empty."""

    name: str
    columns: Mapping[str, Sequence[Any]] = field(default_factory=dict, repr=False)
    unreadable: dict[tuple[int, str], str] = field(default_factory=dict, repr=False)

    def __iter__(self) -> Iterator[Row]:
        return (Row(self, index) for index in range(max(map(len, self.columns.values()), default=0)))

    def by(self, column: str) -> dict[str, list[Row]]:
        rows: dict[str, list[Row]] = {}
        by_cell: dict[Any, list[Row]] = {}
        for index, cell in enumerate(self.columns.get(column, ())):
            row = Row(self, index)
            if cell not in by_cell:
                by_cell[cell] = rows.setdefault(row.text(column), [])
            by_cell[cell].append(row)
        return rows


@dataclass(frozen=True, slots=True, eq=False)
class Row:
    table: Table
    index: int

    def __str__(self) -> str:
        keys = ", ".join(f"{key} {self.text(key)}" for key in LAYOUTS[self.table.name].keys.split() if self.text(key))
        return f"{self.table.name} row {self.index + 1}" + (f" ({keys})" if keys else "")

    def text(self, column: str) -> str:
        cells = self.table.columns.get(column)
        if cells is None or (cell := cells[self.index]) is None:
            return ""
        text = str(cell).strip()
        # A spreadsheet or a data frame writes an identifier as 124520214.0.
        return text.removesuffix(".0") if column.endswith(("_id", "_no")) else text

    def code(self, column: str) -> str:
        return self.text(column).upper()

    def number(self, column: str) -> float | None:
        if not (text := self.text(column)):
            return None
        with suppress(ValueError, OverflowError):
            if math.isfinite(number := _as_number(text)):
                return _as_typed(number)
        self._note(column)
        return None

    def day(self, column: str) -> date | None:
        if not (text := self.text(column)) or text == "(Empty Date)":
            return None
        with suppress(InputError):
            return read_day(text)
        self._note(column)
        return None

    @property
    def is_suppressed(self) -> bool:
        return self.code("act_code") == "S"

    def _note(self, column: str) -> None:
        says = f"{self}: {column} is {self.text(column)[:40]!r}, which cannot be read, and counts as missing."
        self.table.unreadable[self.index, column] = says


def _as_number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return parse_number(text)


def _as_typed(number: float) -> float:
    """Undo single precision: −72.19999694824219 and −72.199997 were both typed as −72.2."""
    short = float(f"{number:.6g}")
    return short if short == number or struct.pack("f", short) == struct.pack("f", number) else number


def require_tables(names: Collection[str], file: str) -> None:
    if lacking := [name for name in _ESSENTIAL if name not in names]:
        problem = f"This is not a circular of satellite filings: it has no table '{lacking[0]}'."
        remedy = "Give the BR IFIC (Space) database, its .zip, or a folder with notice.csv, grp.csv and the others."
        raise InputError(problem, remedy, Place(file))


def require_columns(table: str, columns: Collection[str], file: str) -> None:
    if lacking := [name for name in LAYOUTS[table].needed.split() if name not in columns]:
        problem = f"The table '{table}' has no column '{lacking[0]}', so this is an older format or another database."
        raise InputError(problem, _IN_THIS_FORMAT, Place(file))


def require_format(tables: Mapping[str, Table], file: str) -> None:
    for row in tables.get("srs_ooak", ()):
        if (version := row.number("version_no")) and version < _FORMAT:
            raise InputError(f"This circular is in an older format, SNS v{version:g}.", _IN_THIS_FORMAT, Place(file))
    if not any(tables["notice"]):
        raise InputError("This circular holds no notice.", "Download or export it again.", Place(file))
