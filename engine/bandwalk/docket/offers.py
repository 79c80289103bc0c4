"""The measures that replies offer, and where each one counts.

An offer counts in later assessments for its own party, until the case changes what it set.
"""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from bandwalk.core.paths import split_path, value_at
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.docket.entries import Entry
from bandwalk.docket.exposures import Exposure, station_key
from bandwalk.docket.matters import Matter
from bandwalk.docket.store import Docket
from bandwalk.errors import InputError, Place
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.names import name_key
from bandwalk.parsing.structured import Document, parse_document
from bandwalk.parsing.text import read_bytes
from bandwalk.quantities import Kind, parse_quantity

Refinement = Mapping[str, Any]
_TERMS = ("set", "filter", "isolation", "guard_band")
_SCENE_KEYS = ("changes", "acquisitions")
# A scene that has moved by less than this has not been moved as agreed.
_SAME_START_S, _SAME_PLACE_DEG = 60, 0.001
_NUMBER = re.compile(r"[-+]?\d+(?:\.\d+)?")


@dataclass(frozen=True)
class Offer:
    """Refinements as a case would write them, and the files that they name."""

    refinements: Sequence[Refinement]
    attachments: Attachments = field(default_factory=lambda: Attachments.held({}))
    name: str = "the offer"
    # By title: what it replaced when it was made.
    replaced: Mapping[str, dict[str, Any]] = field(default_factory=dict)


def read_offer(path: Path) -> Offer:
    data = parse_document(read_bytes(path), str(path)).data
    data = data.get("refinements", [data]) if isinstance(data, dict) else data
    if not (data and isinstance(data, list) and all(isinstance(item, dict) for item in data)):
        remedy = "Write it as in a case: {title: Output filter, kind: mitigation, filter: 10 dB}."
        raise InputError("this is not a refinement, or a list of them", remedy, Place(str(path)))
    return Offer(data, Attachments.beside(path.parent), str(path))


def title_key(refinement: Refinement) -> str:
    return " ".join(str(refinement.get("title")).casefold().split())


def is_at_a_receiver(refinement: Refinement) -> bool:
    bearer = name_key(str(refinement.get("borne_by") or ""))
    return bearer in ("passive", "both") or (
        bearer != "active" and name_key(str(refinement.get("kind"))) == "reception"
    )


def _substance(refinement: Refinement, files: Mapping[str, bytes]) -> str:
    """Return what a measure does, and at which end, whatever it is called and however its figures are typed."""

    def plain(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {key: plain(part) for key, part in value.items()}
        if isinstance(value, list):
            return list(map(plain, value))
        if str(value) in files:
            return hashlib.sha256(files[str(value)]).hexdigest()
        return _NUMBER.sub(lambda number: repr(float(number[0])), "".join(str(value).replace("−", "-").split()))

    terms = {key: plain(refinement[key]) for key in _TERMS if refinement.get(key)}
    return json.dumps([terms, is_at_a_receiver(refinement)], sort_keys=True)


def changes_a_scene(path: str) -> bool:
    return any(key in _SCENE_KEYS for key in split_path(path)[:1])


def without_scene_changes(refinements: Iterable[Refinement]) -> Iterator[Refinement]:
    """Yield what counts at once. An agreement to drop or move a scene counts only when a plan shows it."""
    for refinement in refinements:
        values = {path: value for path, value in (refinement.get("set") or {}).items() if not changes_a_scene(path)}
        rest = {key: value for key, value in refinement.items() if key != "set"} | ({"set": values} if values else {})
        if any(rest.get(key) for key in _TERMS):
            yield rest


def offered_in(docket: Docket, replies: Sequence[Entry]) -> Offer:
    """Return the measures that stand. A later one replaces an earlier one with its title, or with its substance."""
    files: dict[str, bytes] = {}
    measures: list[tuple[set[str], Refinement]] = []
    replaced: dict[str, dict[str, Any]] = {}
    for details in (reply.details for reply in replies):
        files |= {name: docket.file(details["files"][f"offer/{name}"]) for name in details["offer_files"]}
        replaced |= details.get("offers_replace", {})
        # Two like measures in one reply are meant as two.
        earlier, new = measures, []
        for refinement in details["offers"]:
            names = {title_key(refinement), _substance(refinement, files)}
            titles = {name for known, _ in earlier if known & names for name in known if not name.startswith("[{")}
            earlier = [(known, other) for known, other in earlier if not known & names]
            new.append((names | titles, refinement))
        measures = earlier + new
    refinements = list(without_scene_changes(refinement for _, refinement in measures))
    attachments = Attachments.held(files)
    attachments.used |= files
    return Offer(refinements, attachments, "the case, with the offers in the docket", replaced)


def _station_of(reply: Entry, matter: Matter) -> str | None:
    """Return the station that made an offer: the sender, or else the one that it names as its bearer."""
    stations = {station_key(letter.to): letter.to for letter in matter.letters.values()}
    named = (stations.get(station_key(str(offer.get("borne_by") or ""))) for offer in reply.details["offers"])
    return reply.details["from"] or next(filter(None, named), None)


def counts_nowhere(reply: Entry, matter: Matter) -> bool:
    """Return whether an offer is a station's, and nothing says which station's."""
    return _station_of(reply, matter) is None and any(map(is_at_a_receiver, reply.details["offers"]))


def replies_counting_at(matter: Matter) -> dict[str | None, list[Entry]]:
    """Return the offers in a radar's matter, by station. Those under None are our own side's, and count everywhere."""
    makers = {reply: _station_of(reply, matter) for reply in matter.offers if not counts_nowhere(reply, matter)}
    makers = {reply: maker for reply, maker in makers.items() if any(without_scene_changes(reply.details["offers"]))}
    return {
        station: [reply for reply, maker in makers.items() if maker in (None, station)]
        for station in dict.fromkeys([None, *makers.values()])
    }


def scenes_changed_by(refinement: Refinement, validated: ValidatedCase) -> dict[str, list[dict[str, Any]]]:
    """Return, by path, the acquisitions that a refinement drops or moves, as the plan has them."""
    plan, found = getattr(validated.case, "acquisitions", None) or (), {}
    for path, value in (refinement.get("set") or {}).items():
        if changes_a_scene(path):
            key, *rest = split_path(path)
            if key == "changes":
                scenes = [scene for scene in plan if scene.id in (path.split(".")[1:2] or value or ())]
            else:
                scenes = list(plan[rest[0] : rest[0] + 1] if rest and isinstance(rest[0], int) else plan)
            found[path] = [scene.model_dump(mode="json", exclude_unset=True, exclude_none=True) for scene in scenes]
    return found


def promised_scenes(matter: Matter, needed: Iterable[Exposure]) -> Iterator[Exposure]:
    """Yield the needed exposures whose scenes were to be dropped or moved, and which the plans still show."""
    latest = {title: paths for reply in matter.offers for title, paths in _promises(reply).items()}
    promised = [
        Exposure.of({**scene, "time": scene["start"], "duration": None})
        for scenes in latest.values()
        for scene in scenes
    ]
    for exposure in needed if promised else ():
        if any(_is_same_scene(scene, exposure) for scene in promised):
            yield exposure


def _promises(reply: Entry) -> dict[str, list[dict[str, Any]]]:
    replaced = reply.details.get("offers_replace", {})
    return {
        title_key({"title": title}): [scene for path in paths if changes_a_scene(path) for scene in paths[path]]
        for title, paths in replaced.items()
    }


def _is_same_scene(scene: Exposure, exposure: Exposure) -> bool:
    place = ((scene.notice.get(key), exposure.notice.get(f"{key}_deg")) for key in ("latitude", "longitude"))
    gaps = (abs(parse_quantity(was, Kind.ANGLE).value - now) for was, now in place if was and now is not None)
    is_same_time = abs(scene.start - exposure.start) <= _SAME_START_S
    return is_same_time and scene.satellite in ("", exposure.satellite) and all(gap < _SAME_PLACE_DEG for gap in gaps)


def values_set_by(refinement: Refinement, validated: ValidatedCase) -> dict[str, Any]:
    """Return what the case has at each path that a refinement sets, apart from its scenes."""
    paths = (path for path in refinement.get("set") or {} if not changes_a_scene(path))
    return {path: value_at(validated.document.data, path) for path in paths}


def still_standing(offer: Offer, validated: ValidatedCase, warn: Callable[[str], None]) -> Offer:
    """Return the offer without the measures that would hide later data in the case."""
    standing = []
    for refinement in offer.refinements:
        then = offer.replaced.get(refinement["title"], {})
        if all(then.get(path, now) == now for path, now in values_set_by(refinement, validated).items()):
            standing.append(refinement)
        else:
            warn(
                f"The offer '{refinement['title']}' no longer counts, because the case has since changed what it set. "
                "If it still holds, add it to the case's refinements."
            )
    return replace(offer, refinements=standing)


def with_refinements(
    validated: ValidatedCase, refinements: Sequence[Refinement], offer: Offer | None = None
) -> ValidatedCase:
    """Return the case with just these refinements. Files that the case lacks come from the `offer`."""
    if list(refinements) == (validated.document.data.get("refinements") or []):
        return validated
    files = validated.attachments.used

    def fetch(name: str) -> bytes:
        return files[name] if name in files else (offer or validated).attachments.read(name)

    data = {**validated.document.data, "refinements": list(refinements)}
    return ValidatedCase(
        Document.of(data, offer.name if offer else validated.document.name), Attachments(fetch), validated.book
    )


def with_offer(
    validated: ValidatedCase, offer: Offer, later: Iterable[Refinement], warn: Callable[[str], None]
) -> ValidatedCase:
    """Return the case with an offer. The case's own refinement of a measure holds, unless the offer came `later`."""
    newer, files = set(map(title_key, later)), validated.attachments.used
    own = [row for row in validated.document.data.get("refinements") or [] if title_key(row) not in newer]
    titles, substances = set(map(title_key, own)), {_substance(row, files) for row in own}
    added = []
    for refinement in offer.refinements:
        if _substance(refinement, offer.attachments.used) in substances:
            continue
        if title_key(refinement) in titles:
            warn(f"The case's own '{refinement['title']}' counts in place of the offer of that title, which differs.")
        else:
            added.append(refinement)
    return with_refinements(validated, [*own, *added], offer)
