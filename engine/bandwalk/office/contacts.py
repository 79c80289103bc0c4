"""The office's table of contacts."""

from __future__ import annotations

import re
from functools import cache

from pydantic import Field, field_validator

from bandwalk.core.case import Party
from bandwalk.errors import InputError, Place
from bandwalk.parsing.fields import Text
from bandwalk.parsing.names import name_key
from bandwalk.parsing.tables import rows_of
from bandwalk.parsing.validation import ValidationContext

MOST_CONTACTS = 5000
CONTACT_COLUMNS = ("party", "administration", "name", "position", "address", "email", "phone", "language")


@cache
def _codes_by_name() -> dict[str, str]:
    """Return each language's code by its name in English, and for the ITU's six by their names in each other."""
    from babel import Locale

    official = ("ar", "en", "es", "fr", "ru", "zh")
    names = [(name, code) for code, name in Locale("en").languages.items()]
    names += [(Locale(writer).languages[code], code) for writer in official for code in official]
    return {name_key(name): code for name, code in names}


class OfficeContact(Party):
    """Where the letters to one party go."""

    party: Text = Field(description="A station, or an administration's name or symbol")
    language: Text | None = Field(None, description="Of the letters, such as fr or French")

    @field_validator("*")
    @classmethod
    def _unquoted(cls, text: str | None) -> str | None:
        """Remove a leading apostrophe.

        A CSV file has an apostrophe before +49 or =, so that a spreadsheet takes it for text.
        """
        return text and re.sub(r"^'(?=[-=+@])", "", text)

    @field_validator("language")
    @classmethod
    def _as_code(cls, language: str | None) -> str | None:
        if language is None:
            return None
        codes, first = _codes_by_name(), language.replace("_", "-").partition("-")[0].lower()
        if code := first if first in codes.values() else codes.get(name_key(language)):
            return code
        raise InputError(f"there is no language called '{language}'", "Write its code or its name, like fr or French.")


def read_contacts(content: bytes, name: str) -> tuple[list[dict[str, str]], list[str]]:
    """Return the contacts of a table, and the warnings about the table."""
    context = ValidationContext()
    rows = rows_of(OfficeContact, content, name, context, MOST_CONTACTS, ignore_unknown=True)
    contacts: dict[str, dict[str, str]] = {}
    for row in rows:
        contact = row.model_dump(exclude_none=True)
        if contacts.setdefault(name_key(row.party), contact) != contact:
            raise InputError(f"'{row.party}' has two different rows", "Keep one row for each party.", Place(name))
    return list(contacts.values()), list(map(str, context.warnings)) if rows else []
