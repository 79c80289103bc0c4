"""Names that match however they are typed."""

from __future__ import annotations

import unicodedata

# Letters that Unicode does not split into a base and an accent.
_PLAIN = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th", "ʻ": "", "ʼ": ""}
)


def name_key(text: str) -> str:
    """Equal for names that differ only in case, accents, punctuation and spacing."""
    letters = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold()).translate(_PLAIN)
    return "".join(filter(str.isalnum, letters))
