"""When and from where a radar may reach a station, as letters and calendars tell it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache
from typing import Any, Self

from bandwalk.parsing.structured import parse_document
from bandwalk.quantities import Quantity, format_time, parse_quantity
from bandwalk.shipped import shipped

_PARAMETERS = ("window_margin", "unstated_duration")


@dataclass(frozen=True)
class WindowRule:
    """A window is a scene's time with a `margin` on each side. A scene with no duration takes the `usual` one."""

    margin: timedelta
    usual: timedelta

    @classmethod
    def of(cls, values: Mapping[str, Quantity]) -> Self:
        """Return the rule that these values of the docket's rules give."""
        return cls(*(timedelta(seconds=values[name].value) for name in _PARAMETERS))

    def window(self, notice: Mapping[str, Any]) -> dict[str, str]:
        start, seconds = datetime.fromisoformat(notice["time"]), notice.get("duration_s")
        if duration := notice.get("duration"):
            seconds = Quantity.of(duration["value"], duration["unit"]).value
        end = start + (timedelta(seconds=seconds) if seconds else self.usual) + self.margin
        # Whole seconds, rounded outwards.
        end += timedelta(microseconds=-end.microsecond % 1_000_000)
        return {"start": format_time((start - self.margin).replace(microsecond=0)), "end": format_time(end)}

    def exposure(self, item: Mapping[str, Any]) -> dict[str, Any]:
        """Return an item with its satellite, window and direction. The docket's own values stand."""
        notice = item["notice"]
        elevation = notice.get("elevation_deg", notice.get("satellite_elevation_deg"))
        if elevation is None and notice.get("incidence_deg") is not None:
            elevation = 90 - notice["incidence_deg"]
        azimuth = notice.get("azimuth_deg", notice.get("satellite_azimuth_deg"))
        return {
            "event": notice["event"],
            "change": "new",
            "satellite": notice.get("satellite"),
            "window": self.window(notice),
            "direction": {"azimuth_deg": azimuth, "elevation_deg": elevation},
            **item,
        }


@cache
def shipped_window_rule() -> WindowRule:
    path = shipped("rules") / "docket" / "correspondence.yaml"
    parameters = parse_document(path.read_bytes(), str(path)).data["parameters"]
    return WindowRule.of({name: parse_quantity(parameters[name]["value"]) for name in _PARAMETERS})
