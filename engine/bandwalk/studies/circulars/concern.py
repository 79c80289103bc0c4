"""Which of a notice's downlinks concern a passive band, and why the others do not."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from bandwalk.core.rule_sets import RuleSet
from bandwalk.core.rulebook import RuleBook
from bandwalk.parsing.circulars.notices import Group, Notice
from bandwalk.quantities import Band, Kind

PROHIBITION = "5.340"
_NO_SATELLITE = {
    "R": "It is a radio astronomy station's notice.",
    "S": "It is an earth station's notice, so it has no downlink.",
    "T": "It is an earth station's notice, so it has no downlink.",
}
_MOST_NAMED = 3


@dataclass(frozen=True)
class Concern:
    """`active` is the part of a group's band that bears on the passive band. `named_by` lists what names the pair.

    `provisions` pairs each row with a level that is for these bands with each of its services.
    """

    notice: Notice
    group: Group
    active: Band
    source: str
    is_inside: bool
    is_prohibited: bool
    named_by: tuple[str, ...]
    provisions: frozenset[tuple[str, str]]


def gap_between(active: Band, passive: Band) -> float:
    return max(0.0, passive.low - active.high, active.low - passive.high)


def why_no_satellite(notice: Notice) -> str | None:
    """None if it may be a satellite of the Earth that is to operate."""
    if notice.row and notice.row.is_suppressed:
        return "The notice is suppressed."
    if notice.non_geo and (body := notice.non_geo.code("ref_body")) not in ("", "T"):
        return f"It orbits another body than the Earth (ref_body is {body})."
    return _NO_SATELLITE.get(notice.kind)


def _is_suppressed(group: Group) -> bool:
    return group.row.is_suppressed or bool(group.beam and group.beam.is_suppressed)


def _parts(group: Group, passive: Band) -> list[tuple[Band, str]]:
    """A band that spans the passive one is split only where its channels account for all of it, and avoid that one."""
    if not group.extent:
        return []
    whole, channels = group.extent[0], group.channels
    if not (channels and whole.overlaps(passive)) or any(map(passive.overlaps, channels)):
        return [group.extent]
    below = [each for each in channels if each.centre < passive.centre]
    above = [each for each in channels if each.centre > passive.centre]
    sides = [Band(min(each.low for each in side), max(each.high for each in side)) for side in (below, above) if side]
    if not Band(sides[0].low, sides[-1].high).same_as(whole):
        return [group.extent]
    return [(side, f"{group.row}: bdwdth, about each freq_mhz of its rows in assgn") for side in sides]


class Concerns:
    """A pair of bands counts as named whatever the service or orbit. The assessment decides what then applies."""

    def __init__(self, book: RuleBook, rules: RuleSet) -> None:
        self._rules, cited = rules, book.rows("cited_provisions")
        self._provisions = book.rows("provisions")
        self._pairs = [(row.id, row.active, row.passive) for row in self._provisions]
        self._pairs += [(row.id, one, other) for row in cited for one in row.active for other in row.passive]
        self._pairs += [("SM.2091 Table 1", row.active, row.passive) for row in book.rows("band_pairs")]
        self._prohibited = [band for row in cited if row.prohibits for band in row.passive]

    def _other_use(self, group: Group) -> str | None:
        uses = [self._rules.values["not_downlinks"].get(row.code("stn_cls")) for row in group.classes]
        return uses[0] if uses and all(uses) else None

    def downlinks(self, notice: Notice) -> list[Group]:
        return [each for each in notice.groups if not (_is_suppressed(each) or self._other_use(each))]

    def _prohibited_in(self, group: Group, within: Band | None = None) -> list[Band]:
        whole = group.extent[0] if group.extent else Band(0, 0)
        bands = [band for band in self._prohibited if band.low < whole.high and whole.low < band.high]
        bands = [band for band in bands if not within or band.overlaps(within)]
        return [band for band in bands if any(part.overlaps(band) for part, _ in _parts(group, band))]

    def of(self, notice: Notice, bands: Collection[Band]) -> Iterator[tuple[Band, Concern]]:
        groups = [
            (group, group.widest_carrier * self._rules.values["margin_in_bandwidths"])
            for group in self.downlinks(notice)
        ]
        for passive in bands:
            pairs = [(name, active) for name, active, its in self._pairs if its.overlaps(passive)]
            rows = [(row.key, row) for row in self._provisions if row.passive.overlaps(passive)]
            given = self._rules.values["margin"]
            margin = given.value * (passive.centre / 100 if given.kind is Kind.PERCENT else 1)
            for group, reach in groups:
                for active, source in _parts(group, passive):
                    names = tuple(dict.fromkeys(name for name, band in pairs if band.overlaps(active)))
                    if names or gap_between(active, passive) <= max(margin, reach):
                        is_inside = active.overlaps(passive)
                        is_prohibited = is_inside and bool(self._prohibited_in(group, passive))
                        levels = frozenset(
                            (key, service)
                            for key, row in rows
                            if row.active.overlaps(active)
                            for service in row.services
                        )
                        yield passive, Concern(notice, group, active, source, is_inside, is_prohibited, names, levels)

    def why_none(self, notice: Notice, bands: Collection[Band]) -> str:
        """For a satellite's notice that has no concern."""
        downlinks = [group for group in self.downlinks(notice) if group.extent]
        sentences = []
        if extents := {group.extent[0] for group in downlinks if group.extent}:
            pairs = ((active, passive) for active in extents for passive in bands)
            active, passive = min(pairs, key=lambda pair: (gap_between(*pair) / pair[1].centre, pair[0].low))
            sentences.append(
                f"No downlink is near a station's band or named with one. The nearest is {active}, to {passive}."
            )
        if inside := {band for group in downlinks for band in self._prohibited_in(group)}:
            named = ", ".join(map(str, sorted(inside, key=lambda band: band.low)[:_MOST_NAMED]))
            sentences.append(f"It transmits in {named}, where No. {PROHIBITION} prohibits all emissions.")
        others = [(use, group) for group in notice.groups if (use := self._other_use(group))]
        for use in dict.fromkeys(use for use, _ in others):
            extents = {group.extent[0] for its, group in others if its == use and group.extent}
            met = [str(band) for band in bands if any(map(band.overlaps, extents))]
            sentences.append(f"It has {use}, which is no downlink{', inside ' + ', '.join(met) if met else ''}.")
        if any(map(_is_suppressed, notice.groups)):
            sentences.append("Its suppressed groups are left out.")
        if not notice.groups:
            sentences.append("It only receives." if notice.receives else "It lists no beam and no frequency.")
        return " ".join(sentences)
