"""Fills a Jinja template from a record. The result is a draft in Markdown, from which every format is made."""

from __future__ import annotations

import traceback
from collections.abc import Callable, Iterable, Mapping
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any

from jinja2 import (
    ChoiceLoader,
    FileSystemLoader,
    FunctionLoader,
    PrefixLoader,
    StrictUndefined,
    TemplateError,
    TemplateSyntaxError,
    Undefined,
    pass_context,
)
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from bandwalk.core.record import Record
from bandwalk.documents.compiled_templates import CompiledTemplates
from bandwalk.documents.drafts import Draft, Sections, contents, with_annex, with_contents
from bandwalk.documents.figures import draw
from bandwalk.documents.markdown import as_code, as_lines, escaped, tidied
from bandwalk.documents.positions import Position, is_for_addressee, outgoing
from bandwalk.documents.wording import verdict
from bandwalk.documents.wording.case_words import path_in_words
from bandwalk.documents.wording.formatter import Formatter, coordinate, listed
from bandwalk.errors import InputError, Place, suggestion
from bandwalk.messages import Message, say
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.names import name_key
from bandwalk.parsing.text import decode
from bandwalk.phrases import FOLDER, own_phrases, phrase, shipped_phrases
from bandwalk.shipped import shipped

_SUFFIX = ".j2"
_FILLING_ERRORS = (TemplateError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError, RecursionError)
_COMPILED = CompiledTemplates()


class Templates:
    """The shipped templates, with a user's own in front. `shipped/NAME` always reaches the original."""

    def __init__(self, formatter: Formatter, own: Path | None = None) -> None:
        self.formatter, self.own = formatter, own
        originals = FileSystemLoader(shipped("templates"))
        loaders = [
            PrefixLoader({"shipped": originals}),
            *([FunctionLoader(self._own_source)] if own else []),
            originals,
        ]
        if own:
            _check_overrides(own, originals.list_templates())
            formatter.reworded = own_phrases(own)
        self.environment = ImmutableSandboxedEnvironment(
            loader=ChoiceLoader(loaders),
            undefined=StrictUndefined,
            autoescape=True,
            finalize=_when_filled(self._text),
            trim_blocks=True,
            lstrip_blocks=True,
            optimized=False,
            bytecode_cache=_COMPILED,
        )
        self.environment.globals |= {
            "_": self._sentence,
            "verdict": _VERDICT_WORDING,
            "contents": contents,
            "phrase": phrase,
        }
        self.environment.tests |= {"for_addressee": is_for_addressee, "under": _is_under}
        self.environment.tests["named_in"] = lambda name, names: name_key(name) in map(name_key, names)
        filters: dict[str, Callable[..., Any]] = {
            "join": lambda values, between=", ": Markup(formatter.separator(between)).join(map(self._text, values)),
            "precise": lambda value: self._text(value, 2),
            "fixed": self._fixed,
            "term": say,
            "in_words": path_in_words,
            "as_request": _as_request,
            "clause": lambda clause: clause and verdict.cited(clause),
            "unit": lambda unit: unit and formatter.unit(unit),
            "time": formatter.time,
            "date": formatter.date,
            "clock": lambda moment: f"{datetime.fromisoformat(moment):%H:%M:%S}",
            "lines": as_lines,
            "code": as_code,
            "reported": _reported,
            "upper_first": lambda text: (shown := self._text(text))[:1].upper() + shown[1:],
            "listed": lambda names: listed(list(names)),
            "decibels": lambda value: {"value": value, "unit": "dB"},
            "latitude": lambda angle: coordinate(angle, "north", "south"),
            "longitude": lambda angle: coordinate(angle, "east", "west"),
            "paragraph": lambda text: Markup("\n".join(filter(str.strip, self._text(text).splitlines()))),
        }
        self.environment.filters |= {name: _when_filled(function) for name, function in filters.items()}

    def _own_source(self, name: str) -> tuple[str, str, None] | None:
        assert self.own
        if not (path := self.own / name).is_file():
            return None
        return decode(Attachments.beside(self.own, self.own).read(name), str(path)), str(path), None

    def _text(self, value: Any, decimals: int = 1) -> Markup:
        if isinstance(value, Undefined):
            return Markup(str(value))
        return value if isinstance(value, Markup) else escaped(self.formatter.show(value, decimals))

    def _sentence(self, wording: str, /, **values: Any) -> Markup:
        """Fill a sentence. The wording is the template's own Markdown; the values are text."""
        return Markup(self.formatter.filled(wording, values, self._text))

    def _fixed(self, value: float | None, decimals: int = 2, signed: bool = False) -> str:
        return "–" if value is None else self.formatter.number(value, decimals, signed=signed, padded=True)

    def draft(self, kind: str, record: Record, name: str, **context: Any) -> Draft:
        """Draft a "report" or a "letter". A procedure with no template of its own gets the general one."""
        draft = Draft(name, kind, self.formatter.language, record["digest"], datetime.fromisoformat(record["as_of"]))

        def figure(figure_name: str, caption: Any, /, **data: Any) -> Markup:
            file = f"{name}-figure-{len(draft.figures) + 1}.svg"
            draft.figures[file] = draw(figure_name, self.formatter, data)
            numbered = self._sentence(
                phrase("general.figure-caption").wording, number=len(draft.figures), caption=caption
            )
            return Markup("![{}]({})").format(numbered, file)

        names = [f"{folder}/{kind}.md{_SUFFIX}" for folder in (record["procedure"], "general")]
        if context.get("history"):
            context["base"] = partial(self.environment.select_template, names)
            names = [f"docket/{'missed' if context['history']['kind'] == 'missed' else kind}.md{_SUFFIX}"]
        sections, record = Sections(), outgoing(record) if context.setdefault("outgoing", False) else record
        context.setdefault("history", None)
        context |= {"record": record, "last": record["passes"][-1], "position": Position(record), "figure": figure}
        markdown = self.render(names, annex=sections.annex, once=sections.once, **context)
        if sections.annexed:
            markdown = with_annex(markdown, self.render([f"general/annex.md{_SUFFIX}"], sections=sections.annexed))
        draft.markdown = tidied(with_contents(markdown), self.formatter.language)
        draft.footer = self.formatter.show(phrase("general.footer", digest=record["digest"]))
        return draft

    def render(self, names: Iterable[str], /, **context: Any) -> str:
        try:
            return self.environment.select_template(list(names)).render(context)
        except TemplateSyntaxError as error:
            place = Place(error.filename or "", error.lineno)
            raise InputError(f"the template cannot be read: {error.message}", "Correct the template.", place) from None
        except _FILLING_ERRORS as error:
            frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(_SUFFIX)]
            place = Place(frames[-1].filename, frames[-1].lineno) if frames else Place()
            if isinstance(error, InputError):
                raise error.at(place) from None
            remedy = "Correct the template." if self.own else "Is the record as bandwalk wrote it?"
            raise InputError(f"the template cannot be filled: {error}", remedy, place) from None


def _when_filled(function: Callable[..., Any]) -> Callable[..., Any]:
    """Return a filter that Jinja does not apply while it compiles, since the compiled code serves every language."""
    return pass_context(lambda context, /, *values, **options: function(*values, **options))


def _as_request(path: str) -> Message:
    """Return how a letter asks for the input at a case path."""
    return phrase(f"requests.{path}") if path in shipped_phrases("requests") else path_in_words(path)


def _is_under(path: str, keys: Iterable[str] | None) -> bool:
    """Return whether a case path is one of these keys, or lies below one. None stands for every key."""
    return keys is None or any(f"{path}.".startswith(f"{key}.") for key in keys)


def _reported(check: Mapping[str, Any], key: str) -> Any:
    """Return a value that a check reports beside its level, with its unit."""
    unit = check.get("units", {}).get(key)
    return {"value": check[key], "unit": unit} if unit else check.get(key)


def _check_overrides(own: Path, originals: list[str]) -> None:
    """Check the overrides' names: a template under a wrong name would be passed over in silence."""
    paths = [path for pattern in ("*.j2", "*/*.j2", "*/*.j2.txt") for path in sorted(own.glob(pattern))]
    names = [path.relative_to(own).as_posix() for path in paths]
    for name in names:
        is_own_part = name.startswith("parts/") and name.endswith(_SUFFIX)
        if name not in originals and not is_own_part:
            remedy = f"{suggestion(name, originals)} Keep templates that yours include in parts/."
            raise InputError("no template has this name, so it would not be used", remedy, Place(str(own / name)))
    if not set(names) & set(originals) and not [*own.glob("locale/*/*.po"), *own.glob(f"{FOLDER}/*.yaml")]:
        raise InputError(
            "this folder overrides no template", "Start from 'bandwalk templates FOLDER'.", Place(str(own))
        )


_VERDICT_WORDING: Mapping[str, Any] = {
    "outcomes": verdict.OUTCOMES,
    "conclusions": {outcome: phrase(f"general.{outcome}") for outcome in verdict.OUTCOMES},
    "statuses": verdict.STATUSES,
    "kinds": verdict.KINDS,
    "sentences": verdict.verdict_sentences,
    "check": verdict.check_sentence,
    "provision": verdict.provision_sentence,
    "deciding": verdict.deciding_check,
    "note": verdict.note_sentence,
    "path": verdict.path_of,
    "terms": verdict.refinement_terms,
    "bearer": verdict.bearer,
}
