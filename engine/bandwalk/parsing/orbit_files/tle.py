"""Two-line element sets, with or without name lines."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from sgp4.api import Satrec

from bandwalk.errors import InputError, Place
from bandwalk.parsing.orbit_files.element_set import ElementSet, check_ephemeris_type

_NUMBER = r"(?:[A-HJ-NP-Z]\d{4}|(?=[ \d]{5}) *\d+)"
_ANGLE = r"(?=[ \d]{3}\.) *\d*\.\d{4}"
# A very small term gives up a column for a second digit of its exponent: 87000-10 is 0.87e-10.
_TINY = r"[ +\d-]\d{4}-\d\d"
_EXPONENTIAL = rf"(?:[ +-][ \d]{{5}}[ +-]\d|{_TINY})"
# The sgp4 package reads whatever it is given, so the columns are checked first.
_LAYOUTS = {
    "1": re.compile(
        rf"1 {_NUMBER}[A-Z ] .{{8}} \d\d[ \d]{{2}}\d\.\d{{8}} [ +0-]\.\d{{8}} {_EXPONENTIAL} {_EXPONENTIAL} "
        r"[ \d] [ \d]{4}\d?",
        re.ASCII,
    ),
    "2": re.compile(
        rf"2 {_NUMBER} {_ANGLE} {_ANGLE} \d{{7}} {_ANGLE} {_ANGLE} [ \d]\d\.\d{{8}}[ \d]{{5}}\d?", re.ASCII
    ),
}
_ELEMENT_LINE = re.compile(r"^[^\S\n]*[12]\s+[A-Z]?\d{1,9}[A-Z]?\s.*\d\.\d{4}", re.MULTILINE)
_AGAIN = "Download the file again, and keep it as plain text with its spaces unchanged."
_J2000, _J2000_DAY = datetime(2000, 1, 1, 12, tzinfo=UTC), 2451545.0


def looks_like_tle(text: str) -> bool:
    return bool(_ELEMENT_LINE.search(text))


def read_tle(text: str, file: str) -> Iterator[ElementSet]:
    # Copying from a web page turns spaces into no-break spaces.
    stripped = enumerate((line.strip() for line in text.replace("\xa0", " ").splitlines()), 1)
    lines = (Place(file, number, excerpt=line[:100]) for number, line in stripped if line and line[0] != "#")
    name: Place | None = None
    for place in lines:
        if not looks_like_tle(place.excerpt):
            if name:
                raise InputError(
                    "This is not the first line of an element set, though it follows a name.", _AGAIN, place
                )
            name = place
            continue
        second = next(lines, None)
        if second is None or (place.excerpt[0], second.excerpt[0]) != ("1", "2"):
            raise InputError("This element set lacks one of its two lines.", _AGAIN, place)
        yield _element_set(name.excerpt.removeprefix("0 ").strip() if name else "", place, second)
        name = None
    if name:
        raise InputError("No element set follows this line: the file may have been cut short.", _AGAIN, name)


def _element_set(name: str, first: Place, second: Place) -> ElementSet:
    _check(first)
    _check(second)
    if first.excerpt[2:7] != second.excerpt[2:7]:
        raise InputError("The two lines of this element set have different catalogue numbers.", _AGAIN, second)
    line = first.excerpt
    # The sgp4 package would misread a tiny term, so it is given zeros.
    terms = ("00000-0".rjust(8) if re.fullmatch(_TINY, term) else term for term in (line[44:52], line[53:61]))
    satellite = Satrec.twoline2rv(line[:44] + " ".join(terms) + line[61:], second.excerpt)
    bstar = _tiny(line[53:61]) if re.fullmatch(_TINY, line[53:61]) else satellite.bstar
    if not 1 <= satellite.epochdays < 367:
        raise InputError("The epoch's day is not a day of the year.", _AGAIN, first)
    epoch = _J2000 + timedelta(days=satellite.jdsatepoch - _J2000_DAY) + timedelta(days=satellite.jdsatepochF)
    angles = (satellite.inclo, satellite.nodeo, satellite.argpo, satellite.mo)
    inclination, raan, perigee, anomaly = (round(math.degrees(angle), 4) for angle in angles)
    motion, eccentricity = round(satellite.no_kozai * 720 / math.pi, 8), satellite.ecco
    try:
        check_ephemeris_type(line[62].strip(), motion)
    except InputError as error:
        raise error.at(first) from None
    try:
        return ElementSet(
            name, satellite.satnum, epoch, motion, eccentricity, inclination, raan, perigee, anomaly, bstar
        )
    except InputError as error:
        raise error.at(second) from None


def _tiny(term: str) -> float:
    return float(f"{'-' if term[0] == '-' else ''}0.{term[:5].lstrip(' +-')}e{term[5:]}")


def _check(place: Place) -> None:
    line = place.excerpt
    if len(line) > 69 or not line.isascii() or not _LAYOUTS[line[0]].fullmatch(line.ljust(68)):
        raise InputError("The columns of this line are not those of a two-line element set.", _AGAIN, place)
    body = line[:68]
    checksum = (sum(digit * body.count(str(digit)) for digit in range(1, 10)) + body.count("-")) % 10
    if line[68:] not in ("", str(checksum)):
        raise InputError(
            f"The line ends in checksum {line[68]}, but its digits give {checksum}.",
            f"Download the file again. If you changed the line on purpose, end it in {checksum}.",
            place,
        )
