"""Writes docs/reference/keys/ from the case models and the rule files: python tools/key_tables.py"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from bandwalk.core.case import Case, Profile, Settings
from bandwalk.core.case_keys import case_keys
from bandwalk.core.rulebook import RuleBook
from bandwalk.loading.rules import RuleLibrary
from bandwalk.office.contacts import OfficeContact
from bandwalk.office.stations import OfficeStation
from bandwalk.parsing.fields import Scalar
from bandwalk.parsing.scalars import QuantityReader, bound_in_words
from bandwalk.parsing.shapes import alternatives, choices_of
from markdown_tables import table

FOLDER = Path(__file__).parents[1] / "docs" / "reference" / "keys"

_GENERATED = "*This page is generated from the program's models and rule files by `python tools/key_tables.py`.*"
_COMMON_HEAD = f"""# Keys of every case

{_GENERATED}

A case is a YAML or JSON file. Every case has the keys below, and its procedure adds others: {{procedures}}.
`bandwalk new PROCEDURE` prints a commented case to start from. [Files and units](../files.md) says how values are
written, and [Concepts](../../concepts.md) defines facts, claims and the kinds of default.
"""
_PROCEDURE_HEAD = f"""# Keys of an {{document}} case

{_GENERATED}

These come in addition to the [keys of every case](common.md). The [method](../../methods/{{name}}.md) says how they are
used. A key with no default is not guessed: if it matters, the case is undetermined.
"""
_OFFICE_HEAD = f"""# Keys and columns of an office

{_GENERATED}

[Set up an office](../../tasks/office.md) says how these files are used. `office.yaml` takes the keys of a case's
[`letter`](common.md#letter), as a profile does, and those below.
"""
_CLAIMS_HEAD = """
## Claims

A clear case is worked again with each [claim](../../concepts.md#facts-and-claims) at its strict value. If the case
needs the claim, the verdict and the letter state this condition. `bandwalk rules show {name} ID` prints its entry.
"""
_STRICT = {
    "left-out": "As if the key were left out",
    "as-filed": "The value before any offer",
    "calculated": "Worked out for the case",
    "none-exists": "None, so a clear case is always conditional",
}
# A default's sentence is filled in during a run. These are the parameters that fill its slots, or words for them.
_SLOTS = {
    "active.orbit.gso": {"altitude": "geostationary_altitude"},
    "active.orbit.epoch": {"epoch": "default_epoch"},
    "active.beams.per_cell": {"per_cell": "default_per_cell"},
    "active.beams.selection": {"selection": "the highest satellites"},
    "active.beams.hold": {"hold": "default_hold"},
    "passive.sidelobe_gain": {"gain": "reference_gain"},
    "passive.station.diameter": {"station": "A listed station", "diameter": "the diameter in the list"},
    "passive.station.min_elevation": {"angle": "default_min_elevation"},
    "simulation.trials": {"count": "default_trials"},
    "simulation.seed": {"seed": "default_seed"},
    "simulation.start_window": {"window": "start_window"},
    "sar.pulse.shape": {"shape": "rectangular"},
    "acquisitions.incidence": {"lowest": "lowest_incidence", "highest": "highest_incidence", "events": "that scene"},
    "acquisitions.heading": {"events": "that scene"},
    "acquisitions.duration": {"duration": "assumed_duration"},
    "stations.replaces": {"station": "A listed station"},
    "station.gain": {"gain": "station_gain"},
    "station.pointing_uncertainty": {"angle": "pointing_uncertainty"},
    "interferer.bandwidth": {"window": "the criterion's bandwidth"},
    "interferer.receive_gain": {"gain": "the stated gain"},
}
# These defaults are taken when their key is stated, or are worded with figures of the one case.
_NOT_FOR_ABSENT_KEYS = {
    *("sar.system", "sar.pattern", "sar.antenna", "sar.antenna_gain", "sar.frequency", "acquisitions.footprint"),
    *("active.unwanted.peak_pfd", "station.agency", "station.diameter", "schedule_complete"),
    *("interferer.level", "interferer.series", "interferer.longest_step"),
}


@dataclass(frozen=True)
class _Section:
    """The table of one model, which goes by the first path at which the model stands."""

    page: str
    path: str

    def link(self, from_page: str) -> str:
        page = "" if self.page == from_page else f"{self.page}.md"
        return f"[`{self.path}`]({page}#{self.path.replace('.', '')})"


def _is_model(shape: Any) -> bool:
    return isinstance(shape, type) and get_origin(shape) is None and issubclass(shape, BaseModel)


def _shapes(annotation: Any) -> list[Any]:
    """Return the forms that a value can take. One that is either text or a mapping has both in its metadata."""
    shapes = alternatives(annotation)
    either = [shape for shape in shapes if hasattr(shape, "text_type")]
    return shapes + [form for shape in either for form in (*alternatives(shape.text_type), shape.model)]


def _models_in(shapes: Sequence[Any]) -> Iterator[type[BaseModel]]:
    for shape in shapes:
        if _is_model(shape):
            yield shape
        for argument in get_args(shape) if get_origin(shape) in (tuple, dict) else ():
            yield from _models_in(_shapes(argument))


def _scalar(scalar: Scalar) -> str:
    reader, wanted = getattr(scalar.read, "__wrapped__", scalar.read), scalar.wanted.removesuffix(" with its unit")
    if not isinstance(reader, QuantityReader) or len(reader.kinds) != 1 or wanted == scalar.wanted:
        return wanted
    kind = reader.kinds[0]
    if reader.minimum is None or reader.maximum is None:
        return f"{wanted}, such as `{kind.example}`"
    return f"{wanted}, from {bound_in_words(kind, reader.minimum)} to {bound_in_words(kind, reader.maximum)}".replace(
        " -", " −"
    )


class _Tables:
    """Writes the table of each model once, and links to it from every other key that takes that model."""

    def __init__(self, page: str, books: Sequence[RuleBook], sections: dict[type, _Section]) -> None:
        self.page, self.books, self.sections = page, books, dict(sections)

    def of(self, model: type[BaseModel], path: str, without: Sequence[str] = ()) -> Iterator[str]:
        """Yield a model's table, and then those of the models within it that have none yet."""
        fields = {field.alias or name: field for name, field in model.model_fields.items() if name not in without}
        paths, inner = {key: f"{path}.{key}".lstrip(".") for key in fields}, []
        for key, field in fields.items():
            inner += self._place(field, paths[key])
        rows = [(f"`{key}`", *self._cells(paths[key], field)) for key, field in fields.items()]
        headings = ("Key", "Meaning", "Value", "If left out", "Fact or claim")
        shown = [at for at in range(len(headings)) if any(row[at] for row in rows)]
        yield table([headings[at] for at in shown], ([row[at] for at in shown] for row in rows))
        for part in inner:
            at = self.sections[part].path
            yield f"\n{'###' if '.' in at else '##'} `{at}`\n"
            if part.__doc__:
                yield f"{part.__doc__.splitlines()[0]}\n"
            yield from self.of(part, at)

    def _place(self, field: FieldInfo, path: str) -> list[type[BaseModel]]:
        new = [
            model
            for model in dict.fromkeys(_models_in(_shapes(field.rebuild_annotation())))
            if model not in self.sections
        ]
        self.sections |= {model: _Section(self.page, path) for model in new}
        return new

    def _cells(self, path: str, field: FieldInfo) -> tuple[str, str, str, str]:
        if not field.description:
            raise ValueError(f"the key '{path}' has no description")
        value = self._value(_shapes(field.rebuild_annotation()))
        return field.description, value[0].upper() + value[1:], self._default(path, field), self._declared(path)

    def _value(self, shapes: Sequence[Any]) -> str:
        forms = [_scalar(shape) for shape in shapes if isinstance(shape, Scalar)]
        if choices := list(dict.fromkeys(choices_of(list(shapes)))):
            forms.insert(0, ", ".join(f"`{choice}`" for choice in choices))
        is_table = any(hasattr(shape, "most_rows") for shape in shapes)
        for shape in shapes:
            if _is_model(shape):
                forms.append(f"the keys of {self.sections[shape].link(self.page)}")
            elif get_origin(shape) is tuple:
                item = self._value(_shapes(get_args(shape)[0]))
                forms.append(f"a table with {item}" if is_table else f"a list (each item: {item})")
            elif get_origin(shape) is dict:
                forms.append(f"entries by name (each: {self._value(_shapes(get_args(shape)[1]))})")
        return "; or ".join(dict.fromkeys(forms)) or "a value"

    def _default(self, path: str, field: FieldInfo) -> str:
        if field.is_required():
            return "Required"
        for book in self.books:
            if (entry := book.written.defaults.get(path)) and path not in _NOT_FOR_ABSENT_KEYS:
                return f"{_filled(entry.item.says, book, _SLOTS.get(path, {}), strictly=True)} *({entry.item.kind})*"
        default = field.default
        words = default if isinstance(default, tuple) else [default] if isinstance(default, str | bool) else []
        return ", ".join(f"`{str(word).lower()}`" for word in words)

    def _declared(self, path: str) -> str:
        """Return whether a key is a fact or a claim. One that only holds other keys is neither."""
        said = {book.name: _declared(book, path, book.name == self.page) for book in self.books}
        if len(set(said.values())) > 1:
            claimed = ", ".join(f"[{name}]({name}.md#claims)" for name, words in said.items() if "laim" in words)
            return f"Claim under {claimed}; otherwise fact" if claimed else "Fact"
        return next(iter(said.values()), "")


def _declared(book: RuleBook, path: str, with_links: bool) -> str:
    # A model that stands in several places is declared at the first, which need not be where its table is.
    keys = case_keys(book.procedure.case_model)
    path = next((name for name, key in keys.items() if tuple(path.split(".")) in key.paths), path)
    claims = [entry.item for entry in book.written.claims.values()]
    own = [claim for claim in claims if claim.key == path]
    above = [claim for claim in claims if path.startswith(f"{claim.key}.") and claim.strict != "as-filed"]
    is_fact = any(
        path == fact or (fact.endswith("*") and f"{path}.".startswith(fact[:-1])) for fact in book.written.facts
    )

    def named(found: Sequence[Any]) -> str:
        return ": " + ", ".join(f"[{claim.id}](#claims)" for claim in found) if with_links else ""

    if own and all(claim.strict == "as-filed" for claim in own):
        return f"Fact, but a claim if an offer changes it{named(own)}"
    if own:
        return f"Claim{named(own)}"
    return "Fact" if is_fact else f"Part of a claim{named(above)}" if above else ""


def _filled(sentence: str, book: RuleBook, slots: dict[str, str], strictly: bool = False) -> str:
    def fill(found: re.Match[str]) -> str:
        name = slots.get(found[1], found[1])
        if name in book.written.parameters:
            return str(book.written.parameters[name].item.value)
        if strictly and found[1] not in slots:
            raise ValueError(f"nothing fills {found[0]} in: {sentence}")
        return slots.get(found[1], f"*{found[1].replace('_', ' ')}*")

    return re.sub(r"\{(\w+)\}", fill, sentence)


def _claims(book: RuleBook) -> Iterator[str]:
    yield _CLAIMS_HEAD.format(name=book.name)
    rows = []
    for claim in (entry.item for entry in book.written.claims.values()):
        strict = _STRICT.get(claim.strict) or _filled(f"{{{claim.strict}}}", book, {claim.strict: claim.strict})
        rows.append((f"`{claim.id}`", f"`{claim.key}`", _filled(claim.says, book, {}), strict))
    yield table(("Id", "Key", "Condition", "Strict value"), rows)
    if presumptions := [entry.item for entry in book.written.presumptions.values()]:
        yield "\n## Presumptions\n"
        rows = [(f"`{item.id}`", f"`{item.key}`", item.says, f"`{item.favourable}`") for item in presumptions]
        yield table(("Id", "Key", "What is presumed", "Favourable value"), rows)


def _office(sections: dict[type, _Section]) -> Iterator[str]:
    tables = _Tables("office", [], sections)
    yield _OFFICE_HEAD
    yield from tables.of(Settings, "", without=list(Profile.model_fields))
    for heading, model in (("Stations", OfficeStation), ("Contacts", OfficeContact)):
        yield f"\n## {heading}\n"
        yield from tables.of(model, "")


def pages() -> dict[Path, str]:
    library = RuleLibrary.installed()
    books = [library.book(name) for name in library.names]
    common = _Tables("common", books, {})
    procedures = ", ".join(f"[`{book.name}`]({book.name}.md)" for book in books)
    lines = {"common": [_COMMON_HEAD.format(procedures=procedures), *common.of(Case, "")]}
    for book in books:
        head = _PROCEDURE_HEAD.format(name=book.name, document=book.written.flow.document)
        own = _Tables(book.name, [book], common.sections).of(book.procedure.case_model, "", list(Case.model_fields))
        lines[book.name] = [head, *own, *_claims(book)]
    lines["office"] = list(_office(common.sections))
    return {FOLDER / f"{name}.md": "\n".join(parts) + "\n" for name, parts in lines.items()}


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
