"""Fills a new office with examples."""

from __future__ import annotations

import io
import re
import zipfile
from datetime import date, timedelta
from pathlib import Path
from string import Template

from bandwalk.documents.files import write_atomically
from bandwalk.loading.office.folder import CONTACTS, SETTINGS, STATIONS, Office
from bandwalk.loading.profiles import read_settings
from bandwalk.shipped import shipped
from bandwalk.studies.deciding import this_second
from bandwalk.studies.guided.case_file import CaseFile
from bandwalk.studies.office.setup import replace_table, set_up

_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_SENDER = {
    "administration": "Example Spectrum Agency",
    "name": "A. N. Example",
    "position": "Head of Space Services",
    "address": "1 Example Street\nExample City",
    "email": "space@agency.example",
}


def has_sender(office: Office) -> bool:
    return any(value for _, value in read_settings(office.settings).sender or ())


def example_circular() -> bytes:
    """Return the example circular as an archive, with its dates moved so that it came out a week ago."""
    tables = {path.name: path.read_text("utf-8") for path in (shipped("examples") / "circular" / "ific").glob("*.csv")}
    shift = this_second().date() - timedelta(days=7) - date.fromisoformat(max(_DATE.findall(tables["notice.csv"])))
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as packing:
        for name, text in tables.items():
            packing.writestr(name, _DATE.sub(lambda found: str(date.fromisoformat(found[0]) + shift), text))
    return archive.getvalue()


def add_examples(root: Path, cases: Path) -> bool:
    """Add what the office lacks, and the example cases. Return whether its stations are now the examples."""
    set_up(root)
    office, examples = Office(root), shipped("templates") / "office" / "examples"
    if not has_sender(office):
        settings = CaseFile.read(office.settings or root / SETTINGS, SETTINGS)
        settings.holding({**(settings.document().data or {}), "sender": _SENDER}).saved()
    lacking = [stem for stem in (STATIONS, CONTACTS) if not getattr(office, stem)]
    for stem in lacking:
        replace_table(root, stem, (examples / f"{stem}.csv").read_bytes())
    dates = {f"in_{days}_days": (this_second() + timedelta(days)).date() for days in (10, 20)}
    texts = {cases / path.name: Template(path.read_text("utf-8")).substitute(dates) for path in examples.glob("*.yaml")}
    write_atomically({path: text.encode() for path, text in texts.items() if not path.exists()})
    return STATIONS in lacking
