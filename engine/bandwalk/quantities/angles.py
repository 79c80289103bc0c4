"""Angles in degrees, minutes and seconds, with a sign or a hemisphere."""

from __future__ import annotations

import re

from bandwalk.errors import InputError
from bandwalk.quantities.numbers import parse_number, quoted

_HEMISPHERES = {
    "N": "n north с сш",
    "S": "s south ю юш",
    "E": "e east в вд",
    "W": "w west з зд",
}
_LETTER = {word: letter for letter, words in _HEMISPHERES.items() for word in words.split()}
_SIDE = r"north|south|east|west|[nsew]|[сю](?:\.? ?ш)?\.?|[вз](?:\.? ?д)?\.?"
_PART = r"[0-9]{1,3}(?:[.,][0-9]+)?"
# Compiled on first use: most angles are plain degrees.
_ANGLE = (
    rf"(?i)(?P<before>{_SIDE})? ?(?P<sign>[-+])? ?(?P<degrees>{_PART})"
    rf"(?:(?P<mark> ?(?:°|deg(?:rees?)?|d) ?|[: ])(?P<minutes>{_PART})"
    rf"(?:(?: ?' ?|[: ])(?P<seconds>{_PART})(?: ?(?:\"|''))?| ?')?)?"
    rf" ?(?P<unit>°|deg(?:rees?)?|град\.?)? ?(?P<after>{_SIDE})?"
)


def sexagesimal(text: str, *, in_degrees: bool) -> tuple[float, str] | None:
    """Return signed degrees and the hemisphere letter, or None if the tidy text is not such an angle.

    Unless `in_degrees`, the text must itself show that it is an angle: "10 W" and "10 s" do not.
    """
    angle = re.fullmatch(_ANGLE, text)
    if not angle or (angle["before"] and angle["after"]):
        return None
    if not (in_degrees or angle["unit"] or (angle["mark"] or "").strip(": ")):
        return None
    degrees, side = _unsigned_degrees(angle), hemisphere(text)
    if angle["sign"] and side and (angle["sign"] == "-" or side in "SW"):
        raise InputError(f"{quoted(text)} is ambiguous: it has both a sign and a hemisphere.", "Keep one of the two.")
    # The sign is read from the text, because the degrees of -00° 31' carry none.
    return (-degrees if angle["sign"] == "-" or side in ("S", "W") else degrees), side


def _unsigned_degrees(angle: re.Match[str]) -> float:
    parts = [part for part in angle.group("degrees", "minutes", "seconds") if part]
    numbers = [parse_number(part, small=True) for part in parts]
    if any(number >= 60 for number in numbers[1:]) or not all(part.isdigit() for part in parts[:-1]):
        raise InputError(
            f"{quoted(angle.string)} is not a valid angle.",
            "Minutes and seconds are below 60, and only the last part has decimals.",
        )
    return sum(number / 60**place for place, number in enumerate(numbers))


def hemisphere(text: str) -> str:
    """Return the N, S, E or W of a tidy angle, or "" if it has none."""
    angle = re.fullmatch(_ANGLE, text)
    word = angle and (angle["before"] or angle["after"])
    return _LETTER.get(re.sub("[. ]", "", word.casefold()), "") if word else ""
