"""Assesses the emissions of one network that could be the worst in a passive band, and keeps the worst."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from bandwalk.batches.result_rows import WORST_FIRST, faults_of, in_one_line
from bandwalk.circulars.candidates import Candidate, on_all_channels, on_all_planes
from bandwalk.circulars.case_files import Heading, case_keys, case_text
from bandwalk.circulars.concern import PROHIBITION, Concern
from bandwalk.circulars.fleets import Fleet, OrbitKeys, Sourced, orbit_keys
from bandwalk.circulars.results import needs_comments
from bandwalk.core.context import Resources
from bandwalk.core.record import Summary
from bandwalk.core.record_writer import summary_of
from bandwalk.core.results import worst_margin
from bandwalk.core.rule_sets import RuleSet
from bandwalk.core.walk import Walk, walk
from bandwalk.errors import InputError
from bandwalk.loading.cases import validate_case
from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import parse_document

# The data loss of a check is rounded up to this, in per cent.
_LOSS_ROUNDING = 0.01


@dataclass
class Assessment:
    """`trials` is set where only the first trials were run. With no `walk`, `doubts` end with the reason."""

    candidate: Candidate
    keys: dict[str, Any]
    files: Mapping[str, bytes]
    doubts: list[str] = field(default_factory=list)
    walk: Walk | None = None
    summary: Summary | None = None
    trials: int | None = None

    @property
    def margin(self) -> float | None:
        return worst_margin(self.summary) if self.summary else None

    @property
    def best_margin(self) -> float | None:
        """Only a flagged emission outside the band has one."""
        return self.walk.best_margin_db if self.walk and not self.candidate.concern.is_inside else None

    def provisions(self, *statuses: str) -> dict[str, Any]:
        provisions = self.summary.get("provisions", {}) if self.summary else {}
        return {name: provision for name, provision in provisions.items() if provision["status"] in statuses}

    @property
    def is_prohibited(self) -> bool:
        """The record decides, since the prohibition can depend on the stations' Region."""
        return (
            PROHIBITION in self.provisions("exceeded")
            if self.summary
            else bool(self.candidate.concern.prohibited_bands)
        )

    def settles(self, other: Candidate) -> bool:
        """Return whether the other emission is a weaker one than this that fails, or is out of sight as this is."""
        if self.is_out_of_sight:
            return other.fleet == self.candidate.fleet and not other.concern.is_inside
        return self.outcome == "flagged" and self.margin is not None and self.candidate.outweighs(other)

    @property
    def is_out_of_sight(self) -> bool:
        return bool(self.summary and not needs_comments(self.summary["outcome"]) and self.margin is None)

    @property
    def outcome(self) -> str:
        return self.summary["outcome"] if self.summary else "undetermined"

    @property
    def severity(self) -> tuple[int, bool, bool, float]:
        concern, margin = self.candidate.concern, math.inf if self.margin is None else round(self.margin, 6)
        return WORST_FIRST.index(self.outcome), not self.is_prohibited, not concern.is_inside, margin


class Assessor:
    """For the cases of one network, which share their tables of satellites and their simulations."""

    def __init__(
        self, stem: str, library: RuleLibrary, rules: RuleSet, resources: Resources, now: datetime, *, bounds: bool
    ) -> None:
        self._stem, self._library, self._rules, self._now, self._bounds = stem, library, rules, now, bounds
        self._resources = replace(resources, cache={}, progress=self._progress)
        self._tell = resources.progress
        self._stopped_by: Exception | None = None
        self._orbits: dict[tuple[Fleet, Any], OrbitKeys] = {}
        self._files: dict[str, bytes] = {}
        self._attachments: dict[tuple[str, ...], Attachments] = {}

    def all_of(
        self, heading: Heading, candidates: Sequence[Candidate], concerns: Sequence[Concern]
    ) -> list[Assessment]:
        """Return the assessments of those candidates that another's result does not settle, worst first."""
        done: list[Assessment] = []
        for candidate in candidates:
            if not any(found.settles(candidate) for found in done):
                done.append(self._assess(heading, candidate))
        if all(found.outcome != "flagged" for found in done):
            done += [self._assess(heading, candidate) for candidate in on_all_planes(candidates)]
        if all(found.outcome != "flagged" for found in done):
            # An emission's own plan of channels gives the margin, unless all the plans together flag it.
            in_sight = [found.candidate for found in done if not found.is_out_of_sight]
            summed = (self._assess(heading, candidate) for candidate in on_all_channels(in_sight, concerns))
            done += [found for found in summed if found.outcome == "flagged"]
        return sorted(done, key=lambda found: found.severity)

    def _progress(self, what: str, done: int, total: int) -> None:
        """Report progress. What the caller raises to stop the run is no fault of the case under way."""
        try:
            self._tell(what, done, total)
        except Exception as error:
            self._stopped_by = error
            raise

    def _orbit(self, candidate: Candidate) -> OrbitKeys:
        key = candidate.fleet, (candidate.concern.notice, candidate.fleet.remark)
        if key not in self._orbits:
            name = f"{self._stem}-satellites-{len(self._files) + 1}.csv"
            self._orbits[key] = orbit_keys(candidate.fleet, candidate.concern.notice, name)
            self._files |= self._orbits[key].files
        return self._orbits[key]

    def _assess(self, heading: Heading, candidate: Candidate) -> Assessment:
        orbit = self._orbit(candidate)
        found = Assessment(candidate, case_keys(heading, candidate, orbit.keys, self._rules), orbit.files)
        found.doubts += [f"{candidate.carrier.row}: {candidate.carrier.doubt}"] if candidate.carrier.doubt else []
        while True:
            try:
                self._walk(found, heading)
                return found
            except Exception as error:  # Not even a fault in the program may cost the other notices their results.
                if error is self._stopped_by:
                    raise
                found.walk = found.summary = found.trials = None
                if not (isinstance(error, InputError) and _leave_out(found, error)):
                    found.doubts += [f"It cannot be assessed: {in_one_line(fault)}" for fault in faults_of(error)]
                    return found

    def _walk(self, found: Assessment, heading: Heading) -> None:
        names = tuple(found.files)
        attachments = self._attachments.setdefault(names, Attachments.held(found.files))
        in_full = int(self._library.book("sm2091").parameters["default_trials"].value)
        is_bounded = self._bounds and found.candidate.fleet.planes and found.candidate.levels
        first = [count for count in sorted(self._rules.values["bounding_trials"]) if is_bounded and count < in_full]
        for trials in (*first, None):
            keys = found.keys | ({"simulation": {"trials": trials}} if trials else {})
            case = validate_case(parse_document(case_text(keys), heading.file), attachments, self._library)
            found.walk, found.trials = walk(case, self._now, self._resources), trials
            found.summary = summary_of(found.walk)
            if trials and any(
                _is_exceeded_whatever_follows(check, trials / in_full) for check in _checks(found.summary)
            ):
                return


def _checks(summary: Summary) -> Iterator[Mapping[str, Any]]:
    yield from summary["checks"].values()
    for provision in summary.get("provisions", {}).values():
        yield from provision["checks"].values()


def _is_exceeded_whatever_follows(check: Mapping[str, Any], share_of_trials: float) -> bool:
    """Return whether the first trials alone exceed a check.

    The first trials are those of the whole study, so the samples that they lose stay lost.
    """
    lost, allowed = check.get("data_loss_percent"), check.get("data_loss_allowed_percent")
    if check["status"] != "exceeded" or lost is None or allowed is None:
        return False
    return bool((lost - _LOSS_ROUNDING) * share_of_trials > allowed)


def _leave_out(found: Assessment, error: InputError) -> bool:
    """Treat a filed value that a case refuses as a missing one. Return False if the fault is in no such value."""
    active, fault = found.keys["active"], error.faults[0]
    side, key, *_ = *fault.place.field.replace("[", ".").split("."), "", ""
    if fault.place.file in found.files or key == "active_arc":
        side, key = "active", "orbit"
    stand_in = (found.candidate.fleet.kind or None) if key == "orbit" else None
    given = active.get(key) if side == "active" else None
    value, source = (given.value, given.source) if isinstance(given, Sourced) else (given, "")
    if value in (None, stand_in) or key in ("name", "filing"):
        return False
    refused = f"The filed {key.replace('_', ' ')} is refused, and counts as missing: {fault.problem}"
    active[key] = Sourced(stand_in, f"{source} {refused}".strip())
    if key == "orbit":
        active.pop("active_arc", None)
        found.files = {}
    found.doubts.append(refused)
    return True
