"""The levels at a receiver's input, against Table A1-1 and the protection criteria."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from bandwalk.core.checks import severity
from bandwalk.core.procedure import calculation
from bandwalk.messages import say
from bandwalk.procedures.rs2065.emission import Emission
from bandwalk.procedures.rs2065.findings import Context
from bandwalk.procedures.rs2065.geometry import Moment, StationExposure
from bandwalk.procedures.rs2065.sites import Site
from bandwalk.procedures.rs2065.transmitter import Transmission
from bandwalk.quantities import Band, Quantity

DAMAGE, SATURATION, DEEP_SPACE = "damage", "saturation", "deep-space"


class Level(NamedTuple):
    """`radiated` becomes the level at the receiver once the coupling is added."""

    radiated: float
    limit: Quantity
    band: Band

    @property
    def headroom(self) -> float:
        """The most coupling that the limit allows."""
        return self.limit.value - self.radiated

    def at(self, coupling_db: float) -> Quantity:
        return Quantity(self.limit.kind, self.radiated + coupling_db, self.limit.unit)


@dataclass(frozen=True)
class Criteria:
    """`critical_only` names the checks that the rules apply only during critical events."""

    critical_only: frozenset[str]
    emission: Emission
    polarisation_loss: float
    deep_space_band: Band
    deep_space_limit: Quantity

    @cached_property
    def _by_receivers(self) -> dict[object, dict[str, Level]]:
        return {}

    def emission_at(self, site: Site) -> Emission:
        filters, flat_loss = (*self.emission.filters, *site.filters), self.emission.flat_loss + site.isolation_db
        return replace(self.emission, filters=filters, flat_loss=flat_loss)

    def levels(self, site: Site) -> dict[str, Level]:
        """Return the levels by check. Of several front ends, each check takes the one with the least margin."""
        agencies = tuple(front_end.agency for front_end in site.front_ends)
        key = site.name if site.filters or site.isolation_db else agencies
        if key not in self._by_receivers:
            emission = self.emission_at(site)
            powers = [(row, emission.power(row.band) - self.polarisation_loss) for row in site.front_ends]
            density = emission.density(self.deep_space_band) - self.polarisation_loss
            self._by_receivers[key] = {
                name: min(
                    (Level(power, getattr(front_end, name), front_end.band) for front_end, power in powers),
                    key=lambda level: level.headroom,
                )
                for name in (DAMAGE, SATURATION)
            } | {DEEP_SPACE: Level(density, self.deep_space_limit, self.deep_space_band)}
        return self._by_receivers[key]


@dataclass(frozen=True)
class Encounter:
    """One acquisition at one station. It `stands_for_others` if like ones, no worse, are left out of the record."""

    seen: StationExposure
    row: int
    always: Moment
    critical: Moment | None
    event: str | None
    stands_for_others: bool
    critical_only: frozenset[str]

    @property
    def is_near_scene(self) -> bool:
        return bool(self.seen.beam.is_near[self.row])

    def moment(self, check: str) -> Moment:
        return self.critical if self.critical and check in self.critical_only else self.always


@calculation(gathers=True)
def link_budget(context: Context, criteria: list[Criteria], emission: list[Transmission]) -> None:
    """Write the link budget for the encounter that decides the pass."""
    results = [result for result in context.checks if result.subject and result.margin_db is not None]
    if not results:
        return
    worst = min(results, key=severity)
    assert worst.subject
    encounter: Encounter = worst.subject.facts["encounter"]
    for line in emission[encounter.seen.radar].budget if emission[1:] else ():
        context.budget(*line)
    limits = criteria[encounter.seen.radar]
    moment, levels = encounter.moment(worst.id), limits.levels(encounter.seen.site)
    extra = float(encounter.seen.beam.extra_db[encounter.row])
    item = say("Free-space loss over {range} ({name})", range=_kilometres(moment.range_m), name=worst.subject.name)
    context.budget(item, Quantity.of(moment.coupling_db - moment.gain_dbi - extra, "dB"), "RS.2065 Table A2-2")
    if extra:
        context.budget(
            say("Radar gain toward this station, as the scene's position gives it"), Quantity.of(extra, "dB")
        )
    band = limits.deep_space_band
    if own := limits.emission_at(encounter.seen.site).density(band) - limits.emission.density(band):
        context.budget(say("Filters and isolation at the station"), Quantity.of(own, "dB"))
    item = say("Station gain, {angle} off its axis", angle=Quantity.of(round(moment.off_axis_deg, 2), "deg"))
    context.budget(
        item if moment.off_axis_deg else say("Station gain, on its axis"), Quantity.of(moment.gain_dbi, "dBi")
    )
    context.budget(
        say("Polarisation loss"), Quantity.of(-limits.polarisation_loss, "dB"), context.clause_of("polarisation_loss")
    )
    density, power = levels[DEEP_SPACE], levels[DAMAGE]
    context.budget(say("Density at the receiver in {band}", band=density.band), density.at(moment.coupling_db))
    context.budget(
        say("Power at the receiver in {band}", band=power.band), power.at(moment.coupling_db), "RS.2065 Table A1-1"
    )


def _kilometres(metres: float) -> Quantity:
    return Quantity.of(round(metres / 1000), "km")
