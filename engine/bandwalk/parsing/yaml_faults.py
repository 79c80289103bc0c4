"""Says in plain words what the YAML parser stumbled on."""

from __future__ import annotations

import re
from typing import Any

import yaml

from bandwalk.errors import Place
from bandwalk.parsing.limits import NESTING

QUOTE_IT = "Put the whole value in quotes."
TOO_DEEP = f"The nesting is over {NESTING} levels deep.", "Check the brackets."


def forbidden_character(text: str, name: str) -> Place:
    found = yaml.reader.Reader.NON_PRINTABLE.search(text)
    return Place(name, text.count("\n", 0, found.start()) + 1 if found else None)


def syntax_fault(error: yaml.MarkedYAMLError, text: str) -> tuple[Any, str, str]:
    """The parser's mark, the problem and the remedy."""
    said = f"{error.context} {error.problem}"
    mark = error.problem_mark or error.context_mark
    opening = error.context_mark or mark
    line = "".join(text.split("\n")[mark.line : mark.line + 1]) if mark else ""
    if "depth" in said:
        return mark, *TOO_DEEP
    if mark and any(each.lstrip().startswith(("//", "/*")) for each in text.split("\n")[: mark.line + 1]):
        return mark, "JSON and YAML have no comments that start with // or /*.", "Remove the comment."
    if re.search(r": +- +[0-9]", line):
        return mark, "A dash and a space start a list.", "Put a minus sign right before its number."
    if "escape" in said or "hexdecimal" in said:
        return mark, "A backslash has a special meaning inside double quotes.", "Use single quotes, or write / for \\."
    if "quoted scalar" in said:
        return opening, "This quote is never closed.", "Add the closing quote."
    if re.match(r" *\t", line):
        return mark, "This line is indented with a tab.", "Indent with spaces."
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
    return mark, f"This is not valid YAML: {error.problem}.", QUOTE_IT
