"""What the pages share: the folder, the rules, and the runs made so far."""

from __future__ import annotations

import re
import threading
from collections.abc import Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path
from typing import Any, cast

from flask import current_app
from werkzeug.exceptions import NotFound

from bandwalk.caching import LruCache
from bandwalk.core.context import Resources
from bandwalk.core.record import Record
from bandwalk.core.results import worst_margin
from bandwalk.docket.assessments import record_of
from bandwalk.docket.entries import Entry
from bandwalk.docket.policy import policy_in
from bandwalk.docket.store import reading
from bandwalk.errors import InputError
from bandwalk.guided.case_file import CaseFile
from bandwalk.guided.guiding import Guide
from bandwalk.loading.deciding import Stopped, decide, refuse_long_work, this_second
from bandwalk.loading.records import case_in, parse_record, require_intact
from bandwalk.loading.rules import RuleLibrary
from bandwalk.office.folder import DOCKET, STATIONS, Office
from bandwalk.office.library import OfficeLibrary
from bandwalk.office.setup import has_sender
from bandwalk.office.stationery import Stationery
from bandwalk.parsing.text import read_bytes
from bandwalk.web.folder import Folder, Stamp, composed, stamp
from bandwalk.web.jobs import Jobs, Task
from bandwalk.web.next_steps import Step, next_step, steps_of
from bandwalk.web.standing import Standing, holds_record, standing_of

_LIST_PATIENCE_SECONDS = 1.0
# A fault may lie in a file that the case names, or in the docket, so it is looked for again before long.
_FAULT_KEPT = timedelta(seconds=20)


@dataclass(frozen=True)
class InMatter:
    """The number of the `last` entry of a case's matter, and whether no other of its cases was changed later."""

    last: int
    is_latest: bool


@dataclass(frozen=True)
class Basis:
    """What a standing rests on: these rules, these files as they were, the matter, and a time before `until`."""

    library: RuleLibrary
    stamps: Mapping[Path, Stamp]
    in_matter: InMatter
    until: datetime | None


@dataclass(frozen=True)
class Row:
    """A case in the list. `state` is its outcome, or else "working", "long" or "broken", with no `status`."""

    name: str
    state: str
    basis: Basis | None = None
    title: str = ""
    document: str = ""
    problem: str = ""
    matter: str = ""
    is_plan: bool = False
    status: str = ""
    margin_db: float | None = None
    steps: tuple[Step, ...] = ()
    step: Step | None = None
    late: int = 0
    is_replaced: bool = False


@dataclass(frozen=True)
class Trial:
    """A measure that is being tried on a case, with the files that it names."""

    id: str
    refinement: Mapping[str, Any]
    files: Mapping[str, bytes]


@dataclass
class Site:
    folder: Folder
    overlay: Path | None = None
    templates: Path | None = None
    profile: Path | None = None
    letterhead: Path | None = None
    jobs: Jobs = field(default_factory=Jobs)

    def __post_init__(self) -> None:
        self._basis: object = None
        self.follow_office()
        self._lock = threading.Lock()
        self._rows: dict[str, Row] = {}
        self._surveys: dict[str, Future[None]] = {}
        self._surveyors = ThreadPoolExecutor(2)
        # Files that came with a form that is not saved yet, by a token in that form.
        self.uploads: LruCache[str, dict[str, bytes]] = LruCache(4)
        self.tasks: LruCache[str, Task] = LruCache(50)
        # What the last entry warned of, by matter.
        self.warnings: LruCache[str, list[str]] = LruCache(200)
        # The records of the last pages, by digest, for their figures.
        self.shown: LruCache[str, Record] = LruCache(8)
        # By case: the measures that are being tried. By token: the plots of the last sweeps.
        self.trials: LruCache[str, list[Trial]] = LruCache(200)
        self.plots: LruCache[str, str] = LruCache(8)
        self._plans: LruCache[str, Sequence[Any]] = LruCache(2)

    @property
    def home(self) -> Folder:
        """The folder that holds the office's files, or that will hold them once one is saved."""
        return Folder(self.office.root) if self.office.root else self.folder

    @property
    def docket(self) -> Path:
        """One in the served folder outranks the office's."""
        here = self.folder.own(DOCKET)
        return here if here.exists() else self.home.own(DOCKET)

    @property
    def stationery(self) -> Stationery:
        return Stationery(self.office, self.templates, self.profile, self.letterhead, self.overlay)

    def close(self) -> None:
        self.jobs.cancel()
        self._surveyors.shutdown(wait=False, cancel_futures=True)

    def checklist(self) -> dict[str, bool]:
        """Return whether each thing that an office sets up first is there. A faulty file counts as there."""
        try:
            return {"sender": bool(self.profile) or has_sender(self.office), "stations": bool(self.office.stations)}
        except InputError:
            return {"sender": True, "stations": True}

    def follow_office(self) -> None:
        """Take up any change to the rules or the stations, so that the page always agrees with `run`."""
        office = Office.around(self.folder.root)
        rules = self.overlay or office.rules
        files = [*sorted(rules.rglob("*") if rules else ()), *_station_tables(office)]
        if (basis := (office, [(path, stamp(path)) for path in files])) != self._basis:
            self.office, self.library, self._basis = office, OfficeLibrary.of(office, self.overlay), basis

    def plan(self, record: Record) -> Sequence[Any]:
        """Return the acquisitions as filed, in order of time. A record whose input can no longer be read shows none."""
        if not record["input"]["case"].get("acquisitions"):
            return ()
        if (plan := self._plans.get(record["digest"])) is None:
            try:
                scenes = getattr(case_in(record).case, "acquisitions", None) or ()
            except InputError:
                scenes = ()
            plan = self._plans[record["digest"]] = sorted(scenes, key=lambda scene: scene.start)
        return plan

    def guide(self, case: CaseFile) -> Guide:
        return Guide.of(case, self.library, self.jobs.cache)

    def cases_of(self, matter: str) -> list[str]:
        """Return the cases that name a matter, the one that was changed last first."""
        return self.folder.matters(self.folder.listing().cases).get(composed(matter), []) if matter else []

    def entry(self, name: str) -> Entry | None:
        """Return the entry of the docket that a name such as "entry:12" stands for. None for a file's name."""
        if not (found := re.fullmatch(r"entry:([0-9]{1,15})", name)):
            return None
        with reading(self.docket, must_exist=False) as docket:
            entry = docket.entry(int(found[1]))
        if not (entry and holds_record(entry)):
            raise NotFound("The docket has no such assessment.")
        return entry

    def is_record(self, name: str) -> bool:
        return bool(self.entry(name)) or self.folder.is_record(name)

    def record(self, name: str) -> Record:
        """Return the record in a file or an entry, or that of a case with the offers that count."""
        return (
            require_intact(self.kept(name), name) if self.is_record(name) else self.run(self.folder.case(name)).record
        )

    def kept(self, name: str) -> Record:
        if entry := self.entry(name):
            with reading(self.docket) as docket:
                return record_of(docket, entry)
        if (record := parse_record(read_bytes(self.folder.path(name)), name)) is None:
            raise InputError(
                f"'{name}' is not a record.", "Open the case, and choose 'Keep this record' under History."
            )
        return record

    def run(self, case: CaseFile) -> Standing:
        key, matter, last = ("run", case.name, case.version), self.folder.matter_of(case.name), 0
        self.jobs.cancel(lambda other: other[:2] == key[:2] and other != key)
        # A fault in the docket is told with the standing.
        with suppress(InputError), reading(self.docket, must_exist=False) as docket:
            last = max((entry.number for entry in docket.entries(docket.spelling(matter))), default=0)
        in_matter = InMatter(last, self.cases_of(matter)[:1] in ([], [case.name]))
        work = partial(self._run, case, in_matter)
        return self.jobs.result(key, work, lambda run: self._holds(run[1], in_matter))[0]

    def _run(self, case: CaseFile, in_matter: InMatter, resources: Resources) -> tuple[Standing, Basis]:
        library, stamps, now = self.library, {case.path: stamp(case.path)}, this_second()
        if read_bytes(case.path) != case.content:
            stamps[case.path] = None
        validated, policy = case.validated(library), policy_in(library)
        named = (case.path.parent / name.replace("\\", "/") for name in validated.attachments.used)
        stamps |= {path: stamp(path) for path in named}
        filed = decide(validated, resources, now)
        try:
            with reading(self.docket, must_exist=False, locked=False) as docket:
                standing = standing_of(docket, validated, filed, policy, resources, now, in_matter.is_latest)
            is_timeless = validated.case.as_of and not standing.state.matter.entries
            until = None if is_timeless else _next_change(standing, now)
        except InputError as error:
            standing, until = Standing.alone(filed, policy, error.faults), now + _FAULT_KEPT
        basis = Basis(library, stamps, in_matter, until)
        self._rows[case.name] = _row_of(case.name, composed(validated.case.matter or ""), standing, basis)
        return standing, basis

    def _holds(self, basis: Basis, in_matter: InMatter) -> bool:
        in_time = basis.until is None or this_second() < basis.until
        is_same = basis.library is self.library and basis.in_matter == in_matter
        return in_time and is_same and all(stamp(path) == was for path, was in basis.stamps.items())

    def rows(self, names: list[str], last_entries: Mapping[str, int]) -> list[Row]:
        """Return the rows, never waiting long or simulating. One not ready says so. `last_entries` are by matter."""
        by_matter, matters = self.folder.matters(names), {name: self.folder.matter_of(name) for name in names}
        told = {}
        with self._lock:
            for name, matter in matters.items():
                in_matter = InMatter(last_entries.get(matter, 0), by_matter.get(matter, [name])[0] == name)
                if (row := self._rows.get(name)) and row.basis and self._holds(row.basis, in_matter):
                    told[name] = row
                elif name not in self._surveys:
                    self._rows.pop(name, None)
                    self._surveys[name] = self._surveyors.submit(self._survey, name, matter, in_matter)
            surveys = list(self._surveys.values())
        wait(surveys, _LIST_PATIENCE_SECONDS)
        return [told.get(name) or self._rows.get(name) or Row(name, "working", matter=matters[name]) for name in names]

    def _survey(self, name: str, matter: str, in_matter: InMatter) -> None:
        path = self.folder.root / name
        basis = Basis(self.library, {path: stamp(path)}, in_matter, this_second() + _FAULT_KEPT)
        row = Row(name, "broken", basis, matter=matter)
        try:
            case = self.folder.case(name)
            if isinstance(data := case.document().data, dict):
                row = replace(row, title=str(data.get("title") or ""), document=self._document(data.get("procedure")))
                row = replace(row, is_plan=bool(data.get("acquisitions")))
            self._run(case, in_matter, Resources(refuse_long_work, self.jobs.cache))
        except Stopped:
            self._rows.setdefault(name, replace(row, state="long"))
        except Exception as error:
            problem = error.faults[0].problem if isinstance(error, InputError) else str(error)
            self._rows[name] = replace(row, problem=problem)
        finally:
            with self._lock:
                del self._surveys[name]

    def _document(self, procedure: Any) -> str:
        return self.library.book(procedure).written.flow.document if procedure in self.library.names else ""


def site() -> Site:
    return cast(Site, current_app.extensions["bandwalk"])


def _station_tables(office: Office) -> list[Path]:
    """List the office's station tables unread, so that the page that mends a faulty one can still be opened."""
    return sorted(path for path in office.root.iterdir() if path.stem.casefold() == STATIONS) if office.root else []


def _next_change(standing: Standing, now: datetime) -> datetime:
    """Return when a case is judged again: each hour, and as soon as something falls due."""
    dues = [notice["due"] for notice in standing.record["notices"]] + [task["due"] for task in standing.state.tasks]
    ahead = (due + timedelta(seconds=1) for due in map(datetime.fromisoformat, filter(None, dues)) if due >= now)
    return min([now + timedelta(hours=1), *ahead])


def _row_of(name: str, matter: str, standing: Standing, basis: Basis) -> Row:
    record = standing.record
    return Row(
        name,
        record["outcome"],
        basis,
        record["title"] or "",
        record["document"]["name"],
        problem=standing.faults[0].problem if standing.faults else "",
        matter=matter,
        is_plan=bool(record["input"]["case"].get("acquisitions")),
        status="replaced" if standing.is_replaced else standing.status,
        margin_db=worst_margin(record),
        steps=tuple(steps_of(standing)),
        step=next_step(standing),
        late=list(standing.notice_states().values()).count("unsent-late"),
        is_replaced=standing.is_replaced,
    )
