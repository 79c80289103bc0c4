"""What was mended in a file of footprints. Each kind of repair is told once, with the scenes that it concerns."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator

from bandwalk.messages import Message, say

_MOST_NAMED = 10
_DECORATION = re.compile(r"(?:logo|legend)s?\.km[lz]", re.IGNORECASE)

_WORDING: dict[str, Callable[[Message], Message]] = {
    "open": lambda events: say("An outline that was left open is closed, for {events}.", events=events),
    "crossed": lambda events: say(
        "An outline that crosses itself or has no area is taken to cover all that it spans, for {events}.",
        events=events,
    ),
    "hole": lambda events: say(
        "A hole that is not inside its polygon is taken as a further part, for {events}.", events=events
    ),
    "date line": lambda events: say(
        "An edge that spans over 180° of longitude is taken to cross the 180° meridian, for {events}.", events=events
    ),
    "box": lambda events: say("There is no outline, so the bounding box is screened, for {events}.", events=events),
    "marks": lambda events: say("Points and lines beside a polygon are not screened, for {events}.", events=events),
    "hertz": lambda events: say(
        "The centre frequency is too large to be in GHz, so it is read in Hz or MHz, for {events}.", events=events
    ),
    "reversed": lambda events: say("The end is before the start, so the two are swapped, for {events}.", events=events),
    "repeated": lambda events: say("A scene that is listed twice is screened once, for {events}.", events=events),
    "same id": lambda events: say(
        "Different scenes have the same id, so a number is added to it, for {events}.", events=events
    ),
    "no id": lambda events: say("A scene with no id is named by its start, for {events}.", events=events),
    "link": lambda links: say("The plan links to more content, which is not read: {links}.", links=links),
    "overlay": lambda names: say("Image overlays are not screened: {names}.", names=names),
}


def some_of(names: Iterable[str]) -> Message:
    listed = list(names)
    if listed[_MOST_NAMED:]:
        return say("{names} and {count} more", names=listed[:_MOST_NAMED], count=len(listed) - _MOST_NAMED)
    return say("{names}", names=listed)


class Repairs:
    def __init__(self) -> None:
        self._by_kind: dict[str, dict[str, None]] = {}

    def note(self, kind: str, name: str) -> None:
        printable = "".join(filter(str.isprintable, name[:200]))
        self._by_kind.setdefault(kind, {})[printable] = None

    @property
    def unread_links(self) -> list[str]:
        """Where there may be more scenes. An image with a time of its own may be one."""
        links = [link for link in self._by_kind.get("link", ()) if not _DECORATION.search(link)]
        return [*links, *self._by_kind.get("dated overlay", ()), *self._by_kind.get("cut short", ())]

    def messages(self) -> Iterator[Message]:
        return (_WORDING[kind](some_of(names)) for kind, names in self._by_kind.items() if kind in _WORDING)
