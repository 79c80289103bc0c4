"""The reports and letters of a record, as files."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, count
from pathlib import Path
from typing import Any

from bandwalk.core.record import merged_profiles
from bandwalk.core.sealing import Record
from bandwalk.documents.files import safe_name
from bandwalk.documents.html import as_html
from bandwalk.documents.templating import Draft, Templates
from bandwalk.documents.voice import Voice
from bandwalk.inputs.names import name_key


def addressees(record: Record) -> list[str | None]:
    """The stations to write to, as the procedure lists them or else as the notices do. None is the other party."""
    listed = record["passes"][-1]["findings"].get("addressees")
    stations = [notice["station"] for notice in record["notices"]] if listed is None else listed
    return list(dict.fromkeys(stations)) or [None]


class Publisher:
    """`profile` fills in the parties and references that a case leaves out."""

    def __init__(
        self,
        own_templates: Path | None = None,
        profile: Mapping[str, Any] | None = None,
        language: str = "en",
        letterhead: Path | None = None,
    ) -> None:
        self.language, self.letterhead = language, letterhead
        self.templates = Templates(Voice(), own_templates)
        self.profile = profile or {}

    def report(self, record: Record, formats: Sequence[str]) -> dict[str, bytes]:
        return self._files(self.templates.draft("report", record, "report"), formats)

    def letters(self, record: Record, formats: Sequence[str]) -> dict[str, bytes]:
        files: dict[str, bytes] = {}
        for draft in self._letter_drafts(record):
            files |= self._files(draft, formats)
        return files

    def _letter_drafts(self, record: Record) -> Iterator[Draft]:
        letter = merged_profiles(self.profile, record["letter"])
        by_station = {name_key(name): party for name, party in letter.get("recipients", {}).items()}
        contacts = record["passes"][-1]["findings"].get("contacts", {})
        stations = addressees(record)
        names: set[str] = set()
        for station in stations:
            stem = f"letter-{safe_name(station)}" if station else "letter"
            name = next(each for each in chain([stem], (f"{stem}-{n}" for n in count(2))) if each not in names)
            names.add(name)
            # One address cannot be that of several stations.
            general = letter.get("recipient", {}) if len(stations) == 1 else {}
            recipient = by_station.get(name_key(station or "")) or general or contacts.get(station, {})
            notices = [notice for notice in record["notices"] if notice["station"] == station]
            context = {"letter": letter, "recipient": recipient, "station": station, "notices": notices}
            yield self.templates.draft("letter", record, name, **context)

    def _files(self, draft: Draft, formats: Sequence[str]) -> dict[str, bytes]:
        texts: dict[str, str] = {}
        if "md" in formats:
            texts |= {f"{draft.name}.md": draft.markdown, **draft.figures}
        if "html" in formats:
            texts[f"{draft.name}.html"] = as_html(draft, self.templates)
        return {name: text.encode() for name, text in texts.items()}
