"""Expands `~`, variables and wildcards in paths on Windows, where the shell does not.

click would do it in every argument, and so rewrite a reply's text such as "~20 dB filter offered".
"""

from __future__ import annotations

import glob
import os
import sys
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import click

SHELL_EXPANDS = sys.platform != "win32"


@cache
def expanding_paths(command: click.Command) -> click.Command:
    """Make a command and its subcommands expand every parameter that is a `click.Path`, and return it."""
    for parameter in command.params:
        if isinstance(parameter.type, click.Path):
            parameter.callback = partial(_expand_parameter, parameter.callback)
    if isinstance(command, click.Group):
        for subcommand in command.commands.values():
            expanding_paths(subcommand)
    return command


def _expand_parameter(
    callback: Callable[..., Any] | None, context: click.Context, parameter: click.Parameter, value: Any
) -> Any:
    if value and not SHELL_EXPANDS:
        if isinstance(value, tuple):
            value = tuple(match for path in value for match in _matches(path))
        elif len(matches := _matches(value)) > 1:
            raise click.BadParameter(f"'{value}' matches {len(matches)} files. Name one of them.", context, parameter)
        else:
            value = matches[0]
    return callback(context, parameter, value) if callback else value


def _matches(given: Path | str) -> list[Path | str]:
    """Return the paths that an argument stands for. One that exists as it was typed stands for itself."""
    if os.path.lexists(given):
        return [given]
    path = Path(os.path.expandvars(given))
    if path.parts[:1] == ("~",):
        path = path.expanduser()
    # Square brackets are ordinary in the names of Windows files.
    found = sorted(glob.glob(str(path).replace("[", "[[]"), recursive=True))  # noqa: PTH207
    return [type(given)(match) for match in found or [str(path)]]
