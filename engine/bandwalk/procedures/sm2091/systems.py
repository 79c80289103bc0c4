"""What the two systems are, and what the Report has to say about their bands."""

from __future__ import annotations

from collections.abc import Iterator
from typing import get_args

from bandwalk.core.conditions import CASE_BANDS
from bandwalk.core.facts import Plain, Unknown, lacking, words
from bandwalk.core.paths import setting
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import Message, say
from bandwalk.phrases import phrase
from bandwalk.procedures.particulars import Particular, particulars, with_semicolons
from bandwalk.procedures.provisions import Service, cite_provisions
from bandwalk.procedures.sm2091.active import Active, InBand, Mask
from bandwalk.procedures.sm2091.case import Basis, SharingCase, system_path
from bandwalk.procedures.sm2091.findings import Context, Technique
from bandwalk.procedures.sm2091.orbit import Orbit, Shell
from bandwalk.procedures.sm2091.provision_scope import advise_of_other_bands, day_of
from bandwalk.procedures.sm2091.stations import cited_rows
from bandwalk.procedures.sm2091.tables import BandPair
from bandwalk.quantities import Kind, Quantity, frequency

_MOST_SHELLS_IN_A_SENTENCE = 5
_MOST_SHELLS = 40


def _what_was_assessed(case: SharingCase) -> list[Message]:
    active = case.active
    return [*_orbit(active), *(_wanted_emission if case.overlap else _emission)(active), *_filtering(active)]


def _orbit(active: Active) -> Iterator[Message]:
    if orbit := active.constellation:
        if orbit.count == 1:
            yield phrase("sm2091.one-satellite")
        else:
            yield phrase("sm2091.constellation", count=orbit.count)
        if orbit.shells and not orbit.satellites and len(orbit.shells) <= _MOST_SHELLS_IN_A_SENTENCE:
            shells = (
                phrase(
                    "sm2091.shell",
                    count=shell.planes * shell.per_plane,
                    altitude=shell.altitude,
                    inclination=shell.inclination,
                )
                for shell in orbit.shells
            )
            yield phrase("sm2091.shells", shells=with_semicolons(shells))
    elif isinstance(active.orbit, Orbit):
        yield phrase("sm2091.geostationary-at", slot=active.orbit.gso)
    elif active.orbit == "gso":
        yield phrase("sm2091.geostationary")
    elif active.orbit:
        yield phrase("sm2091.non-geostationary")


def _wanted_emission(active: Active) -> Iterator[Message]:
    if level := active.unwanted.pfd or active.unwanted.eirp:
        yield phrase("sm2091.downlink-in-band", level=level)


def _flat_level(active: Active, level: Quantity) -> Message:
    """Return the sentence for a stated pfd or e.i.r.p., which says what the level is that of."""
    if active.unwanted.aggregate and active.unwanted.pfd:
        return phrase("sm2091.aggregate-level", level=level)
    if active.is_geostationary:
        return phrase("sm2091.level", level=level)
    if active.beams:
        return phrase("sm2091.eirp-of-each-beam" if active.unwanted.eirp else "sm2091.pfd-of-each-beam", level=level)
    return phrase("sm2091.level-of-each-satellite", level=level)


def _masked_level(given: InBand) -> Message:
    if level := given.pfd or given.total_pfd or given.eirp or given.total_eirp or given.power_density:
        return phrase("sm2091.mask-from-level", level=level)
    return phrase("sm2091.mask-from-power")


def _emission(active: Active) -> Iterator[Message]:
    unwanted = active.unwanted
    if level := unwanted.pfd or unwanted.eirp:
        yield _flat_level(active, level)
    elif unwanted.field_strength:
        at = {"distance": unwanted.distance, "bandwidth": unwanted.bandwidth}
        yield phrase("sm2091.field-of-each-satellite", level=unwanted.field_strength, **at)
    elif unwanted.pfd_by_satellite:
        yield phrase("sm2091.level-by-satellite", level=unwanted.pfd_by_satellite.strongest)
    elif unwanted.spectrum:
        yield phrase("sm2091.spectrum")
    elif active.in_band == "regulatory-limit":
        yield phrase("sm2091.mask-from-regulatory-limit")
    elif isinstance(active.in_band, InBand):
        yield _masked_level(active.in_band)
    if active.beams and active.constellation and not level:
        yield phrase("sm2091.level-is-of-one-beam")
    if unwanted.peak_pfd:
        yield phrase("sm2091.peak", level=unwanted.peak_pfd)


def _filtering(active: Active) -> Iterator[Message]:
    if isinstance(active.filter, tuple):
        yield phrase("sm2091.filter-curve")
    elif active.filter:
        yield phrase("sm2091.filter", loss=active.filter)
    if active.duty_cycle:
        yield phrase("sm2091.duty-cycle", value=active.duty_cycle)
    if (cone := active.boresight_avoidance) and active.constellation:
        yield phrase("sm2091.boresight-avoidance", angle=cone.angle)


def _studied_pair(context: Context) -> BandPair | None:
    active, passive = context.case.active, context.case.passive
    pairs: list[BandPair] = context.rows("band_pairs")
    near = [
        row for row in pairs if row.passive.overlaps(passive.band) and active.band and row.active.overlaps(active.band)
    ]
    near = [row for row in near if row.orbit in (None, active.orbit_name if active.orbit else None)]
    return min(near, key=lambda row: (active.service not in row.services, row.orbit is None), default=None)


def _orbit_in_words(active: Active) -> Message:
    if orbit := active.constellation:
        return phrase("particulars.non-geostationary-satellites-count", count=orbit.count)
    if not active.is_geostationary:
        return phrase("particulars.non-geostationary")
    slot = active.orbit.gso if isinstance(active.orbit, Orbit) else None
    return (
        phrase("particulars.geostationary-at-longitude-slot", slot=slot)
        if slot
        else phrase("particulars.geostationary")
    )


def _shell_in_words(shell: Shell) -> Message:
    says = say(
        "{altitude}, inclined {inclination}; planes × satellites: {planes} × {per_plane}",
        altitude=shell.altitude,
        inclination=shell.inclination,
        planes=shell.planes,
        per_plane=shell.per_plane,
    )
    return say("{shell}; nodes spread over {arc}", shell=says, arc=shell.node_spread) if shell.node_spread else says


def _described(active: Active) -> list[Particular]:
    orbit, arc, cone = active.constellation, active.active_arc, active.boresight_avoidance
    shells = [_shell_in_words(shell) for shell in (orbit and orbit.shells) or ()]
    return particulars(
        (phrase("particulars.system"), active.name),
        (phrase("particulars.network"), active.filing.network),
        (phrase("particulars.notifying-administration"), active.filing.administration),
        (phrase("particulars.special-section"), active.filing.section),
        (phrase("particulars.br-ific"), active.filing.circular),
        (phrase("particulars.notice"), active.filing.notice),
        (phrase("particulars.advance-publication-information-received"), day_of(active.filing.api_received)),
        (phrase("particulars.appendix-4-information-received"), day_of(active.filing.appendix_4_received)),
        (phrase("particulars.service"), active.service and say(active.service)),
        (phrase("particulars.band"), active.band),
        (phrase("particulars.orbit"), active.orbit and _orbit_in_words(active)),
        *(
            (phrase("particulars.shell-number", number=number), shell)
            for number, shell in enumerate(shells[:_MOST_SHELLS], 1)
        ),
        (phrase("particulars.inclination"), (isinstance(active.orbit, Orbit) and active.orbit.inclination) or None),
        (phrase("particulars.orbit-file"), orbit and orbit.elements),
        (phrase("particulars.necessary-bandwidth"), active.necessary_bandwidth),
        (phrase("particulars.antenna-gain"), active.antenna_gain),
        (phrase("particulars.gain-toward-the-station"), active.gain_to_station),
        (phrase("particulars.duty-cycle"), active.duty_cycle),
        (
            phrase("particulars.elevations-at-which-the-level-is-given")
            if active.has_level_by_elevation
            else phrase("particulars.angles-in-the-off-nadir-pattern"),
            active.pattern and len(active.pattern),
        ),
        (phrase("particulars.spacing-of-the-cells-of-its-steered"), active.beams and active.beams.cell_spacing),
        (phrase("particulars.exclusion-zone"), active.beams and active.beams.exclusion),
        (phrase("particulars.time-on-about-the-apogee"), arc and arc.about_apogee),
        (phrase("particulars.lowest-altitude-at-which-it-is-on"), arc and arc.min_altitude),
        (phrase("particulars.boresight-avoidance"), cone and cone.angle),
    )


def _basis(case: SharingCase, accept_published_limit: bool, accept_aggregate_level: bool) -> Basis | Unknown:
    if case.offered_basis == "aggregate" and not accept_aggregate_level:
        return lacking("active.unwanted.pfd", why=say("The rules ask for each satellite's level, not the aggregate."))
    return (
        "simulation" if case.offered_basis == "published-limit" and not accept_published_limit else case.offered_basis
    )


def _note_idle_keys(context: Context, basis: Basis | Unknown) -> None:
    """Note the keys that only a simulation uses. They are not refused, since a refinement may change the basis."""
    case = context.case
    if basis == "simulation" or not case.active.orbit:
        return
    used = "published_limit" if basis == "published-limit" else None
    idle = [
        f"simulation.{key}"
        for key, value in case.simulation
        if value is not None and value is not False and key != used
    ]
    idle += [
        f"active.{key}"
        for key in ("pattern", "beams", "active_arc", "boresight_avoidance")
        if getattr(case.active, key)
    ]
    if idle:
        says = say("No constellation is simulated here, so these keys change nothing: {keys}.", keys=idle)
        context.warn(says, for_author=True)
    if any(
        station.diameter or station.min_elevation or station.aperture_efficiency
        for station in case.passive.all_stations
    ):
        context.assume(
            say("Without a simulation, a station's dish and minimum elevation play no part."), for_author=True
        )


def _claim_dropped_systems(context: Context) -> None:
    names = [system.name for system in context.case.systems]
    if dropped := [system for system in context.filed.other_systems if system.name not in names]:
        restored = setting("other_systems", (*context.case.other_systems, *dropped))
        context.claim("dropped-systems", restored, names=[system.name for system in dropped])


def _report_systems(context: Context, pair: BandPair | None) -> None:
    """Record what the documents say of the two systems and their bands."""
    active, passive = context.case.active, context.case.passive
    use = next((row for row in context.rows("passive_bands") if passive.band.within(row.band)), None)
    if overlap := context.case.overlap:
        context.report({"overlap": overlap})
    if active.filing.comments_due:
        context.report({"comments_due": active.filing.comments_due})
    if context.case.other_systems:
        context.report({"other_systems": [_described(other) for other in context.case.other_systems]})
        context.advise(
            say("The other systems are not held against the Radio Regulations. Each needs a case of its own for that.")
        )
    context.report_later(lambda: {"active": _described(active), "assessed": _what_was_assessed(context.case)})
    context.report(
        {
            "active_name": active.name,
            "active_band": active.band,
            "passive_name": passive.name,
            "passive_band": passive.band,
            "filing": {key: value for key, value in active.filing if isinstance(value, str)},
            "band_use": {"says": say(context.cite_row(use).says), "clause": use.clause} if use else None,
            "studied": {"says": say(context.cite_row(pair).says), "study": pair.study, "active_band": pair.active}
            if pair
            else None,
        }
    )


def _mask_in_use(case: SharingCase) -> str:
    unwanted = case.active.unwanted
    is_stated = unwanted.is_stated or (unwanted.peak_pfd and not (case.active.in_band or unwanted.mask))
    return "none" if is_stated or case.overlap else unwanted.mask or "not-named"


@calculation(
    gives={
        "service": words(*get_args(Service)),
        "orbit": words("geostationary", "non-geostationary"),
        "basis": words(*get_args(Basis)),
        "mask": words("none", "not-named", *get_args(Mask)),
        "passive_band": Plain.BAND,
        "active_band": Plain.BAND,
        CASE_BANDS: Plain.BANDS,
        "pair_studied": Plain.FLAG,
        "active_band_width": Kind.FREQUENCY,
        "necessary_bandwidth": Kind.FREQUENCY,
    },
    asks=("prohibition",),
)
def filed_systems(context: Context, accept_published_limit: bool, accept_aggregate_level: bool) -> Facts:
    """Describe the two systems, and tell the kind of case and whether Table 1 has its pair of bands."""
    active, passive, unwanted = context.case.active, context.case.passive, context.case.active.unwanted
    pair, basis = _studied_pair(context), _basis(context.case, accept_published_limit, accept_aggregate_level)
    _note_idle_keys(context, basis)
    if (field := unwanted.field_strength) and (distance := unwanted.distance) and (width := unwanted.bandwidth):
        context.report({"unintended": {"field_strength": field, "distance": distance, "bandwidth": width}})
    else:
        cite_provisions(context, active.service, active.band, passive.band, cited_rows(context))
    advise_of_other_bands(context)
    _claim_dropped_systems(context)
    no_band = lacking("active.band")
    if active.inside_passive_band and not active.band:
        context.leave_open(no_band)
    _report_systems(context, pair)
    return {
        "service": active.service or lacking("active.service"),
        "orbit": active.orbit_name if active.orbit else lacking("active.orbit"),
        "basis": basis,
        "mask": _mask_in_use(context.case),
        "passive_band": passive.band,
        "active_band": active.band or no_band,
        CASE_BANDS: tuple(filter(None, (passive.band, active.band))),
        "pair_studied": pair is not None if active.band else no_band,
        "active_band_width": frequency(round(active.band.width, 3)) if active.band else no_band,
        "necessary_bandwidth": active.necessary_bandwidth or lacking("active.necessary_bandwidth"),
    }


@calculation()
def mitigation_techniques(context: Context) -> None:
    """List the general techniques, and those that the Report names for this pair of bands."""
    pair = _studied_pair(context)
    techniques: list[Technique] = []
    for row in context.rows("mitigation"):
        own_clause = row.studies.get(pair.study) if pair else None
        if row.general or own_clause:
            context.cite_row(row)
            clause = ", ".join(filter(None, (row.clause, own_clause))) if row.general else None
            clause = clause or f"{row.clause.partition(' ')[0]} {own_clause}"
            active, passive = (say(cost) if cost else None for cost in (row.active_cost, row.passive_cost))
            techniques.append(
                {
                    "title": say(row.title),
                    "says": say(row.says),
                    "active_cost": active,
                    "passive_cost": passive,
                    "clause": clause,
                }
            )
    context.report({"techniques": techniques})


@calculation()
def consultation_topics(context: Context) -> None:
    """List the agenda that the request for consultation proposes."""
    rows = context.rows("consultation_topics")
    context.report({"topics": [{"says": say(context.cite_row(row).says), "clause": row.clause} for row in rows]})


# Its name is that of release 0.2.0, which an administration's own flowchart may call.
@calculation(gives=dict.fromkeys(("level_is_a_pfd", "level_is_a_power"), Plain.FLAG))
def stated_credits(context: Context, basis: str) -> Facts:
    """Return whether any system that `simulation.pfd` governs states its level as a pfd, an e.i.r.p. or a power."""
    case = context.case
    for index, system in enumerate(case.systems if basis == "simulation" else ()):
        if system.pattern:
            peak = Quantity.of(max(0.0, *(point.gain.value for point in system.pattern)), "dB")
            level = tuple(point.model_copy(update={"gain": peak}) for point in system.pattern) if peak.value else None
            name = system.name if case.other_systems else None
            context.claim(
                "satellite-pattern", setting(f"{system_path(index)}.pattern", level), system=name or say("the system")
            )
    radiated = [
        system.level_is_radiated for system in case.systems if not (system.beams or system.unwanted.field_strength)
    ]
    return {"level_is_a_pfd": not all(radiated), "level_is_a_power": any(radiated)}
