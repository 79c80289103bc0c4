"""`init`, and the office that the other commands work in."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from bandwalk.cli.console import as_typed, show, tell
from bandwalk.office.folder import CONTACTS, DOCKET, LETTERHEAD, SETTINGS, STATIONS, Office

if TYPE_CHECKING:
    from bandwalk.core.case import Settings
    from bandwalk.office.library import OfficeLibrary

# The arguments that name what a command works on. A command with none of them looks upward from the current folder.
_SUBJECTS = ("case", "case_or_record", "register")


def _tell_once(text: str) -> None:
    told = click.get_current_context().meta.setdefault(__name__, set())
    if text not in told:
        told.add(text)
        tell(text)


def current_office(office: Office | None = None) -> Office:
    """Return the office of the running command's case, unless one is given, and say which it is."""
    if office is None:
        given = click.get_current_context().params
        subjects = (subject for name in _SUBJECTS if isinstance(subject := given.get(name), Path))
        office = Office.around(next(subjects, Path()))
    if office:
        _tell_once(f"Using the office in {office.root}")
    return office


def rule_library(overlay: Path | None, office: Office | None = None) -> OfficeLibrary:
    """Return the library that the running command opens its cases under. `overlay` is its `--rules`."""
    from bandwalk.office.library import OfficeLibrary

    office = current_office(office)
    if overlay and (own := office.rules) and own.resolve() != overlay.resolve():
        _tell_once(f"Warning: --rules takes the place of the office's rules, so those in {own} do not count.")
    return OfficeLibrary.of(office, overlay, lambda warning: tell(f"Warning: {warning}"))


def docket_file(given: Path | None) -> Path:
    """Return the docket that the running command works on. `given` is its `--docket`."""
    if given:
        return given
    here, own = Path(DOCKET), current_office().docket
    if own is None or here.resolve() == own.resolve():
        return here
    if here.exists():
        _tell_once(f"Warning: The {DOCKET} in the current folder is used, and not the office's.")
        return here
    return own


def office_settings() -> Settings:
    from bandwalk.loading.profiles import read_settings

    return read_settings(current_office().settings)


@click.command()
@click.argument("folder", type=click.Path(path_type=Path, readable=False), default=".", metavar="[DIR]")
def init(folder: Path) -> None:
    """Make a folder an office, whose sender, stations, contacts and rules serve every case in it."""
    from bandwalk.office.setup import set_up

    outer, was_office = Office.around(folder.absolute().parent), (folder / SETTINGS).is_file()
    for path in set_up(folder):
        tell(f"Wrote {path}")
    if outer and not was_office:
        tell(f"Warning: The cases in this folder no longer use the office in {outer.root}, nor its docket.")
    office = Office(folder)
    parts = (
        (SETTINGS, "who writes the letters", office.settings),
        (f"{STATIONS}.csv or .xlsx", "your stations, with their bands", office.stations),
        (f"{CONTACTS}.csv or .xlsx", "where the letters go", office.contacts),
        (LETTERHEAD, "the paper for Word documents", office.letterhead),
        ("rules/", "your own limits", office.rules),
    )
    show(f"{folder.resolve()} {'was already' if was_office else 'is now'} an office.")
    for name, holds, found in parts:
        show(f"  {found.name if found else name:<22} {holds}{'' if found else ' (none yet)'}")
    show(f"Fill these in by hand, or in the browser: bandwalk serve {as_typed(folder)}")
