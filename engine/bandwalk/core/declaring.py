"""Compiles the declarations of a case's keys. Each must be a fact or a claim, so none earns credit unnoticed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, get_args

from bandwalk.core.case_keys import CaseKey, case_keys
from bandwalk.core.conditions import facts_in, parse_condition, parse_constant, type_of
from bandwalk.core.facts import Plain
from bandwalk.core.rule_schema import StrictWord
from bandwalk.core.rule_sources import Entry
from bandwalk.core.rulebook import DeclaredKey, KeyEntryT, RuleBook
from bandwalk.errors import Fault, InputError, Place, likely_spelling
from bandwalk.messages import slots_in


def declare_keys(book: RuleBook) -> Iterator[Fault]:
    """Add the claims and the presumptions to a book, and yield their faults."""
    written = book.written
    if not (written.facts or written.claims or written.presumptions):
        return
    keys = case_keys(book.procedure.case_model)
    for entry in written.declarations:
        try:
            if isinstance(item := entry.item, str):
                _key(item.removesuffix(".*"), keys)
            elif hasattr(item, "strict"):
                book.claims[item.id] = _declared(book, keys, entry, item.strict, item.also)
            else:
                book.presumptions[item.id] = _declared(book, keys, entry, item.favourable, {})
        except InputError as error:
            yield from error.at(entry.place()).faults
    # A procedure of rule files alone declares its keys as inputs.
    for key in undeclared_keys(book) if written.facts else ():
        remedy = "List it under 'facts', or give it an entry under 'claims'."
        place = Place(next(iter(written.facts.values())).file.shown_as)
        yield Fault(f"the key '{key}' is declared neither a fact nor a claim", remedy, place)


def undeclared_keys(book: RuleBook) -> list[str]:
    """Return the keys that are neither. A claim covers its key's parts, and so does a fact that ends in `.*`."""
    facts = book.written.facts.keys()
    whole = {entry.item.key for entry in book.written.claims.values() if entry.item.strict != "as-filed"}
    whole |= {fact.removesuffix(".*") for fact in facts if fact.endswith(".*")}
    covered, holders = tuple(f"{key}." for key in whole), {fact.rpartition(".")[0] for fact in facts}
    keys = case_keys(book.procedure.case_model)
    return [key for key in keys if not (key in facts or key in holders or f"{key}.".startswith(covered))]


def _key(path: str, keys: Mapping[str, CaseKey]) -> CaseKey:
    if path not in keys:
        raise InputError(f"a case has no key '{path}'", likely_spelling(path, keys) or "See 'bandwalk schema'.")
    return keys[path]


def _declared(
    book: RuleBook, keys: Mapping[str, CaseKey], entry: Entry[KeyEntryT], value: str, also: Mapping[str, str]
) -> DeclaredKey[KeyEntryT]:
    key = _key(entry.item.key, keys)
    types = {**book.types, "value": key.fact_type}
    when = parse_condition(entry.item.when, types)
    if value != "calculated":
        for name in set(slots_in(entry.item.says)) - {"value"}:
            if type_of(name, types) is Plain.INTERMEDIATE:
                raise InputError(f"'{name}' is working data, which only a calculation can use")
    elif "value" in facts_in(when):
        raise InputError("a calculated claim cannot compare 'value'", "Compare a fact instead.")
    others = {path: _value(book, _key(path, keys), text) for path, text in also.items()}
    return DeclaredKey(entry.item, entry.cite(entry.item.clause), key, when, _value(book, key, value), others)


def _value(book: RuleBook, key: CaseKey, text: str) -> Any:
    if text in get_args(StrictWord):
        return key.left_out
    if key.fact_type is Plain.INTERMEDIATE:
        raise InputError(f"this key cannot be given the value '{text}' here", "Use 'left-out' or 'as-filed'.")
    if text in book.values and book.types[text] == key.fact_type:
        return book.values[text]
    return parse_constant(text, key.fact_type)
