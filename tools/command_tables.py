"""Writes docs/reference/commands.md from the command line's own help: python tools/command_tables.py"""

from __future__ import annotations

import inspect
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import click

from bandwalk.cli import main
from markdown_tables import table

PAGE = Path(__file__).parents[1] / "docs" / "reference" / "commands.md"
# An option that this many commands have, with the same help, is described once.
_SHARED_FROM = 4

_HEAD = """# Commands and options

*This page is generated from the program's own help by `python tools/command_tables.py`.*

`bandwalk COMMAND --help` prints the same. [Output and exit status](output.md) says what a script can rely on.
"""


def _commands(group: click.Group, parent: click.Context) -> Iterator[click.Context]:
    """Yield a context for each command that can be run, in the order of the help."""
    for name in group.list_commands(parent):
        context = click.Context(group.get_command(parent, name), parent, info_name=name)
        if isinstance(context.command, click.Group):
            yield from _commands(context.command, context)
        else:
            yield context


def _options(context: click.Context) -> Iterator[tuple[str, str, bool]]:
    """Yield each option as it is typed, its help, and whether it is required."""
    for option in context.command.params:
        if isinstance(option, click.Option) and not option.hidden:
            if not option.help:
                raise ValueError(f"{context.command_path} {option.opts[0]} has no help")
            yield _as_typed(option, context), option.help, option.required


def _as_typed(option: click.Option, context: click.Context) -> str:
    if isinstance(option.type, click.Choice):
        *first, last = (f"`{choice}`" for choice in option.type.choices)
        return f"`{option.opts[0]}` {', '.join(first)} or {last}"
    value = "" if option.is_flag else f" {option.make_metavar(context)}"
    return " or ".join(f"`{name}{value}`" for name in option.opts)


def _section(context: click.Context, shared: set[tuple[str, str]]) -> Iterator[str]:
    usage = " ".join((context.command_path, *context.command.collect_usage_pieces(context)))
    yield f"\n## {context.command_path.removeprefix('bandwalk ')}\n\n`{usage}`\n"
    for paragraph in inspect.cleandoc(context.command.help).split("\n\n"):
        is_example = paragraph.startswith("\b")
        yield f"`{paragraph[1:].strip()}`\n" if is_example else f"{' '.join(paragraph.split())}\n"
    options = list(_options(context))
    own = [(typed, f"Required. {says}" if needed else says) for typed, says, needed in options]
    if own := [row for row in own if row not in shared]:
        yield f"{table(('Option', 'Meaning'), own)}\n"
    if common := [f"`{typed.split('`')[1].split()[0]}`" for typed, says, _ in options if (typed, says) in shared]:
        yield f"It takes these [shared options](#shared-options): {', '.join(common)}.\n"


def page() -> str:
    contexts = list(_commands(main, click.Context(main, info_name="bandwalk")))
    uses: dict[tuple[str, str], int] = defaultdict(int)
    for context in contexts:
        for typed, says, needed in _options(context):
            uses[typed, says] += not needed
    shared = [row for row, count in uses.items() if count >= _SHARED_FROM]
    lines = [_HEAD, "## Shared options\n", table(("Option", "Meaning"), shared), ""]
    lines += [line for context in contexts for line in _section(context, set(shared))]
    return "\n".join(lines).replace("\n\n\n", "\n\n")


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
