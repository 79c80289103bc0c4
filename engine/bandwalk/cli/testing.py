"""`test`."""

from __future__ import annotations

import sys
from collections import defaultdict
from pathlib import Path

import click

from bandwalk.audits.expectations import rules_fired, rules_in_play, unmet_expectations
from bandwalk.cli.console import BAD_INPUT, FAILED, Progress, show
from bandwalk.cli.office import rule_library
from bandwalk.cli.options import PATH, rules_option
from bandwalk.core.context import Resources
from bandwalk.errors import BandwalkError, InputError
from bandwalk.loading.cases import case_files, open_case
from bandwalk.loading.deciding import decide
from bandwalk.office.folder import Office


@click.command()
@click.argument("paths", type=PATH, nargs=-1, required=True)
@rules_option
def test(paths: tuple[Path, ...], overlay: Path | None) -> None:
    """Run cases against their 'expect' blocks, and list the rules that never fired."""
    cases = [case for path in paths for case in (case_files(path) if path.is_dir() else [path])]
    if not cases:
        raise InputError(f"there is no case file in {', '.join(map(str, paths))}", "Name case files or their folders.")
    offices = {case: Office.around(case) for case in cases}
    libraries = {office: rule_library(overlay, office) for office in dict.fromkeys(offices.values())}
    in_play: dict[str, set[str]] = defaultdict(set)
    fired: dict[str, set[str]] = defaultdict(set)
    failed = unreadable = 0
    for case in cases:
        try:
            validated = open_case(case, libraries[offices[case]])
            record = decide(validated, Resources(Progress()))
            unmet = unmet_expectations(validated.case.expect or {}, record)
            in_play[record["procedure"]] |= rules_in_play(record)
            fired[record["procedure"]] |= rules_fired(record)
        except BandwalkError as error:
            unmet, unreadable = str(error).splitlines(), unreadable + 1
        failed += bool(unmet)
        show("\n       ".join([f"{'FAIL' if unmet else 'ok  '} {case}", *unmet]))
    for procedure, rules in in_play.items():
        idle = sorted(rules - fired[procedure])
        show(f"Rules of {procedure} that never fired: {', '.join(idle) or 'none'}")
    show(f"{len(cases) - failed} passed, {failed} failed")
    if failed:
        sys.exit(BAD_INPUT if unreadable else FAILED)
