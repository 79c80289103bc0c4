"""The satellites that carry a beam: one fleet for each orbit set that excludes the others, and its keys in a case."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from bandwalk.documents.formats.tables import TABLE_WRITERS
from bandwalk.parsing.circulars.notices import Notice
from bandwalk.parsing.circulars.tables import Row
from bandwalk.procedures.sm2091.orbit import MOST_SATELLITES

_MOST_INLINE = 30
_COLUMNS = {"name": "", "apogee": "km", "perigee": "km", "inclination": "deg", "raan": "deg"}
_COLUMNS |= {"argument_of_perigee": "deg", "true_anomaly": "deg", "mean_anomaly": "deg"}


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
        """Return whether the same emission from this fleet is at least as strong everywhere."""
        return self == other or (bool(other.planes) and other.planes <= self.planes)


def _plane(row: Row, phase_rows: list[Row]) -> Plane | str:
    """Return the plane of a row, or else the column that it lacks."""
    needed = {column: row.number(column) for column in ("inclin_ang", "apog_km", "perig_km")}
    count = max(int(row.number("nbr_sat_pl") or 0), len(phase_rows))
    inclination, apogee, perigee = needed.values()
    if inclination is None or not (apogee and perigee):
        return next(name for name, value in needed.items() if value is None or (name != "inclin_ang" and not value))
    argument = row.number("perig_arg")
    if count < 1 or (apogee != perigee and argument is None):
        return "nbr_sat_pl" if count < 1 else "perig_arg"
    node = row.number("right_asc") if row.number("right_asc") is not None else row.number("long_asc")
    phases = tuple(angle for phase_row in phase_rows if (angle := phase_row.number("phase_ang")) is not None)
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
        if self._notice.kind == "G":
            return [_geostationary(self._notice.geo)]
        if self._notice.kind != "N":
            return [Fleet("", remark="The circular does not say what kind of orbit this is.")]
        planes = [(row, plane) for row, plane in self._planes if linked is None or row.text("orb_id") in linked]
        fleets, lacks = self._by_orbit_set(planes), self._lacks(planes, linked or frozenset())
        if fleets and not lacks:
            return fleets
        remark = lacks or "The circular gives no orbit for it."
        partial = (replace(fleet, remark=f"Only the complete planes are simulated: {remark}") for fleet in fleets)
        return [*partial, Fleet("non-gso", remark=remark)]

    def _by_orbit_set(self, planes: list[tuple[Row, Plane | str]]) -> list[Fleet]:
        """Return a fleet of the complete planes for each orbit set, or one for all if no set excludes another."""
        exclusive = self._notice.non_geo and self._notice.non_geo.code("multi_config_type") == "M"
        sets = sorted({row.text("orbit_set_id") for row, _ in planes} - {""}) if exclusive else []
        return [
            Fleet("non-gso", planes=whole, orbit_set=name)
            for name in sets or [""]
            if (whole := _whole(plane for row, plane in planes if not name or row.text("orbit_set_id") in (name, "")))
        ]

    def _lacks(self, planes: list[tuple[Row, Plane | str]], linked: frozenset[str]) -> str:
        """Return what the circular lacks for these planes, if anything."""
        lacks = [f"{row} has no {plane}." for row, plane in planes if isinstance(plane, str)]
        absent = linked - {row.text("orb_id") for row in self._notice.planes}
        lacks += [f"orbit_lnk names plane {name}, which the table orbit lacks." for name in sorted(absent)]
        return f"{lacks[0]} {len(lacks) - 1} more planes are incomplete." if lacks[1:] else "".join(lacks)


def _geostationary(geo: Row | None) -> Fleet:
    if geo and (longitude := geo.number("long_nom")) is not None:
        return Fleet("gso", (longitude, geo.number("inclin_exc")))
    return Fleet("gso", remark="The circular gives no long_nom, so the satellite is taken to be overhead.")


def _whole(planes: Iterable[Plane | str]) -> frozenset[Plane]:
    return frozenset(plane for plane in planes if isinstance(plane, Plane))


@dataclass(frozen=True)
class Sourced:
    """A value of a case, and the comment that says where it came from. None is a value that is missing."""

    value: Any
    source: str


@dataclass
class OrbitKeys:
    """Keys of `active`, and the table of satellites that they name, if any."""

    keys: dict[str, Any]
    files: dict[str, bytes] = field(default_factory=dict)


def with_unit(number: float | None, unit: str) -> str | None:
    return None if number is None else f"{number:.12g} {unit}"


def _satellites(planes: list[Plane]) -> Iterator[tuple[Any, ...]]:
    """Yield a row for each satellite of these planes.

    A phase counts from the ascending node. Left at zero, unknown angles would bunch the satellites together.
    """
    for at, plane in enumerate(planes):
        node = round(360 * at / len(planes), 4) if plane.node is None else plane.node
        argument = plane.perigee_argument or 0.0
        shape = plane.apogee, plane.perigee, plane.inclination, node, argument
        for index in range(plane.count):
            if plane.phases:
                name = f"orbit row {plane.row.index + 1} phase row {plane.phase_rows[index].index + 1}"
                yield name, *shape, round((plane.phases[index] - argument) % 360, 6), None
            else:
                yield f"orbit row {plane.row.index + 1}", *shape, None, round(360 * index / plane.count, 4)


def _rows_named(planes: list[Plane]) -> str:
    if len(planes) == 1:
        return str(planes[0].row)
    return f"{len(planes)} planes, from {planes[0].row} to {planes[-1].row}"


def _shell(planes: list[Plane]) -> Sourced:
    first = planes[0]
    shell: dict[str, Any] = {"altitude": with_unit(first.apogee, "km")}
    shell |= {"inclination": with_unit(first.inclination, "deg"), "planes": len(planes), "per_plane": first.count}
    if first.node is not None:
        shell["nodes"] = [with_unit(plane.node, "deg") for plane in planes]
    return Sourced(shell, f"{_rows_named(planes)}. The table phase does not place these satellites.")


def _listed_satellites(planes: list[Plane], table_name: str) -> tuple[Sourced, dict[str, bytes]]:
    """Return the value of `satellites`, and the table that it names if they are too many to write in the case."""
    rows, source = list(_satellites(planes)), f"{_rows_named(planes)}. Each satellite's name gives its rows."
    if not all(plane.phases for plane in planes):
        source += " Satellites with no phase_ang are spaced evenly in their plane."
    if any(plane.node is None for plane in planes):
        source += " Planes with no right_asc or long_asc are spread evenly."
    if len(rows) > _MOST_INLINE:
        header = [f"{key} ({unit})" if unit else key for key, unit in _COLUMNS.items()]
        return Sourced(table_name, source), {table_name: TABLE_WRITERS[".csv"](header, rows)}
    inline = [
        {key: with_unit(cell, unit) if unit else cell for (key, unit), cell in pairs if cell is not None}
        for pairs in (zip(_COLUMNS.items(), row, strict=True) for row in rows)
    ]
    return Sourced(inline, source), {}


def _constellation(fleet: Fleet, table_name: str) -> OrbitKeys:
    planes = sorted(fleet.planes, key=lambda plane: plane.row.index)
    shells: dict[tuple[Any, ...], list[Plane]] = {}
    listed = []
    for plane in planes:
        if plane.phases or plane.apogee != plane.perigee:
            listed.append(plane)
        else:
            shells.setdefault((plane.apogee, plane.inclination, plane.count, plane.node is None), []).append(plane)
    orbit: dict[str, Any] = {"shells": list(map(_shell, shells.values()))} if shells else {}
    files: dict[str, bytes] = {}
    if listed:
        orbit["satellites"], files = _listed_satellites(listed, table_name)
    one_set = f"Orbit set {fleet.orbit_set} alone, since the sets exclude each other." if fleet.orbit_set else ""
    keys: dict[str, Any] = {"orbit": Sourced(orbit, f"{one_set} {fleet.remark}".strip())}
    lowest = min(planes, key=_lowest_height)
    if (height := _lowest_height(lowest)) > min(plane.perigee for plane in planes):
        column = "op_ht_km" if height == lowest.lowest_height else "perig_km"
        keys["active_arc"] = {"min_altitude": Sourced(with_unit(height, "km"), f"{lowest.row}: {column}")}
    return OrbitKeys(keys, files)


def _lowest_height(plane: Plane) -> float:
    """Return the lowest height at which a plane transmits. A height that the plane never rises above earns nothing."""
    height = plane.lowest_height or 0
    return height if plane.perigee < height < plane.apogee else plane.perigee


def orbit_keys(fleet: Fleet, notice: Notice, table_name: str) -> OrbitKeys:
    if fleet.position:
        longitude, inclination = (with_unit(angle, "deg") for angle in fleet.position)
        position = {
            "gso": Sourced(longitude, f"{notice.geo}: long_nom"),
            "inclination": Sourced(inclination, f"{notice.geo}: inclin_exc"),
        }
        return OrbitKeys({"orbit": position})
    if fleet.count > MOST_SATELLITES:
        remark = f"Its {fleet.count:,} satellites are over the limit of {MOST_SATELLITES:,}."
        return OrbitKeys({"orbit": Sourced(fleet.kind, remark)})
    if fleet.planes:
        return _constellation(fleet, table_name)
    return OrbitKeys({"orbit": Sourced(fleet.kind or None, fleet.remark)})
