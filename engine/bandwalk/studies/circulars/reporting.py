"""The line of the results table, and the files, for a network's worst emission in a passive band."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from bandwalk.core.record_writer import record_of
from bandwalk.core.results import margins_of, worst_result
from bandwalk.studies.batches.result_rows import rounded
from bandwalk.studies.circulars.assessing import Assessment
from bandwalk.studies.circulars.case_files import ALL_CHANNELS, Heading, case_text, in_band_sentence, remarks_on
from bandwalk.studies.circulars.concern import PROHIBITION, Concern
from bandwalk.studies.circulars.orbit_keys import Sourced
from bandwalk.studies.circulars.results import ExaminedCase, needs_comments


def _provisions(found: Assessment, *statuses: str) -> list[str]:
    provisions = found.summary.get("provisions", {}) if found.summary else {}
    return [key for key, each in provisions.items() if each["status"] in statuses]


def _basis(worst: Assessment) -> str | None:
    """The provisions with a level that apply, or else what a letter would rest on."""
    concern = worst.candidate.concern
    if concern.is_inside:
        return PROHIBITION if concern.is_prohibited else None
    # With no service, any provision that names the two bands may apply.
    cited = [name for name in concern.named_by if name in _provisions(worst, "cited") or not worst.candidate.service]
    return ", ".join(_provisions(worst, "exceeded", "undetermined", "met") or cited) or "RA.769"


def _other_provisions(assessments: Sequence[Assessment]) -> Iterator[str]:
    """A weaker emission may fall under a provision that the worst does not."""
    told = set(_provisions(assessments[0], "exceeded"))
    for other in assessments[1:]:
        margins = margins_of(other.summary) if other.summary else {}
        for name in _provisions(other, "exceeded"):
            if name not in told and name in margins:
                told.add(name)
                active, row = other.candidate.concern.active, other.candidate.carrier.row
                yield f"Another emission, in {active}, exceeds {name} by {-margins[name]:.1f} dB: {row}."


def _notes(heading: Heading, worst: Assessment) -> Iterator[str]:
    if worst.candidate.concern.is_inside:
        yield in_band_sentence(worst.candidate, heading.passive)
        if worst.margin is not None and worst.margin < 0:
            yield f"If it filled that band, it would exceed the threshold by {-worst.margin:.1f} dB."
    elif worst.outcome == "flagged":
        yield "The filing has no spectrum, and fails the regulatory mask: ask for the emission data."
    if worst.candidate.transmitters > 1:
        yield ALL_CHANNELS
    if worst.is_out_of_sight:
        yield "The satellite is out of sight of these stations."
    if worst.trials:
        yield f"The first {worst.trials} trials already flag it, and the margin is from those. Run the case for all."
    if worst.candidate.fleet.remark:
        yield worst.candidate.fleet.remark
    if not (heading.publication and heading.publication.opens_comments):
        yield "No section that opens a period for comments is listed."
    elif not heading.publication.comments_due:
        yield "The day of publication is missing: take the deadline from the section."


def _missing(worst: Assessment) -> list[str]:
    """An assessment stops at the first input that it lacks, but the letter should ask for them all."""
    lacked = worst.summary["missing"] if worst.summary else []
    keys = worst.keys["active"].items()
    left_out = [f"active.{key}" for key, each in keys if isinstance(each, Sourced) and each.value is None]
    return list(dict.fromkeys([*lacked, *left_out]))


def reported(
    heading: Heading, assessments: Sequence[Assessment], concerns: Sequence[Concern], keep_record: bool
) -> tuple[ExaminedCase, dict[str, bytes]]:
    worst, publication = assessments[0], heading.publication
    concern, others = worst.candidate.concern, list(_other_provisions(assessments))
    groups = len({each.group for each in concerns})
    opening = f"Made from a circular of filings, with the worst emission. Groups that concern this band: {groups}."
    remarks = [opening, *remarks_on(heading, worst.candidate), *others]
    deciding = worst_result(worst.summary) if worst.summary and worst.margin is not None else None
    case = ExaminedCase(
        network=heading.network,
        notice=concern.notice.id,
        administration=concern.notice.text("adm"),
        passive_band=str(heading.passive),
        active_band=str(concern.active),
        outcome=worst.outcome,
        margin_db=None if concern.is_inside else rounded(worst.margin),
        check=deciding[0] if deciding else None,
        station=deciding[1].get("subject") if deciding else None,
        provision=_basis(worst),
        section=publication.section if publication else None,
        comments_due=publication.comments_due if publication else None,
        missing="; ".join(_missing(worst)) or None,
        note=" ".join([*_notes(heading, worst), *others, *worst.doubts]),
        matter=heading.matter,
        file=heading.file,
        is_inside=concern.is_inside,
        trials=worst.trials,
        record=record_of(worst.walk) if keep_record and worst.walk and needs_comments(worst.outcome) else None,
    )
    return case, {heading.file: case_text(worst.keys, remarks), **worst.files}
