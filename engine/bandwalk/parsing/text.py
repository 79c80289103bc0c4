"""From a file to its bytes, and from bytes to text."""

from __future__ import annotations

import codecs
import re
import stat
from pathlib import Path

from bandwalk.errors import InputError, Place, likely_spelling
from bandwalk.parsing.limits import FILE_BYTES, MEGABYTE

_SAVE_AS_UTF8 = "Save the file as UTF-8 (in Excel, 'CSV UTF-8')."

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    "\ufeff".encode("gb18030"): "gb18030",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a ZIP archive or an office document",
    b"\xd0\xcf\x11\xe0": "an old or password-protected office document",
    b"%PDF-": "a PDF",
    b"\x1f\x8b": "a compressed archive",
    b"{\\rtf": "a rich text document",
}
_CONTROL = re.compile("[\x00-\x08\x0b\x0e-\x1f]")


def read_bytes(path: Path) -> bytes:
    place = Place(str(path))
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise InputError("This is a folder, not a file.", "Name a file inside it.", place)
        if not stat.S_ISREG(status.st_mode):
            raise InputError("This is a device or a pipe, not a file.", "Save its content to a file.", place)
        check_size(status.st_size, str(path))
        return path.read_bytes()
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError("There is no such file.", _similar_file(path), place) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "its name is not valid"
        remedy = "Check its name and permissions, and close it in other programs."
        raise InputError(f"The file cannot be read: {reason}.", remedy, place) from None


def check_size(size: int, name: str) -> None:
    if size > FILE_BYTES:
        raise InputError(f"The file is over the limit of {FILE_BYTES // MEGABYTE} MB.", "Split it.", Place(name))


def decode(content: bytes, name: str, *, has_own_limit: bool = False) -> str:
    """Return the text of a file, with no byte-order mark and with every line ending in a line feed alone."""
    if not has_own_limit:
        check_size(len(content), name)
    for start, what in _NOT_TEXT.items():
        if content.startswith(start):
            raise InputError(f"This is {what}, not plain text.", "Save it as plain text, in UTF-8.", Place(name))
    text = with_plain_line_ends(_characters(content, name).rstrip("\x1a"))
    if control := _CONTROL.search(text):
        raise InputError(
            f"The file holds a control character (U+{ord(control[0]):04X}), so it is damaged or is not text.",
            _SAVE_AS_UTF8,
            Place(name, text.count("\n", 0, control.start()) + 1),
        )
    return text


def with_plain_line_ends(text: str) -> str:
    # Joined files keep a byte-order mark at each seam.
    text = text.replace("\ufeff", "")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _characters(content: bytes, name: str) -> str:
    marked = next((encoding for mark, encoding in _MARKS.items() if content.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(content[:4000])
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        place = Place(name, content[: error.start].decode(encoding or "utf-8", "replace").count("\n") + 1)
    else:
        if not (encoding or text.isascii()):
            _refuse_if_chinese(content, text, name)
        return text
    if encoding:
        raise InputError(
            f"The file starts as {encoding.upper()} but is damaged or cut short here.", _SAVE_AS_UTF8, place
        )
    from bandwalk.parsing.code_pages import legacy_text

    return legacy_text(content, _SAVE_AS_UTF8, place)


def _refuse_if_chinese(content: bytes, text: str, name: str) -> None:
    """Refuse a short Chinese word in GB18030 that is valid UTF-8, where it gives letters that nobody writes."""
    if len(content) - len(text) > 20 or re.search(rb"[\x80-\xa0\xe0-\xff]", content):
        return
    for word in re.finditer(r"[^\x00-\x40\x5b-\x60\x7b-\x7f]{2,}", text):
        if min(word[0]) > "\x7f" and any(
            "\u0180" <= char <= "\u0385" or "\u03d0" <= char <= "\u03ff" for char in word[0]
        ):
            chinese = word[0].encode().decode("gb18030")
            raise InputError(
                f"The encoding cannot be told. The same bytes read '{word[0]}' in UTF-8, '{chinese}' in GB18030.",
                "Save the file as UTF-8 with a byte-order mark (in Excel, 'CSV UTF-8').",
                Place(name, text.count("\n", 0, word.start()) + 1),
            )


def _unmarked_utf16(head: bytes) -> str | None:
    """Recognise UTF-16 with no mark: digits, spaces and Latin letters put a zero in every other byte."""
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) <= max(len(head) / 10, 4 * min(even, odd)):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _similar_file(path: Path) -> str:
    try:
        hint = likely_spelling(path.name, (entry.name for entry in path.parent.iterdir()))
    except OSError:
        hint = ""
    return hint or "Check the name and the folder."
