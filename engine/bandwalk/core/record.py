"""Writes the decision record: all that a reader, a document or a replay will ever have."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel

from bandwalk.core.case import Profile, Refinement
from bandwalk.core.checks import severity, worst_by_id
from bandwalk.core.conditions import in_words
from bandwalk.core.facts import Unknown
from bandwalk.core.matcher import matcher_name
from bandwalk.core.passes import Pass
from bandwalk.core.rulebook import Call, RuleBook
from bandwalk.core.sealing import Record, packed
from bandwalk.core.study import NoteKind, Sheet
from bandwalk.core.walk import Walk
from bandwalk.messages import recorded
from bandwalk.quantities import format_time
from bandwalk.shipped import VERSION

RECORD_FORMAT = 1


def record_of(walk: Walk) -> Record:
    """The record, still without its digest."""
    filing, last = walk.filing, walk.passes[-1]
    flow = filing.book.written.flow
    passes = [_pass_entry(number, each) for number, each in enumerate(walk.passes, 1)]
    undetermined = [result.unknown for result in last.results if result.status == "undetermined"]
    unknown = Unknown.joining([*undetermined, *last.open_questions])
    return {
        "format": RECORD_FORMAT,
        "title": filing.case.title,
        "procedure": filing.book.name,
        "document": {"name": flow.document, "edition": flow.edition, "title": flow.item.title},
        "as_of": format_time(walk.as_of),
        "outcome": walk.outcome,
        "end": walk.last_step.label if walk.last_step.shape == "end" else None,
        "checks": passes[-1]["checks"],
        "applied": [refinement.title for refinement in last.applied],
        "notices": last.notices.entries(),
        "missing": list(unknown.missing),
        "reasons": recorded(unknown.reasons),
        "remedies": list(last.notes.of("remedies").values()),
        "advice": list(last.notes.of("advice").values()),
        "warnings": _notes_of_all_passes(walk, "warnings"),
        "assumptions": _notes_of_all_passes(walk, "assumptions"),
        "readings": _notes_of_all_passes(walk, "readings"),
        "unused": [_offer(each) for each in filing.case.refinements if not any(each is used for used in last.applied)],
        "passes": passes,
        "letter": merged_profiles(*(profile_entry(each) for each in (filing.profile, filing.case.letter) if each)),
        "flow": flow_entry(filing.book),
        "rules": _rules_entry(filing.book),
        "input": {
            "case": filing.document.data,
            "files": {name: packed(content) for name, content in sorted(filing.attachments.used.items())},
        },
        "program": {"name": "bandwalk", "version": VERSION, "matcher": matcher_name()},
    }


def _notes_of_all_passes(walk: Walk, kind: NoteKind) -> list[dict[str, Any]]:
    """Each note once, with the passes that it held in."""
    notes: dict[str, dict[str, Any]] = {}
    for number, each in enumerate(walk.passes, 1):
        for key, note in each.notes.of(kind).items():
            notes.setdefault(key, {**note, "passes": []})["passes"].append(number)
    return list(notes.values())


def _pass_entry(number: int, made: Pass) -> dict[str, Any]:
    worst = worst_by_id(made.results)
    visited = [made.book.stages[step["id"]] for step in made.steps]
    checks = {
        check.written.id: worst[check.written.id].entry
        if check.written.id in worst
        else {
            "status": "not-applicable",
            **dict.fromkeys(("value", "limit", "unit", "margin_db")),
            "clause": check.clause,
            "title": check.written.title,
        }
        for stage in visited
        for check in stage.checks
    }
    subjects = sorted(made.subjects, key=lambda sheet: min(map(severity, sheet.checks.values()), default=(9, 0.0)))
    return {
        "number": number,
        "refinement": _offer(made.applied[-1]) if made.applied else None,
        "checks": checks,
        "steps": made.steps,
        "budget": made.shared.budget,
        "findings": made.shared.findings,
        "subjects": [_subject_entry(sheet) for sheet in subjects if sheet.subject],
    }


def _subject_entry(sheet: Sheet) -> dict[str, Any]:
    assert sheet.subject
    return {
        "name": sheet.subject.name,
        "event": sheet.subject.event,
        "station": sheet.subject.station,
        "time": format_time(sheet.subject.time) if sheet.subject.time else None,
        "checks": {name: result.entry for name, result in sheet.checks.items()},
        "budget": sheet.budget,
        "findings": sheet.findings,
    }


def stated(value: Any) -> Any:
    """A model, or anything in one, as plain values without the keys that it leaves empty."""
    if isinstance(value, BaseModel):
        value = dict(value)
    if isinstance(value, Mapping):
        return {key: kept for key, each in value.items() if (kept := stated(each)) not in (None, {}, [])}
    return [stated(each) for each in value] if isinstance(value, list | tuple) else value


def _offer(refinement: Refinement) -> dict[str, Any]:
    return dict(recorded(stated(refinement) | ({"set": refinement.set} if refinement.set else {})))


def profile_entry(profile: Profile) -> dict[str, Any]:
    return {key: value for key, value in recorded(stated(profile)).items() if key in Profile.model_fields}


def merged_profiles(*profiles: Mapping[str, Any]) -> dict[str, Any]:
    """A later profile outranks an earlier one, key by key."""
    merged: dict[str, Any] = {}
    for profile in profiles:
        for key, value in profile.items():
            merged[key] = merged_profiles(merged.get(key, {}), value) if isinstance(value, Mapping) else value
    return merged


def flow_entry(book: RuleBook) -> dict[str, Any]:
    """The flowchart with the wording of its rules, which documents draw and quote."""
    steps = []
    for stage in book.stages.values():
        shown = ("id", "shape", "label", "title", "says", "reading", "fed_by", "apply", "next", "yes", "no", "outcome")
        rules = [
            {"id": part.written.id, "clause": part.clause, "says": part.written.says, "when": in_words(part.when)}
            for part in stage.parts
            if not isinstance(part, Call)
        ]
        step = {key: getattr(stage.step, key) for key in shown}
        step |= {"fed_by": list(stage.step.fed_by), "clause": stage.clause, "when": in_words(stage.when) or None}
        steps.append({key: each for key, each in {**step, "rules": rules}.items() if each not in (None, [])})
    return {"start": book.written.flow.item.start, "steps": steps}


def _rules_entry(book: RuleBook) -> dict[str, Any]:
    sources = book.written.sources
    return {
        "digest": book.digest,
        "overlaid": [name for name, source in sources.items() if source.overlaid],
        "added": [name for name, source in sources.items() if source.added],
        "dropped": list(book.dropped),
        "files": {name: packed(source.content) for name, source in sources.items()},
    }
