"""The sentences that state a verdict. The terminal, the reports and the letters all use these."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from bandwalk.core.checks import rank
from bandwalk.core.record import FlowStep, Notice, Record
from bandwalk.documents.wording.case_words import AsStated, settings
from bandwalk.messages import Message, say

OUTCOMES = {
    "compatible": say("Compatible"),
    "conditional": say("Compatible on conditions"),
    "flagged": say("Flagged"),
    "not-applicable": say("Not applicable"),
    "undetermined": say("Undetermined"),
}
# How a letter to another administration states each outcome.
CONCLUSIONS = {
    "compatible": say("The assessment shows compatibility."),
    "conditional": say("The assessment shows compatibility, provided that the conditions below are kept."),
    "flagged": say("Compatibility has not been shown."),
    "not-applicable": say("The method does not apply to this case, and no conclusion on compatibility is drawn."),
    "undetermined": say("We cannot yet reach a conclusion."),
}
STATUSES = {
    "met": say("met"),
    "exceeded": say("exceeded"),
    "not-applicable": say("not applicable"),
    "undetermined": say("undetermined"),
    "in-time": say("in time"),
    "late": say("late"),
}
ANSWERS = {"yes": say("yes"), "no": say("no"), "undetermined": say("undetermined")}
KINDS = {"emission": say("emission"), "reception": say("reception"), "mitigation": say("mitigation")}
_SIDES = {"active": say("the active service"), "passive": say("the passive service"), "both": say("both sides")}


def cited(clause: str) -> dict[str, str]:
    """A clause as a value in a sentence."""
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


def deciding_check(checks: Mapping[str, Any]) -> str | None:
    """The id of the worst check that applies."""
    applying = [name for name, check in checks.items() if check["status"] != "not-applicable"]
    return min(applying, key=lambda name: rank(checks[name]["status"], checks[name]["margin_db"]), default=None)


def check_sentence(check: Mapping[str, Any]) -> Message:
    """For a check that was met or exceeded."""
    margin = check["margin_db"]
    values = {
        "reads": check["reads"],
        "clause": cited(check["clause"]),
        "limit": {"value": check["limit"], "unit": check["unit"]},
        "gap": {"value": abs(margin or 0), "unit": "dB"},
    }
    if margin is None or (margin < 0) != (check["status"] == "exceeded"):
        sentence = say("{reads} ({clause}).", **values)
    elif margin < 0:
        sentence = say("{reads}, {gap} over the {limit} allowed ({clause}).", **values)
    elif margin == 0:
        sentence = say("{reads}, exactly the {limit} allowed ({clause}).", **values)
    else:
        sentence = say("{reads}, {gap} under the {limit} allowed ({clause}).", **values)
    return about(check, sentence)


def about(entry: Mapping[str, Any], sentence: Any) -> Message:
    """Leads a sentence with the station or event that it is about, if any."""
    if subject := entry.get("subject"):
        return say("{subject}: {sentence}", subject=subject, sentence=sentence)
    return say("{sentence}", sentence=sentence)


def note_sentence(note: Mapping[str, Any]) -> Message:
    """An assumption, a warning, a reading, a remedy or a piece of advice."""
    says = about(note, note["says"])
    return say("{sentence} ({clause})", sentence=says, clause=cited(note["clause"])) if "clause" in note else says


def refinement_terms(refinement: Mapping[str, Any]) -> list[Message]:
    """What a refinement changes."""
    terms = [say("{path}: {value}", path=path, value=value) for path, value in settings(refinement.get("set", {}))]
    if loss := refinement.get("filter"):
        if isinstance(loss, list):
            ends = [
                say("{loss} at {frequency}", loss=AsStated(**point["attenuation"]), frequency=point["frequency"])
                for point in (loss[0], loss[-1])
            ]
            terms.append(say("filtering by a curve from {first} to {last}", first=ends[0], last=ends[1]))
            if loss[2:]:
                terms.append(say("as tabulated in the decision record"))
        else:
            terms.append(say("{loss} of added filtering", loss=AsStated(**loss)))
    if "isolation" in refinement:
        terms.append(say("{loss} of added isolation", loss=AsStated(**refinement["isolation"])))
    if "guard_band" in refinement:
        terms.append(say("a guard band of {width}", width=refinement["guard_band"]))
    return terms


def bearer(refinement: Mapping[str, Any]) -> Message | str | None:
    name: str | None = refinement.get("borne_by")
    return _SIDES.get(name or "", name)


def verdict_sentences(record: Record) -> list[Message]:
    """Why the case came out as it did, and what would clear it. They follow the outcome's own word."""
    sentences = []
    worst = record["checks"].get(deciding_check(record["checks"]) or "")
    # A check that was met is no reason for an outcome that is open.
    if worst and "reads" in worst and record["outcome"] != "undetermined":
        sentences.append(check_sentence(worst))
    elif record["outcome"] != "undetermined":
        sentences += [note_sentence(note) for note in record["advice"][-1:]]
    if record["outcome"] == "undetermined" or record["missing"]:
        sentences += _what_is_missing(record)
    sentences += _notices(record["notices"])
    sentences += _ending(record)
    return sentences + [note_sentence(remedy) for remedy in record["remedies"][:1]]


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
    if record["outcome"] == "conditional" and record["applied"]:
        sentences.append(say("This holds only with these refinements: {titles}.", titles=record["applied"]))
    elif record["applied"]:
        sentences.append(say("That is after these refinements: {titles}.", titles=record["applied"]))
    if record["outcome"] == "flagged" and not record["applied"]:
        offers = [step for step in visited if "yes" in step and "apply" in steps[step["yes"]]]
        labels = [step["label"] for step in offers if "label" in step]
        if labels[1:] and not record["unused"]:
            sentences.append(
                say("No refinement was offered at diamonds {first} or {last}.", first=labels[:-1], last=labels[-1])
            )
    if visited[-1]["shape"] == "end" and (record["outcome"] in ("flagged", "not-applicable") or not record["checks"]):
        sentences.append(say(visited[-1]["says"]))
    return sentences
