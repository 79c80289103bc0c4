"""Lays an administration's rule files over the shipped ones.

A file that was exported from an earlier release counts only by what the administration changed in it. The rest yields
to today's rules, so that an old export never undoes a correction.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

from pydantic import BaseModel

from bandwalk.core.procedure import RuleSetLayout, TableLayout
from bandwalk.core.rule_schema import (
    Default,
    Flow,
    Parameter,
    RawCheck,
    RawClaim,
    RawPresumption,
    RawRule,
    Row,
    RuleText,
    Step,
)
from bandwalk.core.rule_sources import FLOW, Entries, Entry, RuleReader, RuleSource
from bandwalk.errors import Fault, InputError, Place

Sources = Mapping[str, RuleSource]


@dataclass(frozen=True)
class RenamedFact:
    """A fact that an earlier release's rules knew by another name, except at some steps."""

    was: str
    now: str
    except_at: Collection[str]


@dataclass(frozen=True)
class EarlierRules:
    sources: Sources
    renamed: Sequence[RenamedFact]


@dataclass
class Table:
    """`read` gives the rows by their keys. It is called when they are first needed, since most runs need few tables."""

    says: str
    read: Callable[[], Mapping[object, Entry[Row]]]

    @cached_property
    def _entries(self) -> Mapping[object, Entry[Row]]:
        return self.read()

    @cached_property
    def rows(self) -> dict[object, Row]:
        """Their clauses are cited in full, with their document."""
        entries = self._entries.items()
        return {key: row.item.model_copy(update={"clause": row.cite(row.item.clause)}) for key, row in entries}

    def rows_from(self, folder: str) -> list[Row]:
        """Return the rows that the files of a folder hold, or all of them if none is named."""
        return [row for key, row in self.rows.items() if folder in ("", self._entries[key].file.folder)]


@dataclass
class RawRules:
    """All that the files say, before it is checked against the procedure.

    `dropped` names the shipped checks, rules, claims and table rows that an overlay has displaced and does not hold.
    """

    flowchart: Entry[Flow] | None
    files_read: list[RuleSource]
    dropped: list[str]
    parameters: dict[str, Entry[Parameter]] = field(default_factory=dict)
    defaults: dict[str, Entry[Default]] = field(default_factory=dict)
    rules: dict[str, Entry[RawRule]] = field(default_factory=dict)
    checks: dict[str, Entry[RawCheck]] = field(default_factory=dict)
    facts: dict[str, Entry[str]] = field(default_factory=dict)
    claims: dict[str, Entry[RawClaim]] = field(default_factory=dict)
    presumptions: dict[str, Entry[RawPresumption]] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)

    @property
    def flow(self) -> Entry[Flow]:
        assert self.flowchart, "only a procedure has a flow"
        return self.flowchart

    @property
    def declarations(self) -> list[Entry[Any]]:
        return [*self.facts.values(), *self.claims.values(), *self.presumptions.values()]

    @property
    def sources(self) -> dict[str, RuleSource]:
        """By name. An overlay's file stands for a shipped one of the same name."""
        return {source.name: source for source in self.files_read}


def merged_rules(
    folder: str,
    shipped: Sources,
    own: Sources,
    earlier: Callable[[str], EarlierRules],
    layouts: Mapping[str, TableLayout],
    rule_set: RuleSetLayout | None = None,
) -> RawRules:
    """Return a folder's rules in force, or raise all faults at once. `rule_set` is given if it has no flowchart."""
    reader = RuleReader(layouts, rule_set)
    in_force = reader.files_for(folder, {**shipped, **own}, shipped)
    own = {name: source for name, source in in_force.items() if source.overlaid}
    shipped = {name: shipped[name] for name in in_force if name in shipped}
    current = {**shipped, **{name: source for name, source in own.items() if not (source.added or source.release)}}
    added = {name: source for name, source in own.items() if source.added}
    # Only an overlay needs the rows now, to be merged with them and to have its faults found.
    entries = reader.entries(current, {**added, **current}, with_rows=bool(own))
    as_shipped = entries.copy() if current == shipped else reader.entries(shipped, shipped)
    additions = reader.entries(added, in_force)
    for release in sorted({source.release for source in own.values() if source.release}):
        _carry_forward(reader, folder, release, earlier(release), own, entries, additions)
    entries |= {key: _completed(entry, as_shipped.get(key)) for key, entry in additions.items()}
    _restore_needed(entries, as_shipped)
    if faults := reader.faults or _leftovers(folder, entries, own, reader):
        raise InputError(dict.fromkeys(faults))
    _drop_claims_on_own_facts(entries, as_shipped)

    def rows_of(table: str) -> dict[object, Entry[Row]]:
        found = entries if own else reader.table(table, current)
        return {key[2]: entry for key, entry in found.items() if key[:2] == ("rows", table)}

    return _sorted_out(entries, as_shipped, {*current.values(), *own.values()}, rows_of)


def _restore_needed(entries: Entries, as_shipped: Entries) -> None:
    """Put back the parameters, defaults and tables that an overlay leaves out, since the calculations need them."""
    tables = {key[1] for key in entries if key[0] == "tables"}
    for key, entry in as_shipped.items():
        if key[0] in ("parameters", "defaults") or (key[0] in ("tables", "rows") and key[1] not in tables):
            entries.setdefault(key, entry)


def _drop_claims_on_own_facts(entries: Entries, as_shipped: Entries) -> None:
    """Remove the shipped claims on each key that the administration declares to be a fact."""
    own_facts = {key[1] for key in entries if key[0] == "facts" and key not in as_shipped}
    for key in [key for key, entry in entries.items() if key[0] == "claims" and entry.item.key in own_facts]:
        del entries[key]


def _completed(entry: Entry[Any], as_shipped: Entry[Any] | None) -> Entry[Any]:
    """Return an entry with its wording.

    A short file gives only a value, so the shipped entry says what that value is for.
    """
    if entry.file.is_short and as_shipped and isinstance(entry.item, Parameter):
        return replace(entry, item=entry.item.model_copy(update={"says": as_shipped.item.says}))
    return entry


def _carry_forward(
    reader: RuleReader,
    folder: str,
    release: str,
    then: EarlierRules,
    own: Sources,
    entries: Entries,
    additions: Entries,
) -> None:
    """Make in `entries` the changes that the overlay's files make to that release's rules."""
    files = reader.files_for(folder, then.sources)
    copies = {name: source for name, source in own.items() if source.release == release and not source.added}
    as_released = reader.entries(files, files) if any(source.is_short for source in own.values()) else {}
    _update_additions(additions, release, as_released, then.renamed)
    has_own_flow = FLOW in additions and additions[FLOW].file.release == release
    if not (copies or has_own_flow):
        return
    before, after = reader.entries(files, files), reader.entries({**files, **copies}, {**own, **files, **copies})
    if has_own_flow:
        after[FLOW] = additions.pop(FLOW)
    _apply_changes(entries, before, after, then.renamed)


def _update_additions(additions: Entries, release: str, as_released: Entries, renamed: Sequence[RenamedFact]) -> None:
    """Give today's names to what was added under that release, and drop what a short file only repeats."""
    for key, entry in list(additions.items()):
        exported = as_released.get(key)
        if entry.file.release != release:
            continue
        if exported and entry.file.is_short and (exported.file.name, exported.item) == (entry.file.name, entry.item):
            del additions[key]
        else:
            additions[key] = replace(entry, item=_renamed(entry.item, renamed))


def _apply_changes(entries: Entries, before: Entries, after: Entries, renamed: Sequence[RenamedFact]) -> None:
    """Make in `entries` the changes that lead from `before` to `after`."""
    for key in before.keys() - after.keys():
        entries.pop(key, None)
    for key, entry in after.items():
        if key in before and before[key].cite("") == entry.cite("") and before[key].item == entry.item:
            continue
        item = _renamed(entry.item, renamed)
        if key in before and key in entries:
            item = _merged(_renamed(before[key].item, renamed), item, entries[key].item)
        entries[key] = replace(entry, item=item)


def _merged(before: Any, own: Any, today: Any) -> Any:
    """Return today's value, with the changes that lead from `before` to the administration's `own`."""
    if own == before:
        return today
    if today == before or not type(before) is type(own) is type(today):
        return own
    if isinstance(own, BaseModel):
        return today.model_copy(update=_merged(dict(before), dict(own), dict(today)))
    if isinstance(own, dict):
        return _merged_mapping(before, own, today)
    return _merged_list(before, own, today) if isinstance(own, list | tuple) else own


def _merged_mapping(before: Mapping[Any, Any], own: Mapping[Any, Any], today: Mapping[Any, Any]) -> dict[Any, Any]:
    keys = (key for key in {**today, **own} if key in own or key not in before)
    values = {key: _merged(before.get(key), own.get(key), today.get(key)) for key in keys}
    return {key: value for key, value in values.items() if value is not None or key in today}


def _merged_list(before: Sequence[Any], own: list[Any] | tuple[Any, ...], today: Sequence[Any]) -> Sequence[Any]:
    if own and isinstance(own[0], Step):
        return tuple(_merged(*({step.id: step for step in steps} for steps in (before, own, today))).values())
    items = [item for item in today if item in own or item not in before]
    for position, item in enumerate(own):
        if item not in before and item not in items:
            items.insert(max((items.index(above) + 1 for above in own[:position] if above in items), default=0), item)
    return type(own)(items)


def _renamed(item: Any, renamed: Sequence[RenamedFact]) -> Any:
    def within(value: Any, fact: RenamedFact) -> Any:
        if isinstance(value, BaseModel):
            return value.model_copy(update={key: within(part, fact) for key, part in value})
        if isinstance(value, dict):
            return {within(key, fact): within(part, fact) for key, part in value.items()}
        if isinstance(value, list | tuple):
            return type(value)(within(part, fact) for part in value)
        return re.sub(rf"\b{fact.was}\b", fact.now, value) if isinstance(value, str) else value

    for fact in renamed if isinstance(item, RuleText) else ():
        if item.step not in fact.except_at:
            item = within(item, fact)
    return item


def _leftovers(folder: str, entries: Entries, own: Sources, reader: RuleReader) -> list[Fault]:
    """Return the faults of files that are unread and of tables that are absent.

    A file that nothing reads would be ignored in silence, and a table that is absent would look empty.
    """
    if reader.rule_set and FLOW in entries:
        return [Fault(f"the rules in {folder} have no flowchart", "Remove 'flow'.", entries[FLOW].place())]
    if not reader.rule_set and FLOW not in entries:
        return [Fault(f"no file in {folder} has a 'flow'", "Start from 'bandwalk rules export'.")]
    remedy = "Name it under 'tables' in a rule file, or give it the name of the file that it replaces."
    unread = (source for source in own.values() if source not in reader.read)
    absent = (name for name in reader.layouts if ("tables", name) not in entries)
    return [
        *(Fault("no rule file reads this table", remedy, Place(source.shown_as)) for source in unread),
        *(Fault(f"no rule file has the table '{name}'", "Add it.", Place(folder)) for name in absent),
    ]


def _sorted_out(
    entries: Entries,
    as_shipped: Entries,
    files: Collection[RuleSource],
    rows_of: Callable[[str], Mapping[object, Entry[Row]]],
) -> RawRules:
    dropped = [": ".join(map(str, key[1:])) for key in as_shipped if key not in entries and key[0] != "facts"]
    rules = RawRules(entries.get(FLOW), sorted(files, key=lambda source: (source.name, source.overlaid)), dropped)
    for key, entry in entries.items():
        if key[0] in ("parameters", "defaults", "facts", "claims", "presumptions"):
            getattr(rules, key[0])[key[1]] = entry
        elif key[0] == "rules":
            (rules.checks if isinstance(entry.item, RawCheck) else rules.rules)[key[1]] = entry
        elif key[0] == "tables":
            rules.tables[key[1]] = Table(entry.item, partial(rows_of, key[1]))
    return rules
