"""Writes plain data as YAML, and changes values in YAML text while every other character stays where it was.

Loading and dumping would lay the file out anew, respell its numbers, and drop the comments after a removed item.
So the parser only tells where each value stands, and the text is cut there.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Any

from yaml import BaseLoader, YAMLError, events, parse

from bandwalk.errors import InputError
from bandwalk.parsing.structured import Document, parse_document

_WIDTH = 110
_PLAIN = re.compile(r"(?:[^\W_]|-(?=\d))(?:[\w .()/·²°%+'@–−-]*[\w.)²°%])?")
# What some YAML version reads as a flag, as nothing, as a number or as a date.
_NOT_TEXT = re.compile(r"(?i)y|n|yes|no|on|off|true|false|null|-?0[xob]\w+|-?[\d_.]+(?:e[-+]?\d+)?|\d{4}-\d\d?-\d\d?")


def inline(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{inline(key)}: {inline(part)}" for key, part in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(inline, value)) + "]"
    if isinstance(value, str) and _PLAIN.fullmatch(value) and not _NOT_TEXT.fullmatch(value):
        return value
    return "".join(
        char if char.isprintable() else f"\\U{ord(char):08x}" for char in json.dumps(value, ensure_ascii=False)
    )


def after_key(value: Any, indent: int) -> str:
    """Return what follows the colon of a key that stands at `indent`."""
    if isinstance(value, dict | list) and value:
        return "\n" + block(value, indent + 2).removesuffix("\n")
    return f" {inline(value)}"


def block(value: dict[str, Any] | list[Any], indent: int = 0) -> str:
    """Whole lines. A list's item stays on one line if it fits."""
    margin = " " * indent
    if isinstance(value, dict):
        return "".join(f"{margin}{inline(key)}:{after_key(part, indent)}\n" for key, part in value.items())
    lines = []
    for item in value:
        too_long = isinstance(item, dict) and indent + len(inline(item)) > _WIDTH
        lines.append(f"{margin}- {block(item, indent + 2).strip() if too_long else inline(item)}\n")
    return "".join(lines)


Cut = tuple[int, int, str]
# Changing an anchored value changes its aliases too, which the next round writes out.
_ROUNDS = 4
_NEXT_MARK = re.compile(r"(?:\s|#.*\n)*[:-]")


def edited_yaml(document: Document, data: dict[str, Any]) -> str:
    """Return the document's text, changed to hold `data`.

    If it cannot be cut, it is written anew under its comments.
    """
    wanted, current = as_text(data), document
    comments = re.findall(r"(?m)(?:^|(?<=\s))#.*", document.text)
    with suppress(InputError, YAMLError):
        for _ in range(_ROUNDS):
            if not isinstance(current.data, dict):
                break
            if current.data == wanted:
                return current.text
            current = parse_document(_Source(current.text).changed(current.data, data), document.name)
    return "".join(f"{comment}\n" for comment in comments) + block(data)


def as_text(value: Any) -> Any:
    """Return the value as a reader will find it, with every scalar as text."""
    return Document.of(value, "the case").data


@dataclass
class _Node:
    """A mapping's children are its keys and values in turn."""

    event: Any
    start: int
    end: int
    children: list[_Node] = field(default_factory=list)

    @property
    def is_block(self) -> bool:
        return bool(self.children) and not self.event.flow_style

    def holds(self, value: Any) -> bool:
        kind = dict if isinstance(self.event, events.MappingStartEvent) else list
        return bool(self.children and value) and isinstance(value, kind)

    def pairs(self) -> dict[str, tuple[_Node, _Node]]:
        return {
            key.event.value: (key, value) for key, value in zip(self.children[::2], self.children[1::2], strict=True)
        }


def _has_same_keys(node: _Node, new: Any) -> bool:
    return node.pairs().keys() == new.keys() if isinstance(new, dict) else len(node.children) == len(new)


class _Source:
    def __init__(self, text: str) -> None:
        self.text = text if text.endswith("\n") else f"{text}\n"
        layout = list(self.text)
        stack, read_to = [_Node(None, 0, 0)], 0
        parsed: Iterator[Any] = parse(self.text, BaseLoader)
        for event in parsed:
            start, end = event.start_mark.index, event.end_mark.index
            if isinstance(event, events.CollectionEndEvent):
                done = stack.pop()
                read_to = done.end = done.children[-1].end if done.is_block else end
            elif isinstance(event, events.NodeEvent):
                if isinstance(event, events.ScalarEvent) and start == end:
                    # The parser places an empty value at the next key. It belongs after its own colon or dash.
                    start = end = mark.end() if (mark := _NEXT_MARK.match(self.text, read_to)) else read_to
                stack[-1].children.append(node := _Node(event, start, start + len(self.text[start:end].rstrip())))
                if isinstance(event, events.CollectionStartEvent):
                    stack.append(node)
                    read_to = start
                else:
                    read_to = node.end
                    layout[start : node.end] = "x" * (node.end - start)
        self.root = stack[0].children[0]
        # The text without its scalars, in which a # can only start a comment.
        self.layout = "".join(layout)
        self.marks = re.sub(r"#.*", lambda comment: " " * len(comment[0]), self.layout)

    def changed(self, old: Any, new: Any) -> str:
        if not (self.root.is_block and self.root.holds(new)):
            cuts = [self._replaced(self.root.start, self.root.end, self._flow(self.root, old, new))]
        else:
            cuts = list(self._mapping(self.root, old, new))
        pieces, at = [], 0
        for start, end, text in sorted(cuts, key=lambda cut: cut[:2]):
            pieces += [self.text[at:start], text]
            at = end
        return "".join([*pieces, self.text[at:]])

    def _line_start(self, at: int) -> int:
        return self.text.rfind("\n", 0, at) + 1

    def _next_line(self, at: int) -> int:
        return self.text.find("\n", at) + 1 or len(self.text)

    def _comments(self, start: int, end: int, indent: int = 0) -> str:
        return "".join(f"{' ' * indent}{comment}\n" for comment in re.findall(r"#.*", self.layout[start:end]))

    def _replaced(self, start: int, end: int, text: str) -> Cut:
        """Replace a part of the text. The comments inside what is replaced move to the lines after it."""
        if comments := self._comments(start, end):
            return start, self._next_line(end), text + self.text[end : self._next_line(end)] + comments
        return start, end, text

    def _removed(self, start: int, end: int) -> Cut:
        line, after = self._line_start(start), self._next_line(end)
        # The first key of a list's item shares its line with the dash, which must stay.
        dash = self.text[line:start].rstrip()
        return line, after, (f"{dash}\n" if dash else "") + self._comments(start, after, start - line)

    def _flow(self, node: _Node, old: Any, new: Any) -> str:
        """On one line, with what is unchanged as it was typed."""
        if old == as_text(new) and not node.is_block and "\n" not in (typed := self.text[node.start : node.end]):
            return typed or "null"
        if isinstance(new, dict) and node.holds(new):
            pairs = node.pairs()
            values = (
                self._flow(pairs[key][1], old[key], new[key]) if key in pairs else inline(new[key]) for key in new
            )
            return "{" + ", ".join(f"{inline(key)}: {value}" for key, value in zip(new, values, strict=True)) + "}"
        return inline(new)

    def _value(self, node: _Node, mark: int, old: Any, new: Any, indent: int | None) -> Iterator[Cut]:
        """Change one value in the text.

        `mark` is just after the colon or the dash. `indent` is the key's, if there is one.
        """
        if old == as_text(new):
            return
        if node.is_block and node.holds(new):
            yield from (self._mapping if isinstance(new, dict) else self._list)(node, old, new)
        elif node.holds(new) and _has_same_keys(node, new):
            # Brackets may span lines and hold comments, which stay put if each value is changed where it stands.
            values = [value for _, value in node.pairs().values()] if isinstance(new, dict) else node.children
            for key, value in zip(node.pairs() if isinstance(new, dict) else range(len(new)), values, strict=True):
                yield from self._value(value, value.start, old[key], new[key], None)
        elif node.end > node.start and not node.is_block and not (isinstance(new, dict | list) and indent is not None):
            yield self._replaced(node.start, node.end, self._flow(node, old, new))
        elif indent is None or (node.holds(new) and isinstance(new, dict)):
            yield self._replaced(mark, max(mark, node.end), f" {self._flow(node, old, new)}")
        else:
            yield self._replaced(mark, max(mark, node.end), after_key(new, indent))

    def _mapping(self, node: _Node, old: Any, new: Any) -> Iterator[Cut]:
        pairs, first = node.pairs(), node.children[0].start
        indent = first - self._line_start(first)
        for name, (key, value) in pairs.items():
            if name in new:
                yield from self._value(value, self.marks.index(":", key.end) + 1, old[name], new[name], indent)
            elif name != "<<":
                yield self._removed(key.start, value.end)
        added = {key: new[key] for key in new if key not in pairs and (key not in old or old[key] != as_text(new[key]))}
        yield self._next_line(node.end), self._next_line(node.end), block(added, indent)

    def _list(self, node: _Node, old: Any, new: Any) -> Iterator[Cut]:
        items = node.children
        dashes = [self.marks.rindex("-", 0, item.start) for item in items]
        indent = dashes[0] - self._line_start(dashes[0])
        matcher = SequenceMatcher(None, list(map(inline, old)), list(map(inline, as_text(new))), autojunk=False)
        for _, start, end, new_start, new_end in matcher.get_opcodes():
            paired = min(end - start, new_end - new_start)
            for at in range(start, start + paired):
                yield from self._value(items[at], dashes[at] + 1, old[at], new[at - start + new_start], None)
            yield from (self._removed(dashes[at], items[at].end) for at in range(start + paired, end))
            after = self._next_line(items[end - 1].end) if end else self._line_start(dashes[0])
            yield after, after, block(new[new_start + paired : new_end], indent)
