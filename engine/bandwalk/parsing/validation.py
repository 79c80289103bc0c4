"""Checks a document against a model, and reports every fault at once."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from functools import cache
from typing import Any, Self, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, ValidationInfo, model_validator

from bandwalk.errors import InputError, Place
from bandwalk.messages import Message
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.faults import all_at_once, dotted
from bandwalk.parsing.structured import Document

__all__ = ["Model", "ValidationContext", "context_of", "dotted", "validate"]

M = TypeVar("M", bound=BaseModel)


class Model(BaseModel):
    """The base of everything that users write."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _empty_is_absent(cls, data: Any) -> Any:
        if not isinstance(data, dict) or None not in data.values():
            return data
        optional = _optional_keys(cls)
        return {key: value for key, value in data.items() if value is not None or key not in optional}


@cache
def _optional_keys(model: type[BaseModel]) -> frozenset[str]:
    return frozenset(field.alias or name for name, field in model.model_fields.items() if not field.is_required())


class ValidationContext:
    """What validators share: the files that they may read, and what they had to assume or found suspicious."""

    def __init__(self, attachments: Attachments | None = None) -> None:
        self.attachments = attachments or Attachments.held({})
        self.assumptions: list[Message] = []
        self.warnings: list[Message] = []

    def afresh(self) -> Self:
        """With the same files and rules at hand, and nothing noted yet."""
        fresh = copy.copy(self)
        fresh.assumptions, fresh.warnings = [], []
        return fresh

    def assume(self, message: Message) -> None:
        if message not in self.assumptions:
            self.assumptions.append(message)

    def warn(self, message: Message) -> None:
        if message not in self.warnings:
            self.warnings.append(message)


def context_of(info: ValidationInfo) -> ValidationContext:
    """A model that is built directly in Python has no reading, and gets one that nobody keeps."""
    context = info.context
    return context if isinstance(context, ValidationContext) else ValidationContext()


def validate(model: type[M], document: Document, context: ValidationContext, at: Sequence[str | int] = ()) -> M:
    """The part of the document at path `at`, as an instance of `model`."""
    data = document.data
    if data is None:
        raise InputError("The file is empty.", "Check that it was saved.", Place(document.name))
    for step in at:
        try:
            data = None if isinstance(data, str) else data[step]
        except (LookupError, TypeError):
            data = None
    try:
        return model.model_validate({} if data is None else data, context=context)
    except ValidationError as error:
        from bandwalk.parsing.validation_messages import MOST_WORDED, faults_of

        faults = faults_of(error, model, data, lambda path: document.place((*at, *path)))
        faults.sort(key=lambda fault: (fault.place.line or 0) if fault.place.file == document.name else float("inf"))
        raise all_at_once(faults, max(0, error.error_count() - MOST_WORDED)) from None
