"""The menu that follows a verdict in `walk`: add a refinement, remove one, or change the case."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from bandwalk.cli import prompts
from bandwalk.cli.console import tell
from bandwalk.core.record import Record
from bandwalk.errors import InputError
from bandwalk.guided.case_file import CaseFile
from bandwalk.guided.guiding import Guide, Question, Setting
from bandwalk.guided.offers import AMOUNTS, Offer, open_diamonds, refinement_positions

Change = CaseFile | Question | None


def next_change(guide: Guide, case: CaseFile, record: Record) -> Change:
    """Return the changed case, not yet saved, or a question to put, or None if the user has finished."""
    options: list[tuple[str, Callable[[], Change]]] = []
    for opening in open_diamonds(record):
        for offer in opening.offers:
            options.append((f"{offer.refinement['title']}: {offer.says}", partial(_with_offer, guide, case, offer)))
        own = partial(_with_own, guide, case, record, opening.kind)
        options.append((f"{opening.step['title']} Offer your own ({opening.where})", own))
    offered = record["input"]["case"].get("refinements") or []
    for at in refinement_positions(record):
        if at is not None:
            options.append((f"Remove: {offered[at]['title']}", partial(guide.without_refinement, case, at)))
    options.append(("Give or correct a value of the case as filed", partial(_correction, guide, record)))
    while True:
        tell("\nWhat next?")
        if (chosen := prompts.choose([label for label, _ in options], "finish")) is None:
            return None
        try:
            if change := options[chosen][1]():
                return change
        except InputError as error:
            prompts.show_faults(error.faults)


def _with_offer(guide: Guide, case: CaseFile, offer: Offer) -> CaseFile:
    amounts = {key: prompts.line(guide.amount_label(key), now) for key, now in offer.amounts.items()}
    return guide.with_refinement(case, offer.with_amounts(amounts))


def _with_own(guide: Guide, case: CaseFile, record: Record, kind: str) -> CaseFile | None:
    fields = [guide.refinement_field(key) for key in AMOUNTS]
    tell("\nWhat does it change?")
    chosen = prompts.choose([*(f"{field.label}: {field.help}" for field in fields), "A value of the case"], "go back")
    if chosen is None:
        return None
    if chosen < len(fields):
        path, field = None, fields[chosen]
    elif setting := _chosen(guide.settings(record)):
        path, field = setting.path, setting.field
    else:
        return None
    prompts.heading(field.label, field)
    if not (value := prompts.text(field)):
        return None
    refinement = {"title": prompts.line("Title", field.label), "kind": kind}
    if path:
        return guide.with_setting(case, refinement, path, value)
    return guide.with_refinement(case, {**refinement, field.key: value})


def _correction(guide: Guide, record: Record) -> Question | None:
    setting = _chosen(guide.settings(record, as_filed=True))
    return guide.question(record["input"]["case"], setting.path) if setting else None


def _chosen(settings: list[Setting]) -> Setting | None:
    at = prompts.choose(
        [f"{setting.label} (now: {setting.now})" if setting.now else setting.label for setting in settings], "go back"
    )
    return None if at is None else settings[at]
