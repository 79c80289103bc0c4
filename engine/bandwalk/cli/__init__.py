"""The command line."""

from __future__ import annotations

from typing import Any

import click

from bandwalk.cli.console import prepare_console, stopping_cleanly
from bandwalk.cli.groups import LazyGroup
from bandwalk.shipped import VERSION

_MODULES = {
    "init": "office",
    "new": "starting",
    "run": "running",
    "explain": "auditing",
    "report": "publishing",
    "letter": "publishing",
    "docket": "docket",
    "replay": "auditing",
    "diff": "auditing",
    "screen": "screen",
    "examine": "examining",
    "sweep": "sweeping",
    "walk": "walking",
    "serve": "serving",
    "test": "testing",
    "rules": "rules",
    "stations": "stations",
    "zones": "zones",
    "templates": "publishing",
    "schema": "starting",
}


class _MainGroup(LazyGroup):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        prepare_console()
        kwargs["windows_expand_args"] = False
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        with stopping_cleanly():
            return super().invoke(ctx)


@click.group(
    cls=_MainGroup,
    package=__name__,
    modules=_MODULES,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(VERSION, prog_name="bandwalk")
def main() -> None:
    """Walk a spectrum sharing case through an ITU-R methodology.

    Start with 'bandwalk init' and 'bandwalk serve' for an office in the browser, or with 'bandwalk new' and then
    'bandwalk run CASE'.

    Exit status: 0, a verdict was reached; 1, flagged under --strict, or a test or replay failed; 2, bad input;
    3, undetermined; 70, an unforeseen error.
    """
