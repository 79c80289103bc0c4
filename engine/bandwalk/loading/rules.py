"""The rule files in force: the shipped ones, with an administration's own laid over them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from pathlib import Path

from bandwalk.core.compiling import compile_rules
from bandwalk.core.rule_sources import YAML_SUFFIXES, RuleSource, gather
from bandwalk.core.rulebook import RuleBook
from bandwalk.errors import Fault, InputError, Place, suggestion
from bandwalk.parsing.text import decode, read_bytes
from bandwalk.procedures import find_procedure, procedure_names
from bandwalk.shipped import shipped

_RULE_SUFFIXES = (*YAML_SUFFIXES, ".csv", ".tsv", ".xlsx")
_MOST_FILES = 1000
_FLOW = re.compile(r"""(?:^|[{,])[ \t]*["']?flow["']? *:""", re.MULTILINE)


class RuleLibrary:
    """Compiles each procedure's rules once, when they are first asked for."""

    def __init__(
        self,
        sources: Mapping[str, RuleSource],
        as_shipped: Mapping[str, RuleSource] | None = None,
        dropped: Sequence[str] = (),
    ) -> None:
        """A record has no shipped files to compare with, so it says what its overlay `dropped`."""
        self.sources, self._as_shipped, self._dropped = sources, as_shipped or {}, tuple(dropped)
        self._books: dict[str, RuleBook] = {}

    @classmethod
    def installed(cls, overlay: Path | None = None) -> RuleLibrary:
        """An overlay's file replaces the shipped one of the same name. Any other is added."""
        as_shipped = {source.name: source for source in _sources_in(shipped("rules"))}
        sources = dict(as_shipped)
        own = list(_sources_in(overlay)) if overlay else []
        if overlay and not own:
            remedy = "Make one with 'bandwalk rules export FOLDER'."
            raise InputError("this folder holds no rule files", remedy, Place(str(overlay)))
        known = set(procedure_names())
        known |= {source.folder for source in own if source.folder not in known and _has_flow(source)}
        for source in own:
            if source.folder not in known:
                remedy = f"{suggestion(source.folder, known)} A new procedure needs a file with a 'flow'."
                raise InputError(f"there is no procedure called '{source.folder}'", remedy, Place(source.shown_as))
            if source.name not in sources or sources[source.name].content != source.content:
                sources[source.name] = replace(source, overlaid=True, added=source.name not in sources)
        return cls(sources, as_shipped)

    @cached_property
    def names(self) -> list[str]:
        coded = procedure_names()
        return sorted({source.folder for source in self.sources.values() if source.folder in coded or source.added})

    def book(self, name: str) -> RuleBook:
        if name not in self._books:
            if name not in self.names:
                raise InputError(f"there is no procedure called '{name}'", suggestion(name, self.names))
            if not (procedure := find_procedure(name)):
                from bandwalk.procedures.rules_only import rules_only_procedure

                procedure = rules_only_procedure(name, self.sources)
            book = compile_rules(name, procedure, self.sources)
            book.dropped = self._dropped or self._dropped_from(book)
            self._books[name] = book
        return self._books[name]

    def _dropped_from(self, book: RuleBook) -> tuple[str, ...]:
        """A file that happens to have a shipped one's name would otherwise remove checks in silence."""
        own = (name for name, source in book.written.sources.items() if source.overlaid)
        if not any(name in self._as_shipped and name.startswith(f"{book.name}/") for name in own):
            return ()
        kept = set(book.written.entry_names)
        shipped_names = gather(book.name, self._as_shipped, book.procedure.tables).entry_names
        return tuple(name for name in shipped_names if name not in kept)


def _has_flow(source: RuleSource) -> bool:
    return source.name.lower().endswith(YAML_SUFFIXES) and bool(_FLOW.search(decode(source.content, source.shown_as)))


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
