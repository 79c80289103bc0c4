"""Checks a document against a model, and reports every fault at once."""

from __future__ import annotations

import copy
from collections.abc import Callable, Hashable, Sequence
from functools import cache
from itertools import islice
from typing import Any, Self, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, ValidationError, ValidationInfo, model_validator

from bandwalk.errors import InputError, Place
from bandwalk.messages import Message
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.faults import all_at_once, dotted
from bandwalk.parsing.limits import FAULTS_COUNTED
from bandwalk.parsing.names import speller
from bandwalk.parsing.shapes import alternatives, choices_of, keys_of
from bandwalk.parsing.structured import Document

__all__ = ["Model", "ValidationContext", "context_of", "dotted", "validate"]

M = TypeVar("M", bound=BaseModel)
T = TypeVar("T")

_LONG_TEXT = 200_000


class Model(BaseModel):
    """The base of everything that users write."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _tidied(cls, data: Any) -> Any:
        """Drop each empty key, and let a word from a fixed list be in any letter case."""
        if not isinstance(data, dict):
            return data
        if None in data.values():
            optional = _optional_keys(cls)
            data = {key: value for key, value in data.items() if value is not None or key not in optional}
        for key, spelt in _spellers(cls).items():
            if key in data and (word := _respelt(data[key], spelt)) != data[key]:
                data = {**data, key: word}
        return data


@cache
def _spellers(model: type[BaseModel]) -> dict[str, Callable[[str], str]]:
    """Return a speller for each key that takes a fixed word, a list of them, or a mapping with them as its keys."""
    spellers = {}
    for key, shapes in keys_of(model).items():
        inner = [alternative for shape in shapes for part in get_args(shape)[:1] for alternative in alternatives(part)]
        if words := [word for word in choices_of(shapes + inner) if not word.isdecimal()]:
            spellers[key] = speller(words)
    return spellers


def _respelt(value: Any, spelt: Callable[[str], str]) -> Any:
    if isinstance(value, list):
        return [_respelt(item, spelt) for item in value]
    if isinstance(value, dict):
        renamed = {_respelt(key, spelt): item for key, item in value.items()}
        return renamed if len(renamed) == len(value) else value
    return spelt(value) if isinstance(value, str) else value


@cache
def _optional_keys(model: type[BaseModel]) -> frozenset[str]:
    return frozenset(field.alias or name for name, field in model.model_fields.items() if not field.is_required())


class ValidationContext:
    """What validators share: the files that they may read, and what they had to assume or found suspicious.

    `unread` says what a plan's file holds or points to that was not read.
    """

    def __init__(self, attachments: Attachments | None = None) -> None:
        self.attachments = attachments or Attachments.held({})
        self.assumptions: list[Message] = []
        self.warnings: list[Message] = []
        self.unread: list[Message] = []

    def afresh(self) -> Self:
        """Return a reading with the same files and rules at hand, and nothing noted yet."""
        fresh = copy.copy(self)
        fresh.assumptions, fresh.warnings, fresh.unread = [], [], []
        return fresh

    def read_once(self, name: str, key: Hashable, read: Callable[[Self], T]) -> T:
        """Return what `read` makes of a file. Its notes are kept with it, so that a later validation hears them too."""
        own = self.afresh()
        result, own = self.attachments.parsed(name, key, lambda _: (read(own), own))
        for message in own.assumptions:
            self.assume(message)
        for message in own.warnings:
            self.warn(message)
        self.unread += own.unread
        return result

    def assume(self, message: Message) -> None:
        if message not in self.assumptions:
            self.assumptions.append(message)

    def warn(self, message: Message) -> None:
        if message not in self.warnings:
            self.warnings.append(message)


def context_of(info: ValidationInfo) -> ValidationContext:
    """Return the reading in hand. A model that is built directly in Python gets one that nobody keeps."""
    context = info.context
    return context if isinstance(context, ValidationContext) else ValidationContext()


def validate(model: type[M], document: Document, context: ValidationContext, at: Sequence[str | int] = ()) -> M:
    """Return the part of the document at path `at`, as an instance of `model`."""
    data = document.data
    if data is None:
        raise InputError("The file is empty.", "Check that it was saved.", Place(document.name))
    for step in at:
        try:
            data = None if isinstance(data, str) else data[step]
        except (LookupError, TypeError):
            data = None
    try:
        if len(document.text) > _LONG_TEXT:
            _check_opening(model, data, context)
        return model.model_validate({} if data is None else data, context=context)
    except ValidationError as error:
        from bandwalk.parsing.validation_messages import faults_of

        faults = faults_of(error, model, data, lambda path: document.place((*at, *path)))
        faults.sort(key=lambda fault: (fault.place.line or 0) if fault.place.file == document.name else float("inf"))
        raise all_at_once(faults, max(0, error.error_count() - FAULTS_COUNTED)) from None


def _check_opening(model: type[BaseModel], data: Any, context: ValidationContext) -> None:
    """Try a long document first with its long parts cut short, since pydantic keeps every fault that it finds."""
    try:
        model.model_validate(_opening(data), context=context.afresh())
    except ValidationError as error:
        if error.error_count() > FAULTS_COUNTED:
            raise


def _opening(data: Any) -> Any:
    if isinstance(data, list):
        return [_opening(item) for item in data[: 2 * FAULTS_COUNTED]]
    if isinstance(data, dict):
        return {key: _opening(item) for key, item in islice(data.items(), 2 * FAULTS_COUNTED)}
    return data
