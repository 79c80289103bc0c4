"""The line of the results table, and the case files, for a network in a passive band."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bandwalk.batches.result_rows import rounded
from bandwalk.circulars.assessing import Assessment
from bandwalk.circulars.case_files import (
    ALL_CHANNELS,
    Heading,
    case_text,
    deadline_sentence,
    harmonic_sentence,
    in_band_sentence,
    remarks_on,
)
from bandwalk.circulars.concern import PROHIBITION, Concern, reason_of
from bandwalk.circulars.fleets import Sourced
from bandwalk.circulars.results import ExaminedCase, needs_comments
from bandwalk.core.facts import Unknown
from bandwalk.core.matcher import match
from bandwalk.core.record_writer import record_of
from bandwalk.core.results import margins_of, worst_result
from bandwalk.core.rule_sets import RuleSet
from bandwalk.quantities import Band, Quantity


class Priority(NamedTuple):
    """The lowest `number` is the most pressing. `rule` is the id of the rule that gave it."""

    number: float
    reason: str
    rule: str


def priority_of(found: Assessment, passive: Band, rules: RuleSet) -> Priority:
    """Return the most pressing priority that a rule gives, so that the rules need not exclude each other."""
    concern, decision = found.candidate.concern, rules.decisions["rank"]
    given = {
        "outcome": found.outcome,
        "needs_comments": needs_comments(found.outcome),
        "is_inside": concern.is_inside,
        "is_prohibited": found.is_prohibited,
        "has_harmonic": bool(concern.harmonic),
        "exceeds_a_limit": any(provision["kind"] == "limit" for provision in found.provisions("exceeded").values()),
        "active_band": concern.active,
        "passive_band": passive,
        "best_margin": Unknown() if found.best_margin is None else Quantity.of(found.best_margin, "dB"),
    }
    facts = rules.facts_for(decision, given)
    truths = match(tuple(rule.when for rule in decision.rules), facts)
    priorities = (
        Priority(rule.settings(facts)["priority"], reason_of(rule, facts), rule.written.id)
        for rule, truth in zip(decision.rules, truths, strict=True)
        if truth is True and "priority" in rule.gives
    )
    # A gap in an administration's rules must not bury a case at the end of the table.
    return min(priorities, default=Priority(-math.inf, "No rule gives it a rank.", ""))


class Reported(NamedTuple):
    """`severity` sorts the worst case first, and `urgency` the most pressing."""

    case: ExaminedCase
    files: dict[str, bytes]
    severity: tuple[int, bool, bool, float]
    urgency: tuple[float, float]


def _basis(worst: Assessment) -> str | None:
    """Return the provisions with a level that apply, or else what a letter would rest on."""
    concern = worst.candidate.concern
    if concern.is_inside:
        return PROHIBITION if worst.is_prohibited else None
    # With no service, any provision that names the two bands may apply.
    cited = [name for name in concern.named_by if name in worst.provisions("cited") or not worst.candidate.service]
    return ", ".join(worst.provisions("exceeded", "undetermined", "met") or cited) or "RA.769"


def _lowest_best_margin(assessments: Sequence[Assessment]) -> Assessment:
    """Return the emission that fails by most at its best margin, or the worst one if that has no best margin."""
    if assessments[0].best_margin is None:
        return assessments[0]
    return min(assessments, key=lambda found: math.inf if found.best_margin is None else round(found.best_margin, 1))


def _further_emissions(assessments: Sequence[Assessment], pressing: Assessment) -> Iterator[tuple[Assessment, str]]:
    """Yield each weaker emission that raises something which the worst does not, with what that is."""
    worst, lowest = assessments[0], _lowest_best_margin(assessments)
    told, has_harmonic = set(worst.provisions("exceeded")), bool(worst.candidate.concern.harmonic)
    for other in assessments[1:]:
        margins = margins_of(other.summary) if other.summary else {}
        exceeded = [name for name in other.provisions("exceeded") if name in margins and name not in told]
        told.update(exceeded)
        raises = [f"exceeds {name} by {-margins[name]:.1f} dB" for name in exceeded]
        if other is lowest:
            raises.append(f"has the lowest best margin, {other.best_margin:+.1f} dB")
        if other.candidate.concern.harmonic and needs_comments(other.outcome) and not has_harmonic:
            has_harmonic = True
            raises.append("has a harmonic in the band, whose level must be asked for")
        if raises or other is pressing:
            yield other, ", and ".join(raises) or "decides the rank"


def _further_cases(
    heading: Heading, assessments: Sequence[Assessment], pressing: Assessment
) -> tuple[list[str], dict[str, bytes]]:
    """Return a sentence and a case file for each further emission, since a case and its letter hold only one."""
    sentences, files = [], dict[str, bytes]()
    for number, (other, raises) in enumerate(_further_emissions(assessments, pressing), 2):
        name, active = f"{heading.file.removesuffix('.yaml')}-emission-{number}.yaml", other.candidate.concern.active
        sentences.append(f"Another emission, in {active}, {raises}: {other.candidate.carrier.row}. Its case is {name}.")
        keys = other.keys
        if active != assessments[0].candidate.concern.active:
            # A matter has one question, and another band is another question.
            keys = keys | {"matter": f"{heading.matter} from {active}".replace("–", "-")}
        opening = f"Made from a circular of filings. {heading.file} has the worst emission, but this one {raises}."
        files |= {
            name: case_text(keys, [opening, *remarks_on(heading, other.candidate, other.is_prohibited)]),
            **other.files,
        }
    return sentences, files


def _notes(heading: Heading, worst: Assessment) -> Iterator[str | None]:
    if worst.candidate.concern.is_inside:
        yield in_band_sentence(worst.candidate, heading.passive, worst.is_prohibited)
        if worst.margin is not None and worst.margin < 0:
            yield f"If it filled that band, it would exceed the threshold by {-worst.margin:.1f} dB."
    elif worst.outcome == "flagged":
        yield "The filing has no spectrum, and fails the regulatory mask: ask for the emission data."
    if needs_comments(worst.outcome):
        yield harmonic_sentence(worst.candidate.concern)
    if worst.outcome == "conditional" and worst.summary:
        yield f"It is clear only on these conditions. {' '.join(worst.summary['conditions'])}"
    if worst.candidate.is_on_all_channels:
        yield ALL_CHANNELS
    if worst.is_out_of_sight:
        yield "The satellite is out of sight of these stations."
    if worst.trials:
        yield f"The first {worst.trials} trials already flag it, and the margins are from those. Run the case for all."
    yield worst.candidate.fleet.remark
    yield deadline_sentence(heading)


def _missing(worst: Assessment) -> list[str]:
    """Return the inputs that a case lacks.

    An assessment stops at the first input that it lacks, but the letter should ask for them all.
    """
    lacked = worst.summary["missing"] if worst.summary else []
    keys = worst.keys["active"].items()
    left_out = [f"active.{key}" for key, given in keys if isinstance(given, Sourced) and given.value is None]
    return list(dict.fromkeys([*lacked, *left_out]))


def reported(
    heading: Heading, assessments: Sequence[Assessment], concerns: Sequence[Concern], rules: RuleSet, keep_record: bool
) -> Reported:
    """Return the case of the worst emission, which comes first in `assessments`. Its rank is still to be set."""
    worst, publication = assessments[0], heading.publication
    priorities = ((priority_of(found, heading.passive, rules), found) for found in assessments)
    priority, pressing = min(priorities, key=lambda pair: pair[0].number)
    others, files = _further_cases(heading, assessments, pressing)
    concern, groups = worst.candidate.concern, len({concern.group for concern in concerns})
    opening = f"Made from a circular of filings, with the worst emission. Groups that concern this band: {groups}."
    files |= {
        heading.file: case_text(
            worst.keys, [opening, *remarks_on(heading, worst.candidate, worst.is_prohibited), *others]
        )
    }
    deciding = worst_result(worst.summary) if worst.summary and worst.margin is not None else None
    best = _lowest_best_margin(assessments).best_margin
    is_undated = bool(publication and publication.opens_comments and not publication.comments_due)
    case = ExaminedCase(
        network=heading.network,
        notice=concern.notice.id,
        administration=concern.notice.text("adm"),
        passive_band=str(heading.passive),
        active_band=str(concern.active),
        outcome=worst.outcome,
        margin_db=None if concern.is_inside else rounded(worst.margin),
        best_margin_db=rounded(best),
        rank_reason=priority.reason,
        rank_rule=priority.rule,
        check=deciding[0] if deciding else None,
        station=deciding[1].get("subject") if deciding else None,
        provision=_basis(worst),
        section=publication.section if publication else None,
        comments_due=publication.comments_due if publication else None,
        read_deadline=is_undated or bool(heading.unknown_sections),
        missing="; ".join(_missing(worst)) or None,
        note=" ".join(filter(None, (*_notes(heading, worst), *others, *worst.doubts))),
        matter=heading.matter,
        file=heading.file,
        is_inside=concern.is_inside,
        trials=worst.trials,
        record=record_of(worst.walk) if keep_record and worst.walk and needs_comments(worst.outcome) else None,
    )
    urgency = priority.number, worst.severity[-1] if best is None else best
    return Reported(case, {**files, **worst.files}, worst.severity, urgency)
