"""Reads a language's gettext catalogues."""

from __future__ import annotations

import io
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import PoFileError, read_po

from bandwalk.errors import Fault, InputError, Place
from bandwalk.messages import slots_in
from bandwalk.parsing.text import decode, read_bytes

# A wording's context, if it has one, and its English.
Key = tuple[str | None, str]
UNIT, CLAUSE = "unit", "clause"


def parse_catalogue(content: bytes, name: str) -> Catalog:
    try:
        return read_po(io.StringIO(decode(content, name)), abort_invalid=True)
    except PoFileError as error:
        place = Place(name, error.lineno + 1, excerpt=str(error.line)[:100])
        raise InputError("this line is not part of a gettext catalogue", "Check its quotation marks.", place) from None
    except InputError:
        raise
    except (ValueError, LookupError) as error:
        raise InputError(f"this catalogue cannot be read: {error}", "Check its header.", Place(name)) from None


@lru_cache(maxsize=32)
def _translations_in(content: bytes, name: str) -> dict[Key, str]:
    """An entry that is empty or marked fuzzy is not yet a translation. An obsolete one still serves old records."""
    translations, faults, catalogue = {}, [], parse_catalogue(content, name)
    for entry in (*catalogue.obsolete.values(), *catalogue):
        if (
            isinstance(entry.id, str)
            and isinstance(entry.string, str)
            and entry.id
            and entry.string
            and not entry.fuzzy
        ):
            translations[entry.context, entry.id] = entry.string
            if set(slots_in(entry.string)) != set(slots_in(entry.id)):
                slots = ", ".join(f"{{{slot}}}" for slot in slots_in(entry.id)) or "none"
                place = Place(name, entry.lineno, excerpt=entry.string[:100])
                faults.append(Fault("this translation loses or adds a slot", f"Keep exactly these: {slots}.", place))
    if faults:
        raise InputError(faults)
    return translations


def translations(paths: Iterable[Path]) -> dict[Key, str]:
    """A later catalogue outranks an earlier one."""
    return {key: text for path in paths for key, text in _translations_in(read_bytes(path), str(path)).items()}
