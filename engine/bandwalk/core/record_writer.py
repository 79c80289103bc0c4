"""Writes the decision record: all that a reader, a document or a replay will ever have."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from importlib import metadata
from typing import Any, cast

from pydantic import BaseModel

from bandwalk.core.case import Profile, Refinement
from bandwalk.core.checks import not_applicable, own, severity, worst_by_id
from bandwalk.core.conditions import in_words
from bandwalk.core.context import NoteKind, ProvisionResult, SubjectResults
from bandwalk.core.digest import packed, with_digest
from bandwalk.core.facts import Unknown
from bandwalk.core.matcher import matcher_name
from bandwalk.core.passes import Pass
from bandwalk.core.record import (
    RECORD_FORMAT,
    CheckEntry,
    Condition,
    FlowEntry,
    FlowStep,
    Note,
    Offer,
    PassEntry,
    ProvisionEntry,
    Record,
    RulesEntry,
    SubjectEntry,
    Summary,
)
from bandwalk.core.results import rank
from bandwalk.core.rulebook import RuleBook
from bandwalk.core.walk import Walk
from bandwalk.messages import Message, recorded, say
from bandwalk.quantities import format_time
from bandwalk.shipped import VERSION


def provision_entries(results: Iterable[ProvisionResult]) -> dict[str, ProvisionEntry]:
    """Worst first, and those with no level last."""
    by_id: dict[str, list[ProvisionResult]] = {}
    for result in sorted(results, key=_severity):
        by_id.setdefault(result.id, []).append(result)
    return {name: _entry(found) for name, found in by_id.items()}


def _margin(results: Iterable[ProvisionResult]) -> float | None:
    margins = (check.margin_db for result in results for check in result.checks)
    return min((margin for margin in margins if margin is not None), default=None)


def _severity(result: ProvisionResult) -> tuple[int, float]:
    return (9, 0.0) if result.outcome == "cited" else rank(result.outcome, _margin([result]))


def _reasons(results: Sequence[ProvisionResult]) -> list[Message]:
    """Return the distinct reasons, naming the stations where one does not hold everywhere."""
    if len(results) == 1:
        return list(results[0].reasons)
    reasons, stations = {}, defaultdict[str, dict[str | None, None]](dict)
    for result in results:
        for reason in result.reasons:
            reasons[str(reason)] = reason
            stations[str(reason)][result.station] = None
    everywhere = {result.station for result in results}
    return [
        reason
        if stations[text].keys() == everywhere
        else say("{subject}: {sentence}", subject=list(stations[text]), sentence=reason)
        for text, reason in reasons.items()
    ]


def _missing(result: ProvisionResult) -> list[str]:
    return [*result.missing, *(path for check in result.checks for path in check.unknown.missing)]


def _entry(worst_first: Sequence[ProvisionResult]) -> ProvisionEntry:
    worst = worst_first[0]
    checks = worst_by_id(check for result in worst_first for check in result.checks)
    return {
        "title": worst.title,
        "kind": worst.kind,
        "status": worst.outcome,
        "margin_db": recorded(_margin(worst_first)),
        "clause": worst.clause,
        "says": recorded(worst.says),
        "reasons": recorded(_reasons(worst_first)),
        "missing": list(dict.fromkeys(path for result in worst_first for path in _missing(result))),
        "checks": {name.removeprefix(f"{worst.id} "): check.entry for name, check in checks.items()},
        "stations": {result.station: result.outcome for result in reversed(worst_first) if result.station},
    }


_NUMERICAL_LIBRARIES = ("numba", "numpy", "pyproj", "sgp4")


def summary_of(walk: Walk) -> Summary:
    last = walk.passes[-1]
    undetermined = [result.unknown for result in last.results if result.status == "undetermined"]
    unknown = Unknown.joining([*undetermined, *last.open_questions])
    return {
        "title": walk.validated.case.title,
        "procedure": walk.validated.book.name,
        "as_of": format_time(walk.as_of),
        "outcome": walk.outcome,
        "end": walk.last_step.label if walk.last_step.shape == "end" and walk.outcome != "undetermined" else None,
        "checks": _worst_checks(last),
        "provisions": provision_entries(last.notes.provisions),
        "applied": [refinement.title for refinement in last.applied],
        "conditions": [_in_full(condition) for condition in walk.conditions],
        "relaxations": walk.conditions,
        "presumptions": walk.presumptions,
        "best_margin_db": recorded(walk.best_margin_db),
        "notices": last.notices.entries(),
        "missing": list(unknown.missing),
        "reasons": recorded(unknown.reasons),
        "remedies": list(last.notes.of("remedies").values()),
        "advice": list(last.notes.of("advice").values()),
        "warnings": _notes_of_all_passes(walk, "warnings"),
    }


def _in_full(condition: Condition) -> str:
    return " ".join(sentence["text"] for sentence in (condition["says"], condition.get("lift")) if sentence)


def record_of(walk: Walk) -> Record:
    validated, applied = walk.validated, walk.passes[-1].applied
    case, flow = validated.case, validated.book.written.flow
    record: Record = {
        "format": RECORD_FORMAT,
        "document": {"name": flow.document, "edition": flow.edition, "title": flow.item.title},
        **summary_of(walk),
        "digest": "",
        "assumptions": _notes_of_all_passes(walk, "assumptions"),
        "readings": _notes_of_all_passes(walk, "readings"),
        "unused": [_offer(offer) for offer in case.refinements if not any(offer is used for used in applied)],
        "passes": [_pass_entry(number, made) for number, made in enumerate(walk.passes, 1)],
        "letter": merged_profiles(*(profile_entry(profile) for profile in (validated.profile, case.letter) if profile)),
        "flow": flow_entry(validated.book),
        "rules": _rules_entry(validated.book),
        "input": {
            "case": validated.document.data,
            "files": {name: packed(content) for name, content in sorted(validated.attachments.used.items())},
        },
        "program": {"name": "bandwalk", "version": VERSION, "matcher": matcher_name(), "libraries": dict(_versions())},
    }
    return with_digest(record)


@cache
def _versions() -> dict[str, str]:
    return {name: metadata.version(name) for name in _NUMERICAL_LIBRARIES}


def _notes_of_all_passes(walk: Walk, kind: NoteKind) -> list[Note]:
    """Return each note once, with the passes that it held in."""
    notes: dict[str, Note] = {}
    for number, made in enumerate(walk.passes, 1):
        for key, note in made.notes.of(kind).items():
            notes.setdefault(key, {**note, "passes": []})["passes"].append(number)
    return list(notes.values())


def _worst_checks(made: Pass) -> dict[str, CheckEntry]:
    """Return the worst result of each check. A check that had no subject to be made for is not applicable."""
    worst = {name: result.entry for name, result in worst_by_id(own(made.results)).items()}
    checks = (check for step in made.visited for check in step.checks)
    return {check.written.id: worst.get(check.written.id) or not_applicable(check) for check in checks} | worst


def _pass_entry(number: int, made: Pass) -> PassEntry:
    assert made.trail
    subjects = sorted(made.subjects, key=lambda results: min(map(severity, own(results.checks)), default=(9, 0.0)))
    return {
        "number": number,
        "refinement": _offer(made.applied[-1]) if made.applied else None,
        "checks": _worst_checks(made),
        "provisions": provision_entries(made.notes.provisions),
        "steps": made.trail.steps,
        "budget": made.shared.budget_lines(),
        "findings": made.shared.findings(),
        "subjects": [_subject_entry(results) for results in subjects if results.subject],
    }


def _subject_entry(results: SubjectResults) -> SubjectEntry:
    assert results.subject
    return {
        "name": results.subject.name,
        "event": results.subject.event,
        "station": results.subject.station,
        "time": format_time(results.subject.time) if results.subject.time else None,
        "checks": {result.id: result.entry for result in own(results.checks)},
        "budget": results.budget_lines(),
        "findings": results.findings(),
    }


def stated(value: Any) -> Any:
    """Return a model, or anything in one, as plain values without the keys that it leaves empty."""
    if isinstance(value, BaseModel):
        value = dict(value)
    if isinstance(value, Mapping):
        return {key: kept for key, part in value.items() if (kept := stated(part)) not in (None, {}, [])}
    return [stated(part) for part in value] if isinstance(value, list | tuple) else value


def _offer(refinement: Refinement) -> Offer:
    return cast(Offer, recorded(stated(refinement) | ({"set": refinement.set} if refinement.set else {})))


def profile_entry(profile: Profile) -> dict[str, Any]:
    return {key: value for key, value in recorded(stated(profile)).items() if key in Profile.model_fields}


def merged_profiles(*profiles: Mapping[str, Any]) -> dict[str, Any]:
    """Merge profiles. A later profile outranks an earlier one, key by key."""
    merged: dict[str, Any] = {}
    for profile in profiles:
        for key, value in profile.items():
            merged[key] = merged_profiles(merged.get(key, {}), value) if isinstance(value, Mapping) else value
    return merged


def flow_entry(book: RuleBook) -> FlowEntry:
    """Return the flowchart with the wording of its rules, which documents draw and quote."""
    steps = []
    for compiled in book.steps.values():
        shown = ("id", "shape", "label", "title", "says", "reading", "fed_by", "apply", "next", "yes", "no", "outcome")
        rules = [
            {"id": part.written.id, "clause": part.clause, "says": part.written.says, "when": in_words(part.when)}
            for part in compiled.entries
        ]
        step = {key: getattr(compiled.step, key) for key in shown}
        step |= {
            "fed_by": list(compiled.step.fed_by),
            "clause": compiled.clause,
            "when": in_words(compiled.when) or None,
        }
        steps.append({key: value for key, value in {**step, "rules": rules}.items() if value not in (None, [])})
    return {"start": book.written.flow.item.start, "steps": cast(list[FlowStep], steps)}


def _rules_entry(book: RuleBook) -> RulesEntry:
    sources = book.written.sources
    return {
        "digest": book.digest,
        "overlaid": [name for name, source in sources.items() if source.overlaid],
        "added": [name for name, source in sources.items() if source.added],
        "dropped": list(book.written.dropped),
        "files": {name: packed(source.content) for name, source in sources.items()},
    }
