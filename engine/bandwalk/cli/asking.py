"""Questions in a terminal. They go to standard error, so that standard output holds only the results."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Any

from bandwalk.cli.console import tell
from bandwalk.documents.plain_text import wrapped
from bandwalk.studies.fields import Field


def line(prompt: str, default: str = "") -> str:
    """Raises EOFError at the end of input."""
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
    """The position of the option that was chosen, by its number or by how it starts."""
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
    """A value for the field, or None if it is skipped. Keys are added to those already `given`."""
    heading(label, field)
    typed = (
        []
        if not field.kinds
        else [
            "Name a file" if field.kinds == ("file",) else "Type its name" if "text" in field.kinds else "Type a value"
        ]
    )
    rows = ["Type its rows" if field.item.parts else "Type a list"] if field.item else []
    required = [part for part in field.parts if part.required]
    parts = [f"{part.label}: {part.help}" if part.help else part.label for part in field.parts]
    parts = [f"Give its {', '.join(part.label for part in required)}"] if required else parts
    options = [*field.choices, *typed, *rows, *parts]
    at = 0 if len(options) == 1 and not field.choices else choose(options, "skip")
    if at is None:
        return None
    if at < len(field.choices):
        return field.choices[at]
    if options[at] in typed:
        return field.typed(answer) if (answer := text(field)) else None
    if field.item and options[at] in rows:
        return ask_row(label, field)
    wanted = required or [field.parts[at - len(options) + len(parts)]]
    return _keys(label, wanted, given if isinstance(given, dict) else {})


def text(field: Field) -> str:
    hints = [field.hint, f"One of: {', '.join(field.choices)}" if field.choices else ""]
    hints += ["The name of a file, from the case's folder"] if "file" in field.kinds else []
    hints += ["yes or no"] if "flag" in field.kinds else []
    if shown := "; ".join(filter(None, hints)):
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
    """A list of one, so that each row is saved before the next is asked for."""
    item = field.item
    assert item
    usual = [part for part in item.parts if part.usual]
    row = _keys(label, usual or item.parts, {}) if item.parts and not item.takes_text else ask(label, item)
    return None if row is None else [row]
