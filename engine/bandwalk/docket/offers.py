"""The measures that replies offer. They count in every later assessment of their matter."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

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


def read_offer(path: Path) -> Offer:
    data = parse_document(read_bytes(path), str(path)).data
    data = data.get("refinements", [data]) if isinstance(data, dict) else data
    if not (data and isinstance(data, list) and all(isinstance(each, dict) for each in data)):
        remedy = "Write it as in a case: {title: Output filter, kind: mitigation, filter: 10 dB}."
        raise InputError("this is not a refinement, or a list of them", remedy, Place(str(path)))
    return Offer(data, Attachments.beside(path.parent), str(path))


def offered_in(docket: Docket, matter: Matter) -> Offer:
    """A later offer replaces an earlier one with the same title."""
    replies = [each.details for each in matter.replies if "offers" in each.details]
    files = {name: docket.file(each["files"][f"offer/{name}"]) for each in replies for name in each["offer_files"]}
    by_title = {offer["title"]: offer for each in replies for offer in each["offers"]}
    return Offer(list(by_title.values()), Attachments.held(files), "the case, with the offers in the docket")


def with_offer(validated: ValidatedCase, offer: Offer, *, replacing: bool = False) -> ValidatedCase:
    """The case's own refinement of the same title holds, unless `replacing`."""
    own = validated.document.data.get("refinements") or []
    if replacing:
        own = [each for each in own if each["title"] not in [offered.get("title") for offered in offer.refinements]]
    if not (added := [each for each in offer.refinements if each.get("title") not in [mine["title"] for mine in own]]):
        return validated

    def fetch(name: str) -> bytes:
        return (validated if name in validated.attachments.used else offer).attachments.read(name)

    document = Document.of({**validated.document.data, "refinements": [*own, *added]}, offer.name)
    return ValidatedCase(document, Attachments(fetch), validated.book)
