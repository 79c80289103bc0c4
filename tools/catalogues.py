"""Keeps the translation catalogues in step with the wording. Run as: python tools/catalogues.py --help"""

from __future__ import annotations

import io
import sys
from pathlib import Path

import click
from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po

from bandwalk.documents.choices import catalogue_files, languages
from bandwalk.documents.wording.languages import parse_catalogue, translations
from bandwalk.errors import InputError
from bandwalk.shipped import shipped
from wording import all_wording

_HEADER = """\
# bandwalk's reports and letters in {name}.
msgid ""
msgstr ""
"Project-Id-Version: bandwalk\\n"
"Language: {language}\\n"
"MIME-Version: 1.0\\n"
"Content-Type: text/plain; charset=UTF-8\\n"
"Content-Transfer-Encoding: 8bit\\n"

"""
_MOST_PLACES = 3

_templates_option = click.option("--templates", type=Path, help="Your own templates folder, not the shipped one.")


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@click.argument("language")
@_templates_option
def update(language: str, templates: Path | None) -> None:
    """Start a catalogue, or add new wording to it. Wording that is gone is kept as obsolete, for old records."""
    path = (templates or shipped("templates")) / "locale" / language / "documents.po"
    before = parse_catalogue(path.read_bytes(), str(path)) if path.exists() else Catalog()
    catalogue = Catalog(language)
    gone = {(each.context, each.id): each for each in (*before.obsolete.values(), *before) if each.id and each.string}
    for (context, wording), places in all_wording().items():
        entry = catalogue.add(wording, "", [(place, None) for place in places[:_MOST_PLACES]], context=context)
        entry.flags.clear()
        if known := gone.pop((context, wording), None):
            entry.string, entry.user_comments, entry.flags = known.string, known.user_comments, known.flags & {"fuzzy"}
    catalogue.obsolete = {(str(each.id), each.context): each for each in gone.values()}
    entries = io.BytesIO()
    write_po(entries, catalogue, width=0, omit_header=True)
    header = _HEADER.format(name=catalogue.locale.english_name, language=language).encode()
    if path.exists():
        header = path.read_bytes().replace(b"\r\n", b"\n").partition(b"\n\n")[0] + b"\n\n"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(header + entries.getvalue().rstrip() + b"\n")
    click.echo(f"{path}: {sum(not entry.string for entry in catalogue)} of {len(catalogue)} to translate")


@main.command()
@click.argument("codes", metavar="[LANGUAGE]...", nargs=-1)
@_templates_option
def check(codes: tuple[str, ...], templates: Path | None) -> None:
    """List the wording that each catalogue lacks, and the translations that lose a slot. Exit with 1 if any."""
    wording, faults = all_wording(), []
    for language in codes or languages(templates)[1:]:
        try:
            translated = translations(catalogue_files(language, templates))
        except InputError as error:
            faults.append(str(error))
        else:
            faults += [f"{language} lacks: {key[1]}" for key in wording if key not in translated]
    click.echo("\n".join(faults) or "Every catalogue is complete.")
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()
