"""Of the emissions that concern a passive band, the few that could be the worst."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import product
from operator import ge

from bandwalk.circulars.concern import Concern, gap_between
from bandwalk.circulars.fleets import Fleet, Fleets
from bandwalk.core.conditions import evaluate
from bandwalk.core.rule_sets import RuleSet
from bandwalk.core.rulebook import RuleBook
from bandwalk.parsing.circulars.notices import Group, Notice, necessary_bandwidth
from bandwalk.parsing.circulars.tables import Row
from bandwalk.quantities import Band
from bandwalk.radio import masks
from bandwalk.radio.link import decibels

# Powers are filed to a tenth of a decibel.
_ROUNDING_DB = 0.1 + 1e-6


@dataclass(frozen=True, slots=True)
class Carrier:
    """In Hz, dBW/Hz and dBW. It has a `density` or a `power`, not both. `doubt` says why the filed one is not used."""

    row: Row
    bandwidth: float | None
    density: float | None
    power: float | None
    source: str
    doubt: str = ""

    @property
    def peak_density(self) -> float | None:
        if self.power is not None and self.bandwidth:
            return self.power - decibels(self.bandwidth)
        return self.density


def _carrier(row: Row, rules: RuleSet) -> Carrier:
    bandwidth = necessary_bandwidth(row.text("design_emi"))
    density, power = row.number("pwr_ds_max"), row.number("pep_max")
    if density is None:
        return Carrier(row, bandwidth, None, power, "pep_max")
    if density > rules.values["highest_density"].value or (power is not None and density > power):
        doubt = f"pwr_ds_max is {density:+g} dBW/Hz, which cannot be right, and is not used."
        return Carrier(row, bandwidth, None, power, "pep_max", doubt)
    if power is not None and bandwidth:
        most = power - decibels(min(bandwidth, rules.values["density_bandwidth"].value))
        if density > most + _ROUNDING_DB:
            doubt = f"pwr_ds_max is {density:g} dBW/Hz, more than pep_max allows, and is lowered to that."
            return Carrier(row, bandwidth, round(most, 2), None, "pep_max, in the narrowest bandwidth", doubt)
        if density + decibels(bandwidth) < power - _ROUNDING_DB:
            return Carrier(row, bandwidth, None, power, "pep_max, which is more than pwr_ds_max over the bandwidth")
    return Carrier(row, bandwidth, density, None, "pwr_ds_max")


def carriers_of(group: Group, rules: RuleSet) -> list[Carrier]:
    carriers = [_carrier(row, rules) for row in group.emissions]
    return carriers or [Carrier(group.row, None, None, group.row.number("pwr_max"), "pwr_max")]


@lru_cache(10_000)
def _roll_off_powers(slope: float, knee: float, boundary: float, near: float, far: float) -> tuple[float, float]:
    """Return the roll-off's power within its domain, and if it continues, for an in-band density of 0 dB."""
    roll_off = masks.RollOff(0.0, slope, knee)
    return masks.roll_off_in_domain(roll_off, boundary, near, far).total(), roll_off.over(near, far).total()


class MaskLevels:
    """Ranks emissions without assessing each. It decides no outcome."""

    def __init__(self, book: RuleBook) -> None:
        self._rules = [rule for step in book.steps.values() for rule in step.rules if "mask_slope" in rule.constants]
        self._values = {name: getattr(cited.value, "value", cited.value) for name, cited in book.parameters.items()}
        self._book = book
        self.slopes, self.widths = cache(self._slopes), cache(self._widths)
        self.levels = lru_cache(100_000)(self._levels)

    def _slopes(self, service: str | None) -> tuple[float, ...]:
        """Return each slope that a rule may set for this service."""
        facts = {"mask": "regulatory"} | ({"service": service} if service else {})
        return tuple(
            rule.constants["mask_slope"].value for rule in self._rules if evaluate(rule.when, facts) is not False
        )

    def _widths(self, band: Band) -> tuple[float, ...]:
        """Return the width of the band, and then each narrower bandwidth in which it may be judged."""
        rows = [row for row in self._book.rows("thresholds") if row.band.overlaps(band)]
        if not any(band.within(row.band) for row in rows):
            farthest_first = sorted(
                self._book.rows("receivers"), key=lambda row: -abs(row.frequency.value - band.centre)
            )
            rows += {row.mode: row for row in farthest_first}.values()
        rows += [
            level for row in self._book.rows("provisions") if row.passive.overlaps(band) for level in row.all_levels
        ]
        return band.width, *sorted(
            {row.bandwidth.value for row in rows if row.bandwidth and row.bandwidth.value < band.width}
        )

    def _levels(
        self, slopes: tuple[float, ...], density: float, bandwidth: float, gap: float, widths: tuple[float, ...]
    ) -> tuple[list[float], list[float]]:
        """Return the power into the antenna for each slope and width, at the passive band's nearer edge.

        The first list is under the mask. The second is with the roll-off continued, which gives the best margin.
        """
        value, total = self._values, density + decibels(bandwidth)
        below = masks.spurious_attenuation(total, value["spurious_base"], value["spurious_cap"])
        floor = masks.spurious_density(total, below, value["spurious_bandwidth"])
        spurs = masks.spurious_power(total, below, value["outside_occupied_bandwidth"])
        knee, boundary = (bandwidth * value[name] / 100 for name in ("mask_knee", "out_of_band_extent"))
        masked, continued = [], []
        for slope, width in product(slopes, widths):
            roll_off = masks.RollOff(density, slope, knee)
            curve = masks.roll_off_to_floor(roll_off, floor, boundary, value["higher_of_both_masks"], gap, gap + width)
            in_domain, throughout = _roll_off_powers(slope, knee, boundary, gap, gap + width)
            masked.append(masks.bounded(curve.total(), spurs, density + in_domain))
            continued.append(density + throughout)
        return masked, continued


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
        """Return whether it is at least as strong everywhere, and falls under every provision that the other does."""
        ours, theirs = ((candidate.concern.nature, len(candidate.levels)) for candidate in (self, other))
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
    """Yield, for each service, a group's strongest emission by each measure, and one that cannot be ranked."""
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
        ranked = [(carrier, levels_of(carrier, service)) for carrier in carriers]
        known = [pair for pair in ranked if pair[1]]
        best = [max(known, key=lambda pair: pair[1][at]) for at in range(len(known[0][1]) if known else 0)]
        for carrier, levels in dict.fromkeys([*best, *[pair for pair in ranked if not pair[1]][:1]]):
            for fleet in fleets.carrying(group.row.code("beam_name")):
                yield Candidate(concern, carrier, gain, service, fleet, levels, transmitters)


def finalists(
    concerns: Sequence[Concern], band: Band, fleets: Mapping[Notice, Fleets], rules: RuleSet, mask: MaskLevels
) -> list[Candidate]:
    """Strongest first. Of two that are alike the earlier stays, and they are never added up."""
    best: dict[Hashable, Candidate] = {}
    for concern, transmitters in _with_transmitters(concerns):
        for candidate in _strongest_of_each(concern, transmitters, band, fleets[concern.notice], rules, mask):
            for at in range(len(candidate.levels) or 1):
                held = best.setdefault((candidate.kind, candidate.fleet, at), candidate)
                if candidate.levels and (candidate.levels[at], candidate.levels) > (held.levels[at], held.levels):
                    best[candidate.kind, candidate.fleet, at] = candidate
    kept: list[Candidate] = []
    for candidate in sorted(best.values(), key=lambda candidate: candidate.strength, reverse=True):
        if not any(other.service == candidate.service and other.outweighs(candidate) for other in kept):
            kept.append(candidate)
    return kept


def on_all_planes(candidates: Iterable[Candidate]) -> Iterator[Candidate]:
    """Yield each beam again from every plane that carries any of them, since beams on different planes add up."""
    sharing: dict[Hashable, list[Candidate]] = {}
    for candidate in candidates:
        if candidate.fleet.planes and candidate.levels:
            sharing.setdefault((candidate.concern.notice, candidate.fleet.orbit_set), []).append(candidate)
    remark = "Its beams are on different planes and add up, so this emission is taken to come from all of those."
    for alike in sharing.values():
        planes = frozenset(plane for candidate in alike for plane in candidate.fleet.planes)
        fleet = replace(alike[0].fleet, planes=planes, remark=remark)
        yield from (replace(candidate, fleet=fleet) for candidate in alike if candidate.fleet != fleet)


def on_all_channels(candidates: Iterable[Candidate], concerns: Iterable[Concern]) -> Iterator[Candidate]:
    """Yield each emission again on all the plans of channels, since those may be in use together."""
    count = len(_centres(concerns))
    for candidate in candidates:
        if candidate.levels and not candidate.concern.is_inside and count > (candidate.transmitters or 1):
            yield replace(candidate, transmitters=count, is_on_all_channels=True)
