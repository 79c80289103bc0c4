"""Puts a record's values and sentences into words."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any

from bandwalk.documents.wording.case_words import CHOICES_IN_WORDS, AsStated, with_paths_in_words
from bandwalk.messages import Message, fill, say, slots_in
from bandwalk.phrases import phrase
from bandwalk.quantities import Band, Quantity

NO_BREAK_SPACE = "\u00a0"

# What stands between the items of a list, between longer items, and between sentences.
_SEPARATORS = {", ": say("{item}, {next}"), "; ": say("{item}; {next}"), " ": say("{sentence} {next}")}
# A document reads a sentence's slots of these names as a list of names, and as a longitude.
_NAME_SLOTS = ("names", "stations", "events", "titles")
_LONGITUDE_SLOTS = ("slot", "longitude")
# `strftime` would follow the machine's locale.
_MONTHS = "January February March April May June July August September October November December".split()  # noqa: SIM905


def listed(names: Sequence[Any]) -> Any:
    """Return "a, b and c" as a value for a sentence. With commas alone, two stations read as one place."""
    return phrase("general.last-of-list", items=list(names[:-1]), last=names[-1]) if names[1:] else list(names)


def coordinate(angle: Any, positive: str, negative: str) -> Any:
    """Return an angle with its hemisphere, such as 10° E. `positive` and `negative` name the two hemispheres."""
    if not isinstance(angle, Mapping) or angle.keys() != {"value", "unit"}:
        return angle
    degrees = (Quantity.of(angle["value"], angle["unit"]).to("deg") + 180) % 360 - 180
    side = negative if degrees < 0 else positive
    return phrase(f"general.{side}", angle={"value": round(abs(degrees), 4), "unit": "deg"})


def _for_a_reader(values: Mapping[str, Any]) -> dict[str, Any]:
    worded = {slot: listed(values[slot]) for slot in _NAME_SLOTS if isinstance(values.get(slot), list)}
    return worded | {slot: coordinate(values[slot], "east", "west") for slot in _LONGITUDE_SLOTS if slot in values}


class Formatter:
    """The English wording. A plain string is a user's text, and is shown as it is."""

    language = "en"

    def __init__(self, *, in_document: bool = False) -> None:
        """A document ties a number to its unit, and words case paths, since its reader has no case file."""
        self.in_document, self.space = in_document, NO_BREAK_SPACE if in_document else " "
        self.untranslated: dict[str, None] = {}
        # An office's own phrases, by the shipped ones.
        self.reworded: Mapping[str, str] = {}

    def translate(self, wording: str) -> str:
        return CHOICES_IN_WORDS.get(wording, wording) if self.in_document else wording

    def clause(self, clause: str) -> str:
        """Word a clause. A limit that the case itself states has its case path for a clause."""
        if self.in_document and "." in clause and " " not in clause and with_paths_in_words({"path": clause}):
            return self.show(phrase("general.own-limit"))
        return self.reference(clause)

    def reference(self, clause: str) -> str:
        return clause

    def unit(self, unit: str, number: float | None = None) -> str:
        name = unit.removesuffix("s") if number == 1 and unit in ("days", "weeks", "hours") else unit
        return name.replace(" ", self.space)

    def number(self, value: float, decimals: int | None = None, *, signed: bool = False, padded: bool = False) -> str:
        """Write a number. With `decimals`, a small value gets as many more as it needs to show that it is not zero."""
        if decimals is None:
            text = f"{value:.10g}" if 1e-4 <= abs(value) < 1e10 or not value else f"{value:.4g}"
        else:
            while value and not round(value, decimals) and decimals < 6:
                decimals += 1
            text = f"{round(value, decimals) + 0.0:.{decimals}f}"
            text = text.rstrip("0").removesuffix(".") if decimals and not padded else text
        return ("+" if signed and value > 0 else "") + self.with_decimal_mark(text.replace("-", "−"))

    def with_decimal_mark(self, digits: str) -> str:
        return digits

    def quantity(self, value: float, unit: str, decimals: int = 1) -> str:
        """Write a quantity. `decimals` is for decibels. Other values keep six digits, and frequencies all of theirs."""
        if unit.startswith("dB"):
            return f"{self.number(value, decimals)}{self.space}{self.unit(unit)}"
        return self._in_full(value if unit.endswith("Hz") else float(f"{value:.6g}"), unit)

    def _in_full(self, value: float, unit: str) -> str:
        return self.number(value) + ("°" if unit == "deg" else f"{self.space}{self.unit(unit, value)}")

    def band(self, band: Band) -> str:
        edges, _, unit = str(band).rpartition(" ")
        return f"{self.with_decimal_mark(edges)}{self.space}{self.unit(unit)}"

    def time(self, moment: str) -> str:
        return f"{datetime.fromisoformat(moment):%Y-%m-%d %H:%M:%S}{self.space}UTC"

    def date(self, moment: str) -> str:
        day = datetime.fromisoformat(moment)
        return f"{day.day} {_MONTHS[day.month - 1]} {day.year}"

    def separator(self, english: str) -> str:
        if english not in _SEPARATORS:
            return english
        wording = self.translate(_SEPARATORS[english].wording)
        return fill(wording, dict.fromkeys(slots_in(wording), ""), str)

    def joined(self, parts: Iterable[str], between: str = ", ") -> str:
        return self.separator(between).join(parts)

    def filled(self, wording: str, values: Mapping[str, Any], show: Callable[[Any], str]) -> str:
        """Fill a sentence's slots. A value that ends in a full stop, as a Russian date does, also ends the sentence."""
        # A list beside a count is only the first few.
        if self.in_document and "count" not in values:
            values = {**values, **_for_a_reader(values)}
        wording = self.translate(self.reworded.get(wording, wording))
        worded = with_paths_in_words(values) if self.in_document else {}
        shown = {slot: show(worded.get(slot, values[slot])) for slot in slots_in(wording) if slot in values}
        for slot, text in shown.items():
            if text.endswith("."):
                wording = wording.replace(f"{{{slot}}}.", f"{{{slot}}}")
        sentence = fill(wording, shown, str)
        opens_with_path = any(wording.startswith(f"{{{slot}}} ") for slot in worded)
        return sentence[:1].upper() + sentence[1:] if opens_with_path else sentence

    def say(self, wording: str, values: Mapping[str, Any], decimals: int = 1) -> str:
        return self.filled(wording, values, lambda value: self.show(value, decimals))

    def show(self, value: Any, decimals: int = 1) -> str:
        """Word anything that a record holds, or a `Message` made from it."""
        if isinstance(value, Message):
            return self.say(value.wording, value.values, decimals)
        if isinstance(value, Quantity):
            return self.quantity(value.to(value.unit), value.unit, decimals)
        if isinstance(value, AsStated):
            return self._in_full(value.value, value.unit)
        if isinstance(value, Band):
            return self.band(value)
        if isinstance(value, Mapping):
            return self._show_entry(value, decimals)
        if isinstance(value, list | tuple):
            return self.joined([self.show(item, decimals) for item in value])
        if isinstance(value, bool):
            return self.show(say("yes") if value else say("no"))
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
        return self.joined([f"{key}: {self.show(item, decimals)}" for key, item in entry.items()])
