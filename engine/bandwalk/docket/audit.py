"""Checks a docket's chain and files, and exports a matter for someone who has no bandwalk."""

from __future__ import annotations

import html
import io
import json
import re
import unicodedata
import zipfile
from collections.abc import Collection, Iterator
from itertools import count
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import quote

from bandwalk.docket.assessments import record_of
from bandwalk.docket.matters import RECORD
from bandwalk.docket.state import State
from bandwalk.docket.store import DamagedDocket, Docket
from bandwalk.docket.timeline import latest_state, lines_of, timeline
from bandwalk.documents.explanation import explanation
from bandwalk.documents.publishing import Publisher

LIMITS = (
    "A chain of digests shows that the file was changed carelessly. It is not a signature: whoever can write to the "
    "file can rewrite the whole chain, or put an older copy in its place. Nor does it prove who made an entry, that "
    "its time is true, or that a letter was really sent. To guard against rewriting, keep the last digest "
    "somewhere else."
)
_METHOD = (
    "entries.json holds each entry as it is stored. Its digest is the SHA-256 of its other nine fields, "
    "written as a JSON "
    "list in ASCII with no spaces between the items. The entry before it may belong to another matter. SHA256SUMS has "
    "the digest of each stored file, and the entries repeat those digests."
)
_STYLE = """body { font: 16px/1.5 sans-serif; max-width: 50em; margin: 2em auto; padding: 0 1em }
h2 { font-size: 1em; margin-bottom: 0 } p { margin: .4em 0; white-space: pre-line }
th { text-align: left; vertical-align: top; padding-right: 1em }"""
_UNSAFE = re.compile(r'[\x00-\x1f\\/:*?"<>|\ud800-\udfff]')
_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(\.|$)", re.IGNORECASE)
# In bytes. Windows allows 260 characters for a whole path, and most other systems 255 bytes for a name.
_LONGEST_STEM, _LONGEST_SUFFIX = 100, 16


def faults(docket: Docket) -> Iterator[str]:
    """Yield each way in which the file is not as it was written."""
    yield from (f"The database is damaged: {fault}" for fault in docket.storage_faults())
    number, previous, checked = 0, "", set()
    for entry in docket.entries():
        if entry.number != number + 1:
            yield f"Entry {number + 1} is missing."
        elif entry.previous != previous:
            yield f"Entry {entry.number} does not follow the one before it, so entries were moved or replaced."
        if entry.digest != entry.true_digest():
            yield f"Entry {entry.number} was edited or moved."
        else:
            for name, digest in entry.details.get("files", {}).items():
                try:
                    if digest not in checked:
                        docket.file(digest)
                        checked.add(digest)
                except DamagedDocket:
                    yield f"The file '{name}' of entry {entry.number} is changed or missing."
        number, previous = entry.number, entry.digest
    if docket.head() != (number, previous):
        yield f"The last entry is not the one that was last written, number {docket.head()[0]}."


def _member(row: dict[str, Any], name: str, taken: Collection[str]) -> str:
    """Return a name that is safe to unpack anywhere, and that differs from those `taken` even on Windows."""
    safe = _UNSAFE.sub("_", unicodedata.normalize("NFC", name)).strip(". ") or "file"
    path = PurePosixPath(f"_{safe}" if _DEVICE.match(safe) else safe)
    stem = path.stem.encode()[:_LONGEST_STEM].decode(errors="ignore").rstrip(". ")
    suffix = path.suffix[:_LONGEST_SUFFIX].rstrip()
    used = {member.upper().casefold() for member in taken}
    names = (f"{row['number']:04}-{row['kind']}/{stem}{f' ({n})' if n > 1 else ''}{suffix}" for n in count(1))
    return next(member for member in names if member.upper().casefold() not in used)


def _summary(state: State) -> list[tuple[str, str]]:
    matter, margin, step = state.matter, state.margin_db, state.next_step
    closure = matter.closure and f"{matter.closure.details['outcome'].capitalize()}, on {matter.closure.at[:10]}"
    rows = {
        "Parties": ", ".join(dict.fromkeys(letter.to for letter in matter.letters.values())),
        "Opened": matter.entries[0].at[:10],
        "Closed": closure or "Not yet",
        "Last result, with the offers": state.outcome
        and state.outcome + ("" if margin is None else f", with a margin of {margin:+.1f} dB".replace("-", "−")),
        "Letters sent": ", ".join(f"{letter.id} on {(letter.sent or '')[:10]}" for letter in matter.sent) or "None",
        "Replies": str(len(matter.replies)),
        "Next step": step and step["says"] + (f", by {step['due'][:10]}" if step["due"] else ""),
    }
    return [(heading, text) for heading, text in rows.items() if text]


def _page(state: State, rows: list[dict[str, Any]], members: dict[int, dict[str, str]], head: tuple[int, str]) -> bytes:
    name = html.escape(state.matter.name)
    summary = "".join(f"<tr><th>{heading}</th><td>{html.escape(text)}</td></tr>" for heading, text in _summary(state))
    parts = [f"<h1>Matter: {name}</h1>", f"<table>{summary}</table>"]
    for row in rows:
        heading, *sentences = map(html.escape, lines_of({**row, "files": {}}))
        links = (
            f'<a href="{quote(member)}">{html.escape(file)}</a>' for member, file in members[row["number"]].items()
        )
        parts += [f"<h2>{heading}</h2>", *(f"<p>{text}</p>" for text in sentences), f"<p>{', '.join(links)}</p>"]
    last = f"When this was exported, the docket's last entry was number {head[0]}, with the digest {head[1]}."
    parts += ["<h2>How to check this file</h2>", *(f"<p>{text}</p>" for text in (_METHOD, last, LIMITS))]
    head_of_page = f'<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>{name}</title>'
    return "\n".join([f"{head_of_page}<style>{_STYLE}</style>", *parts]).encode(errors="replace")


def export(docket: Docket, name: str) -> bytes:
    """Return a matter as an archive. Each record comes with its explanation and its report, so that it can be read."""
    if edited := [entry.number for entry in docket.history(name) if entry.digest != entry.true_digest()]:
        raise DamagedDocket(f"entry {edited[0]} was edited", "'bandwalk docket verify' lists the faults.")
    state, publisher = latest_state(docket, name), Publisher()
    entries, rows, sums = state.matter.entries, timeline(state), []
    members: dict[int, dict[str, str]] = {}
    with zipfile.ZipFile(archive := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packing:
        for entry, row in zip(entries, rows, strict=True):
            names = members[entry.number] = {}
            # Ours are named first, so that no attachment takes their place.
            if "why" in row:
                record = record_of(docket, entry)
                ours = {
                    "explanation.txt": explanation(record).encode(),
                    "report.html": publisher.report(record, ["html"])["report.html"],
                }
                for file, content in ours.items():
                    names[member := _member(row, file, names)] = file
                    packing.writestr(member, content)
            for file, digest in sorted(row["files"].items(), key=lambda pair: pair[0] != RECORD):
                member = _member(row, file, names)
                names[member] = file if member.endswith(f"/{file}") else f"{file} (as {member.partition('/')[2]})"
                packing.writestr(member, docket.file(digest))
                sums.append(f"{digest}  {member}\n")
        packing.writestr("index.html", _page(state, rows, members, docket.head()))
        packing.writestr("entries.json", json.dumps([entry._asdict() for entry in entries], indent=1))
        packing.writestr("SHA256SUMS", "".join(sums))
    return archive.getvalue()
