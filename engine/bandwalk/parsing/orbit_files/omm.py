"""CCSDS Orbit Mean-Elements Messages: four spellings of the same keywords."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from xml.parsers import expat

from sgp4.alpha5 import from_alpha5

from bandwalk.errors import InputError, Place
from bandwalk.parsing.orbit_files.element_set import ElementSet, check_ephemeris_type
from bandwalk.parsing.tables.headings import Headings
from bandwalk.parsing.tables.reading import table_lines

Messages = Iterator[tuple[dict[str, str], Place]]

_ELEMENTS = ("MEAN_MOTION", "ECCENTRICITY", "INCLINATION", "RA_OF_ASC_NODE", "ARG_OF_PERICENTER", "MEAN_ANOMALY")
_ASSUMED = {
    "MEAN_ELEMENT_THEORY": ("SGP4", "SGP/SGP4", "SDP4", "TLE"),
    "REF_FRAME": ("TEME",),
    "TIME_SYSTEM": ("UTC",),
    "CENTER_NAME": ("EARTH",),
}
_EPOCH = re.compile(r"(\d{4})-(?:(\d\d)-(\d\d)|(\d{3}))[T ](\d\d):(\d\d):([0-5]\d(?:[.,]\d+)?)(?:Z|\+00:?00)?")
_AGAIN = "Download the file again."


def element_set(fields: dict[str, str], place: Place) -> ElementSet:
    if missing := [key for key in ("EPOCH", *_ELEMENTS, "BSTAR") if not fields.get(key)]:
        raise InputError(f"This element set has no {', '.join(missing)}.", "Give a whole OMM for SGP4.", place)
    for key, allowed in _ASSUMED.items():
        if (fields.get(key) or allowed[0]).upper() not in allowed:
            raise InputError(f"{key} is {fields[key][:40]}, and SGP4 needs {allowed[0]}.", "Use SGP4 elements.", place)
    try:
        name, number = fields.get("OBJECT_NAME", ""), _catalogue_number(fields.get("NORAD_CAT_ID", ""))
        motion, eccentricity, inclination, raan, perigee, anomaly = (_number(key, fields[key]) for key in _ELEMENTS)
        check_ephemeris_type(fields.get("EPHEMERIS_TYPE", "").removesuffix(".0"), motion)
        epoch, bstar = _epoch(fields["EPOCH"]), _number("BSTAR", fields["BSTAR"])
        return ElementSet(name, number, epoch, motion, eccentricity, inclination, raan, perigee, anomaly, bstar)
    except InputError as error:
        raise error.at(place) from None


def _number(key: str, text: str) -> float:
    # KVN may follow a value with its unit in brackets; a spreadsheet may write a decimal comma.
    try:
        return float(text.partition("[")[0].replace(",", "."))
    except ValueError:
        raise InputError(f"{key} is '{text[:40]}', which is not a number.", _AGAIN) from None


def _catalogue_number(text: str) -> int | None:
    if not text:
        return None
    if not re.fullmatch(r"\d{1,9}|[A-HJ-NP-Z]\d{4}", text):
        raise InputError(f"NORAD_CAT_ID is '{text[:40]}', which is not a catalogue number.", _AGAIN)
    return int(from_alpha5(text))


def _epoch(text: str) -> datetime:
    if match := _EPOCH.fullmatch(text):
        year, month, day, ordinal, hour, minute = (int(part or 1) for part in match.groups()[:6])
        try:
            moment = datetime(year, month, day, hour, minute, tzinfo=UTC) + timedelta(days=ordinal - 1)
            if moment.year == year:
                return moment + timedelta(seconds=float(match[7].replace(",", ".")))
        except (ValueError, OverflowError):
            pass
    raise InputError(
        f"EPOCH is '{text[:40]}', not a UTC time such as 2026-03-01T04:52:48.472320.",
        "A spreadsheet rewrites dates and drops their seconds. Use the file as it was downloaded.",
    )


def table_messages(content: bytes, file: str) -> Messages:
    lines, delimiter = table_lines(content, file, Headings(("EPOCH", *_ELEMENTS)))
    header = [cell.strip().upper() for cell in next(lines)[1]]
    for line, row in lines:
        cells, place = [cell.strip() for cell in row], Place(file, line)
        if not any(cells) or [cell.upper() for cell in cells] == header:
            continue
        # A short line is a download that was cut off, but a sheet leaves out the empty cells at the end of a row.
        if delimiter and len(cells) != len(header):
            raise InputError(f"This row has {len(cells)} cells under {len(header)} headings.", _AGAIN, place)
        yield dict(zip(header, cells, strict=False)), place


def json_messages(text: str, file: str) -> Messages:
    try:
        document = json.loads(text, parse_float=str, parse_int=str)
    except json.JSONDecodeError as error:
        place = Place(file, error.lineno, error.colno)
        raise InputError(f"The JSON is broken or cut short: {error.msg}.", _AGAIN, place) from None
    except RecursionError:
        raise InputError("The JSON is nested too deeply to be a list of element sets.", _AGAIN, Place(file)) from None
    for index, entry in enumerate(document if isinstance(document, list) else [document], 1):
        pairs = entry.items() if isinstance(entry, dict) else ()
        fields = {key.upper(): value.strip() for key, value in pairs if isinstance(value, str)}
        yield fields, Place(file, field=f"element set {index}")


def kvn_messages(text: str, file: str) -> Messages:
    fields: dict[str, str] = {}
    place = Place(file, 1)
    for number, line in enumerate(text.splitlines(), 1):
        key, equals, value = (part.strip() for part in line.partition("="))
        if not equals or key.startswith("COMMENT"):
            continue
        if key in fields:
            yield fields, place
            fields, place = {}, Place(file, number)
        fields[key] = value
    yield fields, place


def xml_messages(text: str, file: str) -> Messages:
    parser = expat.ParserCreate()
    messages: list[tuple[dict[str, str], Place]] = []
    characters: list[str] = []

    def start(tag: str, _attributes: object) -> None:
        characters.clear()
        if tag.rpartition(":")[2] == "segment":
            messages.append(({}, Place(file, parser.CurrentLineNumber)))

    def end(tag: str) -> None:
        if messages:
            messages[-1][0].setdefault(tag.rpartition(":")[2], "".join(characters).strip())
        characters.clear()

    def refuse_doctype(*_declaration: object) -> None:
        # Entities are declared there, and none is ever expanded.
        raise InputError("The XML has a DOCTYPE, which an OMM never needs.", "Remove it.", Place(file))

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = characters.append, refuse_doctype
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        place = Place(file, error.lineno)
        raise InputError(f"The XML is broken or cut short: {expat.ErrorString(error.code)}.", _AGAIN, place) from None
    yield from messages
