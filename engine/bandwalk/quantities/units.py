"""Units: what each measures, its spellings, and how it converts to the base unit of its kind."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache

from bandwalk.errors import InputError, likely_spelling
from bandwalk.quantities.numbers import parse_number, plain, quoted, shifted, tidy


class Kind(StrEnum):
    FREQUENCY = "frequency"
    LENGTH = "length"
    DURATION = "duration"
    ANGLE = "angle"
    TEMPERATURE = "temperature"
    PERCENT = "percentage"
    RATIO = "ratio in dB"
    GAIN = "antenna gain"
    POWER = "power"
    DENSITY = "power density"
    PFD = "pfd"
    SPECTRAL_PFD = "spectral pfd"
    FIELD_STRENGTH = "field strength"

    @property
    def logarithmic(self) -> bool:
        return self.base_unit.startswith("dB")

    @property
    def base_unit(self) -> str:
        return _BASE_AND_EXAMPLE[self][0]

    @property
    def example(self) -> str:
        return _BASE_AND_EXAMPLE[self][1]


_BASE_AND_EXAMPLE = {
    Kind.FREQUENCY: ("Hz", "1400 MHz"),
    Kind.LENGTH: ("m", "100 m"),
    Kind.DURATION: ("s", "10 s"),
    Kind.ANGLE: ("deg", "35 deg"),
    Kind.TEMPERATURE: ("K", "200 K"),
    Kind.PERCENT: ("%", "2 %"),
    Kind.RATIO: ("dB", "30 dB"),
    Kind.GAIN: ("dBi", "30 dBi"),
    Kind.POWER: ("dBW", "10 dBW"),
    Kind.DENSITY: ("dB(W/Hz)", "-60 dB(W/4 kHz)"),
    Kind.PFD: ("dB(W/m²)", "-180 dB(W/m2)"),
    Kind.SPECTRAL_PFD: ("dB(W/(m²·Hz))", "-137 dB(W/(m2·4 kHz))"),
    Kind.FIELD_STRENGTH: ("dB(µV/m)", "30 dB(µV/m)"),
}


def named(kinds: Iterable[Kind]) -> str:
    """Name kinds for a message: "an angle", or "a power or a power density"."""
    return " or ".join(f"{'an' if kind[0] == 'a' else 'a'} {kind}" for kind in kinds) or "a quantity"


@dataclass(frozen=True)
class Unit:
    """`linear` marks watts, janskys and volts, whose kinds are held in decibels. Ten times more is `decade` dB more."""

    kind: Kind
    name: str
    exponent: int = 0
    factor: float = 1.0
    offset: float = 0.0
    linear: bool = False
    bandwidth: float | None = None
    decade: int = 10

    def to_base(self, number: float) -> float:
        if self.linear:
            if not number > 0:
                raise InputError(f"A level in {self.name} must be above zero.", "Is the value in decibels?")
            return self.decade * math.log10(number) + self.offset
        return (shifted(number, self.exponent) if self.exponent else number) * self.factor + self.offset

    def from_base(self, value: float) -> float:
        if self.linear:
            bels = (value - self.offset) / self.decade
            return math.inf if bels > 308 else 10**bels
        return shifted((value - self.offset) / self.factor, -self.exponent)


_SPELLINGS = {
    Unit(Kind.FREQUENCY, "Hz"): "hertz гц",
    Unit(Kind.FREQUENCY, "kHz", 3): "kilohertz кгц",
    Unit(Kind.FREQUENCY, "MHz", 6): "megahertz мгц",
    Unit(Kind.FREQUENCY, "GHz", 9): "gigahertz ггц",
    Unit(Kind.FREQUENCY, "THz", 12): "terahertz тгц",
    Unit(Kind.LENGTH, "mm", -3): "мм",
    Unit(Kind.LENGTH, "cm", -2): "см",
    Unit(Kind.LENGTH, "m"): "metre metres meter meters м",
    Unit(Kind.LENGTH, "km", 3): "kilometre kilometres kilometer kilometers км",
    Unit(Kind.LENGTH, "ft", factor=0.3048): "foot feet",
    Unit(Kind.DURATION, "ns", -9): "nsec nanosecond nanoseconds нс",
    Unit(Kind.DURATION, "µs", -6): "us usec μsec microsecond microseconds мкс",
    Unit(Kind.DURATION, "ms", -3): "msec millisecond milliseconds мс",
    Unit(Kind.DURATION, "s"): "sec secs second seconds с сек секунда секунды секунд",
    Unit(Kind.DURATION, "min", factor=60): "mins minute minutes мин минута минуты минут",
    Unit(Kind.DURATION, "h", factor=3600): "hr hrs hour hours ч час часа часов",
    Unit(Kind.DURATION, "days", factor=86400): "d day сут сутки суток дн день дня дней",
    Unit(Kind.DURATION, "weeks", factor=604800): "week нед неделя недели недель",
    Unit(Kind.ANGLE, "deg"): "° degs degree degrees град градус градуса градусов градусы",
    Unit(Kind.ANGLE, "arcmin", factor=1 / 60): "'",
    Unit(Kind.ANGLE, "arcsec", factor=1 / 3600): '"',
    Unit(Kind.ANGLE, "rad", factor=180 / math.pi): "radian radians рад",
    Unit(Kind.TEMPERATURE, "K"): "kelvin kelvins °k к",
    Unit(Kind.PERCENT, "%"): "percent",
    Unit(Kind.RATIO, "dB"): "decibel decibels дб",
    Unit(Kind.GAIN, "dBi"): "db(i) дби дбi",
    Unit(Kind.GAIN, "dBd", offset=2.15): "дбд",
    Unit(Kind.SPECTRAL_PFD, "Jy", offset=-260, linear=True, bandwidth=1.0): "jansky janskys ян",
    Unit(Kind.SPECTRAL_PFD, "dB(Jy)", offset=-260, bandwidth=1.0): "dbjy дб(ян)",
}
_SIMPLE = {word: unit for unit, words in _SPELLINGS.items() for word in (unit.name.casefold(), *words.split())}
_WATTS = {"pW": -120, "nW": -90, "µW": -60, "mW": -30, "W": 0, "kW": 30, "MW": 60, "GW": 90}
_WATT_SPELLINGS = {name.casefold(): name for name in _WATTS} | {"uw": "µW"}
_VOLTS = {"µV": 0, "mV": 60, "V": 120}
_VOLT_PREFIXES = {"u": "µ", "μ": "µ", "мк": "µ", "m": "m", "м": "m", "": ""}
_FIELD = re.compile(r"(db|дб)?(u|μ|мк|m|м|)[vв](?:[/·*.]?[mм]\^?-1|/[mм]|perm)")
_RUSSIAN = {"дб": "dB", "вт": "W", "гц": "Hz", "мк": "u", "м": "m", "к": "k", "г": "G"}

# ITU-R texts write W/(m²·Hz), W/m²/Hz and W/m²·Hz for the same thing, so every factor after the watt divides.
_LEVEL = re.compile(r"(db)? ?([pnuμmkg]?w(?:atts?)?|(?<=db)m)((?:[ /·*×.].*)?)", re.IGNORECASE)
_DIVISOR = re.compile(
    r"(?P<joint>(?:[ /·*×]|\.(?![0-9])|(?<=2)\.|\b(?:per|in|в|на)\b)*)"
    r"(?:m ?(?:\^|\*\*)?(?P<area>-?2)"
    r"|(?P<count>[0-9][0-9., ]*(?:e[-+]?[0-9]+ ?)?)?(?P<hertz>[kmgt]?hz)(?P<inverse>\^?-1)?)",
    re.IGNORECASE,
)


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    spelling = tidy(text)
    if "mHz" in spelling or "мГц" in spelling:
        raise InputError(f"{quoted(text)} is ambiguous: a small m means millihertz.", "Write MHz for megahertz.")
    unit = _SIMPLE.get(spelling.casefold().removesuffix(".")) or _field_strength(spelling) or _level(spelling)
    if unit is None:
        names = [unit.name for unit in _SPELLINGS] + ["dBW", "dBm", "W", "dB(W/Hz)", "dB(W/m2)", "dB(W/(m2·4 kHz))"]
        names.append("dB(µV/m)")
        raise InputError(f"{quoted(text)} is not a known unit.", likely_spelling(spelling, names))
    return unit


def _field_strength(spelling: str) -> Unit | None:
    field = _FIELD.fullmatch(re.sub(r"[ ()\[\]]", "", spelling.casefold()))
    if not field or spelling.count("(") != spelling.count(")"):
        return None
    volt = f"{_VOLT_PREFIXES[field[2]]}V"
    # Capitals turn µ into a letter that looks like M, so MV may be either prefix.
    if re.search("MV|МВ|Mv", spelling):
        raise InputError(f"{quoted(spelling)} is ambiguous: it may be in mV or in µV.", "Write dB(µV/m) or dB(uV/m).")
    name = f"dB({volt}/m)" if field[1] else f"{volt}/m"
    return Unit(Kind.FIELD_STRENGTH, name, offset=_VOLTS[volt], linear=not field[1], decade=20)


def _level(spelling: str) -> Unit | None:
    latin = re.sub("|".join(_RUSSIAN), _in_latin, spelling, flags=re.IGNORECASE)
    level = _LEVEL.fullmatch(" ".join(re.sub(r"[()\[\]]", " ", latin).split()))
    if not level or latin.count("(") != latin.count(")") or (divisors := _divisors(level[3])) is None:
        return None
    watt = re.sub("(?i)atts?$", "", level[2])
    if watt.casefold() != "mw":
        watt = _WATT_SPELLINGS.get(watt.casefold(), "mW")
    elif watt not in _WATTS or "мвт" in spelling or (watt == "MW" and re.search("DB|HZ|M.?2|ВТ", latin + spelling)):
        raise InputError(
            f"{quoted(spelling)} is ambiguous: mW is a milliwatt and MW a megawatt.",
            "Write mW or MW with the whole unit in its proper case, or give the level in dBW.",
        )
    return _level_unit(watt, bool(level[1]), *divisors)


def _in_latin(match: re.Match[str]) -> str:
    latin = _RUSSIAN.get(match[0].casefold(), match[0])
    return "M" if match[0] == "М" else latin


def _divisors(text: str) -> tuple[bool, float | None] | None:
    """Return whether a level is per square metre, and its reference bandwidth. None if the text says anything else."""
    area, bandwidth, position, divided = False, None, 0, False
    while position < len(text):
        part = _DIVISOR.match(text, position)
        if not part:
            return None
        position = part.end()
        divided = divided or bool(re.search("/|per|in|в|на", part["joint"].lower()))
        inverse = bool(part["inverse"]) or part["area"] == "-2"
        if divided == inverse or (area if part["area"] else bandwidth):
            return None
        if part["area"]:
            area = True
        else:
            bandwidth = _SIMPLE[part["hertz"].casefold()].to_base(parse_number(part["count"] or "1"))
            if not 1e-6 <= bandwidth <= 1e13:
                raise InputError(
                    "The reference bandwidth in this unit cannot be right.",
                    "Write it like dB(W/4 kHz).",
                    id="implausible-value",
                )
    return area, bandwidth


def _level_unit(watt: str, decibels: bool, area: bool, bandwidth: float | None) -> Unit:
    offset = float(_WATTS[watt])
    if bandwidth is None:
        kind, name = (Kind.PFD, f"{watt}/m²") if area else (Kind.POWER, watt)
    else:
        prefix = handy_prefix(bandwidth)
        width = f"{plain(prefix.from_base(bandwidth), 15)} {prefix.name}".removeprefix("1 ")
        kind, name = (Kind.SPECTRAL_PFD, f"{watt}/(m²·{width})") if area else (Kind.DENSITY, f"{watt}/{width}")
        offset -= 10 * math.log10(bandwidth)
    if decibels:
        name = {"W": "dBW", "mW": "dBm"}.get(name, f"dB({name})")
    return Unit(kind, name, offset=offset, linear=not decibels, bandwidth=bandwidth)


def handy_prefix(hz: float, gigahertz_from: float = 1e9) -> Unit:
    size = abs(hz)
    return _SIMPLE["ghz" if size >= gigahertz_from else "mhz" if size >= 1e6 else "khz" if size >= 1e3 else "hz"]


def per_bandwidth(kind: Kind, hz: float) -> str:
    """Return the unit of a power density or a spectral pfd in a reference bandwidth, such as "dB(W/(m²·4 kHz))"."""
    if kind not in (Kind.DENSITY, Kind.SPECTRAL_PFD):
        raise ValueError(f"a {kind} has no reference bandwidth")
    return _level_unit("W", True, kind is Kind.SPECTRAL_PFD, float(f"{hz:.12g}")).name
