"""`walk`."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from bandwalk.caching import LruCache
from bandwalk.cli import prompts, refining
from bandwalk.cli.console import BAD_INPUT, UNDETERMINED, Progress, as_typed, show, tell
from bandwalk.cli.office import rule_library
from bandwalk.cli.options import PATH, rules_option
from bandwalk.core.context import Resources
from bandwalk.core.paths import split_path, value_at
from bandwalk.core.record import Record
from bandwalk.documents.explanation import summary
from bandwalk.documents.plain_text import wrapped
from bandwalk.documents.wording import verdict
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.errors import Fault, InputError, Place
from bandwalk.guided.case_file import CaseFile
from bandwalk.guided.guiding import Guide, Question
from bandwalk.loading.cases import CASE_SUFFIXES
from bandwalk.loading.deciding import decide
from bandwalk.loading.rules import RuleLibrary

_show = Formatter().show


@click.command()
@click.argument("case", type=PATH)
@rules_option
def walk(case: Path, overlay: Path | None) -> None:
    """Walk a case by answering questions. CASE may be a new file; each answer is saved in it."""
    library = rule_library(overlay)
    session, saved = None, f"\nEvery answer is saved in {case}. Walk it again to go on."
    try:
        is_new = not case.exists()
        session = _Session(_started(case, library) if is_new else CaseFile.read(case, str(case)), library)
        session.walk(session.guide.starting_questions() if is_new else [])
        tell(saved)
        if session.record and session.record["outcome"] != "undetermined":
            rules = f" --rules {as_typed(overlay)}" if overlay else ""
            tell(f"For the report and the letters: bandwalk run {as_typed(case)}{rules} --out results")
    except (EOFError, KeyboardInterrupt) as stop:
        if case.exists():
            tell(saved)
        if isinstance(stop, KeyboardInterrupt):
            raise
    if not (session and session.record):
        tell("The case is not complete yet, so there is no verdict.")
        sys.exit(BAD_INPUT)
    if session.record["outcome"] == "undetermined":
        sys.exit(UNDETERMINED)


def _started(path: Path, library: RuleLibrary) -> CaseFile:
    if path.suffix.lower() not in CASE_SUFFIXES:
        raise InputError("there is no such file", "To start a case, give a name that ends in .yaml.", Place(str(path)))
    tell(f"{path} does not exist yet. Which procedure is the new case for?")
    flows = [(name, library.book(name).written.flow) for name in library.names]
    chosen = prompts.choose([f"{name}: {flow.item.title}" for name, flow in flows], "stop")
    if chosen is None:
        raise EOFError
    case = CaseFile(path, str(path)).holding({"procedure": flows[chosen][0]}).saved()
    title = prompts.line("Title, or Enter for none")
    return case.holding({**case.document().data, "title": title}).saved() if title else case


class _Session:
    def __init__(self, case: CaseFile, library: RuleLibrary) -> None:
        self.case, self.library = case, library
        self.resources = Resources(Progress(), LruCache(16))
        self.guide = Guide.of(case, library, self.resources.cache)
        self.record: Record | None = None
        self.skipped: set[str] = set()

    def walk(self, first: Sequence[Question]) -> None:
        while True:
            self.record = None
            try:
                self.record = record = decide(self.case.validated(self.library), self.resources)
            except InputError as error:
                if not self._mend(error):
                    raise
                continue
            try:
                if self._fill_in(record, first):
                    continue
            except EOFError:
                self._show(record)
                raise
            self._show(record)
            if not self._refine(record):
                return

    def _show(self, record: Record) -> None:
        for warning in record["warnings"][:5]:
            tell(wrapped(f"Warning: {_show(verdict.note_sentence(warning))}", rest="  "))
        show(f"\n{summary(record)}")

    def _mend(self, error: InputError) -> bool:
        """Ask for the first value that is required and absent, or is wrong."""
        fault, data = error.faults[0], self.case.document().data
        question = self.guide.question(data, fault.place.field)
        if fault.place.file != self.case.name or not (field := question.field):
            return False
        if not (field.required and value_at(data, split_path(question.path)) is None):
            prompts.show_faults([fault])
        elif field.parts and not (field.takes_text or field.item):
            # What it must hold is asked for next.
            return self._keep(self.guide.answered(self.case, question.path, {}))
        return self._ask(question)

    def _fill_in(self, record: Record, first: Sequence[Question]) -> bool:
        open_first = (
            setting for setting in first if value_at(record["input"]["case"], split_path(setting.path)) is None
        )
        for question in (*open_first, *self.guide.questions(record)):
            if question.field and question.path not in self.skipped:
                if self._ask(question):
                    return True
                self.skipped.add(question.path)
        return False

    def _ask(self, question: Question, is_correction: bool = False) -> bool:
        """Return whether the case changed. A wrong answer is asked for again, and is never saved."""
        assert question.field
        rows: list[Any] = []
        before = self.case
        while True:
            given = value_at(self.case.document().data, split_path(question.path))
            value = (
                prompts.ask_row(question.label, question.field)
                if rows
                else prompts.ask(question.label, question.field, given)
            )
            if value is None:
                return self.case.content != before.content
            changed = self.guide.answered(self.case, question.path, rows + value if isinstance(value, list) else value)
            if faults := self._faults_in(changed, "" if is_correction else f"{question.path}.", value):
                prompts.show_faults(faults)
                continue
            self._keep(changed)
            if not isinstance(value, list):
                return self.case.content != before.content
            rows += value
            if not prompts.line("Another? (y/n)", "n").casefold().startswith("y"):
                return True

    def _faults_in(self, case: CaseFile, under: str, value: Any) -> list[Fault]:
        """Return the faults of the answer itself, or for a correction those anywhere.

        What is still absent is asked for later.
        """
        try:
            case.validated(self.library)
        except InputError as error:
            return [
                fault
                for fault in error.faults
                if fault.place.file == value
                or (f"{fault.place.field}.".startswith(under) and not _is_unfinished(fault, case))
            ]
        return []

    def _keep(self, changed: CaseFile) -> bool:
        is_new, self.case = changed.content != self.case.content, changed.saved()
        return is_new

    def _refine(self, record: Record) -> bool:
        """Return whether the walk goes on."""
        while change := refining.next_change(self.guide, self.case, record):
            if isinstance(change, CaseFile):
                return self._keep(change)
            if change.field and self._ask(change, is_correction=True):
                return True
        return False


def _is_unfinished(fault: Fault, case: CaseFile) -> bool:
    """Return whether a fault only shows that the case is unfinished.

    A fault about a value that is absent, or about keys as a whole, is mended by the next answer.
    """
    return not isinstance(value_at(case.document().data, split_path(fault.place.field)), str)
