"""Walks every case of a register."""

from __future__ import annotations

from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from pathlib import Path, PurePosixPath

from bandwalk.batches.result_rows import REFUSED, ResultRow, faults_of, result_row
from bandwalk.caching import LruCache
from bandwalk.core.context import Resources
from bandwalk.core.digest import as_json
from bandwalk.core.record_writer import record_of, summary_of
from bandwalk.core.walk import Walk, walk
from bandwalk.documents.files import safe_name, write_atomically
from bandwalk.errors import InputError, Place
from bandwalk.loading.cases import validate_case
from bandwalk.loading.registers import Entry, Register
from bandwalk.loading.rules import RuleLibrary
from bandwalk.loading.variants import ParsedFiles, VariantFiles
from bandwalk.machine import cores
from bandwalk.office.folder import Office
from bandwalk.office.library import OfficeLibrary

# With fewer geostationary cases, starting the workers takes longer than it saves. A simulation has its own.
_FEWEST_FOR_WORKERS = 400
_BATCH = 25
_MOST_CACHED = 32


@dataclass(frozen=True, slots=True)
class Screened:
    """`record` is the name of the file that keeps the record."""

    source: int | str
    result: ResultRow
    record: str | None = None


@dataclass(frozen=True)
class Screening:
    """One run. `now` is the `as_of` of every case that has none. No case may name `replaces`, the run's output."""

    register: Register
    office: Office
    overlay: Path | None
    now: datetime
    records: Path | None = None
    replaces: Path | None = None


class _WouldReplaceInput(InputError):
    pass


class _Screener:
    def __init__(self, run: Screening, library: RuleLibrary, resources: Resources) -> None:
        self._run, self._library, self._resources = run, library, replace(resources, cache=LruCache(_MOST_CACHED))
        self._parsed: ParsedFiles = {}

    def __call__(self, entries: Sequence[Entry]) -> list[Screened]:
        return [self._screened(entry) for entry in entries]

    def _screened(self, entry: Entry) -> Screened:
        run, given = self._run, entry.cells or {}
        try:
            case = run.register.case_of(entry)
            given = case.data
            if run.replaces and case.names_file(run.replaces):
                problem = "a case names this file, and the results would replace it"
                raise _WouldReplaceInput(problem, "Choose another name for --out.", Place(str(run.replaces)))
            validated = validate_case(case, VariantFiles(case, self._parsed), self._library)
            walked = walk(validated, run.now, self._resources, for_record=bool(run.records))
        except _WouldReplaceInput:
            raise
        except Exception as error:  # Not even a fault in the program may cost the other rows their results.
            title, procedure = (
                text if isinstance(text := given.get(key), str) else None for key in ("title", "procedure")
            )
            return Screened(entry.source, ResultRow(REFUSED, title, procedure, faults=faults_of(error)))
        return Screened(
            entry.source, result_row(summary_of(walked)), _keep(walked, entry, run.records) if run.records else None
        )


def _keep(walked: Walk, entry: Entry, folder: Path) -> str:
    """Save a case's record. The digest in the name keeps a later run from replacing a record with a different one."""
    record = record_of(walked)
    if isinstance(entry.source, int):
        label = f"row-{entry.source:06}-{safe_name(record['title'] or record['procedure'])}"
    else:
        label = safe_name(str(PurePosixPath(entry.source).with_suffix("")))
    name = f"{label}-{record['digest'][:12]}.json"
    write_atomically({folder / name: as_json(record)})
    return name


def _start_worker(run: Screening) -> Callable[[Sequence[Entry]], list[Screened]]:
    return _Screener(run, OfficeLibrary.of(run.office, run.overlay), Resources(workers=1))


def screen_register(
    run: Screening, entries: Sequence[Entry], library: RuleLibrary, resources: Resources
) -> list[Screened]:
    """Worst first, and otherwise in the register's order."""
    # A fault in the rules is one fault, not one in every row.
    library.check()
    results: list[Screened] = []
    with closing(_batches(run, entries, library, resources)) as batches:
        for batch in batches:
            results += batch
            resources.progress("Cases", len(results), len(entries))
    return sorted(results, key=lambda row: (row.result.severity, row.source))


def _batches(
    run: Screening, entries: Sequence[Entry], library: RuleLibrary, resources: Resources
) -> Generator[list[Screened], None, None]:
    workers = min(resources.workers or cores(), 2 * len(entries) // _FEWEST_FOR_WORKERS)
    if workers < 2:
        screener = _Screener(run, library, resources)
        yield from (screener([entry]) for entry in entries)
    else:
        from bandwalk.batches.workers import in_workers

        batches = (entries[at : at + _BATCH] for at in range(0, len(entries), _BATCH))
        yield from in_workers(partial(_start_worker, run), batches, workers)
