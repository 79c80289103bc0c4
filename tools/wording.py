"""Finds all the wording that can reach a report or a letter."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from jinja2 import Environment, nodes
from pydantic import BaseModel

import bandwalk
from bandwalk.core.case import Case
from bandwalk.core.record_writer import stated
from bandwalk.core.rulebook import RuleBook
from bandwalk.documents.wording.case_words import key_in_words
from bandwalk.documents.wording.languages import CLAUSE, CLAUSE_PART, LONE_SLOT, UNIT, UNIT_WORD, Key, clause_wording
from bandwalk.loading.rules import RuleLibrary
from bandwalk.phrases import shipped_phrases, topics
from bandwalk.quantities import units
from bandwalk.shipped import shipped

# A wording, and where it was found.
Found = Iterator[tuple[Key, str]]

_NEVER_IN_DOCUMENTS = {"cli", "web"}
_PROSE_KEYS = {
    "title",
    "says",
    "reads",
    "territory",
    "reads_instead",
    "reading",
    "advise",
    "assume",
    "condition",
    "warn",
    "reason",
    "lift",
}
_NEVER_PROSE_KEYS = {"when", "met_when", "set", "limit", "pfd", "source", "name", "aliases", "country"}
_PHRASE = re.compile(r"[a-z]{2,},? [a-z]{2,}|[a-z]\.$")
_CITATION = re.compile(r"(?:[A-Z]{1,3}\.\d{3,4}\S*|RR) (?:§|[A-Za-z]+\.? [(\d]).{0,40}")
# An overlay may cite in these ways, though no shipped rule does.
_USUAL_CLAUSES = "§1 Annex 1 Appendix 1 Table 1 Figure 1 Note 1 eq. (1) recommends 1 No. 1 Article 1"


def all_wording() -> dict[Key, list[str]]:
    """Each wording with the places that use it."""
    places: dict[Key, dict[str, None]] = {}
    library = RuleLibrary.installed()
    books = [library.book(name) for name in library.names]
    written = (_in_templates(), _in_phrases(), _in_python())
    for source in (*written, *map(_in_rules, books), *map(_in_case_model, books), _in_general()):
        for key, place in source:
            if not LONE_SLOT.fullmatch(key[1]):
                places.setdefault(key, {})[place] = None
    return {key: list(found) for key, found in places.items()}


def _in_general() -> Found:
    yield from _in_clause(_USUAL_CLAUSES, "clauses")
    for name in (*(unit.name for unit in units._SPELLINGS), *units._WATTS, *units._VOLTS, "dBW", "dBm"):
        yield from (((UNIT, word), "units") for word in UNIT_WORD.findall(name))


def _in_clause(clause: str, place: str) -> Found:
    return (((CLAUSE, clause_wording(part)), place) for part in CLAUSE_PART.finditer(clause))


def _files(root: Path, pattern: str) -> Iterator[tuple[str, str]]:
    for path in sorted(root.rglob(pattern)):
        if not _NEVER_IN_DOCUMENTS & set(path.relative_to(root).parts):
            yield f"{root.name}/{path.relative_to(root).as_posix()}", path.read_text(encoding="utf-8")


def _in_templates() -> Found:
    for place, source in _files(shipped("templates"), "*.j2"):
        for node in Environment().parse(source).find_all((nodes.Call, nodes.Filter)):
            if isinstance(node, nodes.Call) and isinstance(node.node, nodes.Name) and node.node.name == "_":
                wording = node.args[0]
                choices = (wording.expr1, wording.expr2) if isinstance(wording, nodes.CondExpr) else (wording,)
                yield from (((None, each.value), place) for each in choices if isinstance(each, nodes.Const))
            elif isinstance(node, nodes.Filter) and isinstance(node.node, nodes.Const):
                if node.name == "term":
                    yield (None, node.node.value), place
                elif node.name == "clause":
                    yield from _in_clause(node.node.value, place)


def _in_phrases() -> Found:
    for topic in topics():
        yield from (((None, wording), f"templates/wording/{topic}.yaml") for wording in shipped_phrases(topic).values())


def _literals(node: ast.expr) -> Iterator[str]:
    if isinstance(node, ast.IfExp):
        yield from (*_literals(node.body), *_literals(node.orelse))
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value


def _in_python() -> Found:
    for place, source in _files(Path(bandwalk.__file__).parent, "*.py"):
        tree = ast.parse(source)
        docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "say":
                yield from (((None, wording), place) for wording in _literals(node.args[0]))
            elif isinstance(node, ast.Constant) and node not in docstrings and _CITATION.fullmatch(str(node.value)):
                yield from _in_clause(str(node.value), place)


def _in_rules(book: RuleBook) -> Found:
    written, place = book.written, f"rules/{book.name}"
    entries = [written.flow, *written.rules.values(), *written.checks.values(), *written.defaults.values()]
    entries += [*written.claims.values(), *written.presumptions.values()]
    yield from _in_rule(stated([entry.item for entry in entries]), "", place)
    yield from _in_rule(stated([entry.item for entry in written.parameters.values()]), "", place, unused="says")
    yield from _in_rule(stated([row for table in written.tables.values() for row in table.rows.values()]), "", place)


def _in_rule(value: Any, key: str, place: str, unused: str | None = None) -> Found:
    if key in _NEVER_PROSE_KEYS or key == unused:
        return
    if isinstance(value, Mapping):
        for name, each in value.items():
            yield from _in_rule(each, str(name), place, unused)
    elif isinstance(value, list):
        for each in value:
            yield from _in_rule(each, key, place, unused)
    elif isinstance(value, str):
        if key == "clause":
            yield from _in_clause(value, place)
        elif key in _PROSE_KEYS or _PHRASE.search(value):
            yield (None, value), place


def _in_case_model(book: RuleBook) -> Found:
    """Keys name a refinement's terms and the missing inputs. Choices are their values."""
    seen: set[type] = set()

    def within(annotation: Any, path: str) -> Found:
        if get_origin(annotation) is Literal:
            yield from (((None, each), f"value-of:{path}") for each in get_args(annotation) if isinstance(each, str))
        elif isinstance(annotation, type) and issubclass(annotation, BaseModel) and annotation not in seen:
            seen.add(annotation)
            for name, field in annotation.model_fields.items():
                if not (issubclass(annotation, Case) and name in Case.model_fields):
                    key = field.alias or name
                    yield (None, key_in_words(key)), f"case-key:{path}.{key}"
                    yield from within(field.rebuild_annotation(), f"{path}.{key}")
        else:
            # A field that is either text or a mapping keeps the mapping's model in its metadata.
            for argument in (*get_args(annotation), *filter(None, [getattr(annotation, "model", None)])):
                yield from within(argument, path)

    yield from within(book.procedure.case_model, book.name)
    yield from (((None, key), "case-key:refinements") for key in ("refinements", "filter"))
