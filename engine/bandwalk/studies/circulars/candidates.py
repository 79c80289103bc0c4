"""Of the emissions that concern a passive band, the few that could be the worst."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import ge

from bandwalk.core.rule_sets import RuleSet
from bandwalk.parsing.circulars.notices import Notice
from bandwalk.quantities import Band
from bandwalk.radio.link import decibels
from bandwalk.studies.circulars.carriers import Carrier, MaskLevels, carriers_of
from bandwalk.studies.circulars.concern import Concern, gap_between
from bandwalk.studies.circulars.fleets import Fleet, Fleets


@dataclass(frozen=True, slots=True)
class Candidate:
    """One emission in one service, from one fleet. `levels` rank it, and are empty if a value that they need is not.

    `transmitters` is None where the filing gives no channels.
    """

    concern: Concern
    carrier: Carrier
    gain: float | None
    service: str | None
    fleet: Fleet
    levels: tuple[float, ...]
    transmitters: int | None
    is_on_all_channels: bool = False

    @property
    def provisions(self) -> frozenset[str]:
        return frozenset(key for key, service in self.concern.provisions if self.service in (service, None))

    @property
    def kind(self) -> Hashable:
        return self.service, self.concern.provisions, self.concern.nature, not self.levels

    @property
    def strength(self) -> tuple[float, int, int]:
        return self.levels[0] if self.levels else -math.inf, self.fleet.count, len(self.provisions)

    def outweighs(self, other: Candidate) -> bool:
        """Whether it is at least as strong everywhere, and falls under every provision that the other does."""
        ours, theirs = ((each.concern.nature, len(each.levels)) for each in (self, other))
        is_as_strong = ours == theirs and all(map(ge, self.levels, other.levels)) and self.fleet.holds(other.fleet)
        return is_as_strong and self.provisions >= other.provisions


def _centres(concerns: Iterable[Concern]) -> set[float]:
    return {centre for concern in concerns for row in concern.group.assignments if (centre := row.number("freq_mhz"))}


def _with_transmitters(concerns: Sequence[Concern]) -> Iterator[tuple[Concern, int | None]]:
    """Yield each concern with one transmitter for each channel, or with None if its group lists no channel.

    A filing spreads one plan of channels over many groups, so those that are alike are counted together. Channels of
    another width are another plan for the same payload. Inside the passive band they lie side by side, and do not add.
    """

    def plan_of(concern: Concern) -> Hashable:
        return concern.nature, concern.provisions, concern.group.row.number("bdwdth")

    own = [_centres([concern]) for concern in concerns]
    plans: dict[Hashable, set[float]] = {}
    for concern, centres in zip(concerns, own, strict=True):
        plans.setdefault(plan_of(concern), set()).update(centres)
    for concern, centres in zip(concerns, own, strict=True):
        yield concern, None if not centres else 1 if concern.is_inside else len(plans[plan_of(concern)])


def _strongest_of_each(
    concern: Concern, transmitters: int | None, band: Band, fleets: Fleets, rules: RuleSet, mask: MaskLevels
) -> Iterator[Candidate]:
    """For each service, a group's strongest emission by each measure, and one that cannot be ranked."""
    group, gap = concern.group, gap_between(concern.active, band)
    gain, carriers = group.beam.number("gain") if group.beam else None, carriers_of(group, rules)
    widths = mask.widths(band)

    def levels_of(carrier: Carrier, service: str | None) -> tuple[float, ...]:
        density = carrier.peak_density
        if density is None or gain is None:
            return ()
        if concern.is_inside:
            return (density + gain,)
        if not carrier.bandwidth:
            return ()
        masked, continued = mask.levels(mask.slopes(service), density, carrier.bandwidth, gap, widths)
        # A case that states no transmitters is flagged on one, but is clear only with as many as fit in the band.
        most = transmitters or max(1, concern.active.width // carrier.bandwidth)
        stated, filled = gain + decibels(transmitters or 1), gain + decibels(most)
        levels = [level + stated for level in (*masked, *continued)] + [level + filled for level in masked]
        return tuple(round(level, 6) for level in levels)

    for service in concern.services:
        ranked = [(each, levels_of(each, service)) for each in carriers]
        known = [each for each in ranked if each[1]]
        best = [max(known, key=lambda each: each[1][at]) for at in range(len(known[0][1]) if known else 0)]
        for carrier, levels in dict.fromkeys([*best, *[each for each in ranked if not each[1]][:1]]):
            for fleet in fleets.carrying(group.row.code("beam_name")):
                yield Candidate(concern, carrier, gain, service, fleet, levels, transmitters)


def finalists(
    concerns: Sequence[Concern], band: Band, fleets: Mapping[Notice, Fleets], rules: RuleSet, mask: MaskLevels
) -> list[Candidate]:
    """Strongest first. Of two that are alike the earlier stays, and they are never added up."""
    best: dict[Hashable, Candidate] = {}
    for concern, transmitters in _with_transmitters(concerns):
        for each in _strongest_of_each(concern, transmitters, band, fleets[concern.notice], rules, mask):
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
    """Plans of channels that were counted apart may be in use together, so each emission is tried on all of them."""
    count = len(_centres(concerns))
    for candidate in candidates:
        if candidate.levels and not candidate.concern.is_inside and count > (candidate.transmitters or 1):
            yield replace(candidate, transmitters=count, is_on_all_channels=True)
