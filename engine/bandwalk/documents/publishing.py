"""The reports and letters of a record, as files. A format's library is imported only when that format is asked for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, count
from pathlib import Path
from typing import Any

from bandwalk.core.digest import as_json
from bandwalk.core.record import Record
from bandwalk.core.record_writer import merged_profiles
from bandwalk.documents.addressing import Party, recipients
from bandwalk.documents.choices import LETTER_FORMATS, SOURCE_LANGUAGE, catalogue_files, languages
from bandwalk.documents.drafts import Draft
from bandwalk.documents.files import safe_name
from bandwalk.documents.formats.html import as_html
from bandwalk.documents.markdown import one_line
from bandwalk.documents.templating import Templates
from bandwalk.documents.wording.formatter import NO_BREAK_SPACE, Formatter
from bandwalk.errors import InputError, suggestion
from bandwalk.releases.migration import in_current_form

CALENDAR = "notices.ics"
_MOST_QUOTED = 5


def _formatter(language: str, own_templates: Path | None) -> Formatter:
    if language == SOURCE_LANGUAGE:
        return Formatter(in_document=True)
    if not (paths := catalogue_files(language, own_templates)):
        remedy = f"{suggestion(language, languages(own_templates))} Another language needs a catalogue in --templates."
        raise InputError(f"there is no catalogue for the language '{language}'", remedy)
    from bandwalk.documents.wording.catalogues import translations
    from bandwalk.documents.wording.local_formatter import LocalFormatter

    return LocalFormatter(language, translations(paths))


class Publisher:
    """`profile` fills in the parties and references that a case leaves out. `letterhead` is a Word file to write on."""

    def __init__(
        self,
        own_templates: Path | None = None,
        profile: Mapping[str, Any] | None = None,
        language: str = SOURCE_LANGUAGE,
        letterhead: Path | None = None,
    ) -> None:
        self.formatter = _formatter(language, own_templates)
        self.templates = Templates(self.formatter, own_templates)
        self.profile = profile or {}
        self._letterhead = None
        self._warnings: list[str] = []
        if letterhead:
            from bandwalk.documents.formats.word_frame import read_letterhead

            self._letterhead = read_letterhead(letterhead)

    @property
    def untranslated(self) -> list[str]:
        """The wording that the documents made so far have left in English."""
        return list(self.formatter.untranslated)

    @property
    def warnings(self) -> list[str]:
        """What a user should know about the documents made so far."""
        warnings = list(dict.fromkeys(self._warnings))
        if left := self.untranslated:
            quoted = ", ".join(f"'{wording}'" for wording in left[:_MOST_QUOTED])
            more = f", and {len(left) - _MOST_QUOTED} more" if left[_MOST_QUOTED:] else ""
            warnings.append(
                f"The '{self.formatter.language}' catalogue lacks this wording, left in English: {quoted}{more}."
            )
        return warnings

    def report(self, record: Record, formats: Sequence[str]) -> dict[str, bytes]:
        """The formats that only letters have are passed over."""
        _check_formats(formats)
        return self._files(self.templates.draft("report", in_current_form(record), "report"), record, formats)

    def letters(self, record: Record, formats: Sequence[str]) -> dict[str, bytes]:
        _check_formats(formats)
        files: dict[str, bytes] = {}
        enclosures = self.report(record, ["pdf"]) | {"record.json": as_json(record)} if "eml" in formats else {}
        for draft, station, recipient in self._letter_drafts(in_current_form(record)):
            files |= self._files(draft, record, formats)
            if "eml" in formats:
                files[f"{draft.name}.eml"] = self._mail(draft, record, recipient, enclosures)
                if not recipient.get("email"):
                    place = f"letter.recipients, under '{one_line(station)}'" if station else "letter.recipient"
                    self._warnings.append(f"{draft.name}.eml has no addressee. Give an email in {place}.")
        return files | (self._calendar(record) if "ics" in formats else {})

    def _correspondence(self, record: Record) -> dict[str, Any]:
        return merged_profiles(self.profile, record["letter"])

    def _letter_drafts(self, record: Record) -> Iterator[tuple[Draft, str | None, Party]]:
        letter = self._correspondence(record)
        names: set[str] = set()
        for station, recipient in recipients(record, letter, self._warnings.append).items():
            stem = f"letter-{safe_name(station)}" if station else "letter"
            name = next(each for each in chain([stem], (f"{stem}-{n}" for n in count(2))) if each not in names)
            names.add(name)
            notices = [notice for notice in record["notices"] if notice["station"] == station]
            context = {"letter": letter, "recipient": recipient, "station": station, "notices": notices}
            yield self.templates.draft("letter", record, name, **context), station, recipient

    def _files(self, draft: Draft, record: Record, formats: Sequence[str]) -> dict[str, bytes]:
        author = one_line(self._correspondence(record).get("sender", {}).get("administration", ""))
        files: dict[str, bytes] = {}
        if "md" in formats:
            # Markdown is searched and edited as plain text, where a no-break space only gets in the way.
            texts = {f"{draft.name}.md": draft.markdown.replace(NO_BREAK_SPACE, " "), **draft.figures}
            files |= {name: text.encode() for name, text in texts.items()}
        if "html" in formats:
            files[f"{draft.name}.html"] = as_html(draft, self.templates).encode()
        if "docx" in formats:
            from bandwalk.documents.formats.word import as_docx

            files[f"{draft.name}.docx"] = as_docx(draft, author, self._letterhead)
        if "pdf" in formats:
            from bandwalk.documents.formats.pdf import as_pdf

            files[f"{draft.name}.pdf"] = as_pdf(draft, author)
        return files

    def _mail(self, draft: Draft, record: Record, recipient: Party, enclosures: dict[str, bytes]) -> bytes:
        from bandwalk.documents.formats.mail import as_eml

        parties = {"From": self._correspondence(record).get("sender", {}), "To": recipient}
        # Mail programs do not show SVG, so a letter with a figure goes as a PDF too.
        copy = self._files(draft, record, ["pdf"]) if draft.figures else {}
        return as_eml(draft, as_html(draft, self.templates), parties, copy | enclosures, self._warnings.append)

    def _calendar(self, record: Record) -> dict[str, bytes]:
        if not record["notices"]:
            self._warnings.append("No calendar was written: this case calls for no notice, so it has no deadline.")
            return {}
        from bandwalk.documents.formats.calendars import as_ics

        return {CALENDAR: as_ics(record, self.formatter)}


def _check_formats(formats: Sequence[str]) -> None:
    for name in formats:
        if name not in LETTER_FORMATS:
            raise InputError(f"there is no format called '{name}'", suggestion(name, LETTER_FORMATS))
