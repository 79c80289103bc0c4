"""A matter's entries, in words."""

from __future__ import annotations

from typing import Any

from bandwalk.docket.entries import Entry
from bandwalk.docket.matters import Matter
from bandwalk.docket.store import Docket

_LETTERS = {
    "notice": "a notice",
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


def _reply(details: dict[str, Any]) -> str:
    says = f"A reply came from {details['from']}." if details["from"] else "A reply came."
    if "offers" in details:
        says += f" It offers: {', '.join(each['title'] for each in details['offers'])}."
        if None not in (margins := (details["margin_before_db"], details["margin_db"])):
            before, after = map(_decibels, margins)
            says += (
                f" The margin stays at {after}."
                if before == after
                else f" That moves the margin from {before} to {after}."
            )
        says += f" With it, the outcome is {details['outcome']}."
    return says


def _says(entry: Entry, details: dict[str, Any]) -> str:
    if entry.kind == "assessed":
        due = details.get("comments_due")
        return _assessment(details) + (f" Comments are due by {due[:10]}." if due else "")
    if entry.kind == "drafted":
        counts = ", ".join(f"{count} {change}" for change, count in details["changes"].items() if count)
        what = f"{_LETTERS[details['kind']]} to {details['to']}" + (f" ({counts})" if counts else "")
        return f"Letter {entry.letter} was drafted: {what}."
    if entry.kind == "sent":
        late = f", after its deadline of {details['deadline']}" if entry.at > (details["deadline"] or entry.at) else ""
        return f"Letter {entry.letter} was sent to {details['to']}{late}."
    if entry.kind == "acknowledged":
        return f"Letter {entry.letter} was acknowledged by {details['to']}."
    if entry.kind == "reply":
        return _reply(details)
    if entry.kind == "closed":
        return f"The matter was closed as {details['outcome']}."
    if entry.kind == "correction":
        return f"Entry {details['entry']} was a mistake, and no longer counts."
    return _assessment(details) if "record" in details else "A note was made."


def timeline(docket: Docket, name: str) -> list[dict[str, Any]]:
    """Each entry with its details, a sentence in `says`, and whether it was `struck`. A letter has its `state`."""
    entries = docket.history(name)
    matter, rows = Matter.of(name, entries), []
    for entry in entries:
        details = entry.details
        row = {"text": None, "files": {}, **details, **entry._asdict(), "says": _says(entry, details)}
        if entry.kind == "drafted":
            row |= {"letter_kind": details["kind"], "state": matter.letters[entry.letter or ""].state}
        del row["body"]
        rows.append(row | {"struck": entry.number in matter.struck})
    return rows


def lines_of(row: dict[str, Any]) -> list[str]:
    """A heading, and then sentences."""
    late = f", entered {row['entered']}" if row["entered"][:16] != row["at"][:16] else ""
    marks = [
        mark for mark, holds in (("struck", row["struck"]), ("superseded", row.get("state") == "superseded")) if holds
    ]
    heading = f"{row['number']}. {row['at']}, by {row['by']}{late}" + "".join(f" ({mark})" for mark in marks)
    files = f"Files: {', '.join(row['files'])}." if row["files"] else None
    return [heading, *filter(None, (row["says"], row["text"] and f"“{row['text']}”", files))]
