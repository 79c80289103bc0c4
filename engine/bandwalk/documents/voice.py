"""Puts a record's values and sentences into words."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from bandwalk.messages import Message, fill
from bandwalk.quantities import Band, Quantity


class Voice:
    """The English wording. A plain string is a user's text, and is shown as it is."""

    language = "en"

    def translate(self, wording: str) -> str:
        return wording

    def clause(self, clause: str) -> str:
        return clause

    def unit(self, unit: str, number: float | None = None) -> str:
        return unit.removesuffix("s") if number == 1 and unit in ("days", "weeks", "hours") else unit

    def number(self, value: float, decimals: int | None = None, *, signed: bool = False, padded: bool = False) -> str:
        """With `decimals`, a small value that is not zero gets as many more as it needs to show that."""
        if decimals is None:
            text = f"{value:.10g}" if 1e-4 <= abs(value) < 1e10 or not value else f"{value:.4g}"
        else:
            while value and not round(value, decimals) and decimals < 6:
                decimals += 1
            text = f"{round(value, decimals) + 0.0:.{decimals}f}"
            text = text.rstrip("0").removesuffix(".") if decimals and not padded else text
        return ("+" if signed and value > 0 else "") + text.replace("-", "−")

    def quantity(self, value: float, unit: str, decimals: int = 1) -> str:
        """`decimals` is for decibels. Other values keep six digits, and frequencies all of theirs."""
        if unit.startswith("dB"):
            return f"{self.number(value, decimals)} {self.unit(unit)}"
        number = self.number(value if unit.endswith("Hz") else float(f"{value:.6g}"))
        return f"{number}°" if unit == "deg" else f"{number} {self.unit(unit, value)}"

    def band(self, band: Band) -> str:
        return str(band)

    def time(self, moment: str) -> str:
        return f"{datetime.fromisoformat(moment):%Y-%m-%d %H:%M:%S} UTC"

    def date(self, moment: str) -> str:
        day = datetime.fromisoformat(moment)
        return f"{day.day} {_MONTHS[day.month - 1]} {day.year}"

    def joined(self, parts: list[str]) -> str:
        return ", ".join(parts)

    def say(self, wording: str, values: Mapping[str, Any], decimals: int = 1) -> str:
        return fill(self.translate(wording), values, lambda value: self.show(value, decimals))

    def show(self, value: Any, decimals: int = 1) -> str:
        """Anything that a record holds, or a `Message` made from it."""
        if isinstance(value, Message):
            return self.say(value.wording, value.values, decimals)
        if isinstance(value, Quantity):
            return self.quantity(value.to(value.unit), value.unit, decimals)
        if isinstance(value, Mapping):
            return self._show_entry(value, decimals)
        if isinstance(value, list | tuple):
            return self.joined([self.show(each, decimals) for each in value])
        if isinstance(value, bool):
            return self.translate("yes") if value else self.translate("no")
        if isinstance(value, int | float):
            return self.number(value if isinstance(value, int) else float(f"{value:.6g}"))
        return "–" if value is None else str(value)

    def _show_entry(self, entry: Mapping[str, Any], decimals: int) -> str:
        if isinstance(entry.get("text"), str):
            return self.say(entry.get("wording", entry["text"]), entry.get("values", {}), decimals)
        if entry.keys() == {"value", "unit"} and isinstance(entry["value"], int | float):
            return self.quantity(entry["value"], entry["unit"], decimals)
        if entry.keys() == {"low_hz", "high_hz"}:
            return self.band(Band(entry["low_hz"], entry["high_hz"]))
        if entry.keys() == {"time"}:
            return self.time(entry["time"])
        if entry.keys() == {"clause"}:
            return self.clause(entry["clause"])
        return self.joined([f"{key}: {self.show(each, decimals)}" for key, each in entry.items()])


# `strftime` would follow the machine's locale.
_MONTHS = "January February March April May June July August September October November December".split()  # noqa: SIM905
