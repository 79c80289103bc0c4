"""A case model's fields as forms and questions need them: in words, with each way to give a value."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any

from bandwalk.core.rulebook import RuleBook
from bandwalk.documents.wording.case_words import key_in_words
from bandwalk.parsing.structured import parse_document
from bandwalk.shipped import shipped

Keys = Sequence[str | int]

_SPELLINGS = {"eirp": "e.i.r.p.", "min": "minimum", "max": "maximum", "ra769": "RA.769", "db": "in dB"}
_SPELLINGS |= {word: word.upper() for word in ("gso", "sar", "vlbi", "id", "raan", "prf", "rf", "if")}
_NOT_QUANTITIES = frozenset({"text", "file", "flag", "count", "number", "time"})
_DEEPEST = 12


@dataclass(frozen=True)
class Field:
    """A value may be text (`kinds`), a word (`choices`), keys (`parts`), a list (`item`) or named entries (`entry`).

    A field that is not `usual` can be folded away. `names` are what the rule tables list for it.
    One that is `essential` is never folded away, and `implied` is its value when nothing is typed.
    """

    key: str
    label: str
    help: str = ""
    required: bool = False
    usual: bool = False
    kinds: tuple[str, ...] = ()
    example: str = ""
    choices: tuple[str, ...] = ()
    names: tuple[str, ...] = ()
    parts: tuple[Field, ...] = ()
    item: Field | None = None
    entry: Field | None = None
    essential: bool = False
    implied: str = ""

    @property
    def takes_text(self) -> bool:
        return bool(self.kinds or self.choices)

    @property
    def is_group(self) -> bool:
        """Whether a form needs more than one control for it."""
        return bool(self.parts or self.item or self.entry or "file" in self.kinds)

    @property
    def hint(self) -> str:
        if not self.example:
            return ""
        return f"With its unit, like {self.example}" if set(self.kinds) - _NOT_QUANTITIES else f"Like {self.example}"

    def part(self, key: str | int) -> Field | None:
        if isinstance(key, int) and self.item:
            return self.item
        return next((part for part in self.parts if part.key == str(key)), self.entry)

    def at(self, keys: Keys) -> Field | None:
        part = self.part(keys[0]) if keys else self
        return part.at(keys[1:]) if part and keys else part

    def label_of(self, keys: Keys) -> str:
        """Like "Active system › Band". Rows count from 1."""
        labels = [
            str(key + 1) if isinstance(key, int) else found.label if (found := self.at(keys[:depth])) else in_words(key)
            for depth, key in enumerate(keys, 1)
        ]
        return " › ".join(labels)

    def leaves(self) -> Iterator[tuple[tuple[str, ...], Field]]:
        """Find every value below this one that one piece of text can give."""
        for part in self.parts:
            if part.takes_text:
                yield (part.key,), part
            yield from (((part.key, *keys), leaf) for keys, leaf in part.leaves())

    def typed(self, text: str) -> Any:
        """Return an answer as the case file holds it.

        Counts and flags are written as the JSON Schema has them. All else stays text.
        """
        if "flag" in self.kinds and text in ("true", "false"):
            return text == "true"
        digits = text.isascii() and text.isdecimal() and len(text) < 16 and text == str(int(text))
        return int(text) if digits and {"count", "number"} & set(self.kinds) else text


def in_words(key: str) -> str:
    """Return a key as the documents word it."""
    words = key_in_words(key.replace("-", "_")).split(" ")
    text = " ".join(_SPELLINGS.get(word, word) for word in words)
    return text if words[0] in ("e.i.r.p.", "pfd", "epfd") else text[:1].upper() + text[1:]


@lru_cache(maxsize=8)
def case_fields(book: RuleBook) -> Field:
    """Return the field for the whole case.

    The procedure's starter case tells which keys are usual, and gives their examples.
    """
    starter = shipped("templates") / book.name / "starter.yaml"
    sample = parse_document(starter.read_bytes(), starter.name).data if starter.is_file() else {}
    return _illustrated(model_fields(book.procedure.case_model), sample, book)


def _illustrated(field: Field, sample: Any, book: RuleBook) -> Field:
    keys = sample if isinstance(sample, dict) else {}
    first = sample[0] if isinstance(sample, list) and sample else None
    shows_form = isinstance(sample, str) and set(field.kinds) - {"text", "file", "flag"}
    listed = _listed(field.key, sample, book) if "text" in field.kinds else ()
    return replace(
        field,
        usual=field.required or sample is not None or bool(listed),
        example=sample if shows_form and sample not in field.choices else field.example,
        names=tuple(sorted(set(listed))),
        parts=tuple(_illustrated(part, keys.get(part.key), book) for part in field.parts),
        item=field.item and _illustrated(field.item, first, book),
    )


def _listed(key: str, sample: Any, book: RuleBook) -> list[str]:
    """Return the names in the tables that are called after the key, or else a column that has the starter's value for
    it.
    """
    tables = {table: book.rows(table) for table in book.written.tables}
    rows = [row for table, rows in tables.items() if table.endswith(key.removesuffix("s") + "s") for row in rows]
    if names := [row.name for row in rows if hasattr(row, "name")]:
        return names
    columns = ([getattr(row, key, None) for row in rows] for rows in tables.values() if isinstance(sample, str))
    return next((list(filter(None, column)) for column in columns if sample in column), [])


@cache
def model_fields(model: Any) -> Field:
    schema = model.model_json_schema()
    return _Schema(schema.get("$defs", {})).field("", [schema], True, 0)


class _Schema:
    def __init__(self, definitions: Mapping[str, Any]) -> None:
        self.definitions = definitions

    def ways(self, schema: Any) -> Iterator[dict[str, Any]]:
        """Yield the plain alternatives in a schema."""
        if not isinstance(schema, dict):
            return
        if "$ref" in schema:
            yield from self.ways(self.definitions[schema["$ref"].rpartition("/")[2]])
        elif branches := schema.get("anyOf") or schema.get("oneOf"):
            yield from (way for branch in branches for way in self.ways(branch))
        elif schema.get("type") != "null":
            yield schema

    def field(self, key: str, schemas: Sequence[Any], required: bool, depth: int) -> Field:
        """Return one field for all the alternatives, so that a form can offer them side by side."""
        ways = [way for schema in schemas for way in self.ways(schema)] if depth < _DEEPEST else []
        own = schemas[0] if isinstance(schemas[0], dict) else {}
        mappings, items = [way for way in ways if way.get("type") == "object"], _items(ways)
        entries = [way["additionalProperties"] for way in mappings if self._has_free_keys(way)]
        kinds = tuple(own.get("x-kind") or dict.fromkeys(kind for way in ways for kind in _kinds(way)))
        label, says = _label(key, own), _help(own, mappings if len(ways) == len(mappings) else [])
        return Field(
            key,
            label,
            "" if says.casefold().removesuffix(".") == f"the {label}".casefold() else says,
            required,
            kinds=kinds,
            example=next((str(way["examples"][0]) for way in ways if way.get("examples")), ""),
            choices=tuple(dict.fromkeys(word for way in ways for word in _choices(way))),
            parts=self._parts(mappings, depth),
            item=self.field(key, items, False, depth + 1) if items else None,
            entry=self.field(key, entries, False, depth + 1) if entries else None,
        )

    def _fixed_keys(self, mapping: Mapping[str, Any]) -> list[str]:
        return [word for way in self.ways(mapping.get("propertyNames")) for word in _choices(way)]

    def _has_free_keys(self, mapping: Mapping[str, Any]) -> bool:
        return bool(mapping.get("additionalProperties")) and not self._fixed_keys(mapping)

    def _parts(self, mappings: Sequence[Mapping[str, Any]], depth: int) -> tuple[Field, ...]:
        schemas: dict[str, list[Any]] = {}
        for mapping in mappings:
            fixed = dict.fromkeys(self._fixed_keys(mapping), mapping.get("additionalProperties"))
            for key, schema in {**fixed, **mapping.get("properties", {})}.items():
                schemas.setdefault(key, []).append(schema)
        return tuple(
            self.field(key, alternatives, all(key in mapping.get("required", ()) for mapping in mappings), depth + 1)
            for key, alternatives in schemas.items()
        )


def _label(key: str, schema: Mapping[str, Any]) -> str:
    """Return the field's own title, or else its key in words. pydantic gives every field a title of some kind."""
    title: str = schema.get("title", "")
    return title if title and title != key.replace("_", " ").title() else in_words(key)


def _items(ways: Sequence[Mapping[str, Any]]) -> list[Any]:
    """Return the schemas of a list's items."""
    items = [way["items"] for way in ways if isinstance(way.get("items"), dict)]
    # A table's rows may also be written as bare lists, which a form has no use for.
    items = [item for item in items if item.get("type") != "array"] or items
    return items + [item for way in ways for item in way.get("prefixItems", ())]


def _kinds(way: Mapping[str, Any]) -> Sequence[str]:
    if "x-kind" in way or _choices(way):
        return list(way.get("x-kind", ()))
    plain = {"string": "text", "integer": "count", "number": "number", "boolean": "flag", None: "text"}
    return [plain[way.get("type")]] if way.get("type") in plain else []


def _choices(way: Mapping[str, Any]) -> list[str]:
    return [str(word) for word in way.get("enum", [way["const"]] if "const" in way else [])]


def _help(own: Mapping[str, Any], mappings: Sequence[Mapping[str, Any]]) -> str:
    text: str = own.get("description") or next((mapping.get("description", "") for mapping in mappings), "")
    # A value type describes itself ("A band with its unit."), which the hint does better.
    return "" if "x-kind" in own and text.endswith(".") else " ".join(text.split("\n\n")[0].split())
