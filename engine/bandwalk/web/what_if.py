"""Trial measures and sweeps. They change neither the case nor a letter until the user makes one a proposal."""

from __future__ import annotations

import secrets
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from flask import abort, request

from bandwalk.batches.result_rows import REFUSED
from bandwalk.batches.sweep import Sweep, conclusions, plot_of
from bandwalk.core.context import Resources
from bandwalk.core.digest import unpacked
from bandwalk.core.paths import value_at, with_value
from bandwalk.core.record import Record
from bandwalk.errors import InputError
from bandwalk.guided.case_file import CaseFile
from bandwalk.guided.guiding import Guide
from bandwalk.guided.measures import Measure, measures_for
from bandwalk.guided.offers import AMOUNTS, Offer, open_diamonds
from bandwalk.loading.cases import validate_case
from bandwalk.loading.deciding import decide
from bandwalk.loading.variants import Base
from bandwalk.parsing import limits
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document, parse_document
from bandwalk.web.editing import uploaded
from bandwalk.web.site import Trial, site

_SWEEP_STEPS = 11
_NOT_STEPPED = {"text", "file", "flag", "band"}


def offered(measures: Iterable[Measure], form: Mapping[str, str]) -> list[dict[str, Any]]:
    """Read the measures, whose controls are called "ID:PATH". An upload stands in `form` under its file's name."""
    found = []
    for measure in measures:
        typed = {path: form.get(f"{measure.id}:{path}", "").strip() for path in measure.asks}
        if any(typed.values()) or form.get("measure") == measure.id:
            found.append(measure.refinement(typed, form.get(f"{measure.id}:borne_by", measure.borne_by).strip()))
    return found


@dataclass(frozen=True)
class Swept:
    """`plot` names the figure. A row has a value, its verdict and its worst margin."""

    says: list[str]
    rows: list[tuple[str, str, float | None]]
    plot: str


def trials_of(name: str) -> list[Trial]:
    return site().trials.get(name) or []


def forget_trials(name: str, ids: list[str]) -> None:
    site().trials[name] = [trial for trial in trials_of(name) if trial.id not in ids]


def changed_case(case: CaseFile) -> CaseFile:
    """Do what a form asks with a measure. Return the case, which is changed only by a proposal or its removal."""
    guide, form = site().guide(case), request.form
    if "remove" in form:
        return guide.without_refinement(case, form.get("remove", -1, type=int))
    if "discard" in form:
        forget_trials(case.name, form.getlist("discard"))
        return case
    if "propose" in form:
        if not (trial := next((trial for trial in trials_of(case.name) if trial.id == form["propose"]), None)):
            raise InputError("This trial is no longer known.", "Try the measure again.")
        proposed = guide.with_refinement(replace(case, new_files=trial.files), trial.refinement).saved()
        forget_trials(case.name, [trial.id])
        return proposed
    changed = _with_measure(case, guide)
    if "try" not in form:
        return changed
    trial = Trial(secrets.token_hex(4), changed.document().data["refinements"][-1], changed.new_files)
    site().trials[case.name] = [*trials_of(case.name), trial]
    return case


def _with_measure(case: CaseFile, guide: Guide) -> CaseFile:
    held = {name: content for trial in trials_of(case.name) for name, content in trial.files.items()}
    names = uploaded(case, held)
    form = {key: value.strip() for key, value in request.form.items()} | names
    case = replace(case, new_files={name: held[name] for name in names.values()})
    if "measure" in form:
        if not (chosen := offered(measures_for(case.document().data), form)):
            raise InputError("This case has no such measure.", "Open the case again.")
        return guide.with_refinement(case, chosen[0])
    words = {key: form[key] for key in ("title", "kind", "borne_by") if form.get(key)}
    if "offer" in form:
        # The form carries the offer, so that what is added is what was shown, whatever the time is now.
        offer = Offer("", _suggested(form["offer"]))
        refinement = offer.with_amounts({key: form.get(key, "") for key in offer.amounts})
        return guide.with_refinement(case, {key: part for key, part in refinement.items() if key != "borne_by"} | words)
    return _with_own_measure(case, guide, form, words)


def _with_own_measure(case: CaseFile, guide: Guide, form: Mapping[str, str], words: dict[str, str]) -> CaseFile:
    """Return the case with a measure that the user has described: a new value, or an amount."""
    refinement = words | {key: form[key] for key in AMOUNTS if form.get(key)}
    path, value = form.get("path"), form.get("value")
    if path and value:
        return guide.with_setting(case, refinement, path, value)
    if path or value or refinement == words:
        raise InputError("Choose the value that changes and give its new value, or else give an amount.")
    return guide.with_refinement(case, refinement)


def _suggested(text: str) -> dict[str, Any]:
    offer = parse_document(text, "the offer").data
    if not (isinstance(offer, dict) and isinstance(offer.get("set", {}), dict)):
        abort(400)
    return offer


def _supposed(case: CaseFile, record: Record, trials: Sequence[Trial] = (), *, finds_exclusion: bool = False) -> Base:
    """Return the case as it stands, with the offers that count and then the trials."""
    data = {key: value for key, value in record["input"]["case"].items() if key != "expect"}
    files = dict(unpacked(record["input"]["files"], 3 * limits.FILE_BYTES))
    for trial in trials:
        data["refinements"] = [*(data.get("refinements") or ()), trial.refinement]
        files |= trial.files
    if finds_exclusion:
        data = with_value(data, "simulation.least_exclusion", "true")
    return Base(Document.of(data, case.name), case.path.parent, files)


def _tried(base: Base, record: Record, key: tuple[Any, ...]) -> Record:
    library, as_of = site().library, datetime.fromisoformat(record["as_of"])

    def work(resources: Resources) -> Record:
        return decide(validate_case(base.document, Attachments.held(base.files), library), resources, as_of)

    return site().jobs.result(("trial", *key), work)


def _swept(base: Base, label: str, digest: str) -> Swept:
    path, ends = request.args["vary"], (request.args.get("from", "").strip(), request.args.get("to", "").strip())
    library, plots = site().library, site().plots

    def work(resources: Resources) -> Swept:
        sweep = Sweep(base, path, ends, library, resources)
        scale, points = sweep.scale, sweep.points(_SWEEP_STEPS)
        if all(point.verdict == REFUSED for point in points):
            raise InputError(points[0].result.faults)
        turns = sweep.turns(points)
        every = {point.position: point for point in (*points, *(side for turn in turns for side in turn))}
        ordered = [every[position] for position in sorted(every, reverse=scale.last < scale.first)]
        plots[token := secrets.token_hex(8)] = plot_of(label, scale, ordered, turns)
        rows = [(scale.text(point.position), point.result.outcome, point.result.margin_db) for point in points]
        return Swept(list(conclusions(label, scale, points, turns)), rows, token)

    return site().jobs.result(("sweep", path, ends, digest), work, lambda swept: swept.plot in plots)


def what_if(case: CaseFile, record: Record) -> dict[str, Any]:
    """Return what the part shows: the result with the trials, what else could be tried, and any sweep."""
    guide, trials, finds_exclusion = site().guide(case), trials_of(case.name), "exclusion" in request.args
    key = (record["digest"], *(trial.id for trial in trials), finds_exclusion)
    context: dict[str, Any] = {"trials": trials, "tried": record, "guide": guide, "AMOUNTS": AMOUNTS}
    try:
        if trials or finds_exclusion:
            context["tried"] = _tried(_supposed(case, record, trials, finds_exclusion=finds_exclusion), record, key)
    except InputError as error:
        context["trial_faults"] = error.faults
    tried = site().shown[context["tried"]["digest"]] = context["tried"]
    stepped = [row for row in guide.settings(record, as_filed=True) if set(row.field.kinds) - _NOT_STEPPED]
    labels: Mapping[str, str] = {setting.path: setting.label for setting in stepped}
    try:
        if (path := request.args.get("vary", "")) in labels:
            context["swept"] = _swept(_supposed(case, record), labels[path], record["digest"])
    except InputError as error:
        context["sweep_faults"] = error.faults
    return context | {
        "openings": open_diamonds(tried),
        "settings": guide.settings(tried),
        "measures": measures_for(record["input"]["case"]),
        "stepped": stepped,
        "has_beams": bool(value_at(record["input"]["case"], "active.beams")),
    }
