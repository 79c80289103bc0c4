"""Works a case with the offers that count for each party, and enters the results."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from bandwalk.core.context import Resources
from bandwalk.core.digest import as_json
from bandwalk.core.record import Record
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.docket import plan_summaries
from bandwalk.docket.assessments import deadline_in, facts_of, position_of, record_of, record_with_digest, result_of
from bandwalk.docket.entries import Author, Entry, seconds, stamp
from bandwalk.docket.exposures import Exposure, station_key
from bandwalk.docket.matters import RECORD
from bandwalk.docket.needs import live_plans
from bandwalk.docket.offers import (
    changes_a_scene,
    offered_in,
    replies_counting_at,
    still_standing,
    title_key,
    with_offer,
    with_refinements,
)
from bandwalk.docket.questions import changed_parts, is_same_party, party_of, question_of
from bandwalk.docket.state import State
from bandwalk.docket.store import Docket
from bandwalk.docket.threads import Thread
from bandwalk.documents.addressing import stations_of
from bandwalk.errors import InputError
from bandwalk.loading.deciding import decide
from bandwalk.loading.records import case_in

Warn = Callable[[str], None]


@dataclass
class Assessor:
    """Gathers the `results` and the `files` of one entry. `worked` holds each record with its case, by digest.

    `own` is that entry, if it is a reply that the copy of the matter already holds.
    """

    docket: Docket
    state: State
    resources: Resources
    warn: Warn
    own: Entry | None = None
    results: list[dict[str, Any]] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    worked: dict[str, tuple[Record, ValidatedCase]] = field(default_factory=dict)

    def decided(self, case: ValidatedCase, now: datetime) -> Record:
        """Return a case's record, which is worked only once."""
        record = next((record for record, other in self.worked.values() if other is case), None)
        record = record or decide(case, self.resources, now)
        self.worked[record["digest"]] = record, case
        return record

    def offered(self, filed: ValidatedCase, replies: Sequence[Entry], basis: Entry | None = None) -> ValidatedCase:
        """Return a case with the offers in these replies. One that came after its assessment outranks its own."""
        offer = still_standing(offered_in(self.docket, replies), filed, self.warn)
        later = [row for reply in replies if basis and reply.number > basis.number for row in reply.details["offers"]]
        return with_offer(filed, offer, later, self.warn)

    def add(
        self,
        case: ValidatedCase,
        now: datetime,
        replies: Sequence[Entry],
        basis: Entry | None = None,
        station: str | None = None,
        earlier: Iterable[Exposure] = (),
    ) -> Record:
        """Work a case, and keep its result. `earlier` are the exposures that a new plan may withdraw."""
        record, suffix = self.decided(case, now), f"-{len(self.results) + 1}" if self.results else ""
        numbers = [reply.number for reply in replies if reply != self.own]
        result = result_of(record, numbers, basis and basis.number, RECORD.replace(".", f"{suffix}."))
        self.files[result["record_file"]] = as_json(record)
        if plan_summaries.is_plan(case):
            result |= {"station": station, "position": None, "exposures_file": f"exposures{suffix}.json"}
            shown = self._shown(record, case, now, station)
            shown["still_planned"] = plan_summaries.still_planned(earlier, case, record, self.state.policy)
            result["notices"] = len(shown["exposures"])
            self.files[result["exposures_file"]] = json.dumps(shown).encode()
        self.results.append(result)
        return record

    def _shown(self, record: Record, case: ValidatedCase, now: datetime, station: str | None) -> dict[str, Any]:
        """Return what a plan's record shows, at one station or at all."""
        only = None if station is None else {station_key(station)}
        asked, relied = self._to_be_asked(record, station), []
        if asked and record["applied"]:
            # Without the measures, the notices show when each request is due.
            own = case.document.data["refinements"]
            bare = with_refinements(case, [row for row in own if any(map(changes_a_scene, row.get("set") or ()))])
            relied = plan_summaries.exposures_in(decide(bare, self.resources, now), bare, set(map(station_key, asked)))
        undecided = plan_summaries.undecided_in(record, case)
        if station:
            undecided = [row | {"station": station} for row in undecided if row.get("station", station) == station]
        return {
            "stations": record["passes"][-1]["findings"].get("assessed_stations", []),
            "exposures": plan_summaries.exposures_in(record, case, only),
            "undecided": undecided,
            "relied": relied,
            "requests": [{"station": name, "position": position_of(record, name)} for name in asked],
        }

    @staticmethod
    def _to_be_asked(record: Record, station: str | None) -> list[str]:
        """Return the stations that get no notice, but must hear what the result relies on."""
        notified = {notice["station"] for notice in record["notices"]}
        addressees = stations_of(record) if record["outcome"] in ("conditional", "flagged") else []
        return [name for name in addressees if name not in notified and station in (None, name)]


def _filed_case(docket: Docket, state: State, assessment: Entry) -> ValidatedCase:
    """Return an assessment's case without the offers that it counted."""
    case = case_in(record_of(docket, assessment))
    refinements = case.document.data.get("refinements") or []
    if assessment.is_legacy:
        replies = (entry for entry in state.matter.entries if entry.number < assessment.number)
        offered = {title_key(row) for entry in replies for row in entry.details.get("offers", ())}
        own = [row for row in refinements if title_key(row) not in offered]
    else:
        own = refinements[: assessment.details.get("own_refinements", len(refinements))]
    return with_refinements(case, own)


def cases_in_force(docket: Docket, state: State, thread: Thread | None) -> list[tuple[Entry, ValidatedCase]]:
    """Return the assessments that an offer can bear on, each with its case as filed, the latest first."""
    if thread:
        entries = thread.assessments[-1:]
    else:
        plans = [*state.needs.plans[-1:], *live_plans(state.needs, seconds(state.now))[::-1]]
        entries = list(dict.fromkeys(plan.entry for plan in plans)) or state.matter.assessments[-1:]
    cases = [(entries[0], _filed_case(docket, state, entries[0]))]
    for entry in entries[1:]:
        # An older plan that this release refuses keeps its notices, and `due` asks for it to be drafted again.
        with suppress(InputError):
            cases.append((entry, _filed_case(docket, state, entry)))
    return cases


def rework(
    assessor: Assessor, cases: Iterable[tuple[Entry, ValidatedCase]], wanted: Mapping[str | None, list[Entry]]
) -> None:
    """Work earlier cases with each party's offers, where the docket has no such result yet."""
    known = {(row.basis, row.station, row.replies) for row in assessor.state.matter.results}
    for number, (entry, filed) in enumerate(cases):
        now = datetime.fromisoformat(max(entry.details["as_of"], assessor.state.now))
        for station, replies in wanted.items():
            if (entry.number, station, frozenset(reply.number for reply in replies)) in known:
                continue
            try:
                assessor.add(assessor.offered(filed, replies, entry), now, replies, entry, station)
            except InputError as error:
                # A new offer must fit the latest case. An older plan is left as it was.
                if assessor.own in replies and not number:
                    raise
                assessor.warn(f"The case of entry {entry.number} could not be worked again: {error}")


def _assess_plan(assessor: Assessor, validated: ValidatedCase, now: datetime) -> tuple[Record, dict[str, Any]]:
    state, counting = assessor.state, replies_counting_at(assessor.state.matter)
    general = counting.pop(None)
    earlier = [*state.needs.needed, *state.needs.undecided]
    record = assessor.add(assessor.offered(validated, general), now, general, earlier=earlier)
    for station, replies in counting.items():
        try:
            case = assessor.offered(validated, replies)
            assessor.decided(case, now)
        except InputError as error:
            # One station's offer must not hold up every notice.
            assessor.warn(f"The offer from {station} does not fit this case, so it does not count: {error}")
            case = assessor.worked[record["digest"]][1]
        assessor.add(case, now, replies, station=station)
    return record, {"plan": plan_summaries.plan_details(validated, record)}


def _thread_of(assessor: Assessor, record: Record, party: str, same_as: str | None) -> tuple[Thread | None, list[int]]:
    """Return the thread that a case continues, if any, and the others that the user has joined to it."""
    state, question, differences = assessor.state, question_of(record), {}
    matching = []
    for thread in state.threads[::-1]:
        asked = question_of(record_with_digest(assessor.docket, state.matter, thread.last_result.record))
        changed, is_same = list(changed_parts(asked, question)), is_same_party(thread.party, party)
        # Until something has passed between the parties, another addressee only corrects the address.
        if not changed and (is_same or not thread.has_begun):
            matching.append((not is_same, thread))
        differences[thread.id] = changed + [f"the party ({party}, not {thread.party})"] * (not is_same)
    found = [thread for _, thread in sorted(matching, key=lambda pair: pair[0])]
    if same_as:
        letter = state.matter.letters.get(same_as)
        if not (named := next((thread for thread in state.threads if letter and thread.id == letter.thread), None)):
            remedy = f"Name one of its letters: {', '.join(state.matter.letters) or 'it has none yet'}."
            raise InputError(f"'{same_as}' is no letter of the matter '{state.matter.name}'", remedy)
        return named, [thread.id for thread in found[:1] if thread is not named]
    if state.threads and not found:
        last = state.threads[-1]
        letters = [letter.id for letter in state.matter.letters.values() if letter.thread == last.id]
        remedy = f" If it is the same consultation, draft again with --same-as {letters[-1]}." if letters else ""
        assessor.warn(
            f"This case differs from the matter's earlier one in {', and '.join(differences[last.id])}. It opens a "
            f"consultation of its own, in which no earlier letter or offer counts.{remedy}"
        )
    return (found[0] if found else None), []


def _assess_consultation(
    assessor: Assessor, validated: ValidatedCase, now: datetime, profile: Mapping[str, Any], same_as: str | None
) -> tuple[Record, dict[str, Any]]:
    filed = assessor.decided(validated, now)
    party = party_of(filed, profile)
    thread, joined = _thread_of(assessor, filed, party, same_as)
    matter = assessor.state.matter
    threads = {*joined, *([thread.id] if thread else ())}
    replies = [reply for reply in matter.offers if matter.threads.get(reply.number) in threads]
    record = assessor.add(assessor.offered(validated, replies), now, replies)
    details = {"thread": thread.id if thread else max(matter.threads.values(), default=0) + 1, "party": party}
    return record, details | deadline_in(record) | ({"same_as": same_as, "joins": joined} if same_as else {})


def enter_assessment(
    assessor: Assessor,
    validated: ValidatedCase,
    author: Author,
    profile: Mapping[str, Any] | None = None,
    same_as: str | None = None,
) -> tuple[Record, datetime]:
    """Assess a case within its matter, and enter it. Return its record, and the date of its letters."""
    now = author.moment
    if plan_summaries.is_plan(validated):
        if same_as:
            raise InputError(
                "--same-as is for consultations", "Leave it out. A plan says what it replaces in 'covers'."
            )
        record, details = _assess_plan(assessor, validated, now)
    else:
        record, details = _assess_consultation(assessor, validated, now, profile or {}, same_as)
    date = max(filter(None, (datetime.fromisoformat(record["as_of"]), author.at)))
    rules, rule_files = assessor.state.policy.kept
    own = len(validated.case.refinements)
    details |= {"date": stamp(date), "own_refinements": own, "results": assessor.results, **rules}
    assessor.docket.add(
        assessor.state.matter.name, "assessed", author, facts_of(record) | details, assessor.files | rule_files
    )
    return record, date
