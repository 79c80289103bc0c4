"""`serve`."""

from __future__ import annotations

from pathlib import Path

import click

from bandwalk.cli.console import show, tell
from bandwalk.cli.office import current_office
from bandwalk.cli.options import PATH, rules_option
from bandwalk.errors import InputError, Place
from bandwalk.office.folder import Office
from bandwalk.office.setup import set_up
from bandwalk.office.stationery import Stationery
from bandwalk.web.app import listening
from bandwalk.web.folder import Folder
from bandwalk.web.site import Site


@click.command()
@click.argument("folder", type=PATH, default=".", metavar="[DIR]")
@click.option("--port", type=click.IntRange(0, 65535), default=8091, metavar="N", help="Default: 8091. 0 takes any.")
@rules_option
@click.option("--templates", type=PATH, metavar="DIR", help="Use your own templates where this folder has them.")
@click.option("--profile", type=PATH, metavar="FILE", help="Parties and references that a case leaves out.")
@click.option("--letterhead", type=PATH, metavar="FILE", help="A Word file to write the docx documents on.")
def serve(
    folder: Path, port: int, overlay: Path | None, templates: Path | None, profile: Path | None, letterhead: Path | None
) -> None:
    """Work on an office, or on any folder of cases, in the browser.

    Only this computer can open the page.
    """
    if not folder.is_dir():
        raise InputError("there is no such folder", "Name the folder that holds your cases.", Place(str(folder)))
    if not Office.around(folder) and Office(folder).has_uploaded_stations:
        set_up(folder)
    office = current_office(Office.around(folder))
    site = Site(Folder(folder), overlay, templates, profile, letterhead)
    if office.docket and site.docket != office.docket.resolve():
        tell(f"Warning: The docket in {folder} is used, and not the office's.")
    # A fault in the options is told now, and not on some later page.
    Stationery(Office(), templates, profile, letterhead).publisher()
    server = listening(site, port)
    show(f"http://{server.host}:{server.port}/")
    tell(f"Open this address in your browser. The cases are in {site.folder.root}. Ctrl-C stops the server.")
    try:
        server.serve_forever()
    finally:
        site.close()
