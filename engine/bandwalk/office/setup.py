"""Makes a folder an office, fills it with examples, and replaces its tables and its letterhead."""

from __future__ import annotations

import io
import re
import tempfile
import zipfile
from datetime import date, timedelta
from pathlib import Path
from string import Template

from bandwalk.documents.files import write_atomically, writing
from bandwalk.documents.formats.tables import TABLE_WRITERS
from bandwalk.documents.locking import locked
from bandwalk.errors import InputError, Place
from bandwalk.guided.case_file import CaseFile
from bandwalk.loading.deciding import this_second
from bandwalk.loading.profiles import read_settings
from bandwalk.office.contacts import CONTACT_COLUMNS
from bandwalk.office.folder import CONTACTS, LETTERHEAD, SETTINGS, STATIONS, Office
from bandwalk.office.library import OfficeLibrary
from bandwalk.office.stations import RADIO_ASTRONOMY, OfficeStation
from bandwalk.parsing.tables.reading import is_workbook
from bandwalk.parsing.text import read_bytes
from bandwalk.shipped import shipped

# A table that is replaced moves here, since it may hold notes or sheets that bandwalk does not read.
REPLACED = "replaced"
BLANK_TABLES = {
    STATIONS: (
        *("name", "latitude (deg)", "longitude (deg)", "height (m)", "diameter (m)", "bands"),
        *("notified", "registered_as", "kind"),
    ),
    CONTACTS: CONTACT_COLUMNS,
}
_FOR_CIRCULARS = (
    *(
        "name",
        "latitude",
        "longitude",
        "height",
        "diameter",
        "min_elevation",
        "aperture_efficiency",
        "notified",
        "registered_as",
        "region",
        "bands",
    ),
)


def _table_suffix(content: bytes) -> str:
    return ".xlsx" if is_workbook(content) else ".csv"


def set_up(root: Path) -> list[Path]:
    """Make a folder an office, and return the files that were added. No file is changed."""
    if root.exists() and not root.is_dir():
        raise InputError("this is a file", "Name a folder for the office.", Place(str(root)))
    with locked(root):
        office, files = Office(root), dict[Path, bytes]()
        if not office.settings:
            files[root / SETTINGS] = (shipped("templates") / "office" / SETTINGS).read_bytes()
        if (table := office.stations) and table.parent != root:
            content = read_bytes(table)
            files[root / f"{STATIONS}{_table_suffix(content)}"] = content
        write_atomically(files)
    return list(files)


def replace_table(root: Path, stem: str, content: bytes) -> None:
    """Put a table that has been checked in the place of the office's stations or contacts."""
    set_up(root)
    _replace(root, getattr(Office(root), stem), root / f"{stem}{_table_suffix(content)}", content)


def replace_letterhead(root: Path, content: bytes | None, name: str = LETTERHEAD) -> None:
    """Check a letterhead and make it the office's. With no content, the office is left without one."""
    from bandwalk.documents.formats.letterheads import read_letterhead

    if content is not None:
        with writing(root), tempfile.TemporaryDirectory() as scratch:
            (upload := Path(scratch, LETTERHEAD)).write_bytes(content)
            try:
                read_letterhead(upload)
            except InputError as error:
                raise InputError(error.faults[0].problem, error.faults[0].remedy, Place(name)) from None
    set_up(root)
    _replace(root, Office(root).letterhead, root / LETTERHEAD, content)


def _replace(root: Path, old: Path | None, new: Path, content: bytes | None) -> None:
    with locked(root):
        files = {} if content is None else {new: content}
        if old and (before := read_bytes(old)) != content:
            stem = f"{old.stem}-{this_second():%Y%m%d-%H%M%S}"
            copies = (root / REPLACED / f"{stem}{'-' * number}{old.suffix}" for number in range(1000))
            files = {next(copy for copy in copies if not copy.exists()): before, **files}
        if old and old != new and old.name.casefold() == new.name and content is not None:
            files[old] = files.pop(new)
        write_atomically(files)
        if old and old not in files:
            try:
                with writing(old):
                    old.unlink()
            except InputError:
                # An office with both a .csv and an .xlsx could not be used at all.
                if content is not None:
                    new.unlink()
                raise


def stations_for_circulars(library: OfficeLibrary) -> tuple[bytes, str]:
    """Return the office's radio astronomy stations as the table that a circular is examined against, and its name."""
    stations: list[OfficeStation] = [station for station in library.stations if station.is_of(RADIO_ASTRONOMY, library)]
    if not stations:
        remedy = f"List them in the office's {STATIONS}.csv, with the bands that each observes."
        raise InputError("the office has no radio astronomy station", remedy)
    name = str(library.office.stations)
    if lacking := [station.name or "" for station in stations if not station.bands]:
        remedy = "Give the bands that each observes, like 1400-1427 MHz | 10.6-10.7 GHz."
        raise InputError(f"no filing could be found to concern {', '.join(lacking)}", remedy, Place(name))
    rows = [list(map(station.values(*_FOR_CIRCULARS).get, _FOR_CIRCULARS)) for station in stations]
    return TABLE_WRITERS[".xlsx"](_FOR_CIRCULARS, rows), name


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
