"""A matter's entries, in words."""

from __future__ import annotations

from datetime import UTC, datetime
from typing import Any

from bandwalk.docket.entries import Entry
from bandwalk.docket.matters import Matter
from bandwalk.docket.offers import changes_a_scene
from bandwalk.docket.state import State, state_of
from bandwalk.docket.store import Docket

_LETTERS = {
    "notice": "a notice",
    "missed": "a letter about a missed notice",
    "request": "a first letter",
    "follow-up": "a further letter",
    "agreement": "an agreement",
    "reminder": "a reminder",
    "closing": "a closing letter",
}


def _decibels(margin: float) -> str:
    return f"{margin:+.1f} dB".replace("-", "−")


def _assessment(details: dict[str, Any]) -> str:
    own = f", with the administration's own {', '.join(details['own_rules'])}" if details["own_rules"] else ""
    return (
        f"The case was assessed under {details['procedure']} as of {details['as_of']}, and the outcome is "
        f"{details['outcome']}. {details['why']} The rules were those of bandwalk {details['version']}{own} "
        f"(digest {details['rules'][:12]})."
    )


def reply_in_words(details: dict[str, Any]) -> str:
    says = f"A reply came from {details['from']}." if details["from"] else "A reply came."
    if reference := details.get("reference"):
        says += f" Its reference is {reference}."
    if "offers" in details:
        says += f" It offers: {', '.join(offer['title'] for offer in details['offers'])}."
        if (
            any(changes_a_scene(path) for offer in details["offers"] for path in offer.get("set") or ())
            and "release" in details
        ):
            says += " A scene that is to be dropped or moved keeps its notice until a plan shows that."
        if "record" not in details:
            return says
        if station := details.get("results", [{}])[0].get("station"):
            # The record's margin and outcome take in the other stations, for which the offer does not count.
            left = details["results"][0]["notices"]
            return f"{says} It counts at {station} alone. Notices that the latest plan still needs there: {left}."
        if None not in (margins := (details["margin_before_db"], details["margin_db"])):
            before, after = map(_decibels, margins)
            says += (
                f" The margin stays at {after}."
                if before == after
                else f" That moves the margin from {before} to {after}."
            )
        says += f" With it, the outcome is {details['outcome']}."
    return says


def _scope(scope: dict[str, Any]) -> str:
    if "under" in scope:
        return f" It withdraws every scene that was planned under {scope['under'] or 'no name'}."
    if not scope.get("satellites") or not scope["modes"]:
        return " It replaces no earlier scene."
    satellites = ", ".join(name or "the unnamed satellite" for name in scope["satellites"])
    times = "".join(f" {key} {scope[key]}" for key in ("from", "until") if key in scope)
    how = "as the case states" if scope["is_stated"] else "which the case does not state"
    return f" It replaces the {' and '.join(scope['modes'])} scenes of {satellites}{times}, {how}."


def _assessed(details: dict[str, Any]) -> str:
    says = _assessment(details) + (_scope(details["plan"]["scope"]) if "plan" in details else "")
    if same_as := details.get("same_as"):
        says += f" Its author confirmed that it continues the consultation of letter {same_as}."
    return says + (f" Comments are due by {due[:10]}." if (due := details.get("comments_due")) else "")


def _drafted(entry: Entry, matter: Matter) -> str:
    details, again = entry.details, "" if matter.letters[entry.letter or ""].first is entry else " again"
    counts = ", ".join(f"{count} {change}" for change, count in details["changes"].items() if count)
    what = f"{_LETTERS[details['kind']]} to {details['to']}" + (f" ({counts})" if counts else "")
    rules = "".join(f" Rule {rule}: {says}" for rule, says in details.get("decided_by", {}).items())
    return f"Letter {entry.letter} was drafted{again}: {what}.{rules}"


def _sent(entry: Entry, matter: Matter) -> str:
    deadline, date = entry.details["deadline"], matter.letters[entry.letter or ""].first.details["date"]
    late = f", after its deadline of {deadline}" if deadline and max(entry.at, date) > deadline else ""
    early = f" It counts as sent on its own date, {date[:10]}." if entry.is_dated and entry.at[:10] < date[:10] else ""
    return f"Letter {entry.letter} was sent to {entry.details['to']}{late}.{early}"


def _closed(details: dict[str, Any]) -> str:
    says = f"The matter was closed as {details['outcome']}."
    if (margin := details.get("margin_db")) is not None:
        says += f" The last assessment exceeds a threshold by {-margin:.1f} dB, and the agreement accepts that excess."
    return says


def _says(entry: Entry, matter: Matter) -> str:
    details = entry.details
    match entry.kind:
        case "assessed":
            return _assessed(details)
        case "drafted":
            return _drafted(entry, matter)
        case "attempted":
            return f"Letter {entry.letter} was handed to the mail server {details['server']}."
        case "refused":
            return f"The mail server did not take letter {entry.letter}: {details['answer']}"
        case "sent":
            return _sent(entry, matter)
        case "acknowledged":
            return f"Letter {entry.letter} was acknowledged by {details['to']}."
        case "reply":
            return reply_in_words(details)
        case "closed":
            return _closed(details)
        case "correction":
            return f"Entry {details['entry']} was a mistake, and no longer counts."
    return _assessment(details) if "record" in details else "A note was made."


def latest_state(docket: Docket, name: str) -> State:
    """Return the state of a matter that must exist: today's, or that at its last entry if this is dated later."""
    entries = docket.history(name)
    times = Matter.of(name, entries).times.values()
    return state_of(docket, entries[0].matter, max([datetime.now(UTC), *map(datetime.fromisoformat, times)]))


def timeline(state: State) -> list[dict[str, Any]]:
    """Return each entry with its details, a sentence in `says`, whether it was `struck`, and a letter's `state`."""
    matter, rows = state.matter, []
    for entry in matter.entries:
        row = {"text": None, "files": {}, **entry.details, **entry._asdict(), "says": _says(entry, matter)}
        if entry.kind == "drafted":
            letter = matter.letters[entry.letter or ""]
            row |= {"letter_kind": letter.kind, "state": letter.state if letter.latest is entry else "superseded"}
        del row["body"]
        rows.append(row | {"struck": entry.number in matter.struck})
    return rows


def lines_of(row: dict[str, Any]) -> list[str]:
    """Return an entry as a heading, and then sentences."""
    late = f", entered {row['entered']}" if row["entered"][:16] != row["at"][:16] else ""
    marks = [
        mark for mark, holds in (("struck", row["struck"]), ("superseded", row.get("state") == "superseded")) if holds
    ]
    heading = f"{row['number']}. {row['at']}, by {row['by']}{late}" + "".join(f" ({mark})" for mark in marks)
    files = f"Files: {', '.join(row['files'])}." if row["files"] else None
    return [heading, *filter(None, (row["says"], row["text"] and f"“{row['text']}”", files))]
