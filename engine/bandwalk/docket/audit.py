"""Checks a docket's chain and files, and exports a matter for someone who has no bandwalk."""

from __future__ import annotations

import hashlib
import html
import io
import json
import re
import zipfile
from collections.abc import Iterator
from typing import Any
from urllib.parse import quote

from bandwalk.docket.store import DamagedDocket, Docket
from bandwalk.docket.timeline import lines_of, timeline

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
h2 { font-size: 1em; margin-bottom: 0 } p { margin: .4em 0; white-space: pre-line }"""


def faults(docket: Docket) -> Iterator[str]:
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


def _member(row: dict[str, Any], name: str) -> str:
    """A name that is safe to unpack anywhere."""
    return f"{row['number']:04}-{row['kind']}/" + (re.sub(r'[\x00-\x1f\\/:*?"<>|]', "_", name).strip(". ") or "file")


def _page(name: str, rows: list[dict[str, Any]], members: dict[int, list[str]], head: tuple[int, str]) -> bytes:
    parts = [f"<h1>Matter: {html.escape(name)}</h1>"]
    for row in rows:
        heading, *sentences = map(html.escape, lines_of({**row, "files": {}}))
        links = (
            f'<a href="{quote(each)}">{html.escape(each.partition("/")[2])}</a>' for each in members[row["number"]]
        )
        parts += [f"<h2>{heading}</h2>", *(f"<p>{each}</p>" for each in sentences), f"<p>{', '.join(links)}</p>"]
    last = f"When this was exported, the docket's last entry was number {head[0]}, with the digest {head[1]}."
    parts += ["<h2>How to check this file</h2>", *(f"<p>{each}</p>" for each in (_METHOD, last, LIMITS))]
    head_of_page = f'<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>{html.escape(name)}</title>'
    return "\n".join([f"{head_of_page}<style>{_STYLE}</style>", *parts]).encode(errors="replace")


def export(docket: Docket, name: str) -> bytes:
    """Each record comes with its explanation and its report, so that it can be read as it is."""
    from bandwalk.docket.assessments import record_of
    from bandwalk.documents.explanation import explanation
    from bandwalk.documents.publishing import Publisher

    entries, rows = docket.history(name), timeline(docket, name)
    if edited := [entry.number for entry in entries if entry.digest != entry.true_digest()]:
        raise DamagedDocket(f"entry {edited[0]} was edited", "'bandwalk docket verify' lists the faults.")
    members, sums, publisher = {}, [], Publisher()
    with zipfile.ZipFile(archive := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packing:
        for entry, row in zip(entries, rows, strict=True):
            files = {_member(row, file): docket.file(digest) for file, digest in row["files"].items()}
            sums += [f"{hashlib.sha256(content).hexdigest()}  {member}\n" for member, content in files.items()]
            if "why" in row:
                record = record_of(docket, entry)
                files.setdefault(_member(row, "explanation.txt"), explanation(record).encode())
                files.setdefault(_member(row, "report.html"), publisher.report(record, ["html"])["report.html"])
            members[entry.number] = list(files)
            for member, content in files.items():
                packing.writestr(member, content)
        packing.writestr("index.html", _page(name, rows, members, docket.head()))
        packing.writestr("entries.json", json.dumps([entry._asdict() for entry in entries], indent=1))
        packing.writestr("SHA256SUMS", "".join(sums))
    return archive.getvalue()
