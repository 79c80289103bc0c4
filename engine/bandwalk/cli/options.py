"""The arguments and options that several commands share."""

from __future__ import annotations

from pathlib import Path

import click

from bandwalk.cli.console import Progress
from bandwalk.cli.office import rule_library
from bandwalk.core.context import Resources
from bandwalk.core.record import Record
from bandwalk.errors import InputError, Place
from bandwalk.loading.cases import open_case
from bandwalk.loading.deciding import decide
from bandwalk.loading.records import record_in, require_intact
from bandwalk.office.folder import Office

PATH = click.Path(path_type=Path, readable=False)

rules_option = click.option(
    "--rules", "overlay", type=PATH, metavar="DIR", help="Lay your own rule files over the shipped ones."
)
force_option = click.option("--force", is_flag=True, help="Replace files that have been edited.")


def record_for(path: Path, overlay: Path | None) -> Record:
    """Return the record in a file, or the one that the case in it gives."""
    if (record := record_in(path)) is None:
        return decide(open_case(path, rule_library(overlay, Office.around(path))), Resources(Progress()))
    if overlay:
        raise InputError("a record carries its own rules", "Leave out --rules, or name the case.", Place(str(path)))
    return require_intact(record, str(path))
