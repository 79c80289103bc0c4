"""The satellites that carry a beam: one fleet for each orbit set that excludes the others."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from bandwalk.parsing.circulars.notices import Notice
from bandwalk.parsing.circulars.tables import Row


@dataclass(frozen=True)
class Plane:
    """In kilometres and degrees. `phases` is empty unless each satellite has one."""

    id: str
    count: int
    inclination: float
    apogee: float
    perigee: float
    node: float | None
    perigee_argument: float | None
    lowest_height: float | None
    phases: tuple[float, ...]
    row: Row = field(compare=False)
    phase_rows: list[Row] = field(compare=False)


@dataclass(frozen=True)
class Fleet:
    """A geostationary position, or planes. With neither the orbit is not known, and `remark` says what it lacks."""

    kind: str
    position: tuple[float, float | None] | None = None
    planes: frozenset[Plane] = frozenset()
    orbit_set: str = field(default="", compare=False)
    remark: str = field(default="", compare=False)

    @cached_property
    def count(self) -> int:
        return sum(plane.count for plane in self.planes)

    def holds(self, other: Fleet) -> bool:
        """Whether the same emission from this fleet is at least as strong everywhere."""
        return self == other or (bool(other.planes) and other.planes <= self.planes)


def _plane(row: Row, phase_rows: list[Row]) -> Plane | str:
    """Or else the column that it lacks."""
    needed = {column: row.number(column) for column in ("inclin_ang", "apog_km", "perig_km")}
    count = max(int(row.number("nbr_sat_pl") or 0), len(phase_rows))
    inclination, apogee, perigee = needed.values()
    if inclination is None or not (apogee and perigee):
        return next(name for name, value in needed.items() if value is None or (name != "inclin_ang" and not value))
    argument = row.number("perig_arg")
    if count < 1 or (apogee != perigee and argument is None):
        return "nbr_sat_pl" if count < 1 else "perig_arg"
    node = row.number("right_asc") if row.number("right_asc") is not None else row.number("long_asc")
    phases = tuple(angle for each in phase_rows if (angle := each.number("phase_ang")) is not None)
    shape = inclination, apogee, perigee, node, argument, row.number("op_ht_km")
    return Plane(row.text("orb_id"), count, *shape, phases if len(phases) == count else (), row, phase_rows)


class Fleets:
    """Those of one notice. A beam that is linked to no plane is on all of them."""

    def __init__(self, notice: Notice) -> None:
        self._notice = notice
        self._known: dict[Hashable, list[Fleet]] = {}
        self._links: dict[str, set[str]] = {}
        for row in notice.links:
            if row.code("emi_rcp") != "R":
                self._links.setdefault(row.code("beam_name"), set()).add(row.text("orb_id"))
        self._linked = {beam: frozenset(ids) for beam, ids in self._links.items() if ids.isdisjoint(("", "0"))}

    @cached_property
    def _planes(self) -> list[tuple[Row, Plane | str]]:
        phases: dict[str, list[Row]] = {}
        for row in self._notice.phases:
            if not row.is_suppressed:
                phases.setdefault(row.text("orb_id"), []).append(row)
        rows = (row for row in self._notice.planes if not row.is_suppressed)
        return [(row, _plane(row, phases.get(row.text("orb_id"), []))) for row in rows]

    def carrying(self, beam: str) -> list[Fleet]:
        linked = self._linked.get(beam)
        if linked not in self._known:
            self._known[linked] = self._fleets(linked)
        return self._known[linked]

    def _fleets(self, linked: frozenset[str] | None) -> list[Fleet]:
        geo, non_geo = self._notice.geo, self._notice.non_geo
        if self._notice.kind == "G":
            longitude = geo.number("long_nom") if geo else None
            if geo and longitude is not None:
                return [Fleet("gso", (longitude, geo.number("inclin_exc")))]
            return [Fleet("gso", remark="The circular gives no long_nom, so the satellite is taken to be overhead.")]
        if self._notice.kind != "N":
            return [Fleet("", remark="The circular does not say what kind of orbit this is.")]
        planes = [(row, plane) for row, plane in self._planes if linked is None or row.text("orb_id") in linked]
        exclusive = non_geo and non_geo.code("multi_config_type") == "M"
        sets = sorted({row.text("orbit_set_id") for row, _ in planes} - {""}) if exclusive else []
        fleets = [
            Fleet("non-gso", planes=whole, orbit_set=name)
            for name in sets or [""]
            if (whole := _whole(plane for row, plane in planes if not name or row.text("orbit_set_id") in (name, "")))
        ]
        lacks = [f"{row} has no {plane}." for row, plane in planes if isinstance(plane, str)]
        absent = set(linked or ()) - {row.text("orb_id") for row in self._notice.planes}
        lacks += [f"orbit_lnk names plane {name}, which the table orbit lacks." for name in sorted(absent)]
        if lacks or not fleets:
            more = f" {len(lacks) - 1} more planes are incomplete." if lacks[1:] else ""
            remark = lacks[0] + more if lacks else "The circular gives no orbit for it."
            fleets = [replace(each, remark=f"Only the complete planes are simulated: {remark}") for each in fleets]
            fleets.append(Fleet("non-gso", remark=remark))
        return fleets


def _whole(planes: Iterable[Plane | str]) -> frozenset[Plane]:
    return frozenset(plane for plane in planes if isinstance(plane, Plane))
