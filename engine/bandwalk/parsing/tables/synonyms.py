"""The everyday names of our columns, and the headings that come too near one to be passed over."""

from __future__ import annotations

import re
from collections.abc import Collection

from bandwalk.parsing.names import name_key

_SYNONYMS = {
    "id": "identifier, scene, scene id, scene name, scene no, scene number, acquisition, acquisition id, acq id, "
    "image id, datatake id, collect id",
    "name": "event, event name",
    "start": "start time, start date, start date time, start timestamp, time start, begin, begin time, date time, "
    "sensing start, sensing start time, acquisition time",
    "end": "end time, end date, end date time, time end, stop, stop time, sensing stop, sensing end, finish",
    "time": "timestamp, date time",
    "duration": "dur",
    "latitude": "lat",
    "longitude": "lon, long, lng",
    "incidence": "incidence angle, angle of incidence, incident angle, inc angle",
    "heading": "heading angle, track heading, hdg",
    "length": "along track length",
    "width": "swath width, across track width",
    "station": "station name",
    "diameter": "dish diameter, antenna diameter",
    "azimuth": "az, azimuth angle",
    "elevation": "el, elevation angle",
    "right_ascension": "ra",
    "declination": "dec, decl",
    "frequency": "freq",
    "email": "email address",
    "phone": "telephone, tel, phone number",
    "eirp": "eirp density, eirp spectral density, eirp psd",
    "pfd": "spfd, spectral pfd, pfd density, power flux density, spectral power flux density",
}
# These name a column only in a table that has no better heading for it.
_STAND_INS = {
    "name": "station, station name, site, site name, observatory, telescope",
    "party": "station, station name, organisation, organization",
    "bands": "band, frequency band, frequency bands, frequency range, frequencies, observed bands",
    "position": "title, job title",
}
# "Scene centre latitude" is the latitude. But "Target ID" need not be the scene's id.
_FILLERS = re.compile(r"^(?:scene|acquisition|acq|image|imaging|target|centre|center)+|(?:centre|center)$")
_LABELS = ("id", "name", "station")
# Alone, these would change the meaning of a column beside them, or bound an acquisition.
_QUALIFIERS = re.compile(
    r"(?:date|time|day|hour|utc|local|zone|tz|offset|units?|hemisphere|ns|ew|size|area|radius|swath|range|spotlight)+"
)
_ENDS = re.compile(r"(?:sensing)?(?:end|stop|finish)(?:date|time|utc)*")
_CLOSE = 0.75


def synonyms_of(columns: Collection[str]) -> dict[str, str]:
    """Each column by the `name_key` of its other names."""
    return {name_key(name): key for key in columns if key in _SYNONYMS for name in _SYNONYMS[key].split(",")}


def stand_ins_of(columns: Collection[str]) -> dict[str, str]:
    """Return each column by the `name_key` of the headings that may stand in for it."""
    keys = [key for key in columns if key in _STAND_INS and not (key == "name" and {"station", "party"} & {*columns})]
    return {name_key(name): key for key in keys for name in _STAND_INS[key].split(",")}


def without_fillers(key: str, known: dict[str, str]) -> str | None:
    column = known.get(_FILLERS.sub("", key))
    return None if column in _LABELS else column


def resembled(heading: str, columns: Collection[str], present: Collection[str]) -> str | None:
    """The column that an unknown heading may have been meant for. It is "" if the heading may qualify another."""
    from difflib import get_close_matches

    stem = re.split(r"[(\[（,]", heading[:200])[0]
    whole = _FILLERS.sub("", name_key(stem))
    words = [name_key(word) for word in re.split(r"[\W_]+|(?<=[a-z])(?=[A-Z0-9])", stem) if word]
    names = {name_key(column): column for column in columns}
    measures = {name: key for name, key in (synonyms_of(columns) | names).items() if key not in _LABELS}
    if close := get_close_matches(whole, names | measures, 1, _CLOSE):
        return (names | measures)[close[0]]
    for word in words:
        if word in measures:
            return measures[word]
        for name, key in names.items():
            if (
                key not in present
                and len(word) >= 3
                and (name.startswith(word) or get_close_matches(word, [name], 1, 0.8))
            ):
                return key
    if _ENDS.fullmatch(whole):
        return "duration" if "duration" in columns and "duration" not in present else None
    return "" if _QUALIFIERS.fullmatch(whole) else None
