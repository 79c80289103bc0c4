"""The sentences that state a verdict. The terminal, the reports and the letters all use these."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from bandwalk.core.record import FlowStep, Notice, Record
from bandwalk.core.results import deciding_check as deciding_check
from bandwalk.core.results import worst_margin
from bandwalk.documents.wording.offer_terms import refinement_terms as refinement_terms
from bandwalk.messages import Message, say

OUTCOMES = {
    "compatible": say("Compatible"),
    "conditional": say("Compatible on conditions"),
    "flagged": say("Flagged"),
    "not-applicable": say("Not applicable"),
    "undetermined": say("Undetermined"),
}
STATUSES = {
    "met": say("met"),
    "exceeded": say("exceeded"),
    "not-applicable": say("not applicable"),
    "undetermined": say("undetermined"),
    "in-time": say("in time"),
    "late": say("late"),
    "cited": say("cited"),
}
ANSWERS = {"yes": say("yes"), "no": say("no"), "undetermined": say("undetermined")}
KINDS = {"emission": say("emission"), "reception": say("reception"), "mitigation": say("mitigation")}
_SAME_LEVEL_DB = 0.005
# A document and a place in it. A limit that the case itself gives has a case path, or a document alone.
_CLAUSE = re.compile(r"\S+ .+")
_SIDES = {"active": say("the active service"), "passive": say("the passive service"), "both": say("both sides")}


def cited(clause: str) -> dict[str, str]:
    """Return a clause as a value in a sentence."""
    return {"clause": clause}


def steps_by_id(record: Record) -> dict[str, FlowStep]:
    return {step["id"]: step for step in record["flow"]["steps"]}


def _step_name(step: Mapping[str, Any]) -> Message:
    if not (label := step.get("label")):
        return say(step["title"])
    if step["shape"] == "diamond":
        return say("diamond {label}", label=label)
    return say("end {label}", label=label) if step["shape"] == "end" else say("({label})", label=label)


def path_of(record: Record, one_pass: Mapping[str, Any]) -> list[Message]:
    steps, path = steps_by_id(record), []
    for visit in one_pass["steps"]:
        name = _step_name(steps[visit["id"]])
        if "answer" not in visit:
            path.append(name)
        elif name.wording.endswith("?"):
            path.append(say("{question} {answer}", question=name, answer=ANSWERS[visit["answer"]]))
        else:
            path.append(say("{step}: {answer}", step=name, answer=ANSWERS[visit["answer"]]))
    return path


def check_sentence(check: Mapping[str, Any]) -> Message:
    """Return the sentence for a check that was met or exceeded."""
    margin = check["margin_db"]
    values = {
        "reads": check["reads"],
        "clause": cited(check["clause"]),
        "limit": {"value": check["limit"], "unit": check["unit"]},
        "gap": {"value": abs(margin or 0), "unit": "dB"},
    }
    if margin is None or (margin < 0) != (check["status"] == "exceeded"):
        sentence = say("{reads} ({clause}).", **values)
    elif origin := _origin_of_limit(check):
        sentence = (
            say("{reads}, {gap} over the {limit} allowed. {origin}", **values, origin=origin)
            if margin < 0
            else say("{reads}, {gap} under the {limit} allowed. {origin}", **values, origin=origin)
        )
    elif margin < 0:
        sentence = say("{reads}, {gap} over the {limit} allowed ({clause}).", **values)
    elif margin == 0:
        sentence = say("{reads}, exactly the {limit} allowed ({clause}).", **values)
    else:
        sentence = say("{reads}, {gap} under the {limit} allowed ({clause}).", **values)
    return about(check, sentence)


def _origin_of_limit(check: Mapping[str, Any]) -> Message | None:
    """Say where a limit comes from if it is worked out from its clause's figure, so the citation alone would not do."""
    listed = check.get("listed_level", check.get("ra769_level"))
    if listed is None or abs(listed - check["limit"]) < _SAME_LEVEL_DB or not _CLAUSE.fullmatch(check["clause"]):
        return None
    values = {"level": {"value": listed, "unit": check["unit"]}, "clause": cited(check["clause"])}
    if "peak_gain" in check:
        gain = {"value": check["peak_gain"], "unit": "dBi"}
        return say(
            "That threshold follows from the {level} of {clause} and the telescope's peak gain of {gain}.",
            **values,
            gain=gain,
        )
    if abs(check["ra769_level"] - check["limit"]) < _SAME_LEVEL_DB:
        return say("That threshold is the {level} of {clause}, scaled to this bandwidth.", **values)
    return say("That threshold follows from the {level} of {clause} and the telescope's side-lobe gain.", **values)


def provision_sentence(provision: Mapping[str, Any]) -> Message:
    """Return the sentence for a provision that has a level."""
    values = {"provision": say(provision["title"]), "gap": {"value": abs(provision["margin_db"] or 0), "unit": "dB"}}
    if provision["status"] == "exceeded" and provision["margin_db"] is None:
        return say("{provision} prohibits this downlink, whatever its level.", **values)
    if provision["status"] == "exceeded" and provision["kind"] == "limit":
        return say("{provision} sets a limit that must be met, and it is exceeded by {gap}.", **values)
    if provision["status"] == "exceeded":
        return say("{provision} sets a threshold for consultation, and it is exceeded by {gap}.", **values)
    if provision["status"] == "met":
        return say("{provision} is met, with a margin of {gap}.", **values)
    if provision["status"] == "not-applicable":
        return say("{provision} does not apply.", **values)
    return say("It cannot yet be told whether {provision} is met.", **values)


def provisions_with_a_level(results: Mapping[str, Any]) -> dict[str, Any]:
    """Return the provisions of a record or of one pass that have a level, worst first."""
    provisions = results.get("provisions", {})
    return {name: provision for name, provision in provisions.items() if provision["kind"] != "no-level"}


def about(entry: Mapping[str, Any], sentence: Any) -> Message:
    """Lead a sentence with the station or event that it is about, if any."""
    if subject := entry.get("subject"):
        return say("{subject}: {sentence}", subject=subject, sentence=sentence)
    return say("{sentence}", sentence=sentence)


def note_sentence(note: Mapping[str, Any]) -> Message:
    """Word an assumption, a warning, a reading, a remedy or a piece of advice."""
    says = about(note, note["says"])
    return say("{sentence} ({clause})", sentence=says, clause=cited(note["clause"])) if "clause" in note else says


def bearer(refinement: Mapping[str, Any]) -> Message | str | None:
    name: str | None = refinement.get("borne_by")
    return _SIDES.get(name or "", name)


def verdict_sentences(record: Record) -> list[Message]:
    """Say why the case came out as it did, and what would clear it. They follow the outcome's own word."""
    sentences = []
    worst = record["checks"].get(deciding_check(record["checks"]) or "")
    provisions = provisions_with_a_level(record).values()
    exceeded = [provision for provision in provisions if provision["status"] == "exceeded"]
    if exceeded and not (worst and worst["status"] == "exceeded"):
        worst = exceeded[0]["checks"][deciding_check(exceeded[0]["checks"])]
    # A check that was met is no reason for an outcome that is open.
    if worst and "reads" in worst and record["outcome"] != "undetermined":
        sentences.append(check_sentence(worst))
    elif record["outcome"] != "undetermined":
        sentences += [note_sentence(note) for note in record["advice"][-1:]]
    sentences += _presumption_sentences(record)
    sentences += map(_presumed_excess if is_wholly_presumed(record) else provision_sentence, exceeded)
    if record["outcome"] == "undetermined" or record["missing"]:
        sentences += _what_is_missing(record)
    sentences += _notices(record["notices"])
    sentences += _ending(record)
    return sentences + [note_sentence(remedy) for remedy in record["remedies"][:1]]


def is_wholly_presumed(record: Record) -> bool:
    """Return whether every threshold and limit would be met if the presumptions were all favourable."""
    best = record.get("best_margin_db")
    return bool(record.get("presumptions")) and best is not None and best >= 0


def _presumption_sentences(record: Record) -> list[Message]:
    """Return how much of a flagged case's excess is presumed, and then each presumption."""
    best, worst = record.get("best_margin_db"), worst_margin(record)
    if not record.get("presumptions") or best is None or worst is None:
        return []
    # The figures must add up as they are printed, and agree with the letter's.
    left, presumed = ({"value": abs(decibels), "unit": "dB"} for decibels in (best, round(best, 1) - round(worst, 1)))
    share = (
        say("All of the excess is presumed: with favourable data, there would be a margin of {margin}.", margin=left)
        if best >= 0
        else say(
            "Of the excess, {presumed} is presumed: with favourable data, {left} would remain.",
            presumed=presumed,
            left=left,
        )
    )
    if not record["presumptions"][1:]:
        return [share, say("{sentence}", sentence=record["presumptions"][0]["says"])]
    worths = (
        say(
            "{sentence} That alone is worth {worth}.",
            sentence=presumption["says"],
            worth={"value": presumption["worth_db"], "unit": "dB"},
        )
        for presumption in record["presumptions"]
    )
    return [share, *worths]


def _presumed_excess(provision: Mapping[str, Any]) -> Message:
    return say(
        "On that presumption, {provision} would be exceeded by {gap}, so the data should be asked for.",
        provision=say(provision["title"]),
        gap={"value": abs(provision["margin_db"]), "unit": "dB"},
    )


def _what_is_missing(record: Record) -> list[Message]:
    reasons = [say("{sentence}", sentence=reason) for reason in record["reasons"]]
    if not record["missing"]:
        return reasons or [say("A check could not be decided from this case.")]
    if record["outcome"] == "undetermined":
        return [say("No verdict can be reached without: {paths}.", paths=record["missing"]), *reasons]
    return [say("The assessment is incomplete without: {paths}.", paths=record["missing"]), *reasons]


def _notices(notices: list[Notice]) -> list[Message]:
    if not notices:
        return []
    due = {"time": min(notice["due"] for notice in notices)}
    sentences = [say("Notices to send: {count}. The earliest deadline is {due}.", count=len(notices), due=due)]
    if late := sum(notice["status"] == "late" for notice in notices):
        sentences.append(say("Already late: {count}.", count=late))
    return sentences


def _ending(record: Record) -> list[Message]:
    steps = steps_by_id(record)
    visited = [steps[visit["id"]] for visit in record["passes"][-1]["steps"]]
    sentences = []
    for condition in record.get("relaxations", ()):
        sentences.append(say("Condition: {sentence}", sentence=condition["says"]))
        sentences += [say("{sentence}", sentence=condition["lift"])] if "lift" in condition else []
    if record["outcome"] == "conditional" and record["applied"]:
        sentences.append(say("This holds only with the following: {titles}.", titles=record["applied"]))
    elif record["applied"]:
        says = say("These figures already allow for: {titles}.", titles=record["applied"])
        sentences.append(says)
    may_be_offered = any("yes" in step and "apply" in steps[step["yes"]] for step in visited)
    if record["outcome"] == "flagged" and may_be_offered and not (record["applied"] or record["unused"]):
        sentences.append(say("No mitigation has been offered."))
    if visited[-1]["shape"] == "end" and (record["outcome"] in ("flagged", "not-applicable") or not record["checks"]):
        sentences.append(say(visited[-1]["says"]))
    return sentences
