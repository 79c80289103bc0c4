"""Fills a Jinja template from a record. The result is a draft in Markdown, from which every format is made."""

from __future__ import annotations

import traceback
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jinja2 import (
    ChoiceLoader,
    FileSystemLoader,
    FunctionLoader,
    PrefixLoader,
    StrictUndefined,
    TemplateError,
    Undefined,
)
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from bandwalk.core.sealing import Record
from bandwalk.documents import verdict
from bandwalk.documents.figures import draw
from bandwalk.documents.markdown import as_code, as_lines, escaped, tidied
from bandwalk.documents.voice import Voice
from bandwalk.errors import InputError, Place, suggestion
from bandwalk.inputs.attachments import Attachments
from bandwalk.inputs.text import decode
from bandwalk.messages import fill, say
from bandwalk.shipped import shipped

_SUFFIX = ".j2"


@dataclass
class Draft:
    """`name` is the file's name without its suffix. `figures` holds SVG by the file name that the Markdown links to."""

    name: str
    markdown: str = ""
    figures: dict[str, str] = field(default_factory=dict)


class Templates:
    """The shipped templates, with a user's own in front. `shipped/NAME` always reaches the original."""

    def __init__(self, voice: Voice, own: Path | None = None) -> None:
        self.voice, self.own = voice, own
        originals = FileSystemLoader(shipped("templates"))
        loaders = [
            PrefixLoader({"shipped": originals}),
            *([FunctionLoader(self._own_source)] if own else []),
            originals,
        ]
        if own:
            _check_overrides(own, originals.list_templates())
        self.environment = ImmutableSandboxedEnvironment(
            loader=ChoiceLoader(loaders),
            undefined=StrictUndefined,
            autoescape=True,
            finalize=self._text,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self.environment.globals |= {"_": self._sentence, "verdict": _VERDICT_WORDING}
        self.environment.filters |= {
            "join": lambda values, between=", ": Markup(between).join(map(self._text, values)),
            "precise": lambda value: self._text(value, 2),
            "fixed": self._fixed,
            "term": say,
            "clause": lambda clause: clause and verdict.cited(clause),
            "unit": lambda unit: unit and voice.unit(unit),
            "time": voice.time,
            "date": voice.date,
            "lines": as_lines,
            "code": as_code,
            "reported": _reported,
        }

    def _own_source(self, name: str) -> tuple[str, str, None] | None:
        assert self.own
        if not (path := self.own / name).is_file():
            return None
        return decode(Attachments.beside(self.own, self.own).read(name), str(path)), str(path), None

    def _text(self, value: Any, decimals: int = 1) -> Markup:
        if isinstance(value, Undefined):
            return Markup(str(value))
        return value if isinstance(value, Markup) else escaped(self.voice.show(value, decimals))

    def _sentence(self, wording: str, /, **values: Any) -> Markup:
        """The wording is the template's own Markdown; the values are text."""
        return Markup(fill(self.voice.translate(wording), values, self._text))

    def _fixed(self, value: float | None, decimals: int = 2, signed: bool = False) -> str:
        return "–" if value is None else self.voice.number(value, decimals, signed=signed, padded=True)

    def draft(self, kind: str, record: Record, name: str, **context: Any) -> Draft:
        """`kind` is "report" or "letter". A procedure with no template of its own gets the general one."""
        draft = Draft(name)

        def figure(figure_name: str, caption: Any, /, **data: Any) -> Markup:
            file = f"{name}-figure-{len(draft.figures) + 1}.svg"
            draft.figures[file] = draw(figure_name, self.voice, data)
            return Markup("![{}]({})").format(self._text(caption), file)

        names = [f"{folder}/{kind}.md{_SUFFIX}" for folder in (record["procedure"], "general")]
        draft.markdown = tidied(self.render(names, record=record, last=record["passes"][-1], figure=figure, **context))
        return draft

    def render(self, names: Iterable[str], /, **context: Any) -> str:
        try:
            return self.environment.select_template(list(names)).render(context)
        except InputError:
            raise
        except (TemplateError, ArithmeticError, LookupError, TypeError, ValueError, RecursionError) as error:
            frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(_SUFFIX)]
            place = Place(frames[-1].filename, frames[-1].lineno) if frames else Place()
            remedy = "Correct the template." if self.own else "Is the record as bandwalk wrote it?"
            raise InputError(f"the template cannot be filled: {error}", remedy, place) from None


def _reported(check: Mapping[str, Any], key: str) -> Any:
    """A value that a check reports beside its level, with its unit."""
    unit = check.get("units", {}).get(key)
    return {"value": check[key], "unit": unit} if unit else check.get(key)


def _check_overrides(own: Path, originals: list[str]) -> None:
    """A template under a wrong name would be passed over in silence."""
    names = [path.relative_to(own).as_posix() for path in own.glob(f"*/*{_SUFFIX}")]
    if not any(name in originals or name.endswith((f"/report.md{_SUFFIX}", f"/letter.md{_SUFFIX}")) for name in names):
        remedy = suggestion(next(iter(names), ""), originals) if names else ""
        raise InputError(
            "this folder overrides no template",
            f"{remedy} Start from 'bandwalk templates FOLDER'.".strip(),
            Place(str(own)),
        )


_VERDICT_WORDING: Mapping[str, Any] = {
    "outcomes": verdict.OUTCOMES,
    "statuses": verdict.STATUSES,
    "kinds": verdict.KINDS,
    "sentences": verdict.verdict_sentences,
    "check": verdict.check_sentence,
    "deciding": verdict.deciding_check,
    "note": verdict.note_sentence,
    "path": verdict.path_of,
    "terms": verdict.refinement_terms,
    "bearer": verdict.bearer,
}
