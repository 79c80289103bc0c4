"""A case as it was filed, and as it stands after each refinement."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from bandwalk.core.case import Case, CaseValidationContext, Profile, Settings
from bandwalk.core.paths import split_path, with_value
from bandwalk.core.rulebook import REFINEMENT_KINDS, RuleBook
from bandwalk.errors import Fault, InputError, Place
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document, parse_document
from bandwalk.parsing.validation import ValidationContext, validate


class ValidatedCase:
    """Validates the case and every refinement at once, so that a fault in one not yet needed is found too."""

    def __init__(self, document: Document, attachments: Attachments, book: RuleBook) -> None:
        self.document, self.attachments, self.book = document, attachments, book
        self.context = CaseValidationContext(attachments, book.rows)
        self.case: Case = validate(book.procedure.case_model, document, self.context)
        self.profile = self._read_profile()
        self._refined: dict[tuple[int, ...], tuple[Case, ValidationContext]] = {(): (self.case, self.context)}
        kinds = [REFINEMENT_KINDS.index(refinement.kind) for refinement in self.case.refinements]
        usual_order = sorted(range(len(kinds)), key=kinds.__getitem__)
        for count in range(len(usual_order)):
            self.refined(usual_order[: count + 1])

    def _read_profile(self) -> Profile | None:
        if not (name := self.case.letter.profile):
            return None
        try:
            return validate(Settings, parse_document(self.attachments.read(name), name), self.context)
        except InputError as error:
            raise error.at(self.document.place(("letter", "profile"))) from None

    def refined(self, applied: Sequence[int]) -> tuple[Case, ValidationContext]:
        """Return the case after the refinements at these positions, and what was assumed in reading it."""
        setting = tuple(index for index in applied if self.case.refinements[index].set)
        if setting not in self._refined:
            data = self.document.data
            for index in setting:
                for path, value in self.case.refinements[index].set.items():
                    try:
                        if Case.model_fields.keys() & split_path(path)[:1]:
                            raise InputError(f"a refinement cannot set '{path}'", "Change it in the case itself.")
                        data = with_value(data, path, value)
                    except InputError as error:
                        raise error.at(self.document.place(("refinements", index, "set", path))) from None
            context = CaseValidationContext(self.attachments, self.book.rows)
            try:
                case = validate(self.book.procedure.case_model, Document.of(data, self.document.name), context)
            except InputError as error:
                raise self.placed(error, setting) from None
            self._refined[setting] = case, context
        return self._refined[setting]

    def placed(self, error: InputError, applied: Sequence[int]) -> InputError:
        """Point each fault about a dotted case path at the line that gave the value."""
        return InputError(self._placed(fault, applied) for fault in error.faults)

    def _placed(self, fault: Fault, applied: Sequence[int]) -> Fault:
        if fault.place.file not in ("", self.document.name):
            return fault
        field = split_path(fault.place.field)
        for index in reversed(applied):
            for path in self.case.refinements[index].set:
                target = split_path(path)
                if target[: len(field)] == field[: len(target)]:
                    where = ("refinements", index, "set", path, *field[len(target) :])
                    return replace(fault, place=self.document.place(where))
        return replace(fault, place=self.document.place(field) if field else Place(self.document.name))
