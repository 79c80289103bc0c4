"""Finds what shows that a server's reply is one page of several.

Servers agree on no names, so every member outside the scenes is judged by the words in its name.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import parse_qsl

from bandwalk.parsing.names import name_key

_OTHER_PAGE = re.compile(r"next|prev(?!iew|ent)|continuation|resumption|scrollid")
_NOT_A_PAGE = re.compile(r"update|refresh|version|run$|pass$|planning|orbit")
_COUNT = re.compile(
    r"total|(?<!ac)(?<!dis)count(?!r|y)|match|hits|found|returned|available"
    r"|(?:^n?|num|number|numberof|nb)(?:features|items|results|records|scenes|products|entries|rows|elements)$"
)
_NOT_A_COUNT = re.compile(
    r"limit|max|perpage|pagesize|size|bytes|time|millis|seconds|duration|area|km|cost|price|credit|quota|shards"
    r"|bands?count|vertex|vertices"
)
_PAGES = re.compile(r"pages$|pagecount|pagescount|pagestotal|lastpage")
# The number that each of these has on the first page, at most.
_FIRST_PAGE = {
    **dict.fromkeys(("page", "pagenumber", "currentpage", "startpage", "startindex", "startrecord", "firstrecord"), 1),
    **dict.fromkeys(("offset", "resultoffset", "skip"), 0),
}
_CUT_SHORT = re.compile(r"exceeded|truncated|partial|incomplete|^(?:has|is)?more|limitreached")
_WHOLE = re.compile(r"(?:is)?(?:complete|last|lastpage|first|firstpage)")
# A reply often repeats its request, in which `count` is the size of a page.
_REQUEST = re.compile(r"(?:search|applied|original)?(?:query|queries|request|filters?|param(?:eter)?s)|search")

Path = tuple[str, ...]


def members_of(document: Any) -> Iterator[tuple[Path, Any]]:
    """Yield every value at any depth, with the names that lead to it."""
    pending: list[tuple[Path, Any]] = [((), document)]
    while pending:
        path, value = pending.pop()
        yield path, value
        if isinstance(value, dict):
            pending += (((*path, key), member) for key, member in reversed(value.items()))
        elif isinstance(value, list):
            pending += ((path, item) for item in reversed(value) if isinstance(item, dict | list | str))


def is_in_request(path: Path) -> bool:
    return any(_REQUEST.fullmatch(name_key(name)) for name in path)


def signs_of_more(document: Any, scenes: int) -> Iterator[str]:
    """Yield each member that links to another page, or that counts more than so many scenes."""
    for path, value in members_of(document):
        if isinstance(value, dict):
            if _links_to_another_page(value):
                yield str(value.get("href") or value.get("url") or value["rel"])
        elif path and not isinstance(value, list) and _shows_more(path, value, scenes):
            yield f"{'.'.join(path)}: {str(value).lower() if isinstance(value, bool) else value}"


def _links_to_another_page(link: dict[str, Any]) -> bool:
    relation = name_key(str(link.get("rel", "")))
    is_empty = "href" in link and not (link["href"] or link.get("body"))
    if not relation or is_empty:
        return False
    return _names_another_page(relation) or (relation in ("self", "last") and _is_a_later_page(str(link.get("href"))))


def _names_another_page(key: str) -> bool:
    return bool(_OTHER_PAGE.search(key)) and not _NOT_A_PAGE.search(key)


def _is_a_later_page(address: str) -> bool:
    pairs = ((name_key(key), _number(value)) for key, value in parse_qsl(address.partition("?")[2]))
    return any(number > _FIRST_PAGE[key] for key, number in pairs if key in _FIRST_PAGE)


def _number(value: Any) -> float:
    """Return 0 for anything but a whole number."""
    if isinstance(value, str) and re.fullmatch(r"[0-9]{1,18}", value.strip()):
        return int(value)
    return value if isinstance(value, int | float) and value % 1 == 0 else 0


def _shows_more(path: Path, value: Any, scenes: int) -> bool:
    key, parent = name_key(path[-1]), name_key(path[-2]) if len(path) > 1 else ""
    if key in ("value", "href", "url"):
        key, parent = parent, ""
    if isinstance(value, str):
        value = {"true": True, "false": False, "null": None, "none": None, "0": 0}.get(value.strip().lower(), value)
    if isinstance(value, bool):
        return bool(_CUT_SHORT.search(key) or _names_another_page(key) if value else _WHOLE.fullmatch(key))
    if _names_another_page(key) or _names_another_page(parent):
        return bool(value) and value != -1 and key not in ("rel", "title", "type", "method")
    if isinstance(value, str) and key in ("self", "last"):
        return _is_a_later_page(value)
    return not (key == "count" and is_in_request(path)) and _counts_more(key, parent, _number(value), scenes)


def _counts_more(key: str, parent: str, number: float, scenes: int) -> bool:
    """Return whether a member numbers a later page, counts several pages, or counts more than so many scenes."""
    if key in _FIRST_PAGE:
        return number > _FIRST_PAGE[key]
    if _NOT_A_COUNT.search(key) or _NOT_A_COUNT.search(parent):
        return False
    if _PAGES.search(key) or _PAGES.search(parent + key):
        return number > 1
    return bool(_COUNT.search(key)) and number > scenes
