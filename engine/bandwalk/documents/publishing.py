"""The reports and letters of a record, as files. A format's library is imported only when that format is asked for."""

from __future__ import annotations

import copy
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, count
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from bandwalk.core.digest import as_json
from bandwalk.core.record import Note, Notice, PassEntry, Record, SubjectEntry
from bandwalk.core.record_writer import merged_profiles
from bandwalk.documents.addressing import Party, recipient_of, recipients
from bandwalk.documents.choices import LETTER_FORMATS, SOURCE_LANGUAGE, catalogue_files, languages
from bandwalk.documents.drafts import Draft, Envelope
from bandwalk.documents.exposures import WindowRule, shipped_window_rule
from bandwalk.documents.files import safe_name
from bandwalk.documents.formats.html import as_html
from bandwalk.documents.markdown import one_line
from bandwalk.documents.positions import Position
from bandwalk.documents.templating import Templates
from bandwalk.documents.wording.formatter import NO_BREAK_SPACE, Formatter
from bandwalk.errors import InputError, suggestion
from bandwalk.releases.migration import in_current_form

if TYPE_CHECKING:
    from bandwalk.documents.formats.mail import Dispatch

CALENDAR = "notices.ics"
_MOST_QUOTED = 5
_PRINTED = ("docx", "pdf")
# For a station and its events, the record limited to them.
Excerpt = Callable[[str | None, Collection[str] | None], Record | None]
Statuses = Mapping[str, Literal["in-time", "late"]]


def _formatter(language: str, own_templates: Path | None) -> Formatter:
    if language == SOURCE_LANGUAGE:
        return Formatter(in_document=True)
    if not (paths := catalogue_files(language, own_templates)):
        remedy = f"{suggestion(language, languages(own_templates))} Another language needs a catalogue in --templates."
        raise InputError(f"there is no catalogue for the language '{language}'", remedy)
    from bandwalk.documents.wording.languages import LocalFormatter, translations

    return LocalFormatter(language, translations(paths))


@dataclass(frozen=True)
class Addressed:
    """One letter. The docket adds the rest: the `statuses` of the notices that it is to give, by event; `references`
    that outrank the case's; the matter's `history`; and any `further` plans that the letter gives notices from.
    A letter that is no assessment encloses nothing."""

    name: str
    station: str | None
    recipient: Party
    statuses: Statuses | None = None
    is_assessment: bool = True
    references: Mapping[str, Any] = field(default_factory=dict)
    history: Mapping[str, Any] | None = None
    further: Sequence[tuple[Record, Statuses, Excerpt | None]] = ()


class Rendering(NamedTuple):
    files: dict[str, bytes]
    enclosures: dict[str, bytes]
    envelope: Envelope


@dataclass(frozen=True)
class _Plan:
    """One assessment behind a letter: the `record` that templates see, and the one that is `enclosed`."""

    record: Record
    notices: list[Notice]
    station: str | None
    enclosed: Record | None

    @property
    def last(self) -> PassEntry:
        return self.record["passes"][-1]

    @property
    def subjects(self) -> list[SubjectEntry]:
        names = {notice["subject"] for notice in self.notices}
        return [subject for subject in self.last["subjects"] if subject["name"] in names]

    @property
    def assumptions(self) -> list[Note]:
        return Position(self.record).notes("assumptions", self.station)


def _has_results_for(record: Record, station: str | None) -> bool:
    """Return whether a station has results. One that never sees the radar has none, and its excerpt no plan."""
    subjects = (subject for one_pass in record["passes"] for subject in one_pass["subjects"])
    return not station or any(subject["station"] == station for subject in subjects)


def _notices_to(station: str | None, record: Record, statuses: Statuses | None) -> list[Notice]:
    """Return a station's notices. With `statuses`, only those of its events, each with the status given there.

    A record knows nothing of what was sent, so it calls every notice late whose deadline has passed.
    """
    return [
        notice | {"status": statuses[notice["event"]]} if statuses else notice
        for notice in record["notices"]
        if notice["station"] == station and (statuses is None or notice["event"] in statuses)
    ]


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
        windows: WindowRule | None = None,
    ) -> None:
        self.formatter = _formatter(language or SOURCE_LANGUAGE, own_templates)
        self.templates = Templates(self.formatter, own_templates)
        self.profile, self.contacts = profile or {}, contacts
        self._own_templates, self._language = own_templates, language
        self._translated: dict[str, Publisher] = {}
        self.windows = windows or shipped_window_rule()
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

    def report(self, record: Record, formats: Sequence[str], *, outgoing: bool = False) -> dict[str, bytes]:
        """Return our own report, or the `outgoing` one. The formats that only letters have are passed over."""
        _check_formats(formats)
        return self._report(record, formats, "report", self.correspondence(record), outgoing=outgoing)

    def _report(
        self, record: Record, formats: Sequence[str], name: str, letter: Mapping[str, Any], *, outgoing: bool
    ) -> dict[str, bytes]:
        draft = self.templates.draft("report", in_current_form(record), name, letter=letter, outgoing=outgoing)
        return self._files(draft, letter, formats)

    def letters(
        self, record: Record, formats: Sequence[str], excerpt: Excerpt | None = None, *, whole_record: bool = False
    ) -> dict[str, bytes]:
        """Return the letters' files. Without `excerpt`, every addressee gets the whole record."""
        _check_formats(formats)
        files: dict[str, bytes] = {}
        names: set[str] = set()
        parties = recipients(in_current_form(record), self.correspondence(record), self.warn, self.contacts)
        for station, recipient in parties.items():
            stem = f"letter-{safe_name(station)}" if station else "letter"
            candidates = chain([stem], (f"{stem}-{n}" for n in count(2)))
            name = next(candidate for candidate in candidates if candidate not in names)
            names.add(name)
            # The enclosures of a letter to no station are worked out only if they are to be attached.
            cut = excerpt if station or "eml" in formats else None
            files |= self.letter(
                record, Addressed(name, station, recipient), formats, cut, whole_record=whole_record, printed=False
            ).files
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
    ) -> Rendering:
        """Return one letter. The enclosures of a `printed` one are made even if there is no e-mail."""
        if (translated := self.for_recipient(to.recipient)) is not self:
            return translated.letter(record, to, formats, excerpt, whole_record=whole_record, printed=printed)
        _check_formats(formats)
        sources = ((record, to.statuses, excerpt), *to.further)
        plans = [self._plan(to, *source, whole_record=whole_record) for source in sources]
        letter = self.correspondence(record) | dict(to.references)
        draft = self._letter_draft(record, plans, to, letter)
        own = {key: value for key, value in letter.items() if key not in ("recipient", "recipients")}
        envelope = Envelope(draft, own, dict(to.recipient), recalled=list((to.history or {}).get("chased", ())))
        files = self._files(draft, letter, formats)
        enclosures = self._enclosures(plans, envelope, formats, printed=printed)
        envelope.enclosures.extend(name for name in enclosures if not name.endswith(".docx"))
        if "eml" in formats:
            files[f"{draft.name}.eml"] = self.mail(envelope, {name: enclosures[name] for name in envelope.enclosures})
            if not to.recipient.get("email"):
                place = f"letter.recipients, under '{one_line(to.station)}'" if to.station else "letter.recipient"
                self.warn(f"{draft.name}.eml has no addressee. Give an email in {place}.")
        return Rendering(files, enclosures, envelope)

    def _enclosures(
        self, plans: Sequence[_Plan], envelope: Envelope, formats: Sequence[str], *, printed: bool
    ) -> dict[str, bytes]:
        """Return each plan's record, with its report as a PDF for an e-mail, and in the formats that are printed."""
        wanted = ({"pdf"} if "eml" in formats else set()) | (set(formats) & set(_PRINTED) if printed else set())
        enclosed = [plan.enclosed for plan in plans if plan.enclosed and (printed or "eml" in formats)]
        enclosures: dict[str, bytes] = {}
        for number, part in enumerate(enclosed, 1):
            suffix = f"-{number}" if number > 1 else ""
            enclosures |= self.enclosed_report(part, sorted(wanted), f"report{suffix}", envelope) if wanted else {}
            enclosures[f"record{suffix}.json"] = as_json(part)
        return enclosures

    def enclosed_report(
        self, record: Record, formats: Sequence[str], name: str, envelope: Envelope
    ) -> dict[str, bytes]:
        """Return the report that goes out with a letter, under that letter's references."""
        return self._report(record, formats, name, envelope.letter, outgoing=True)

    def mail(self, envelope: Envelope, enclosures: Mapping[str, bytes], dispatch: Dispatch | None = None) -> bytes:
        """Return a letter as an e-mail. Without `dispatch` it is a draft."""
        from bandwalk.documents.formats.mail import as_eml

        draft, parties = envelope.draft, {"From": envelope.letter.get("sender", {}), "To": envelope.recipient}
        # Mail programs do not show SVG, so a letter with a figure goes as a PDF too.
        attached = {**(self._files(draft, envelope.letter, ["pdf"]) if draft.figures else {}), **enclosures}
        return as_eml(draft, as_html(draft, self.templates), parties, attached, self.warn, dispatch)

    def warn(self, warning: str) -> None:
        self._warnings.append(warning)

    def correspondence(self, record: Record) -> dict[str, Any]:
        return merged_profiles(self.profile, record["letter"])

    def recipient(self, record: Record, station: str | None) -> Party:
        return recipient_of(in_current_form(record), self.correspondence(record), station, self.contacts)

    def _plan(
        self, to: Addressed, record: Record, statuses: Statuses | None, excerpt: Excerpt | None, *, whole_record: bool
    ) -> _Plan:
        encloses = to.is_assessment and (whole_record or not excerpt or _has_results_for(record, to.station))
        limited = excerpt(to.station, statuses) if excerpt and encloses else record
        enclosed = (record if whole_record else limited) if encloses else None
        if encloses and enclosed is None:
            self.warn(
                f"{to.name} encloses nothing: this version no longer gives that record's figures, so it cannot "
                "limit the record to one addressee. Run the case again, or add --whole-record."
            )
        # An excerpt has the offers worked into it, so it cannot show what a clear result depends on.
        has_notices = limited is not None and any(notice["station"] == to.station for notice in limited["notices"])
        shown = in_current_form(limited if limited and has_notices else record)
        return _Plan(shown, _notices_to(to.station, shown, statuses), to.station, enclosed)

    def _letter_draft(self, record: Record, plans: Sequence[_Plan], to: Addressed, letter: Mapping[str, Any]) -> Draft:
        """Draft a letter that shows only what its plans hold, but carries the digest of the whole assessment."""
        date = letter.get("date", record["as_of"])
        if "reply_by" in letter and letter["reply_by"]["time"][:10] < date[:10]:
            self.warn(
                f"The reply is asked for by {letter['reply_by']['time'][:10]}, before the letter's date, {date[:10]}."
            )
        notices, history = [notice for plan in plans for notice in plan.notices], to.history
        if history:
            keys = history.keys() & {"items", "chased"}
            history = {**history, **{key: list(map(self.windows.exposure, history[key])) for key in keys}}
            exposures = [item for item in history["items"] if item["change"] in ("new", "amended")]
        else:
            exposures = [self.windows.exposure({"notice": notice}) for notice in notices]
        enclosed = plans[0].enclosed
        return self.templates.draft(
            "letter",
            plans[0].record | {"digest": record["digest"]},
            to.name,
            letter=letter,
            recipient=to.recipient,
            station=to.station,
            notices=notices,
            exposures=exposures,
            plans=plans,
            history=history,
            enclosure=enclosed and {"limited_to": to.station if enclosed is not record else None},
        )

    def _files(self, draft: Draft, letter: Mapping[str, Any], formats: Sequence[str]) -> dict[str, bytes]:
        author = one_line(letter.get("sender", {}).get("administration", ""))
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

    def _calendar(self, record: Record) -> dict[str, bytes]:
        if not record["notices"]:
            self._warnings.append("No calendar was written: this case calls for no notice, so it has no deadline.")
            return {}
        from bandwalk.documents.formats.calendars import as_ics

        return {CALENDAR: as_ics(record, self.formatter, self.windows)}


def _check_formats(formats: Sequence[str]) -> None:
    for name in formats:
        if name not in LETTER_FORMATS:
            raise InputError(f"there is no format called '{name}'", suggestion(name, LETTER_FORMATS))
