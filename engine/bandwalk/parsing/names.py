"""Names that match however they are typed."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache

# Letters that Unicode does not split into a base and an accent.
_PLAIN = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th", "ʻ": "", "ʼ": ""}
)


def name_key(text: str) -> str:
    """Return a key that is equal for names that differ only in case, accents, punctuation and spacing."""
    letters = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold()).translate(_PLAIN)
    return "".join(filter(str.isalnum, letters))


@lru_cache(maxsize=1024)
def satellite_key(name: str | None) -> str:
    """Return a key that is equal for two spellings of one name: Umbra-8 is UMBRA-08. An unnamed satellite has ""."""
    return name_key(re.sub(r"(?<![0-9])0+(?=[0-9])", "", name or ""))


def incidence_end(name: str) -> str | None:
    """Return "near" or "far" if a heading or a property names the incidence at that edge of the swath."""
    for end, words in (("near", "near|min|minimum"), ("far", "far|max|maximum")):
        if re.search(
            rf"(?:{words})(?:range|edge)?inc(?:id|ang|$)|inc(?:idence)?(?:angle)?(?:at)?(?:{words})", name_key(name)
        ):
            return end
    return None


def speller(choices: Iterable[str]) -> Callable[[str], str]:
    """Return a function that gives a word the spelling of the one choice that it matches, and leaves any other."""
    words = set(choices)
    keys = [name_key(word) for word in words]
    spellings = {key: word for key, word in zip(keys, words, strict=True) if key and keys.count(key) == 1}
    return lambda word: word if word in words else spellings.get(name_key(word), word)
