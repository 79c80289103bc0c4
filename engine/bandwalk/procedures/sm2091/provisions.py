"""Works out the level for each provision's checks, on that provision's own terms."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any

from bandwalk.core.conditions import TOLERANCE_DB
from bandwalk.core.context import CheckedRow, CheckResult, ProvisionResult
from bandwalk.core.curves import LimitCurve
from bandwalk.core.facts import Cited, MissingInput, Plain, Unknown, lacking
from bandwalk.core.paths import setting, with_value
from bandwalk.core.procedure import Decision, Facts, calculation
from bandwalk.messages import say
from bandwalk.procedures.mitigation import closing_loss
from bandwalk.procedures.provisions import prohibited_part
from bandwalk.procedures.sm2091 import simulation
from bandwalk.procedures.sm2091.case import SharingCase
from bandwalk.procedures.sm2091.ceilings import PfdCeiling, spreading_to_stated
from bandwalk.procedures.sm2091.data_loss import EPOCH_DECIDES, LOSS_FIGURES
from bandwalk.procedures.sm2091.emission import Emission, require
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.orbit import Orbit
from bandwalk.procedures.sm2091.passive import Station
from bandwalk.procedures.sm2091.provision_scope import SCOPE_DECISIONS, applicability, matching_provisions, scope_of
from bandwalk.procedures.sm2091.stations import bearer, cited_rows, may_be_in
from bandwalk.procedures.sm2091.tables import Level, Provision
from bandwalk.procedures.sm2091.thresholds import Levels
from bandwalk.procedures.sm2091.unwanted import emission_at_site
from bandwalk.quantities import Band, Kind, Quantity
from bandwalk.radio.earth import SPEED_OF_LIGHT

if TYPE_CHECKING:
    from bandwalk.procedures.sm2091.simulation import Judgement, Telescope, Trials, UsableOrbits

_UNKNOWN = Unknown()
_UNIT = "dB(W/m²)"
# A dish whose peak gain is this near to the reference antenna's is that antenna, and is simulated once.
_SAME_GAIN_DB = 0.01
_TITLES = {"continuum": say("Continuum"), "spectral-line": say("Spectral line"), "vlbi": say("VLBI")}

LEVEL_DECISION = Decision(
    {
        **dict.fromkeys(("level", "limit"), Kind.PFD),
        **{"band": Plain.BAND, "bandwidth": Kind.FREQUENCY, "quantity": Plain.TEXT, "level_is_complete": Plain.FLAG},
        **{"gain": Kind.GAIN, "loss": Kind.PERCENT, "share": Kind.PERCENT},
        **dict(LOSS_FIGURES.values()),
    },
    checks=("provision-pfd", "provision-epfd"),
)
LEVEL_REPORT = {
    **{name: name for name in ("bandwidth", "quantity", "band")},
    **{key: fact for key, (fact, _) in LOSS_FIGURES.items()},
    **{"data_loss_allowed_percent": "share", "peak_gain": "gain"},
}


@dataclass
class _StationChecks:
    """What the provisions' levels at one station take from the case and the rules."""

    context: Context
    site: Station | None
    site_path: str
    basis: str
    elevation: Quantity
    emission: Emission | Unknown
    slant_range: Quantity | Unknown
    mask_over: Any
    fleets: list[UsableOrbits] | Unknown
    trials: Trials | Unknown
    trial_cap: float | Unknown
    telescope: Telescope | Unknown
    ra769: Levels | Unknown
    highest_inclination: Quantity
    default_transmitters: float
    reference_dish: Quantity
    default_min_elevation: Quantity
    single_system_loss: Quantity
    confidence_level: Quantity
    silent_sky: Quantity
    clear_without_epoch: bool
    emitted: dict[Band, Emission] = field(default_factory=dict)

    def check(self, row: Provision, level: Level) -> tuple[CheckResult, PfdCeiling | None]:
        """Return one level's check and, if it could be worked, the most that the system may give."""
        assert level.bandwidth
        quantity, limit, width = "epfd" if level.epfd else "pfd", self._limit(level), level.bandwidth.value
        title = _TITLES[level.mode].wording if level.mode else quantity
        named = CheckedRow(row.id, f"{row.id} {level.mode or f'{quantity} in {level.bandwidth}'}", title, row.clause)
        facts: dict[str, Any] = {
            "limit": limit,
            "band": row.passive,
            "bandwidth": level.bandwidth,
            "quantity": quantity,
        }
        make = partial(self.context.check, f"provision-{quantity}", row=named)
        judged, lacks = None, None
        try:
            emission = self._emission_in(row.passive)
            if level.epfd and self.basis == "simulation":
                judged, lacks = self._simulated(row, emission, width, limit)
                figures = simulation.loss_figures(judged, None)
                gain = Quantity.of(judged.samples.telescope.dish.peak_gain, "dBi")
                facts |= {"level": figures.pop("epfd"), **figures}
                facts |= {"gain": gain, "loss": figures["data_loss"], "share": row.share_of_time}
                highest = simulation.level_to_ask_for(self.context, judged)
            else:
                offset = self._estimated_coupling(row) if level.epfd else self._peak_of_pattern()
                facts["level"], highest = Quantity.of(emission.pfd_in(width) + offset, _UNIT), limit.value - offset
            facts["level"] = emission.settled(facts["level"], limit, width)
        except MissingInput as error:
            return make({**facts, "level": error.unknown, "level_is_complete": True}), None
        complete = next((unknown for unknown in (emission.lacks, lacks) if unknown is not None), True)
        result = make({**facts, "level_is_complete": complete})
        spreading = spreading_to_stated(self.context, self.slant_range)
        return result, PfdCeiling(result, emission, highest, width, spreading, judged)

    def _limit(self, level: Level) -> Quantity:
        """Return the limit. A curve counts at its strictest over the elevations from which the system may be seen."""
        limit, orbit = level.pfd or level.epfd, self.context.case.active.orbit
        if isinstance(limit, LimitCurve):
            lowest, highest = 0.0, self.elevation.value
            if isinstance(orbit, Orbit) and orbit.gso and self.site:
                # The geometry gives the top of the daily swing, which moves the elevation a little more than its angle.
                swing = orbit.inclination.value * 2.4 if orbit.inclination else 0.0
                lowest = highest - swing
                if not orbit.inclination:
                    why = say(
                        "An orbit inclined by up to {angle} would meet a stricter limit.",
                        angle=self.highest_inclination,
                    )
                    path = "active.orbit.inclination"
                    self.context.unstated(path, why, setting(path, self.highest_inclination))
            limit = limit.lowest(lowest, highest)
        assert limit
        return limit.in_unit(_UNIT)

    def _emission_in(self, band: Band) -> Emission:
        """Return the emission for a provision. Nothing on the telescope's side, nor the atmosphere, moves it."""
        context, passive = self.context, self.context.case.passive
        if band not in self.emitted:
            received = (bearer(context, offer).receives for offer in context.applied)
            if band.same_as(passive.band) and not (passive.filter or passive.atmospheric_loss or any(received)):
                self.emitted[band] = require(self.emission)[0]
            else:
                terms = self.default_transmitters, self.slant_range, self.mask_over
                self.emitted[band] = emission_at_site(context, self.site, band, *terms)
        return self.emitted[band]

    def _peak_of_pattern(self) -> float:
        """Allow for the peak of a satellite's pattern, where a limit on each satellite's pfd must hold."""
        active = self.context.case.active
        if self.basis == "simulation" and active.beams:
            raise MissingInput(why=say("A satellite's beams add up, so one beam's level does not bound its pfd."))
        return (
            max(point.gain.value for point in active.pattern) if self.basis == "simulation" and active.pattern else 0.0
        )

    def _reference_gain(self, row: Provision) -> float:
        antennas = self.context.rows("reference_antennas")
        listed = (antenna.gain for antenna in antennas if antenna.band.overlaps(row.passive))
        if gain := row.antenna_gain or next(listed, None):
            return float(gain.value)
        return 20 * math.log10(math.pi * self.reference_dish.value * row.passive.centre / SPEED_OF_LIGHT)

    def _estimated_coupling(self, row: Provision) -> float:
        """Return the step from the stated level to the epfd where nothing is simulated, by equation (9)."""
        if self.basis == "aggregate":
            says = say(
                "The epfd under {provision} is accepted as estimated from the whole system's level in a side lobe of "
                "0 dBi, although it has not been simulated.",
                provision={"clause": row.clause},
            )
            self.context.condition(says.with_id("provision-estimated"))
            return -self._reference_gain(row)
        published, (ra769,) = self.context.case.simulation.published_limit, require(self.ra769)
        assert published and row.share_of_time
        if not isinstance(level := ra769.get(published.mode), Cited):
            raise MissingInput("simulation.published_limit.mode")
        if row.share_of_time.value < self.single_system_loss.value:
            why = say("A published limit does not tell the epfd for {share} of the time.", share=row.share_of_time)
            raise MissingInput("active.orbit.shells", why=why)
        self.context.assume(
            say("For a provision's epfd, the published limit is taken to hold for the reference antenna.")
        )
        return float(level.value.value - published.pfd.value) - self._reference_gain(row)

    def _reference_antenna(self, row: Provision) -> Telescope:
        own, gain = self.telescope, self._reference_gain(row)
        if (
            not isinstance(own, Unknown)
            and own.dish.efficiency == 1
            and abs(own.dish.peak_gain - gain) <= _SAME_GAIN_DB
        ):
            return own
        diameter = 10 ** (gain / 20) * SPEED_OF_LIGHT / (math.pi * row.passive.centre)
        return simulation.telescope_at(
            self.context, self.site, self.site_path, diameter, row.passive, self.default_min_elevation
        )

    def _simulated(
        self, row: Provision, emission: Emission, width: float, limit: Quantity
    ) -> tuple[Judgement, Unknown | None]:
        """Return the simulation with RA.1631's reference antenna, and what it lacks to be able to clear the case."""
        fleets, trials, cap = require(self.fleets, self.trials, self.trial_cap)
        antenna, at_peak = self._reference_antenna(row), emission.uses_peak(width)
        study = simulation.sky_study(
            self.context, self.context.case.active, fleets[0], antenna, trials, at_peak=at_peak
        )
        if not isinstance(self.telescope, Unknown):
            study = replace(study, companion=self.telescope.dish)
        assert row.share_of_time
        samples = simulation.Samples((study,), (emission.pfd_in(width),), -self.silent_sky.value)
        judged = simulation.Judgement(
            samples, limit.value, row.share_of_time.value, self.confidence_level.value
        ).settled(int(cap))
        if judged.interval and judged.margin >= -TOLERANCE_DB > judged.interval[0]:
            says = say(
                "The simulation's estimate is accepted for {provision}, although its {confidence} confidence interval "
                "reaches {shortfall} over the level.",
                provision={"clause": row.clause},
                confidence=self.confidence_level,
                shortfall=closing_loss(-judged.interval[0]),
            )
            self.context.condition(says.with_id("provision-estimated"))
        undated = None if self.clear_without_epoch else fleets[0].lacks_epoch
        return judged, lacking(undated, why=EPOCH_DECIDES) if undated else None


@calculation(gives={"provision_ceilings": Plain.INTERMEDIATE}, asks=(*SCOPE_DECISIONS, "provision-level"))
def regulatory_provisions(
    context: Context,
    site: Station | None,
    site_path: str,
    passive_band: Band,
    basis: str,
    above_horizon: Quantity,
    elevation: Quantity,
    highest_inclination: Quantity,
    default_transmitters: float,
    reference_dish: Quantity,
    default_min_elevation: Quantity,
    single_system_loss: Quantity,
    confidence_level: Quantity,
    silent_sky: Quantity,
    clear_without_epoch: bool,
    emission: Emission | Unknown = _UNKNOWN,
    slant_range: Quantity | Unknown = _UNKNOWN,
    mask_over: Any = _UNKNOWN,
    fleets: Any = _UNKNOWN,
    trials: Any = _UNKNOWN,
    trial_cap: float | Unknown = _UNKNOWN,
    telescope: Any = _UNKNOWN,
    ra769: Any = _UNKNOWN,
) -> Facts:
    """Work each provision once for a station, over its own passive band."""
    if not passive_band.same_as(context.case.passive.band) or not (rows := matching_provisions(context)):
        return {"provision_ceilings": []}
    of_case = context, site, site_path, basis, elevation, emission, slant_range, mask_over
    of_study = fleets, trials, trial_cap, telescope, ra769
    of_rules = highest_inclination, default_transmitters, reference_dish, default_min_elevation, single_system_loss
    given = *of_case, *of_study, *of_rules, confidence_level, silent_sky, clear_without_epoch
    at_station = _StationChecks(*given)
    return {
        "provision_ceilings": [ceiling for row in rows for ceiling in _hold_against(at_station, row, above_horizon)]
    }


def _hold_against(at_station: _StationChecks, row: Provision, above_horizon: Quantity) -> list[PfdCeiling]:
    context = at_station.context
    scope = scope_of(context, row)
    found = applicability(context, context.cite_row(row), scope, at_station.site, at_station.site_path, above_horizon)
    made = [at_station.check(row, level) for level in found.levels]
    checks, station = [check for check, _ in made], context.subject.station if context.subject else None
    provision = row.id, scope.title, row.clause, say(scope.says), row.kind
    result = ProvisionResult(*provision, "not-applicable", found.reasons, found.missing, checks, station)
    if unstated := [f"active.{key}" for key in ("service", "band") if not getattr(context.case.active, key)]:
        if result.outcome in ("exceeded", "undetermined"):
            _leave_to_the_emitter(context, row, result, unstated)
        return []
    context.provision(result)
    if checks and scope.advise and may_be_in(context, at_station.site, scope.advise_in_regions):
        context.advise(say(scope.advise), scope.clause)
    return [ceiling for _, ceiling in made if ceiling]


def _leave_to_the_emitter(context: Context, row: Provision, result: ProvisionResult, unstated: list[str]) -> None:
    """Keep the case from being cleared by a provision that may concern the system and would not be met."""
    why = say(
        "{provision} would not be shown to be met if the system is in the {service} in {band}.",
        provision=say(result.title),
        service=say(row.services[0]),
        band=row.active,
    )
    for path in unstated:
        context.unstated(path, why, partial(_as_its_emitter, row))
    context.provision(replace(result, status="undetermined", reasons=[why], missing=unstated, checks=()))


def _as_its_emitter(row: Provision, case: SharingCase) -> SharingCase:
    case = with_value(case, "active.service", case.active.service or row.services[0])
    return with_value(case, "active.band", case.active.band or row.active)


@calculation(asks=("band-overlap",))
def downlink_in_the_band(context: Context, passive_band: Band, above_horizon: Quantity | Unknown = _UNKNOWN) -> None:
    """Put a downlink that reaches inside the band to the rules."""
    active = context.case.active
    if active.band and (band := active.band.shared_with(passive_band)):
        prohibited = any(prohibited_part(row, active.band, passive_band) for row in cited_rows(context))
        facts = {
            "active_band": active.band,
            "protected_band": passive_band,
            "band": band,
            "above_horizon": above_horizon,
        }
        is_published = bool(active.filing.circular or active.filing.notice)
        context.check("filed-inside-the-band", facts | {"is_prohibited": prohibited, "is_published": is_published})
