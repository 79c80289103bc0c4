"""The rule files in force: the shipped ones, with an administration's own laid over them."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from itertools import islice
from pathlib import Path
from typing import cast

from bandwalk.core.compiling import compile_rule_set, compile_rules
from bandwalk.core.procedure import Procedure, RuleSetLayout
from bandwalk.core.rule_merging import EarlierRules, RawRules, merged_rules
from bandwalk.core.rule_sets import RuleSet
from bandwalk.core.rule_sources import YAML_SUFFIXES, RuleSource
from bandwalk.core.rulebook import RuleBook
from bandwalk.errors import Fault, InputError, Place, suggestion
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document
from bandwalk.parsing.text import decode, read_bytes
from bandwalk.procedures import find_procedure, procedure_names
from bandwalk.releases import FIRST_RELEASE, earlier_files, earlier_releases, earlier_rules, version_key
from bandwalk.rule_sets import find_rule_set, rule_set_names
from bandwalk.shipped import VERSION, shipped

_RULE_SUFFIXES = (*YAML_SUFFIXES, ".csv", ".tsv", ".xlsx")
_MOST_FILES = 1000
_RELEASE = re.compile(r"""^["']?release["']? *: *["']?(\d+(?:\.\d+)*)""", re.MULTILINE)


class RuleLibrary:
    """Compiles each folder's rules once, when they are first asked for."""

    def __init__(self, own: Iterable[RuleSource] = ()) -> None:
        """One of `own` takes the place of the shipped file of the same name. Any other is added."""
        self._shipped = {source.name: source for source in _shipped_sources()}
        own = list(own)
        self._own = {file.name: file for source in own if (file := _overlaid(source, own, self._shipped))}
        self.sources = {**self._shipped, **self._own}
        self._books: dict[str, RuleSet] = {}

    @classmethod
    def installed(cls, overlay: Path | None = None) -> RuleLibrary:
        """Return the rules in force."""
        own = list(_sources_in(overlay)) if overlay else []
        if overlay and not own:
            remedy = "Make one with 'bandwalk rules export FOLDER'."
            raise InputError("this folder holds no rule files", remedy, Place(str(overlay)))
        library = cls(own)
        known = {*procedure_names(), *library._shipped_folders}
        known |= {source.folder for source in own if source.folder not in known and _holds("flow", source)}
        for source in own:
            if source.folder not in known:
                remedy = f"{suggestion(source.folder, known)} A new procedure needs a file with a 'flow'."
                raise InputError(f"there is no procedure called '{source.folder}'", remedy, Place(source.shown_as))
        return library

    @cached_property
    def _shipped_folders(self) -> set[str]:
        return {source.folder for source in self._shipped.values()}

    @cached_property
    def folders(self) -> list[str]:
        return sorted({source.folder for source in self.sources.values()})

    @cached_property
    def names(self) -> list[str]:
        """The procedures. Any other folder is a rule set, or holds what procedures share."""
        coded = procedure_names()
        return [folder for folder in self.folders if folder in coded or folder not in self._shipped_folders]

    @property
    def own(self) -> list[RuleSource]:
        """The overlay's files that differ from the shipped ones. A new library of these has the same rules."""
        return list(self._own.values())

    def book(self, name: str) -> RuleBook:
        if name not in self.names:
            raise InputError(f"there is no procedure called '{name}'", suggestion(name, self.names))
        return cast(RuleBook, self._compiled(name))

    def written(self, name: str) -> RawRules:
        """Return what a procedure's files say. Shipped files are not compiled, which would import its calculations."""
        if name in self._books or any(source.folder == name for source in self.own) or not find_procedure(name):
            return self.book(name).written
        return _merged(name, tuple(self._shipped.values()), tuple(self.own))

    def with_stations(self, document: Document, procedure: str, attachments: Attachments) -> Document:
        """Return a case as it is to be validated. An office's library adds its stations."""
        return document

    def rule_set(self, layout: RuleSetLayout) -> RuleSet:
        return self._compiled(layout.name)

    def compiled(self) -> list[RuleSet]:
        """Return every procedure and rule set."""
        return [self._compiled(name) for name in (*self.names, *rule_set_names())]

    def readers_of(self, folder: str) -> list[RuleSet]:
        """Return a folder's own compiled rules or, for a shared folder, those of each procedure that uses it."""
        if folder not in self.folders:
            raise InputError(f"there are no rules called '{folder}'", suggestion(folder, self.folders))
        if folder in (*self.names, *rule_set_names()):
            return [self._compiled(folder)]
        books = (self.book(name) for name in self.names)
        return [book for book in books if any(file.folder == folder for file in book.written.files_read)]

    def check(self, folders: Iterable[str] | None = None) -> None:
        """Raise every fault in these folders, by default the overlay's."""
        faults: list[Fault] = []
        for folder in sorted({source.folder for source in self.own}) if folders is None else folders:
            try:
                for table in (table for rules in self.readers_of(folder) for table in rules.written.tables.values()):
                    table.read()
            except InputError as error:
                faults += error.faults
        if faults:
            raise InputError(dict.fromkeys(faults))

    def _compiled(self, name: str) -> RuleSet:
        if name not in self._books:
            self._books[name] = _compiled(name, tuple(self._shipped.values()), tuple(self.own))
        return self._books[name]


@lru_cache(maxsize=32)
def _compiled(name: str, *sources: tuple[RuleSource, ...]) -> RuleSet:
    """Compile a folder from the shipped files and the overlay's. It takes longer than most cases do."""
    shipped_files, own = ({source.name: source for source in files} for files in sources)
    merge = partial(merged_rules, name, shipped_files, own, partial(_earlier_rules, name))
    if layout := find_rule_set(name):
        return compile_rule_set(layout, merge(layout.tables, layout))
    if procedure := find_procedure(name):
        return compile_rules(name, procedure, merge(procedure.tables))
    from bandwalk.procedures import rules_only

    written = merge(rules_only.TABLES)
    return compile_rules(name, rules_only.procedure_of(written), written)


@lru_cache(maxsize=8)
def _merged(name: str, *sources: tuple[RuleSource, ...]) -> RawRules:
    shipped_files, own = ({source.name: source for source in files} for files in sources)
    tables = cast(Procedure, find_procedure(name)).tables
    return merged_rules(name, shipped_files, own, partial(_earlier_rules, name), tables)


def _earlier_rules(name: str, release: str) -> EarlierRules:
    rules = earlier_rules(release, name)
    return replace(rules, sources={key: replace(file, is_short=_is_short(file)) for key, file in rules.sources.items()})


def _overlaid(source: RuleSource, others: Sequence[RuleSource], today: Mapping[str, RuleSource]) -> RuleSource | None:
    """The file with the release that it was written for. None if it is that release's own, unchanged."""
    if _is_copy(source, today, VERSION):
        return None
    beside = [source] if source.is_yaml else [file for file in others if file.is_yaml and file.folder == source.folder]
    release = next(filter(None, map(_stated_release, beside)), None) or _nearest_release(source, today)
    if version_key(release) > version_key(VERSION):
        problem = f"this file is for release {release}, and this is {VERSION}"
        raise InputError(problem, "Install a newer bandwalk.", Place(source.shown_as))
    is_earlier, is_short = release in earlier_releases(), _is_short(source)
    originals = earlier_files(release) if is_earlier else today
    if _is_copy(source, originals, release):
        return None
    added = is_short or source.name not in originals
    return replace(source, overlaid=True, added=added, release=release if is_earlier else None, is_short=is_short)


def _is_copy(source: RuleSource, originals: Mapping[str, RuleSource], release: str) -> bool:
    original = originals.get(source.name)
    return original is not None and source.content in (original.content, original.stamped(release).content)


def _is_short(source: RuleSource) -> bool:
    return (
        source.is_yaml and source.folder in rule_set_names() and not _holds("document|parameters|rules|tables", source)
    )


def _stated_release(source: RuleSource) -> str | None:
    with suppress(InputError):
        return stated[1] if (stated := _RELEASE.search(decode(source.content, source.shown_as))) else None
    return None


def _nearest_release(source: RuleSource, today: Mapping[str, RuleSource]) -> str:
    """Return the release whose file of this name differs least from one that states no release.

    The first release stated none, so a rule file that resembles no shipped one is taken to be for that.
    """

    def entries(file: RuleSource | None) -> set[bytes]:
        lines = file.content.splitlines() if file else ()
        return {line for line in lines if line.startswith(b" ") or not source.is_yaml}

    files = {VERSION: today} | {release: earlier_files(release) for release in earlier_releases()}
    originals = {FIRST_RELEASE: files[FIRST_RELEASE].get(source.name)} if source.is_yaml else {}
    originals |= {release: kept[source.name] for release, kept in files.items() if source.name in kept}
    return min(originals, key=lambda release: len(entries(source) ^ entries(originals[release])), default=VERSION)


def _holds(key: str, source: RuleSource) -> bool:
    """Whether a rule file has this key. Parsing each file to find out would double the time to start."""
    pattern = rf"""(?:^|[{{,])[ \t]*["']?(?:{key})["']? *:"""
    return source.is_yaml and bool(re.search(pattern, decode(source.content, source.shown_as), re.MULTILINE))


def _shipped_sources() -> tuple[RuleSource, ...]:
    """Return the shipped files, which are read again only if one of them has changed."""
    root = shipped("rules")
    folders = (folder for folder in os.scandir(root) if folder.is_dir())
    files = (file for folder in folders for file in os.scandir(folder.path) if file.is_file())
    return _sources_when(root, tuple((file.path, file.stat().st_mtime_ns, file.stat().st_size) for file in files))


@lru_cache(maxsize=1)
def _sources_when(root: Path, stamps: tuple[tuple[str, int, int], ...]) -> tuple[RuleSource, ...]:
    return tuple(_sources_in(root))


def _sources_in(root: Path) -> Iterator[RuleSource]:
    if not root.is_dir():
        raise InputError("there is no such folder", "Name the folder that holds the rule files.", Place(str(root)))
    paths = list(islice(_visible_files(root), _MOST_FILES + 1))
    if len(paths) > _MOST_FILES:
        raise InputError(f"this folder holds over {_MOST_FILES} files", "Is it the rules folder?", Place(str(root)))
    faults, real_root = [], root.resolve()
    for path in paths:
        name, suffixes = path.relative_to(root).as_posix(), [suffix.lower() for suffix in path.suffixes]
        if not set(suffixes) & set(_RULE_SUFFIXES):
            continue
        if suffixes[-1] not in _RULE_SUFFIXES:
            if suffixes[-1] == ".txt":
                faults.append(Fault("this file would be ignored", "Take '.txt' off its name.", Place(str(path))))
        elif name.count("/") != 1:
            remedy = f"Keep it in a folder named for its procedure, directly inside the one given: {root}."
            faults.append(Fault("this rule file is in the wrong place", remedy, Place(str(path))))
        elif not path.resolve().is_relative_to(real_root):
            faults.append(Fault("this link leads out of the rules folder", "Copy the file in.", Place(str(path))))
        else:
            yield RuleSource(name, read_bytes(path), str(path))
    if faults:
        raise InputError(faults)


def _visible_files(folder: Path, depth: int = 0) -> Iterator[Path]:
    """Leaves out what editors and version control keep beside the files."""
    for path in sorted(folder.iterdir()):
        if not path.name.startswith((".", "~$")):
            if not path.is_dir():
                yield path
            elif depth < 3:
                yield from _visible_files(path, depth + 1)
