"""`docket`, whose commands follow the correspondence of each matter."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import click

from bandwalk.cli.groups import LazyGroup
from bandwalk.cli.options import PATH
from bandwalk.docket.store import DEFAULT_NAME, DamagedDocket

_MODULES = {
    "draft": "letters",
    "send": "sending",
    "sent": "marking",
    "acknowledged": "marking",
    "reply": "marking",
    "note": "marking",
    "remind": "letters",
    "close": "letters",
    "correct": "marking",
    "due": "listing",
    "expected": "listing",
    "log": "auditing",
    "verify": "auditing",
    "export": "auditing",
}


class _DocketGroup(LazyGroup):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except json.JSONDecodeError:
            raise DamagedDocket("an entry of the docket cannot be read", "Run 'bandwalk docket verify'.") from None


@click.group(cls=_DocketGroup, package=__name__, modules=_MODULES)
@click.option("--docket", "path", type=PATH, metavar="FILE", help=f"Default: {DEFAULT_NAME}.")
def docket(path: Path | None) -> None:
    """Follow each matter from its first letter to its closure."""
