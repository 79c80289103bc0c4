"""Joins a circular's tables into its notices."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from bandwalk.parsing.circulars.tables import LAYOUTS, Row, Table
from bandwalk.quantities import Band

_DESIGNATOR = re.compile(r"(\d*)([HKMG])(\d*)")
_HERTZ = {"H": 1.0, "K": 1e3, "M": 1e6, "G": 1e9}


def necessary_bandwidth(designator: str) -> float | None:
    """Return the bandwidth in Hz, from the first four characters of an emission's designator, such as 1M88."""
    if len(designator) < 4 or not (parts := _DESIGNATOR.fullmatch(designator[:4].upper())):
        return None
    return round(float(f"0{parts[1]}.{parts[3]}") * _HERTZ[parts[2]], 3) or None


def band_of(row: Row) -> Band | None:
    low, high = row.number("freq_min"), row.number("freq_max")
    if not (low and high and min(low, high) > 0):
        return None
    low, high = sorted((round(low * 1e6), round(high * 1e6)))
    return Band(low, max(high, low + 1))


@dataclass(frozen=True, eq=False)
class Group:
    """Frequency assignments that share a beam, and their emissions."""

    row: Row
    beam: Row | None
    emissions: list[Row]
    assignments: list[Row]
    classes: list[Row]
    publications: list[Row]

    @cached_property
    def channels(self) -> list[Band]:
        """Empty unless every channel's centre and width is known."""
        half = (self.row.number("bdwdth") or 0) * 1e3 / 2
        centres = [(assignment.number("freq_mhz") or 0) * 1e6 for assignment in self.assignments]
        if half < 1 or min(centres, default=0) <= half:
            return []
        return [Band(round(centre - half), round(centre + half)) for centre in centres]

    @cached_property
    def widest_carrier(self) -> float:
        designations = {row.text("design_emi") for row in self.emissions}
        widths = (necessary_bandwidth(designation) or 0 for designation in designations)
        return max(widths, default=0)

    @cached_property
    def extent(self) -> tuple[Band, str] | None:
        """All that it may transmit in, and where that was read."""
        stated = band_of(self.row)
        if bands := [*self.channels, *([stated] if stated else [])]:
            whole = Band.spanning(bands)
            source = "freq_min, freq_max" if whole == stated else "bdwdth, about each freq_mhz of its rows in assgn"
            return whole, f"{self.row}: {source}"
        if self.beam and (of_beam := band_of(self.beam)):
            return of_beam, f"{self.beam}: freq_min, freq_max"
        return None


@dataclass(frozen=True, eq=False)
class Notice:
    """`row` is None if other tables name a notice that the table `notice` lacks. `groups` are those that transmit."""

    id: str
    row: Row | None
    geo: Row | None
    non_geo: Row | None
    groups: list[Group]
    receives: bool
    planes: list[Row]
    phases: list[Row]
    links: list[Row]
    sections: list[Row]
    declared_pfd: list[Row]

    def text(self, column: str) -> str:
        return self.row.text(column) if self.row else ""

    @property
    def name(self) -> str:
        station = self.geo or self.non_geo
        return (station and station.text("sat_name")) or ""

    @property
    def kind(self) -> str:
        return self.text("ntc_type").upper() or ("G" if self.geo else "N" if self.non_geo else "")


def notices_in(tables: Mapping[str, Table]) -> list[Notice]:
    of = {
        name: tables.get(name, Table(name)).by("ntc_id" if "ntc_id" in layout.columns else "grp_id")
        for name, layout in LAYOUTS.items()
    }

    def notice(key: str) -> Notice:
        def rows(table: str) -> list[Row]:
            return of[table].get(key, [])

        def group(row: Row, beam: Row | None) -> Group:
            parts = (of[table].get(row.text("grp_id"), []) for table in ("emiss", "assgn", "srv_cls", "gpub"))
            return Group(row, beam, *parts)

        # A direction that is not stated may be a downlink.
        beams = {row.code("beam_name"): row for row in rows("s_beam") if row.code("emi_rcp") != "R"}
        sending = [row for row in rows("grp") if row.code("emi_rcp") != "R"]
        groups = [group(row, beams.get(row.code("beam_name"))) for row in sending]
        with_groups = {row.code("beam_name") for row in sending}
        groups += [Group(row, row, [], [], [], []) for name, row in beams.items() if name not in with_groups]
        row, geo, non_geo = (next(iter(rows(table)), None) for table in ("notice", "geo", "non_geo"))
        receives = any(row.code("emi_rcp") == "R" for row in (*rows("grp"), *rows("s_beam")))
        others = map(rows, ("orbit", "phase", "orbit_lnk", "pub_ssn", "c_pfd"))
        return Notice(key, row, geo, non_geo, groups, receives, *others)

    return [notice(key) for key in {**of["notice"], **of["grp"]}]
