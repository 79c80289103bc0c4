"""Builds plain data from the YAML parser's events. No scalar is interpreted and no tag is ever constructed."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

import yaml

from bandwalk.errors import Fault, InputError, Place
from bandwalk.parsing import limits
from bandwalk.parsing.faults import all_at_once, dotted, excerpt
from bandwalk.quantities.numbers import quoted

_QUOTE_IT = "Put the whole value in quotes."
_TOO_DEEP = f"The nesting is over {limits.NESTING} levels deep.", "Check the brackets."


Steps = tuple[str | int, ...]
Positions = dict[Steps, tuple[int, int]]

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = {"", "~", "null"}
_ENDS_IN_INTEGER = re.compile(r"(?:^|[\s:°(/·\-−–+])[0-9]+$")


@dataclass
class _Open:
    """A mapping or a list whose end has not been met yet."""

    items: Any
    path: Steps
    start: Any
    values_before: int
    key: Any = None
    merged: list[Any] = field(default_factory=list)
    height: int = 0


class _Builder:
    def __init__(self, text: str, name: str) -> None:
        self.name, self.lines = name, text.split("\n")
        self.has_numbered_hash = bool(re.search(" #[0-9]", text))
        self.documents: list[Any] = []
        self.stack = [_Open(self.documents, (), None, 0)]
        self.positions: Positions = {}
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.faults: list[Fault] = []
        self.values = self.aliased = 0
        self.previous: Any = None

    def fault(self, mark: Any, problem: str, remedy: str, path: Steps = ()) -> None:
        line = min(mark.line, len(self.lines) - 1)
        place = Place(self.name, line + 1, mark.column + 1, dotted(path), excerpt(self.lines[line], mark.column))
        self.faults.append(Fault(problem, remedy, place))
        if len(self.faults) > 30 * limits.FAULTS_SHOWN:
            raise all_at_once(self.faults)

    def stop(self, mark: Any, problem: str, remedy: str) -> InputError:
        self.fault(mark, problem, remedy)
        return all_at_once(self.faults)

    def take(self, event: Any) -> None:
        if isinstance(event, yaml.NodeEvent):
            self.node(event)
        elif isinstance(event, yaml.CollectionEndEvent):
            self.close()
        self.previous = event

    def node(self, event: Any) -> None:
        parent, mark = self.stack[-1], event.start_mark
        self.values += 1
        if getattr(event, "tag", None):
            self.fault(mark, f"The tag {quoted(event.tag)} is not allowed.", "Remove it, or put the value in quotes.")
        is_scalar = isinstance(event, yaml.ScalarEvent)
        if is_scalar and parent.start and parent.start.flow_style and event.value[:1].isdigit():
            self.check_comma(event, parent)
        if isinstance(parent.items, dict) and parent.key is None:
            if not is_scalar:
                raise self.stop(mark, "A key must be plain text.", f"If this is a value: {_QUOTE_IT.lower()}")
            parent.key = event
            return
        path, start = self.slot(parent, mark)
        self.positions.setdefault(path, (start.line + 1, start.column + 1))
        if is_scalar:
            if self.has_numbered_hash and not event.style and event.value:
                self.check_hash(event, path)
            value = None if not event.style and event.value in _NULLS else event.value
            self.add(value, event.anchor, 1, 0)
        elif isinstance(event, yaml.AliasEvent):
            self.alias(event)
        else:
            self.check_depth(mark, 1)
            items: Any = {} if isinstance(event, yaml.MappingStartEvent) else []
            self.stack.append(_Open(items, path, event, self.values - 1))

    def slot(self, parent: _Open, mark: Any) -> tuple[Steps, Any]:
        """Return the path of the value that starts at `mark`, and where a reader would look for it."""
        if parent.key is not None:
            return (*parent.path, parent.key.value), parent.key.start_mark
        return ((*parent.path, len(parent.items)) if parent.start else ()), mark

    def check_depth(self, mark: Any, height: int) -> None:
        if len(self.stack) - 1 + height > limits.NESTING:
            raise self.stop(mark, *_TOO_DEEP)

    def alias(self, event: Any) -> None:
        if event.anchor not in self.anchors:
            raise self.stop(event.start_mark, f"No anchor is named {quoted(event.anchor)}.", _QUOTE_IT)
        value, size, height = self.anchors[event.anchor]
        self.values += size - 1
        self.aliased += size
        if self.aliased > limits.ALIASED_VALUES:
            problem = f"The aliases repeat over {limits.ALIASED_VALUES:,} values."
            raise self.stop(event.start_mark, problem, "Use fewer aliases.")
        self.check_depth(event.start_mark, height)
        self.add(_copy(value), None, size, height)

    def close(self) -> None:
        done = self.stack.pop()
        for source in done.merged:
            for key, value in source.items():
                done.items.setdefault(key, value)
        self.add(done.items, done.start.anchor, self.values - done.values_before, done.height + 1)

    def add(self, value: Any, anchor: str | None, size: int, height: int) -> None:
        if anchor:
            # Long text counts as many values, or a few aliases of it would fill the memory.
            size += len(value) // 100 if isinstance(value, str) else 0
            self.anchors[anchor] = value, size, height
        if isinstance(value, str):
            self.values += len(value) // 100
        parent = self.stack[-1]
        parent.height = max(parent.height, height)
        key, parent.key = parent.key, None
        if key is None:
            parent.items.append(value)
        elif key.value == "<<" and not key.style:
            sources = value if isinstance(value, list) else [value]
            if not all(isinstance(source, dict) for source in sources):
                raise self.stop(key.start_mark, "Only mappings can be merged with '<<'.", "Write it like <<: *name.")
            parent.merged += sources
        elif key.value in parent.items:
            path = (*parent.path, key.value)
            problem = f"The key {quoted(key.value)} is given twice; the first is on line {self.positions[path][0]}."
            self.fault(key.start_mark, problem, "Keep one of the two.", path)
        else:
            parent.items[key.value] = value

    def check_hash(self, event: Any, path: Steps) -> None:
        """Check for a hash: YAML would silently cut `Filing #12` to `Filing`."""
        end = event.end_mark
        if re.match(" #[0-9]", "".join(self.lines[end.line : end.line + 1])[end.column : end.column + 3]):
            remedy = f"{_QUOTE_IT} If it is a comment, put a space after the #."
            self.fault(end, "This # is ambiguous: it starts a comment, which cuts the value short.", remedy, path)

    def check_comma(self, event: Any, parent: _Open) -> None:
        """Check for a comma inside brackets, where -137,5 would silently become -137 and 5."""
        before: Any = self.previous
        if not hasattr(before, "value") or before.style or event.style or parent.key is not None:
            return
        start, end = event.start_mark, before.end_mark
        if (start.line, start.column) == (end.line, end.column + 1) and _ENDS_IN_INTEGER.search(before.value):
            self.fault(
                before.start_mark,
                f"{quoted(f'{before.value},{event.value}')} is ambiguous: "
                "inside { } or [ ] a comma separates values, so it cannot be a decimal comma.",
                "Use a decimal point, or put the value in quotes. Between two values, put a space after the comma.",
                parent.path,
            )


def _copy(value: Any) -> Any:
    """Give an alias its own copy, so that a refinement which sets one place does not change the other."""
    if isinstance(value, dict):
        return {key: _copy(item) for key, item in value.items()}
    return [_copy(item) for item in value] if isinstance(value, list) else value


def _forbidden_character(text: str, name: str) -> Place:
    found = yaml.reader.Reader.NON_PRINTABLE.search(text)
    return Place(name, text.count("\n", 0, found.start()) + 1 if found else None)


def _syntax_fault(error: yaml.MarkedYAMLError, text: str) -> tuple[Any, str, str]:
    """Return the parser's mark, the problem and the remedy."""
    said = f"{error.context} {error.problem}"
    mark = error.problem_mark or error.context_mark
    opening = error.context_mark or mark
    line = "".join(text.split("\n")[mark.line : mark.line + 1]) if mark else ""
    if "depth" in said:
        return mark, *_TOO_DEEP
    if mark and any(line.lstrip().startswith(("//", "/*")) for line in text.split("\n")[: mark.line + 1]):
        return mark, "JSON and YAML have no comments that start with // or /*.", "Remove the comment."
    if re.search(r": +- +[0-9]", line):
        return mark, "A dash and a space start a list.", "Put a minus sign right before its number."
    if "escape" in said or "hexdecimal" in said:
        return mark, "A backslash has a special meaning inside double quotes.", "Use single quotes, or write / for \\."
    if "quoted scalar" in said:
        return opening, "This quote is never closed.", "Add the closing quote."
    if re.match(r" *\t", line):
        return mark, "This line is indented with a tab.", "Indent with spaces."
    return _structure_fault(error, mark, opening)


def _structure_fault(error: yaml.MarkedYAMLError, mark: Any, opening: Any) -> tuple[Any, str, str]:
    """Return the mark, the problem and the remedy of a fault in the brackets, the colons or the indentation."""
    said = f"{error.context} {error.problem}"
    if "flow" in said:
        problem = (
            f"A comma or a closing bracket is missing, for the bracket on line {opening.line + 1 if opening else 1}."
        )
        return mark, problem, "Close each { and [, and put a comma between values."
    if "mapping values" in said:
        return mark, "A colon is not expected here.", "Check the indentation. Put a value that holds ': ' in quotes."
    if "simple key" in said:
        return opening, "This line has no key.", "Write it as 'key: value', with a space after the colon."
    if "block" in said and "scalar" not in said:
        return mark, "This does not line up with the lines above.", "Check the indentation and the quotes."
    return mark, f"This is not valid YAML: {error.problem}.", _QUOTE_IT


def build(text: str, name: str, most_values: int | None = None) -> tuple[Any, Positions]:
    """Return the data, and the line and column of each path in it. Past `most_values`, only the positions so far."""
    # Counting separators refuses a huge file at once; counting events would take seconds.
    if sum(map(text.count, (",", "\n", ": "))) > limits.DOCUMENT_VALUES:
        raise InputError(
            f"The file has over {limits.DOCUMENT_VALUES:,} values.", "Move tables to CSV files.", Place(name)
        )
    builder = _Builder(text, name)
    try:
        loader = _LOADER(text)
        while (event := loader.get_event()) is not None:
            builder.take(event)
            if most_values and builder.values > most_values:
                return None, builder.positions
    except yaml.MarkedYAMLError as error:
        raise builder.stop(*_syntax_fault(error, text)) from None
    except (yaml.YAMLError, UnicodeError):
        raise InputError(
            "The file holds a character that YAML forbids.", "Remove it.", _forbidden_character(text, name)
        ) from None
    documents = [document for document in builder.documents if document is not None]
    if len(documents) > 1:
        builder.faults.append(Fault("The file holds several documents.", "Remove the '---' between them.", Place(name)))
    if builder.faults:
        raise all_at_once(builder.faults)
    return (documents[0] if documents else None), builder.positions
