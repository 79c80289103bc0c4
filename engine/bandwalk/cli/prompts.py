"""Questions in a terminal. They go to standard error, so that standard output holds only the results."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Any

from bandwalk.cli.console import tell
from bandwalk.documents.plain_text import wrapped
from bandwalk.errors import Fault
from bandwalk.guided.fields import Field
from bandwalk.loading.cases import CASE_SUFFIXES

_DETAILS = "+"
_MOST_NAMES = 12


def line(prompt: str, default: str = "") -> str:
    """Read one answer, or raise EOFError at the end of input."""
    print(f"{prompt}{f' [{default}]' if default else ''}> ", end="", file=sys.stderr, flush=True)
    try:
        answer = sys.stdin.readline()
        answer.encode()
    except UnicodeError:
        tell("The terminal sent a character that cannot be read. Type it again, in plain letters.")
        return line(prompt, default)
    if not (answer and sys.stdin.isatty()):
        tell(answer.strip())
    if not answer:
        raise EOFError
    return answer.strip() or default


def choose(options: Sequence[str], none: str) -> int | None:
    """Return the position of the option that was chosen, by its number or by how it starts."""
    for number, option in enumerate(options, 1):
        tell(wrapped(option, f"  {number:>2}  "))
    while answer := line(f"Number, or Enter to {none}").casefold():
        named = [at for at, option in enumerate(options) if option.casefold().startswith(answer)]
        if answer in map(str, range(1, len(options) + 1)):
            return int(answer) - 1
        if len(named) == 1:
            return named[0]
        tell(f"Type a number from 1 to {len(options)}.")
    return None


def heading(label: str, field: Field) -> None:
    tell("\n" + wrapped(f"{label}: {field.help}" if field.help else label, rest="  "))


def ask(label: str, field: Field, given: Any = None) -> Any:
    """Ask for the field's value, and return None if it is skipped. Keys are added to those already `given`."""
    heading(label, field)
    has_details = bool(field.parts or field.item)
    if field.kinds:
        answer = text(field, f"Or type {_DETAILS} to give {'rows' if field.item else 'details'}" if has_details else "")
        if not (has_details and answer == _DETAILS):
            return field.typed(answer) if answer else None
    if field.item:
        return ask_row(label, field)
    required = [part for part in field.parts if part.required]
    groups = [required] if required else [[part] for part in field.parts]
    words = () if field.kinds else field.choices
    options = [*words, *(_described(group) for group in groups)]
    at = 0 if len(groups) == len(options) == 1 else choose(options, "skip")
    if at is None or at < len(words):
        return None if at is None else words[at]
    return _keys(label, groups[at - len(words)], given if isinstance(given, dict) else {})


def _described(parts: Sequence[Field]) -> str:
    labels = ", ".join(part.label for part in parts)
    return f"{labels}: {parts[0].help}" if len(parts) == 1 and parts[0].help else labels


def text(field: Field, otherwise: str = "") -> str:
    words = (*field.choices, *(field.names if len(field.names) <= _MOST_NAMES else ()))
    hints = [field.hint, f"Such as: {', '.join(words)}" if words else ""]
    hints += ["The name of a file, from the case's folder"] if "file" in field.kinds else []
    hints += ["Yes or no"] if "flag" in field.kinds else []
    if shown := ". ".join(filter(None, [*hints, otherwise])):
        tell(wrapped(shown, "  "))
    answer = line("")
    # Windows puts quotes round a path that is copied or dropped into the terminal.
    return answer.strip('"') if "file" in field.kinds else answer


def _keys(label: str, parts: Sequence[Field], given: dict[str, Any]) -> dict[str, Any] | None:
    answers = {}
    for part in parts:
        value = ask(f"{label} › {part.label}", part, given.get(part.key))
        if value is not None:
            answers[part.key] = value
        elif part.required:
            break
    return {**given, **answers} if answers else None


def ask_row(label: str, field: Field) -> list[Any] | None:
    """Ask for a list of one row, so that each row is saved before the next is asked for."""
    item = field.item
    assert item
    usual = [part for part in item.parts if part.usual]
    row = _keys(label, usual or item.parts, {}) if item.parts and not item.takes_text else ask(label, item)
    return None if row is None else [row]


def show_faults(faults: Sequence[Fault]) -> None:
    for fault in faults:
        where = f"{fault.place}: " if fault.place.file and not fault.place.file.endswith(CASE_SUFFIXES) else ""
        tell(wrapped(f"{where}{fault.problem.removesuffix('.')}. {fault.remedy}", "  ! "))
