"""The reports and letters of a record, as files. A format's library is imported only when that format is asked for."""

from __future__ import annotations

import copy
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, count
from pathlib import Path
from typing import Any, Literal

from bandwalk.core.digest import as_json
from bandwalk.core.record import Record
from bandwalk.core.record_writer import merged_profiles
from bandwalk.documents.addressing import Party, recipient_of, recipients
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
_PRINTED = ("docx", "pdf")
# For a station and its events, the record limited to them.
Excerpt = Callable[[str | None, Collection[str] | None], Record | None]


def _formatter(language: str, own_templates: Path | None) -> Formatter:
    if language == SOURCE_LANGUAGE:
        return Formatter(in_document=True)
    if not (paths := catalogue_files(language, own_templates)):
        remedy = f"{suggestion(language, languages(own_templates))} Another language needs a catalogue in --templates."
        raise InputError(f"there is no catalogue for the language '{language}'", remedy)
    from bandwalk.documents.wording.catalogues import translations
    from bandwalk.documents.wording.local_formatter import LocalFormatter

    return LocalFormatter(language, translations(paths))


@dataclass(frozen=True)
class Addressed:
    """One letter. The docket adds the rest: the `statuses` of the notices that it is to give, by event; `references`
    that outrank the case's; and the matter's `history`. A letter that is no assessment encloses nothing."""

    name: str
    station: str | None
    recipient: Party
    statuses: Mapping[str, Literal["in-time", "late"]] | None = None
    is_assessment: bool = True
    references: Mapping[str, Any] = field(default_factory=dict)
    history: Mapping[str, Any] | None = None

    def covers(self, event: str) -> bool:
        return self.statuses is None or event in self.statuses


def _with_statuses(record: Record, to: Addressed) -> Record:
    """A record knows nothing of what was sent, so it calls every notice late whose deadline has passed."""
    known = to.statuses or {}
    notices = [
        each | {"status": known[each["event"]]} if each["station"] == to.station and each["event"] in known else each
        for each in record["notices"]
    ]
    return record | {"notices": notices}


def _has_results_for(record: Record, station: str | None) -> bool:
    """A station that never sees the radar has none, and a record cut down to it would hold no plan."""
    return not station or any(each["station"] == station for made in record["passes"] for each in made["subjects"])


class Publisher:
    """`profile` fills in the parties and references that a case leaves out. `letterhead` is a Word file to write on.

    `contacts` complete each addressee. With no `language`, a letter is in its addressee's, and all else in English.
    """

    def __init__(
        self,
        own_templates: Path | None = None,
        profile: Mapping[str, Any] | None = None,
        language: str | None = None,
        letterhead: Path | None = None,
        contacts: Sequence[Party] = (),
    ) -> None:
        self.formatter = _formatter(language or SOURCE_LANGUAGE, own_templates)
        self.templates = Templates(self.formatter, own_templates)
        self.profile, self.contacts = profile or {}, contacts
        self._own_templates, self._language = own_templates, language
        self._translated: dict[str, Publisher] = {}
        self._letterhead = None
        self._warnings: list[str] = []
        if letterhead:
            from bandwalk.documents.formats.letterheads import read_letterhead

            self._letterhead = read_letterhead(letterhead)

    def for_recipient(self, recipient: Party) -> Publisher:
        """Return the publisher that writes in this addressee's language. Its warnings are this one's."""
        language = recipient.get("language", SOURCE_LANGUAGE)
        if self._language or language == SOURCE_LANGUAGE:
            return self
        if language not in languages(self._own_templates):
            self.warn(f"There is no catalogue for a contact's language, '{language}', so the letter is in English.")
            return self
        if language not in self._translated:
            other = self._translated[language] = copy.copy(self)
            other._language, other._translated = language, {}
            other.formatter = _formatter(language, self._own_templates)
            other.templates = Templates(other.formatter, self._own_templates)
        return self._translated[language]

    @property
    def untranslated(self) -> list[str]:
        """The wording that the documents made so far have left in English."""
        return list(self.formatter.untranslated)

    @property
    def warnings(self) -> list[str]:
        """What a user should know about the documents made so far."""
        translated = (warning for other in self._translated.values() for warning in other.warnings)
        warnings = list(dict.fromkeys((*self._warnings, *translated)))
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
        draft = self.templates.draft("report", in_current_form(record), "report", letter=self.correspondence(record))
        return self._files(draft, record, formats)

    def letters(
        self, record: Record, formats: Sequence[str], excerpt: Excerpt | None = None, *, whole_record: bool = False
    ) -> dict[str, bytes]:
        """Without `excerpt`, every addressee gets the whole record."""
        _check_formats(formats)
        files: dict[str, bytes] = {}
        names: set[str] = set()
        parties = recipients(in_current_form(record), self.correspondence(record), self.warn, self.contacts)
        for station, recipient in parties.items():
            stem = f"letter-{safe_name(station)}" if station else "letter"
            name = next(each for each in chain([stem], (f"{stem}-{n}" for n in count(2))) if each not in names)
            names.add(name)
            # The enclosures of a letter to no station are worked out only if they are to be attached.
            cut = excerpt if station or "eml" in formats else None
            files |= self.letter(
                record, Addressed(name, station, recipient), formats, cut, whole_record=whole_record, printed=False
            )[0]
        return files | (self._calendar(record) if "ics" in formats else {})

    def letter(
        self,
        record: Record,
        to: Addressed,
        formats: Sequence[str],
        excerpt: Excerpt | None,
        *,
        whole_record: bool = False,
        printed: bool = True,
    ) -> tuple[dict[str, bytes], dict[str, bytes]]:
        """The letter's files and its enclosures. Those for a `printed` letter are made even if there is no e-mail."""
        if (translated := self.for_recipient(to.recipient)) is not self:
            return translated.letter(record, to, formats, excerpt, whole_record=whole_record, printed=printed)
        _check_formats(formats)
        encloses = to.is_assessment and (whole_record or not excerpt or _has_results_for(record, to.station))
        limited = excerpt(to.station, to.statuses) if excerpt and encloses else record
        enclosed = (record if whole_record else limited) if encloses else None
        if encloses and enclosed is None:
            self.warn(
                f"{to.name} encloses nothing: this version no longer gives that record's figures, so it cannot "
                "limit the record to one addressee. Run the case again, or add --whole-record."
            )
        # An excerpt has the offers worked into it, so it cannot show what a clear result depends on.
        has_notices = limited is not None and any(each["station"] == to.station for each in limited["notices"])
        draft = self._letter_draft(record, limited if limited and has_notices else record, enclosed, to)
        files, enclosures = self._files(draft, record, formats), {}
        if enclosed and (printed or "eml" in formats):
            wanted = {
                "pdf" if each == "eml" else each for each in formats if each == "eml" or (printed and each in _PRINTED)
            }
            enclosures = self.report(_with_statuses(enclosed, to), sorted(wanted)) if wanted else {}
            enclosures["record.json"] = as_json(enclosed)
        if "eml" in formats:
            attached = {name: each for name, each in enclosures.items() if not name.endswith(".docx")}
            files[f"{draft.name}.eml"] = self._mail(draft, record, to.recipient, attached)
            if not to.recipient.get("email"):
                place = f"letter.recipients, under '{one_line(to.station)}'" if to.station else "letter.recipient"
                self.warn(f"{draft.name}.eml has no addressee. Give an email in {place}.")
        return files, enclosures

    def warn(self, warning: str) -> None:
        self._warnings.append(warning)

    def correspondence(self, record: Record) -> dict[str, Any]:
        return merged_profiles(self.profile, record["letter"])

    def recipient(self, record: Record, station: str | None) -> Party:
        return recipient_of(in_current_form(record), self.correspondence(record), station, self.contacts)

    def _letter_draft(self, record: Record, shown: Record, enclosed: Record | None, to: Addressed) -> Draft:
        """The letter shows only what `shown` holds, but carries the digest of the whole assessment."""
        letter = self.correspondence(record) | dict(to.references)
        date = letter.get("date", record["as_of"])
        if "reply_by" in letter and letter["reply_by"]["time"][:10] < date[:10]:
            self.warn(
                f"The reply is asked for by {letter['reply_by']['time'][:10]}, before the letter's date, {date[:10]}."
            )
        is_limited = enclosed is not None and enclosed is not record and to.station is not None
        shown = _with_statuses(in_current_form(shown), to) | {"digest": record["digest"]}
        notices = [each for each in shown["notices"] if each["station"] == to.station and to.covers(each["event"])]
        context = {"letter": letter, "recipient": to.recipient, "station": to.station, "notices": notices}
        enclosure = enclosed and {"limited_to": to.station if is_limited else None}
        return self.templates.draft("letter", shown, to.name, history=to.history, enclosure=enclosure, **context)

    def _files(self, draft: Draft, record: Record, formats: Sequence[str]) -> dict[str, bytes]:
        author = one_line(self.correspondence(record).get("sender", {}).get("administration", ""))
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

        parties = {"From": self.correspondence(record).get("sender", {}), "To": recipient}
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
