"""What the pages share: the folder, the rules, and the runs made so far."""

from __future__ import annotations

import threading
from collections.abc import Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any, cast

from flask import current_app

from bandwalk.core.context import Resources
from bandwalk.core.record import Record
from bandwalk.errors import InputError
from bandwalk.loading.office.folder import DOCKET, STATIONS, Office
from bandwalk.loading.office.library import OfficeLibrary
from bandwalk.loading.records import case_in, parse_record, require_intact
from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing.text import read_bytes
from bandwalk.studies.deciding import decide, this_second
from bandwalk.studies.guided.case_file import CaseFile
from bandwalk.studies.guided.guiding import Guide
from bandwalk.studies.guided.quick_runs import Stopped, refuse_long_work
from bandwalk.studies.lru_cache import LruCache
from bandwalk.studies.office.examples import has_sender
from bandwalk.studies.office.stationery import Stationery
from bandwalk.web.folder import Folder, Stamp, stamp
from bandwalk.web.jobs import Jobs, Task
from bandwalk.web.wording import worst_result

_LIST_PATIENCE_SECONDS = 1.0


@dataclass(frozen=True)
class Basis:
    """What a result rests on: these rules, these files as they were, and a time before `until`."""

    library: RuleLibrary
    stamps: Mapping[Path, Stamp]
    until: datetime | None


@dataclass(frozen=True)
class Row:
    """A case in the list. `state` is its outcome, or else "working", "long" or "broken"."""

    name: str
    state: str
    basis: Basis | None = None
    title: str = ""
    document: str = ""
    problem: str = ""
    worst: Mapping[str, Any] | None = None
    due: str | None = None
    late: int = 0
    is_plan: bool = False
    correspondence: str = ""
    # Only as much of it as tells which notices are owed.
    record: Record | None = None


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
        # What the last drafting warned of, by matter.
        self.warnings: LruCache[str, list[str]] = LruCache(200)
        # The records of the last pages, by digest, for their figures.
        self.shown: LruCache[str, Record] = LruCache(8)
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
        return Stationery(self.office, self.templates, self.profile, self.letterhead)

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
        """The acquisitions as filed, in order of time. A record whose input can no longer be read shows none."""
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

    def record(self, name: str) -> Record:
        """The record in a file, or the one that the case in it gives."""
        return (
            require_intact(self.kept(name), name) if self.folder.is_record(name) else self.run(self.folder.case(name))
        )

    def kept(self, name: str) -> Record:
        if (record := parse_record(read_bytes(self.folder.path(name)), name)) is None:
            raise InputError(f"'{name}' is not a record.", "Open the case, and choose 'Keep the record'.")
        return record

    def run(self, case: CaseFile) -> Record:
        key = ("run", case.name, case.version)
        self.jobs.cancel(lambda other: other[:2] == key[:2] and other != key)
        return self.jobs.result(key, lambda resources: self._run(case, resources), lambda run: self._holds(run[1]))[0]

    def _run(self, case: CaseFile, resources: Resources) -> tuple[Record, Basis]:
        library, stamps = self.library, {case.path: stamp(case.path)}
        if read_bytes(case.path) != case.content:
            stamps[case.path] = None
        validated = case.validated(library)
        named = (case.path.parent / name.replace("\\", "/") for name in validated.attachments.used)
        stamps |= {path: stamp(path) for path in named}
        record = decide(validated, resources)
        basis = Basis(library, stamps, None if validated.case.as_of else _next_change(record))
        self._rows[case.name] = _row_of(case.name, record, basis)
        return record, basis

    def _holds(self, basis: Basis) -> bool:
        in_time = basis.until is None or this_second() < basis.until
        return in_time and basis.library is self.library and all(stamp(at) == was for at, was in basis.stamps.items())

    def rows(self, names: list[str]) -> list[Row]:
        """Never waits long, and never simulates. Rows that are not ready yet say so."""
        with self._lock:
            told = {name: self._rows[name] for name in names if self._is_ready(name)}
            for name in names:
                if name not in told and name not in self._surveys:
                    self._rows.pop(name, None)
                    self._surveys[name] = self._surveyors.submit(self._survey, name)
            surveys = list(self._surveys.values())
        wait(surveys, _LIST_PATIENCE_SECONDS)
        return [told.get(name) or self._rows.get(name) or Row(name, "working") for name in names]

    def _is_ready(self, name: str) -> bool:
        return bool((row := self._rows.get(name)) and row.basis and self._holds(row.basis))

    def _survey(self, name: str) -> None:
        path = self.folder.root / name
        # A fault may lie in a file that the case names, so it is looked for again before long.
        row = Row(name, "broken", Basis(self.library, {path: stamp(path)}, this_second() + timedelta(seconds=20)))
        try:
            case = self.folder.case(name)
            if isinstance(data := case.document().data, dict):
                row = replace(row, title=str(data.get("title") or ""), document=self._document(data.get("procedure")))
                row = replace(row, is_plan=bool(data.get("acquisitions")))
            self._run(case, Resources(refuse_long_work, self.jobs.cache))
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
    """A fault in them is told where they are read, so that the page that mends it can still be opened."""
    return sorted(path for path in office.root.iterdir() if path.stem.casefold() == STATIONS) if office.root else []


def _next_change(record: Record) -> datetime:
    """A case with no `as_of` is judged again each hour, and as soon as a notice falls due."""
    dues = (datetime.fromisoformat(each["due"]) for each in record["notices"] if each["status"] != "late")
    hour_later = datetime.fromisoformat(record["as_of"]) + timedelta(hours=1)
    return min([hour_later, *(due + timedelta(seconds=1) for due in dues)])


def _for_notices(record: Record) -> Record | None:
    if not (record["notices"] or record["input"]["case"].get("acquisitions")):
        return None
    noticed = {notice["subject"] for notice in record["notices"]}
    subjects = [each for each in record["passes"][-1]["subjects"] if each["name"] in noticed]
    last = {"subjects": subjects, "findings": record["passes"][-1]["findings"]}
    kept = {key: each for key, each in record.items() if key in ("notices", "as_of", "input", "missing")}
    return cast(Record, kept | {"rules": {"digest": record["rules"]["digest"]}, "passes": [last]})


def _row_of(name: str, record: Record, basis: Basis) -> Row:
    return Row(
        name,
        record["outcome"],
        basis,
        record["title"] or "",
        record["document"]["name"],
        worst=worst_result(record),
        record=_for_notices(record),
        due=min((notice["due"] for notice in record["notices"]), default=None),
        late=sum(notice["status"] == "late" for notice in record["notices"]),
    )
