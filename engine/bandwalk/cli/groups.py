"""A group of commands that imports only the one that is run, so that each starts quickly."""

from __future__ import annotations

from collections.abc import Mapping
from importlib import import_module
from typing import Any

import click

from bandwalk.cli.paths import expanding_paths


class LazyGroup(click.Group):
    """`modules` names the module of `package` that holds each command, in the order of the help page."""

    def __init__(self, *args: Any, package: str, modules: Mapping[str, str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._package, self._modules = package, modules

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self._modules)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self._modules:
            return None
        command: click.Command = getattr(import_module(f"{self._package}.{self._modules[cmd_name]}"), cmd_name)
        return expanding_paths(command)
