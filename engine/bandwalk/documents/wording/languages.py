"""Wording in languages other than English, from their gettext catalogues."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from functools import lru_cache
from pathlib import Path

from babel import Locale, UnknownLocaleError
from babel.dates import format_date
from babel.messages.catalog import Catalog
from babel.messages.pofile import PoFileError, read_po
from babel.numbers import get_decimal_symbol

from bandwalk.documents.wording.formatter import Formatter
from bandwalk.errors import Fault, InputError, Place
from bandwalk.messages import fill, slots_in
from bandwalk.parsing.text import decode, read_bytes

# A wording's context, if it has one, and its English.
Key = tuple[str | None, str]
UNIT, CLAUSE = "unit", "clause"
LONE_SLOT = re.compile(r"\{\w+\}")
UNIT_WORD = re.compile(r"[A-Za-zµ]+")
# "§2.1", "Annex 1", "eq. (3)", "Table A-2", "considering b)", or a word alone; never a name such as SM.2091 or RR.
CLAUSE_PART = re.compile(
    r"(?P<word>§§?|(?<![\w(-])[A-Za-z][a-z]+\.?(?![\w-]))"
    r"(?:(?P<gap> ?)(?P<number>\(\w{1,3}\)(?:[–-]\(\w{1,3}\))?|"
    r"(?:[A-Z][-.]?)?\d+[a-z]?(?:[.–-]\d+)*(?:[A-Z]{1,2}\b)?|[a-z]\)|[A-Za-z]\b))?"
)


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
    """Read a catalogue, less its empty and fuzzy entries. An obsolete one still serves old records."""
    translations, faults, catalogue = {}, [], parse_catalogue(content, name)
    for entry in (*catalogue.obsolete.values(), *catalogue):
        if entry.fuzzy or not (entry.id and entry.string):
            continue
        if isinstance(entry.id, str) and isinstance(entry.string, str):
            translations[entry.context, entry.id] = entry.string
            if set(slots_in(entry.string)) != set(slots_in(entry.id)):
                slots = ", ".join(f"{{{slot}}}" for slot in slots_in(entry.id)) or "none"
                place = Place(name, entry.lineno, excerpt=entry.string[:100])
                faults.append(Fault("this translation loses or adds a slot", f"Keep exactly these: {slots}.", place))
    if faults:
        raise InputError(faults)
    return translations


def translations(paths: Iterable[Path]) -> dict[Key, str]:
    """Return the translations. A later catalogue outranks an earlier one."""
    return {key: text for path in paths for key, text in _translations_in(read_bytes(path), str(path)).items()}


def clause_wording(part: re.Match[str]) -> str:
    return f"{part['word']}{part['gap']}{{number}}" if part["number"] else part["word"]


class LocalFormatter(Formatter):
    """Wording that the catalogues lack stays in English, and is noted in `untranslated`."""

    def __init__(self, language: str, translations: Mapping[Key, str]) -> None:
        super().__init__(in_document=True)
        try:
            self._locale = Locale.parse(language.replace("-", "_"))
        except (UnknownLocaleError, ValueError):
            remedy = "Name the catalogue's folder with a code such as fr, es or pt_BR."
            raise InputError(f"'{language}' is not the code of a language", remedy) from None
        self.language, self._translations = language, translations
        self._decimal_mark = get_decimal_symbol(self._locale)

    def _look_up(self, context: str | None, wording: str) -> str:
        if (context, wording) not in self._translations and wording and not LONE_SLOT.fullmatch(wording):
            self.untranslated[wording] = None
        return self._translations.get((context, wording), wording)

    def translate(self, wording: str) -> str:
        return self._look_up(None, wording)

    def reference(self, clause: str) -> str:
        def translated(part: re.Match[str]) -> str:
            wording = self._look_up(CLAUSE, clause_wording(part)).replace(" {number}", f"{self.space}{{number}}")
            return fill(wording, part.groupdict(), str)

        return CLAUSE_PART.sub(translated, clause)

    def unit(self, unit: str, number: float | None = None) -> str:
        unit = self.with_decimal_mark(unit).replace(" ", self.space)
        return UNIT_WORD.sub(lambda word: self._look_up(UNIT, word[0]), unit)

    def with_decimal_mark(self, digits: str) -> str:
        return digits.replace(".", self._decimal_mark)

    def time(self, moment: str) -> str:
        return f"{self._day(moment, 'medium')} {datetime.fromisoformat(moment):%H:%M:%S}{self.space}UTC"

    def date(self, moment: str) -> str:
        return self._day(moment, "long")

    def _day(self, moment: str, length: str) -> str:
        # Many fonts lack the narrow space that CLDR puts in dates.
        day = format_date(datetime.fromisoformat(moment).date(), length, self._locale).replace("\u202f", self.space)
        # French writes the first of a month as an ordinal, which CLDR's patterns do not.
        return re.sub(r"^1(?=\s)", "1er", day) if self._locale.language == "fr" else day
