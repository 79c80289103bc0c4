"""Puts a notice and its groups to the rules, which decide whether they concern a passive band."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial
from itertools import product
from typing import Any

from bandwalk.core.facts import filled
from bandwalk.core.rule_sets import Decided, Rule, RuleSet
from bandwalk.core.rulebook import RuleBook
from bandwalk.parsing.circulars.notices import Group, Notice
from bandwalk.procedures.provisions import REGIONS
from bandwalk.procedures.sm2091.harmonics import Harmonic, harmonic_in
from bandwalk.quantities import Band, Kind, frequency
from bandwalk.rule_sets.circulars import NOTICE_TYPES, STATION_CLASSES

PROHIBITION = "5.340"
_MOST_NAMED = 3


@dataclass(frozen=True)
class Concern:
    """A group that concerns a passive band. `active` is the part of its band that bears on that band.

    `prohibited_bands` are those of No. 5.340 that it reaches, in any Region.
    `named_by` lists what names the pair of bands. `provisions` pairs each row with a level that is for these bands
    with each of its services. None among the `services` is one that is not known. `use` says what it is, unless it
    is a downlink.
    """

    notice: Notice
    group: Group
    source: str
    active: Band
    is_inside: bool
    prohibited_bands: tuple[Band, ...]
    harmonic: Harmonic | None
    use: str | None
    named_by: tuple[str, ...]
    provisions: frozenset[tuple[str, str]]
    services: tuple[str | None, ...]
    reasons: tuple[str, ...]

    @property
    def nature(self) -> tuple[bool, tuple[Band, ...], bool]:
        """The ways of reaching the band that no level makes up for, so that one never stands in for another."""
        return self.is_inside, self.prohibited_bands, bool(self.harmonic)


def gap_between(active: Band, passive: Band) -> float:
    return max(0.0, passive.low - active.high, active.low - passive.high)


def reason_of(rule: Rule, facts: Mapping[str, Any]) -> str:
    return str(filled(rule.written.then.reason or rule.written.says, facts))


def cited_reasons(decided: Decided) -> list[str]:
    """Return the reason of each rule that fired, with the rule's id."""
    return [f"{reason_of(rule, decided.facts).removesuffix('.')} (rule {rule.written.id})." for rule in decided.fired]


def _parts(group: Group, passive: Band) -> list[tuple[Band, str]]:
    """Return the parts of a group's band that are judged apart.

    A band that spans the passive one is split only where its channels account for all of it, and avoid that one.
    """
    if not group.extent:
        return []
    whole, channels = group.extent[0], group.channels
    if not (channels and whole.overlaps(passive)) or any(map(passive.overlaps, channels)):
        return [group.extent]
    below = [channel for channel in channels if channel.centre < passive.centre]
    above = [channel for channel in channels if channel.centre > passive.centre]
    sides = [
        Band(min(channel.low for channel in side), max(channel.high for channel in side))
        for side in (below, above)
        if side
    ]
    if not Band(sides[0].low, sides[-1].high).same_as(whole):
        return [group.extent]
    return [(side, f"{group.row}: bdwdth, about each freq_mhz of its rows in assgn") for side in sides]


class Concerns:
    """Finds what concerns each passive band. Groups that are filed alike are put to the rules only once."""

    def __init__(self, book: RuleBook, rules: RuleSet) -> None:
        self._rules, cited = rules, book.rows("cited_provisions")
        self._provisions = book.rows("provisions")
        self._pairs = [(row.id, row.active, row.passive) for row in self._provisions]
        self._pairs += [(row.id, one, other) for row in cited for one in row.active for other in row.passive]
        self._pairs += [("SM.2091 Table 1", row.active, row.passive) for row in book.rows("band_pairs")]
        self._prohibited = [band for row in cited if row.prohibits for band in row.in_regions(REGIONS).passive]
        self._prohibited_everywhere = {band for row in cited if row.prohibits for band in row.passive}
        self._services = {row.code: row.services for row in rules.rows("services")}
        self._highest_harmonic = book.values["highest_harmonic"]
        self._match = cache(self._match_bands)

    def why_no_satellite(self, notice: Notice) -> str | None:
        """Return why the rules pass a whole notice over, or None if it is to be examined."""
        body = (notice.non_geo and notice.non_geo.code("ref_body")) or "T"
        facts = {
            "notice_type": NOTICE_TYPES.get(notice.kind, "other"),
            "notice_is_suppressed": bool(notice.row and notice.row.is_suppressed),
            "reference_body": body,
            "orbits_the_earth": body == "T",
            "transmits": bool(notice.groups),
            "receives": notice.receives,
        }
        decided = self._rules.decide("notice", facts)
        return cited_reasons(decided)[0] if decided.facts.get("passed_over") is True else None

    def _class_facts(self, code: str) -> dict[str, Any]:
        use = self._rules.values["not_downlinks"].get(code)
        known = code if code in STATION_CLASSES else "other"
        return {"station_class": known, "is_downlink": not use, "use": use or "a downlink"}

    def _by_class(self, group: Group) -> Iterator[tuple[str, Decided]]:
        is_suppressed = group.row.is_suppressed or bool(group.beam and group.beam.is_suppressed)
        for code in dict.fromkeys(row.code("stn_cls") for row in group.classes) or ("",):
            yield code, self._rules.decide("group", {**self._class_facts(code), "group_is_suppressed": is_suppressed})

    def examined(self, notice: Notice) -> Iterator[tuple[Group, tuple[str, ...]]]:
        """Yield each group that the rules do not pass over, with its classes of station that are to be examined."""
        for group in notice.groups:
            if codes := [code for code, found in self._by_class(group) if found.facts.get("passed_over") is not True]:
                yield group, tuple(codes)

    def _prohibited_in(self, group: Group, within: Band | None = None) -> list[Band]:
        whole = group.extent[0] if group.extent else Band(0, 0)
        bands = [band for band in self._prohibited if band.low < whole.high and whole.low < band.high]
        bands = [band for band in bands if not within or band.overlaps(within)]
        return [band for band in bands if any(part.overlaps(band) for part, _ in _parts(group, band))]

    def _distances(self, active: Band, passive: Band, widest: float) -> dict[str, Any]:
        """Return the gap between two bands, and the distances that the rules hold it against."""
        margin = self._rules.values["margin"]
        distances = {
            "gap": gap_between(active, passive),
            "margin_at_this_band": margin.value * (passive.centre / 100 if margin.kind is Kind.PERCENT else 1),
            "out_of_band_reach": widest * self._rules.values["margin_in_bandwidths"],
        }
        return {name: frequency(round(hertz, 3)) for name, hertz in distances.items()}

    def _match_bands(
        self, active: Band, passive: Band, widest: float, codes: tuple[str, ...]
    ) -> partial[Concern] | None:
        """Return a concern that still lacks its group, or None if no rule finds one."""
        named = (name for name, one, other in self._pairs if other.overlaps(passive) and one.overlaps(active))
        named_by, harmonic = tuple(dict.fromkeys(named)), harmonic_in(active, passive, self._highest_harmonic)
        facts = self._distances(active, passive, widest) | {
            **{"active_band": active, "passive_band": passive},
            **{"bands_are_named": bool(named_by), "named_by": ", ".join(named_by), "has_harmonic": bool(harmonic)},
        }
        answers = {code: self._rules.decide("band", self._class_facts(code) | facts) for code in codes}
        if not (answers := {code: found for code, found in answers.items() if found.facts.get("concerns") is True}):
            return None
        rows = [row for row in self._provisions if row.passive.overlaps(passive) and row.active.overlaps(active)]
        uses = [self._rules.values["not_downlinks"].get(code) for code in answers]
        services = (service for code, found in answers.items() for service in self._services_of(code, found))
        return partial(
            Concern,
            active=active,
            is_inside=active.overlaps(passive),
            harmonic=harmonic,
            use=uses[0] if all(uses) else None,
            named_by=named_by,
            provisions=frozenset((row.key, service) for row in rows for service in row.services),
            services=tuple(dict.fromkeys(services)),
            reasons=tuple(dict.fromkeys(reason for found in answers.values() for reason in cited_reasons(found))),
        )

    def _services_of(self, code: str, decided: Decided) -> tuple[str | None, ...]:
        """Return the services that a class of station stands for.

        A service that a rule has set outranks those of the class of station.
        """
        service = decided.facts.get("service")
        return (service,) if isinstance(service, str) else self._services.get(code, (None,))

    def of(self, notice: Notice, bands: Collection[Band]) -> Iterator[tuple[Band, Concern]]:
        for passive, (group, codes) in product(bands, self.examined(notice)):
            for active, source in _parts(group, passive):
                if concern := self._match(active, passive, group.widest_carrier, codes):
                    prohibited = tuple(self._prohibited_in(group, passive)) if active.overlaps(passive) else ()
                    yield passive, concern(notice, group, source, prohibited_bands=prohibited)

    def why_none(self, notice: Notice, bands: Collection[Band]) -> str:
        """Return why a satellite's notice has no concern."""
        examined, sentences = list(self.examined(notice)), []
        extents = {(group.extent[0], code): None for group, codes in examined for code in codes if group.extent}
        nearest: dict[str, dict[str, Any]] = {}
        pairs = ((active, passive, self._class_facts(code)) for active, code in extents for passive in bands)
        for active, passive, facts in sorted(
            pairs, key=lambda pair: (gap_between(*pair[:2]) / pair[1].centre, pair[0].low)
        ):
            nearest.setdefault(facts["use"], facts | {"active_band": active, "passive_band": passive})
        for facts in nearest.values():
            sentences += cited_reasons(self._rules.decide("no-case", facts))
        if (
            inside := {band for group, _ in examined for band in self._prohibited_in(group)}
            & self._prohibited_everywhere
        ):
            named = ", ".join(map(str, sorted(inside, key=lambda band: band.low)[:_MOST_NAMED]))
            sentences.append(f"It transmits in {named}, where No. {PROHIBITION} prohibits all emissions.")
        for _, decided in (answer for group in notice.groups for answer in self._by_class(group)):
            sentences += cited_reasons(decided)
        return " ".join(dict.fromkeys(sentences))
