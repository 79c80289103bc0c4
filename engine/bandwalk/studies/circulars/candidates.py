"""Of the emissions that concern a passive band, the few that could be the worst."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from operator import ge

from bandwalk.core.rule_sets import RuleSet
from bandwalk.parsing.circulars.notices import Notice
from bandwalk.quantities import Band
from bandwalk.studies.circulars.carriers import Carrier, MaskLevels, carriers_of
from bandwalk.studies.circulars.concern import Concern, gap_between
from bandwalk.studies.circulars.fleets import Fleet, Fleets


@dataclass(frozen=True, slots=True)
class Candidate:
    """One emission in one service, from one fleet. `levels` rank it, and are empty if a value that they need is not."""

    concern: Concern
    carrier: Carrier
    gain: float | None
    service: str | None
    fleet: Fleet
    levels: tuple[float, ...]
    transmitters: int = 1

    @property
    def provisions(self) -> frozenset[str]:
        return frozenset(key for key, service in self.concern.provisions if self.service in (service, None))

    @property
    def kind(self) -> Hashable:
        return (
            self.service,
            self.concern.provisions,
            self.concern.is_inside,
            self.concern.is_prohibited,
            not self.levels,
        )

    @property
    def strength(self) -> tuple[float, int, int]:
        return self.levels[0] if self.levels else -math.inf, self.fleet.count, len(self.provisions)

    def outweighs(self, other: Candidate) -> bool:
        """Whether it is at least as strong everywhere, and falls under every provision that the other does."""
        ours, theirs = (
            (each.concern.is_inside, each.concern.is_prohibited, len(each.levels)) for each in (self, other)
        )
        is_as_strong = ours == theirs and all(map(ge, self.levels, other.levels)) and self.fleet.holds(other.fleet)
        return is_as_strong and self.provisions >= other.provisions


def _strongest_of_each(
    concern: Concern, band: Band, fleets: Fleets, rules: RuleSet, mask: MaskLevels
) -> Iterator[Candidate]:
    """For each service, a group's strongest emission by each measure, and one that cannot be ranked."""
    group, gap = concern.group, gap_between(concern.active, band)
    gain, carriers = group.beam.number("gain") if group.beam else None, carriers_of(group, rules)

    def levels_of(carrier: Carrier, service: str | None) -> tuple[float, ...]:
        density = carrier.peak_density
        if density is None or gain is None:
            return ()
        if concern.is_inside:
            return (density + gain,)
        if not carrier.bandwidth:
            return ()
        levels = mask.levels(mask.slopes(service), density, carrier.bandwidth, gap, band.width)
        return tuple(round(level + gain, 6) for level in levels)

    for service in concern.services:
        ranked = [(each, levels_of(each, service)) for each in carriers]
        known = [each for each in ranked if each[1]]
        best = [max(known, key=lambda each: each[1][at]) for at in range(len(known[0][1]) if known else 0)]
        for carrier, levels in dict.fromkeys([*best, *[each for each in ranked if not each[1]][:1]]):
            for fleet in fleets.carrying(group.row.code("beam_name")):
                yield Candidate(concern, carrier, gain, service, fleet, levels)


def finalists(
    concerns: Iterable[Concern], band: Band, fleets: Mapping[Notice, Fleets], rules: RuleSet, mask: MaskLevels
) -> list[Candidate]:
    """Strongest first. Of two that are alike the earlier stays, and they are never added up."""
    best: dict[Hashable, Candidate] = {}
    for concern in concerns:
        for each in _strongest_of_each(concern, band, fleets[concern.notice], rules, mask):
            for at in range(len(each.levels) or 1):
                held = best.setdefault((each.kind, each.fleet, at), each)
                if each.levels and (each.levels[at], each.levels) > (held.levels[at], held.levels):
                    best[each.kind, each.fleet, at] = each
    kept: list[Candidate] = []
    for each in sorted(best.values(), key=lambda each: each.strength, reverse=True):
        if not any(other.service == each.service and other.outweighs(each) for other in kept):
            kept.append(each)
    return kept


def on_all_planes(candidates: Iterable[Candidate]) -> Iterator[Candidate]:
    """Beams on different planes add up, so each is also tried from every plane that carries any of them."""
    sharing: dict[Hashable, list[Candidate]] = {}
    for each in candidates:
        if each.fleet.planes and each.levels:
            sharing.setdefault((each.concern.notice, each.fleet.orbit_set), []).append(each)
    remark = "Its beams are on different planes and add up, so this emission is taken to come from all of those."
    for alike in sharing.values():
        planes = frozenset(plane for each in alike for plane in each.fleet.planes)
        fleet = replace(alike[0].fleet, planes=planes, remark=remark)
        yield from (replace(each, fleet=fleet) for each in alike if each.fleet != fleet)


def on_all_channels(candidates: Iterable[Candidate], concerns: Iterable[Concern]) -> Iterator[Candidate]:
    """Each channel may have a transmitter of its own, and their spurious emissions add up."""
    centres = {row.number("freq_mhz") for each in concerns for row in each.group.assignments} - {None}
    if len(centres) > 1:
        yield from (replace(each, transmitters=len(centres)) for each in candidates if each.levels)
