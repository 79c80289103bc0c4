"""The names that a form offers for a field, each with what it is."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from bandwalk.errors import InputError
from bandwalk.studies.guided.fields import Field
from bandwalk.web.site import site

_ROLES = {"imager": "imaging radar", "seeker": "seeker"}


def _radar(row: Any) -> str:
    role = _ROLES.get(row.role, f"{row.role} radar")
    sensor = "passive " if getattr(row, "sensor", None) == "passive" else ""
    values = ((row.antenna_gain, ""), (getattr(row, "peak_power", None), " peak"), (row.if_bandwidth, " IF bandwidth"))
    return ", ".join([sensor + role, *(f"{value}{what}" for value, what in values if value)])


def suggestions(field: Field, path: str) -> dict[str, str]:
    """Return what can be typed in a field, with the office's own names first."""
    keys = [key for key in path.split(".") if not key.isdecimal()]
    offered = dict.fromkeys((*field.choices, *field.names), "")
    own: dict[str, str] = {}
    # A fault in the office's tables is told when the form is saved, and must not hide the form.
    with suppress(InputError):
        if keys == ["radar"] and field.names:
            own = {row.name: _radar(row) for row in site().library.book("m1640").rows("radars") if row.name in offered}
        elif keys[-1:] in (["station"], ["stations"]) and field.names:
            procedure = "sm2091" if keys[0] == "passive" else "rs2065"
            own = {station.name or "": "your station" for station in site().library.stations_for(procedure)}
        elif keys[-2:] in (["recipient", "administration"], ["filing", "administration"]):
            own = {contact["party"]: contact.get("administration", "") for contact in site().stationery.contacts()[0]}
    return own | {name: says for name, says in offered.items() if name not in own}
