"""What was mended in a plan's file, and what was not read. Each kind is told once, with all that it concerns."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from bandwalk.messages import Message, say
from bandwalk.parsing.validation import ValidationContext

_MOST_NAMED = 10

# A message's id is its kind after "plan-", and corrections name some of them.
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
    "outline": lambda events: say(
        "An outline in another column or property is screened as the footprint, for {events}.", events=events
    ),
    "further outline": lambda events: say(
        "A second outline is screened as a further part of the footprint, for {events}. If it is not part of the "
        "scene, map its column or property to “ignore” under “columns”.",
        events=events,
    ),
    "edges": lambda events: say(
        "An edge in KML may be straight on the map or a great circle, so both are screened, for {events}.",
        events=events,
    ),
    "range": lambda events: say(
        "The incidence is given as near and far, so the worst between them is taken, for {events}.", events=events
    ),
    "hertz": lambda events: say(
        "The centre frequency is too large to be in GHz, so it is read in Hz or MHz, for {events}.", events=events
    ),
    "reversed": lambda events: say("The end is before the start, so the two are swapped, for {events}.", events=events),
    "repeated": lambda events: say("A scene that is listed twice is screened once, for {events}.", events=events),
    "same id": lambda events: say(
        "Different scenes have the same id, so a number is added to it, for {events}.", events=events
    ),
    "no id": lambda events: say("A scene with no id is named by its start, for {events}.", events=events),
    "logo": lambda links: say("The plan links to a logo or a legend, which is not read: {links}.", links=links),
}
# Each of these keeps the plan from being cleared.
_UNREAD: dict[str, Callable[[Message], Message]] = {
    "page": lambda signs: say(
        "The plan's file is only part of a longer list, as this shows: {signs}. Export all the scenes into one file.",
        signs=signs,
    ),
    "link": lambda links: say(
        "The plan may have more scenes in other files, which are not read: {links}. Export them all into one file.",
        links=links,
    ),
    "stray": lambda places: say(
        "The plan has positions outside its scenes, which are not screened: {places}. Give each as a scene with its "
        "outline and time, or remove it.",
        places=places,
    ),
    "marks": lambda events: say(
        "A point, a line or a track lies outside the scene that it belongs to, and is not screened, for {events}. "
        "Give an outline that holds it, or remove it.",
        events=events,
    ),
    "property": lambda names: say(
        "These columns or properties hold positions that are not screened: {names}. Give each scene's whole outline "
        "as well-known text, or map them to “ignore” under “columns”.",
        names=names,
    ),
    "outside box": lambda events: say(
        "The outline lies outside its bounding box (bbox), so its longitudes and latitudes may have been swapped, for "
        "{events}. Correct the outline or the box.",
        events=events,
    ),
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

    def tell(self, context: ValidationContext) -> None:
        for kind, names in self._by_kind.items():
            message = (_WORDING | _UNREAD)[kind](some_of(names)).with_id(f"plan-{kind.replace(' ', '-')}")
            context.warn(message)
            if kind in _UNREAD:
                context.unread.append(message)
