"""The voice of a language other than English."""

from __future__ import annotations

import re
from collections.abc import Mapping
from datetime import datetime

from babel import Locale, UnknownLocaleError
from babel.dates import format_date
from babel.numbers import get_decimal_symbol

from bandwalk.documents.wording.catalogues import CLAUSE, UNIT, Key
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.errors import InputError
from bandwalk.messages import fill

LONE_SLOT = re.compile(r"\{\w+\}")
UNIT_WORD = re.compile(r"[A-Za-zµ]+")
# "§2.1", "Annex 1", "eq. (3)", "Table A-2", "considering b)", or a word alone; never a name such as SM.2091 or RR.
CLAUSE_PART = re.compile(
    r"(?P<word>§§?|(?<![\w(-])[A-Za-z][a-z]+\.?(?![\w-]))"
    r"(?:(?P<gap> ?)(?P<number>\(\w{1,3}\)(?:[–-]\(\w{1,3}\))?|"
    r"(?:[A-Z][-.]?)?\d+[a-z]?(?:[.–-]\d+)*(?:[A-Z]{1,2}\b)?|[a-z]\)|[A-Za-z]\b))?"
)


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
        return format_date(datetime.fromisoformat(moment).date(), length, self._locale).replace("\u202f", self.space)
