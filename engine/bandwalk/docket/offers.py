"""The measures that replies offer.

They count in later assessments of their matter, until the case changes what they set.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from bandwalk.core.paths import split_path
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.docket.matters import Matter
from bandwalk.docket.store import Docket
from bandwalk.errors import InputError, Place
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document, parse_document
from bandwalk.parsing.text import read_bytes


@dataclass(frozen=True)
class Offer:
    """Refinements as a case would write them, and the files that they name."""

    refinements: Sequence[Mapping[str, Any]]
    attachments: Attachments = field(default_factory=lambda: Attachments.held({}))
    name: str = "the offer"
    # By title: what it replaced when it was made.
    replaced: Mapping[str, dict[str, Any]] = field(default_factory=dict)


def read_offer(path: Path) -> Offer:
    data = parse_document(read_bytes(path), str(path)).data
    data = data.get("refinements", [data]) if isinstance(data, dict) else data
    if not (data and isinstance(data, list) and all(isinstance(each, dict) for each in data)):
        remedy = "Write it as in a case: {title: Output filter, kind: mitigation, filter: 10 dB}."
        raise InputError("this is not a refinement, or a list of them", remedy, Place(str(path)))
    return Offer(data, Attachments.beside(path.parent), str(path))


def _key(refinement: Mapping[str, Any]) -> str:
    """One measure that is typed in two ways must not count twice."""
    return " ".join(str(refinement.get("title")).casefold().split())


def offered_in(docket: Docket, matter: Matter) -> Offer:
    """A later offer replaces an earlier one with the same title."""
    replies = [each.details for each in matter.replies if "offers" in each.details]
    files = {name: docket.file(each["files"][f"offer/{name}"]) for each in replies for name in each["offer_files"]}
    by_title = {_key(offer): offer for each in replies for offer in each["offers"]}
    replaced = {title: was for each in replies for title, was in each.get("offers_replace", {}).items()}
    return Offer(list(by_title.values()), Attachments.held(files), "the case, with the offers in the docket", replaced)


def replaced_by(refinement: Mapping[str, Any], validated: ValidatedCase) -> dict[str, Any]:
    """What the case has at each path that a refinement sets. For an acquisition, that is the whole of it."""
    plan, replaced = getattr(validated.case, "acquisitions", None) or (), {}
    for path, value in (refinement.get("set") or {}).items():
        key, *rest = keys = split_path(path)
        if key == "changes":
            names = path.split(".")[1:2] or value or ()
            scenes = [each for each in plan if each.id in names]
        elif key == "acquisitions":
            scenes = list(plan[rest[0] : rest[0] + 1] if rest and isinstance(rest[0], int) else plan)
        else:
            replaced[path] = _written_at(validated.document.data, keys)
            continue
        replaced[path] = [each.model_dump(mode="json", exclude_unset=True, exclude_none=True) for each in scenes]
    return replaced


def _written_at(data: Any, keys: Sequence[str | int]) -> Any:
    for key in keys:
        try:
            data = data[key]
        except (LookupError, TypeError):
            return None
    return data


def still_standing(offer: Offer, validated: ValidatedCase, warn: Callable[[str], None]) -> Offer:
    """An offer must not hide later data, nor pass to another scene when a rolling plan uses an id or a row again."""
    standing = []
    for each in offer.refinements:
        now = replaced_by(each, validated)
        if offer.replaced.get(each["title"], now) == now:
            standing.append(each)
        elif any(value != [] for value in now.values()):
            warn(
                f"The offer '{each['title']}' no longer counts, because the case has since changed what it set. "
                "If it still holds, add it to the case's refinements."
            )
    return replace(offer, refinements=standing)


def with_offer(validated: ValidatedCase, offer: Offer, *, replacing: bool = False) -> ValidatedCase:
    """The case's own refinement of the same title holds, unless `replacing`."""
    own = validated.document.data.get("refinements") or []
    if replacing:
        own = [each for each in own if _key(each) not in map(_key, offer.refinements)]
    if not (added := [each for each in offer.refinements if _key(each) not in map(_key, own)]):
        return validated

    def fetch(name: str) -> bytes:
        return (validated if name in validated.attachments.used else offer).attachments.read(name)

    document = Document.of({**validated.document.data, "refinements": [*own, *added]}, offer.name)
    return ValidatedCase(document, Attachments(fetch), validated.book)
