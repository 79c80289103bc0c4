"""Tells Windows-1252, Windows-1251 and GB18030 apart, by which of them gives words that people write.

General detectors always answer, and guess on the few foreign letters of a mostly numeric file. This one refuses.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from itertools import islice, pairwise

from bandwalk.errors import InputError, Place
from bandwalk.quantities.numbers import quoted

_SAMPLE_LINES = 300
_SIGNS = "\xa0°±µ·–—‘’“”„«»…§€©®™•"
_RUSSIAN_UNIT = re.compile("(?:дБ)?(?:[мкМГ]|мк)?(?:Вт|Гц)|дБ[миi]?")


def _parts(word: str, signs: str) -> list[str]:
    return [part for part in re.split(f"[{signs}]", word) if part]


def _normal_case(word: str) -> bool:
    return word.isalpha() and not any(
        first.islower() and second.isupper() and not (first + second).isascii() for first, second in pairwise(word)
    )


def _western(word: str) -> bool:
    if re.search("[ÃÂ][\xa0-\xbf]|â€|[°±µ·]{2}|[°±µ·][À-ÖØ-ÿ]", word):
        return False
    return all(
        _normal_case(part)
        and not re.search("[^A-Za-z]{4}|ƒ|ˆ", part)
        and (part in ("à", "À", "è", "é", "å", "Ø", "ø") or 3 * len(re.findall("[A-Za-z]", part)) >= len(part))
        for part in _parts(word.lstrip("¿¡") if word[1:2].isascii() else word, _SIGNS + "²³¹ºª×÷´£¼½¾")
    )


def _cyrillic(word: str) -> bool:
    if re.search("[°±µ·]{2}|[А-я][°±µ][А-я]", word):
        return False
    return all(
        part.isascii()
        or _RUSSIAN_UNIT.fullmatch(part)
        or (
            re.fullmatch("[А-яЁёІіЇїЄєҐґЎў]+", part)
            and _normal_case(part)
            and not re.match("[ЪЬъьыЎ]|[ЙЫЩйщІЇЄҐЎЁ]$|Й[^ОоЕеЁё]|.*[бвгджзклмнпрстфхцчшщ]й", part)
            and (part.isupper() or len(part) < 4 or re.search("[аеёиоуыэюяіїє]", part.lower()))
        )
        for part in _parts(word, _SIGNS + "№")
    )


def _chinese(word: str) -> bool:
    """Return whether this is Chinese. Nearly all real text is in the signs and common characters of GB2312."""
    codes = [char.encode("gb18030") for char in word if not char.isascii()]
    # The four-byte codes hold the signs and Latin letters that GB2312 lacks.
    foreign = [code for code in codes if len(code) == 2 and (code[0] < 0xA1 or code[1] < 0xA1)]
    if any(code.decode("gb18030") not in "–—′″‘’" for code in foreign):
        return False
    if any(len(code) == 4 and code.decode("gb18030") > "\u22ff" for code in codes):
        return False
    rare = sum(code[0] > 0xD7 or 0xAA <= code[0] <= 0xAF for code in codes)
    return 3 * rare <= len(codes) and not re.search("[a-z][\u4e00-\u9fff](?:[a-z]|$)", word)


_CODE_PAGES: dict[str, Callable[[str], bool]] = {
    "Windows-1252": _western,
    "Windows-1251": _cyrillic,
    "GB18030": _chinese,
}


def legacy_text(content: bytes, remedy: str, place: Place) -> str:
    """Return the text of a file that is not UTF-8. `place` is its first line that is not."""
    lines = (line for line in content.splitlines() if not line.isascii())
    sample = b"\n".join(line[:100_000] for line in islice(lines, _SAMPLE_LINES))
    as_utf8 = sample.decode("utf-8", "replace").split("\n")
    if 3 * sum("\ufffd" not in line for line in as_utf8) > len(as_utf8):
        raise InputError("The file mixes UTF-8 with another encoding.", remedy, place)
    oddity: dict[str, float] = {}
    shown = []
    for code_page, plausible in _CODE_PAGES.items():
        with suppress(UnicodeDecodeError):
            text = content.decode(code_page)
            words = [word[:100] for word in _words(sample.decode(code_page, "ignore"))]
            share = sum(not plausible(word) for word in words) / max(len(words), 1)
            oddity[text] = min(share, oddity.get(text, 1.0))
            shown += [f"{quoted(word)} in {code_page}" for word in words[:1]]
    ranked = sorted(oddity, key=oddity.__getitem__)
    # One letter by itself, such as Ñ or С, is no evidence.
    lone = re.fullmatch(rb"[\x00-\x7f]*(?<![A-Za-z])[\xc0-\xdf](?![A-Za-z])[\x00-\x7f]*", sample)
    if (
        ranked
        and not lone
        and oddity[ranked[0]] <= 0.2
        and all(oddity[other] > 3 * oddity[ranked[0]] for other in ranked[1:])
    ):
        return ranked[0]
    example = f" The same bytes read {', '.join(shown)}." if shown else ""
    raise InputError(f"The file is not UTF-8, and its encoding cannot be told.{example}", remedy, place)


def _words(text: str) -> list[str]:
    runs = re.split(r"[\x00-\x40\x5b-\x60\x7b-\x7f]+", text)
    return list(dict.fromkeys(run for run in runs if not run.isascii()))[:2000]
