"""What an office's documents are made with, unless an option gives something else."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from bandwalk.core.record_writer import merged_profiles, profile_entry
from bandwalk.documents.exposures import WindowRule
from bandwalk.documents.publishing import Publisher
from bandwalk.loading.profiles import read_profile, read_settings
from bandwalk.loading.rules import RuleLibrary
from bandwalk.office.contacts import read_contacts
from bandwalk.office.folder import Office
from bandwalk.parsing.text import read_bytes
from bandwalk.rule_sets.docket import LAYOUT


@dataclass(frozen=True)
class Stationery:
    """`templates`, `profile`, `letterhead` and `rules` are the options, which outrank the office's files."""

    office: Office
    templates: Path | None = None
    profile: Path | None = None
    letterhead: Path | None = None
    rules: Path | None = None

    @property
    def own_templates(self) -> Path | None:
        return self.templates or self.office.templates

    def contacts(self) -> tuple[list[dict[str, str]], list[str]]:
        """Return the office's contacts, and the warnings about their table."""
        table = self.office.contacts
        return read_contacts(read_bytes(table), str(table)) if table else ([], [])

    def _windows(self) -> WindowRule | None:
        """Return how wide a notice's window is, if the office has docket rules of its own."""
        rules = self.rules or self.office.rules
        if not (rules and (rules / LAYOUT.name).is_dir()):
            return None
        return WindowRule.of(RuleLibrary.installed(rules).rule_set(LAYOUT).values)

    def publisher(self, language: str | None = None, *, for_word: bool = True) -> Publisher:
        """Return the publisher of the office's documents.

        With no `language`, each letter is in that of its addressee. Only Word documents need the letterhead.
        """
        profile = profile_entry(read_settings(self.office.settings))
        if self.profile:
            profile = merged_profiles(profile, read_profile(self.profile))
        contacts, warnings = self.contacts()
        letterhead = (self.letterhead or self.office.letterhead) if for_word else None
        publisher = Publisher(self.own_templates, profile, language, letterhead, contacts, self._windows())
        for warning in warnings:
            publisher.warn(warning)
        return publisher
