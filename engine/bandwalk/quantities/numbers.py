"""Numbers with either decimal mark, grouped thousands and any minus sign."""

from __future__ import annotations

import math
import re
import unicodedata

from bandwalk.errors import InputError

_LONGEST_VALUE = 200

_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–—‒‐‑―﹣", "-")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("′’‘´ʹ", "'")
    | dict.fromkeys("″”“ʺ", '"')
    | dict.fromkeys("⋅∙•", "·")
    | dict.fromkeys("∕⁄", "/")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff")
)
_SUPERSCRIPT = re.compile("[⁻⁺⁰¹²³⁴-⁹]+")

# Wider than what is valid, so that a malformed number is reported as one and not as an unknown unit.
NUMBER = r"(?:[-+] ?)?[.,]?[0-9](?:[0-9.,]|[ '](?=[0-9]))*(?:[eE][-+]?[0-9]+| ?[x×*·] ?10\^[-+]?[0-9]+)?"
_PARTS = re.compile(r"([-+]?) ?([0-9., ']+?)(?:(?:[eE]| ?[x×*·] ?10\^)([-+]?[0-9]+))?")
_WITH_POINT = re.compile(r"([0-9]*|[1-9][0-9]{0,2}(?:[ ,'][0-9]{3})+)(?:\.([0-9]*|(?:[0-9]{3} )+[0-9]{1,3}))?")
_WITH_COMMA = re.compile(r"([0-9]*|[1-9][0-9]{0,2}(?:[ .'][0-9]{3})+)(?:,([0-9]+|(?:[0-9]{3} )+[0-9]{1,3}))?")
_UNGROUPED = str.maketrans("", "", " ,.'")


def tidy(text: str) -> str:
    """Return the text with one spelling for each sign, and single plain spaces."""
    if len(text) > _LONGEST_VALUE:
        raise InputError(f"{quoted(text)} is too long for a value.", f"The limit is {_LONGEST_VALUE} characters.")
    if not text.isascii():
        # Without the caret, NFKC would turn 10³ into 103.
        text = unicodedata.normalize("NFKC", _SUPERSCRIPT.sub(r"^\g<0>", text.translate(_LOOKALIKES)))
        text = text.translate(_LOOKALIKES)
    return " ".join(text.split())


def quoted(text: str) -> str:
    """Return a user's text, short and safe to print in a message."""
    shown = "".join(char if char.isprintable() else " " if char.isspace() else "\ufffd" for char in text[:60])
    return f"'{shown}{'...' if len(text) > 60 else ''}'"


def readings(text: str) -> dict[str, str]:
    """Return what a tidy number comes to under each decimal mark that fits it, in Python's spelling."""
    parts = _PARTS.fullmatch(text)
    found = {}
    if parts:
        for mark, pattern in ((".", _WITH_POINT), (",", _WITH_COMMA)):
            digits = pattern.fullmatch(parts[2])
            if digits and (digits[1] or digits[2]):
                whole, fraction = (group.translate(_UNGROUPED) for group in digits.groups(""))
                found[mark] = parts[1] + whole + (fraction and f".{fraction}") + (f"e{parts[3]}" if parts[3] else "")
    return found


def parse_number(text: str, *, small: bool = False) -> float:
    """Read a finite number. `small` says that it cannot reach a thousand, so a lone comma is a decimal mark."""
    found = readings(tidy(text))
    if not found:
        raise InputError(f"{quoted(text)} is not a number.", "Write it like 1610.6 or 1610,6.")
    if len(found) == 2 and "," in text.replace("，", ","):
        if not (small or "e" in found[","]):
            raise InputError(
                f"{quoted(text)} is ambiguous: the comma may be a decimal mark or may separate thousands.",
                f"Write {found['.']} or {found[',']}.",
            )
        del found["."]
    number = float(next(iter(found.values())))
    if not math.isfinite(number):
        raise InputError(f"{quoted(text)} is too large a number.", "Check the exponent.")
    return number


def shifted(number: float, places: int) -> float:
    """Move the decimal point. Multiplying would make 10.7 GHz differ from 10700 MHz in the last bit."""
    if not places or not math.isfinite(number):
        return number
    digits, _, exponent = repr(float(number)).partition("e")
    return float(f"{digits}e{int(exponent or 0) + places}")


def plain(number: float, digits: int = 10) -> str:
    return f"{number + 0.0:.{digits}g}"
