"""The rule files in force: the shipped ones, with an administration's own laid over them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from itertools import islice
from pathlib import Path

from bandwalk.core.compiling import compile_rules
from bandwalk.core.rule_merging import merged_rules
from bandwalk.core.rule_sources import YAML_SUFFIXES, RuleSource
from bandwalk.core.rulebook import RuleBook
from bandwalk.errors import Fault, InputError, Place, suggestion
from bandwalk.parsing.text import decode, read_bytes
from bandwalk.procedures import find_procedure, procedure_names
from bandwalk.releases import FIRST_RELEASE, earlier_files, earlier_releases, earlier_rules, version_key
from bandwalk.shipped import VERSION, shipped

_RULE_SUFFIXES = (*YAML_SUFFIXES, ".csv", ".tsv", ".xlsx")
_MOST_FILES = 1000
_RELEASE = re.compile(r"""^["']?release["']? *: *["']?(\d+(?:\.\d+)*)""", re.MULTILINE)
_FLOW = re.compile(r"""(?:^|[{,])[ \t]*["']?flow["']? *:""", re.MULTILINE)


class RuleLibrary:
    """Compiles each procedure's rules once, when they are first asked for."""

    def __init__(self, own: Iterable[RuleSource] = ()) -> None:
        """One of `own` takes the place of the shipped file of the same name. Any other is added."""
        self._shipped = {source.name: source for source in _sources_in(shipped("rules"))}
        own = list(own)
        self._own = {each.name: each for source in own if (each := _overlaid(source, own, self._shipped))}
        self.sources = {**self._shipped, **self._own}
        self._books: dict[str, RuleBook] = {}

    @classmethod
    def installed(cls, overlay: Path | None = None) -> RuleLibrary:
        own = list(_sources_in(overlay)) if overlay else []
        if overlay and not own:
            remedy = "Make one with 'bandwalk rules export FOLDER'."
            raise InputError("this folder holds no rule files", remedy, Place(str(overlay)))
        library = cls(own)
        known = {*procedure_names(), *library._shipped_folders}
        known |= {source.folder for source in own if source.folder not in known and _has_flow(source)}
        for source in own:
            if source.folder not in known:
                remedy = f"{suggestion(source.folder, known)} A new procedure needs a file with a 'flow'."
                raise InputError(f"there is no procedure called '{source.folder}'", remedy, Place(source.shown_as))
        return library

    @cached_property
    def _shipped_folders(self) -> set[str]:
        return {source.folder for source in self._shipped.values()}

    @cached_property
    def names(self) -> list[str]:
        """A shipped folder that is no procedure holds tables that procedures share."""
        coded, folders = procedure_names(), {source.folder for source in self.sources.values()}
        return sorted(folder for folder in folders if folder in coded or folder not in self._shipped_folders)

    def layers_of(self, folder: str) -> list[RuleSource]:
        """For rules that are merged value by value: the shipped files, then those that replace them, then added
        ones.
        """
        own = sorted((each for each in self.sources.values() if each.overlaid), key=lambda each: each.added)
        return [each for each in (*self._shipped.values(), *own) if each.folder == folder]

    def book(self, name: str) -> RuleBook:
        if name not in self._books:
            if name not in self.names:
                raise InputError(f"there is no procedure called '{name}'", suggestion(name, self.names))
            self._books[name] = (
                _compiled(name, self._shipped, self._own)
                if self._own
                else _as_shipped(name, tuple(self._shipped.values()))
            )
        return self._books[name]


def _compiled(name: str, shipped_files: Mapping[str, RuleSource], own: Mapping[str, RuleSource]) -> RuleBook:
    merge = partial(merged_rules, name, shipped_files, own, partial(earlier_rules, procedure=name))
    if procedure := find_procedure(name):
        return compile_rules(name, procedure, merge(procedure.tables))
    from bandwalk.procedures import rules_only

    written = merge(rules_only.TABLES)
    return compile_rules(name, rules_only.procedure_of(written), written)


@lru_cache(maxsize=8)
def _as_shipped(name: str, sources: tuple[RuleSource, ...]) -> RuleBook:
    """Compiling takes longer than most cases do, and a program may run many."""
    return _compiled(name, {source.name: source for source in sources}, {})


def _overlaid(source: RuleSource, others: Sequence[RuleSource], today: Mapping[str, RuleSource]) -> RuleSource | None:
    """The file with the release that it was written for. None if it is that release's own, unchanged."""
    if source.name in today and today[source.name].content == source.content:
        return None
    if source.is_yaml:
        release = _stated_release(source) or FIRST_RELEASE
    else:
        stated = (_stated_release(each) for each in others if each.is_yaml and each.folder == source.folder)
        release = next(filter(None, stated), None) or _nearest_release(source, today)
    if version_key(release) > version_key(VERSION):
        problem = f"this file is for release {release}, and this is {VERSION}"
        raise InputError(problem, "Install a newer bandwalk.", Place(source.shown_as))
    is_earlier = release in earlier_releases()
    original = (earlier_files(release) if is_earlier else today).get(source.name)
    if original and original.content == source.content:
        return None
    return replace(source, overlaid=True, added=original is None, release=release if is_earlier else None)


def _stated_release(source: RuleSource) -> str | None:
    with suppress(InputError):
        return stated[1] if (stated := _RELEASE.search(decode(source.content, source.shown_as))) else None
    return None


def _nearest_release(table: RuleSource, today: Mapping[str, RuleSource]) -> str:
    """A table file cannot state its release, so it is taken for a copy of the one that it differs least from."""
    files = {VERSION: today} | {release: earlier_files(release) for release in earlier_releases()}
    originals = {release: each[table.name].content for release, each in files.items() if table.name in each}
    lines = set(table.content.splitlines())
    return min(originals, key=lambda release: len(lines ^ set(originals[release].splitlines())), default=VERSION)


def _has_flow(source: RuleSource) -> bool:
    return source.is_yaml and bool(_FLOW.search(decode(source.content, source.shown_as)))


def _sources_in(root: Path) -> Iterator[RuleSource]:
    if not root.is_dir():
        raise InputError("there is no such folder", "Name the folder that holds the rule files.", Place(str(root)))
    paths = list(islice(_visible_files(root), _MOST_FILES + 1))
    if len(paths) > _MOST_FILES:
        raise InputError(f"this folder holds over {_MOST_FILES} files", "Is it the rules folder?", Place(str(root)))
    faults = []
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
        elif not path.resolve().is_relative_to(root.resolve()):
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
