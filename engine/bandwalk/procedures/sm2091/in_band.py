"""Box (1) and block (i): the wanted emission, by equations (1) to (4)."""

from __future__ import annotations

import math

from bandwalk.core.curves import LimitCurve
from bandwalk.core.facts import Cited, MissingInput, Plain, Unknown, lacking
from bandwalk.core.paths import setting
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import say
from bandwalk.procedures.sm2091.active import Active, InBand
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.passive import Station
from bandwalk.procedures.sm2091.stations import may_be_in, region_of
from bandwalk.procedures.sm2091.tables import PfdLimit
from bandwalk.quantities import Band, Kind, Quantity, per_bandwidth
from bandwalk.radio.link import decibels, spreading_loss

_UNKNOWN = Unknown()


def _within_carrier(limit: Quantity, carrier: Quantity | None) -> Quantity:
    """Allow for a carrier narrower than the limit's reference bandwidth, which may hold the whole of the limit."""
    if not (carrier and limit.reference_bandwidth and carrier.value < limit.reference_bandwidth):
        return limit
    return Quantity.of(limit.to(limit.unit), per_bandwidth(Kind.SPECTRAL_PFD, carrier.value))


def _may_suit(row: PfdLimit, active: Active) -> bool:
    """Return whether a limit may apply. Orbits that the case does not describe may be of any kind."""
    if active.service not in row.services or row.orbit not in (None, active.orbit_name):
        return False
    if not (orbit := active.constellation):
        return True
    if (high := row.high_orbit) and not any(
        high.lowest_inclination.value <= inclination <= high.highest_inclination.value
        and apogee > high.apogee_above.value
        for inclination, apogee in orbit.inclinations_and_apogees()
    ):
        return False
    return orbit.count <= (row.most_satellites or orbit.count)


def _covers(rows: list[PfdLimit], band: Band) -> bool:
    reached = band.low
    for row in sorted(rows, key=lambda row: row.band.low):
        if row.band.contains(reached):
            reached = row.band.high
    return reached >= band.high


def _nearest_run(rows: list[PfdLimit], passive: Band) -> list[PfdLimit]:
    """Return the row that is nearest to the passive band, and those that follow on from it without a gap."""
    distances = ((max(row.band.low - passive.high, passive.low - row.band.high), row) for row in rows)
    run: list[PfdLimit] = []
    reached = math.inf
    for distance, row in sorted(distances, key=lambda pair: pair[0]):
        if distance <= reached + 1:
            reached = max(reached, distance + row.band.width) if run else distance + row.band.width
            run.append(row)
    return run


def _limit_of(row: PfdLimit, elevation: Quantity, carrier: Quantity | None) -> Quantity:
    """Return the stricter of a row's limits. A satellite that is only supposed overhead may be at any elevation."""

    def at_elevation(limit: Quantity | LimitCurve) -> Quantity:
        if not isinstance(limit, LimitCurve):
            return limit
        if elevation.value < 90:
            return limit.at(elevation.value)
        return max((level for _, level in limit.points), key=lambda level: level.value)

    limits = (_within_carrier(at_elevation(limit), carrier) for limit in (row.pfd, row.also) if limit)
    return min(limits, key=lambda limit: limit.value)


def _no_limit(context: Context, site: Station | None, is_for_other_regions: bool) -> Unknown:
    active = context.case.active
    assert active.service
    values = {"service": say(active.service), "band": active.band}
    why = say("The rules hold no pfd limit for {service} in {band}.", **values)
    if is_for_other_regions:
        region = region_of(context, site)
        why = say("The pfd limit for {service} in {band} does not hold in Region {region}.", region=region, **values)
    return lacking("active.in_band.pfd", why=why)


@calculation(gives={"pfd_is_regulated": Plain.FLAG, "regulatory_pfd": Kind.SPECTRAL_PFD})
def regulatory_limit(context: Context, site: Station | None, elevation: Quantity) -> Facts:
    """Find the in-band pfd limit for this band, service and orbit, at the angle of arrival. Of several, the highest.

    Where the limits leave part of the band out, those nearest to the passive band are supposed to hold in all of it.
    """
    active = context.case.active
    if not (active.band and active.service):
        raise MissingInput(*(f"active.{key}" for key in ("band", "service") if not getattr(active, key)))
    listed = [row for row in context.rows("pfd_limits") if row.band.overlaps(active.band) and _may_suit(row, active)]
    rows = [row for row in listed if may_be_in(context, site, row.regions)]
    is_taken = active.in_band == "regulatory-limit"
    is_regulated = _covers([row for row in rows if not row.territory], active.band)
    if not (rows and (is_taken or is_regulated)):
        return {"pfd_is_regulated": False, "regulatory_pfd": _no_limit(context, site, bool(listed and not rows))}
    rows = _nearest_run(rows, context.case.passive.band)
    limits = ((_limit_of(row, elevation, active.necessary_bandwidth), row) for row in rows)
    limit, row = max(limits, key=lambda pair: pair[0].value)
    if is_taken:
        _note_the_limit(context, site, context.cite_row(row), rows)
    return {"pfd_is_regulated": is_regulated, "regulatory_pfd": Cited(limit, row.clause)}


def _note_the_limit(context: Context, site: Station | None, row: PfdLimit, rows: list[PfdLimit]) -> None:
    """Say where the limit that stands for the in-band level is not known to bind the system."""
    band = context.case.active.band
    assert band
    if row.warn:
        context.warn(say(row.warn))
    if row.territory:
        says = say("The pfd limit in {band} holds only in {territory}.", band=row.band, territory=say(row.territory))
        context.warn(says)
    binding = [row for row in rows if not row.territory and (not row.regions or region_of(context, site))]
    if _covers(binding, band):
        return
    says = say(
        "The pfd stays within the limit of {provision} for {listed} in the whole of {band}, although that limit is not "
        "known to hold for all of it at the station.",
        provision={"clause": row.clause},
        listed=row.band,
        band=band,
    ).with_id("limit-for-part-of-the-band")
    context.assume(says)
    context.condition(says)


def _stated_loss(context: Context, loss: Quantity | None, path: str) -> float:
    if loss is None:
        context.default(path)
    return loss.value if loss else 0.0


def _per_hertz(context: Context, total: float) -> float:
    bandwidth = context.case.active.necessary_bandwidth
    if bandwidth is None:
        raise MissingInput("active.necessary_bandwidth")
    context.assume(say("The in-band power is spread evenly over the necessary bandwidth."))
    return total - decibels(bandwidth.value)


def _into_antenna(context: Context, given: InBand) -> tuple[float, str] | None:
    """Return the power density at the antenna's input and its clause, where the case starts from the transmitter."""
    if given.power_density:
        return given.power_density.value, "SM.2091 §2.2.5.4"
    if amplifier := given.amplifier:
        back_off = _stated_loss(context, amplifier.back_off, "active.in_band.amplifier.back_off")
        feeder = _stated_loss(context, amplifier.feeder_loss, "active.in_band.amplifier.feeder_loss")
        return _per_hertz(context, amplifier.power.value - back_off - feeder), "SM.2091 eq. (2)"
    if payload := given.payload:
        back_off = _stated_loss(context, payload.back_off, "active.in_band.payload.back_off")
        shared_over = payload.beams * payload.assigned_bandwidth.value / payload.reuse
        return payload.power.value - decibels(shared_over) - back_off, "SM.2091 eq. (4)"
    return None


def _pfd(context: Context, given: InBand, spreading: float, gain: Quantity | None) -> tuple[Quantity, str]:
    """Return the in-band spectral pfd at the station, and the equation that ties it to the power into the antenna."""
    equation = "SM.2091 eq. (1)"
    if given.pfd:
        return given.pfd, "SM.2091 eq. (3)"
    if given.total_pfd:
        level, equation = _per_hertz(context, given.total_pfd.value), "SM.2091 eq. (3)"
    elif given.eirp:
        level = given.eirp.value - spreading
    elif given.total_eirp:
        level = _per_hertz(context, given.total_eirp.value) - spreading
    elif transmitted := _into_antenna(context, given):
        if gain is None:
            raise MissingInput("active.antenna_gain")
        level, equation = transmitted[0] + gain.value - spreading, transmitted[1]
    else:
        raise MissingInput("active.in_band")
    return Quantity(Kind.SPECTRAL_PFD, level, "dB(W/(m²·Hz))"), equation


def _note_a_wide_reference(context: Context, given: InBand) -> None:
    key = next((key for key in ("pfd", "eirp", "power_density") if getattr(given, key)), "pfd")
    level, carrier = getattr(given, key), context.case.active.necessary_bandwidth
    if level and carrier and carrier.value < (level.reference_bandwidth or 0) * (1 - 1e-9):
        says = say(
            "The in-band level, {level}, is read as a density, though the carrier is only {bandwidth} wide. "
            "If it is the carrier's whole power, the interference is understated.",
            level=level,
            bandwidth=carrier,
        )
        context.warn(says)
        whole = Quantity.of(level.to(level.unit), per_bandwidth(level.kind, carrier.value))
        context.unstated(f"active.in_band.{key}", says, setting(f"active.in_band.{key}", whole))


@calculation(gives={"in_band_pfd": Kind.SPECTRAL_PFD, "in_band_total": Kind.PFD, "transmitter_power": Kind.POWER})
def in_band_emission(context: Context, slant_range: Quantity, regulatory_pfd: Quantity | Unknown = _UNKNOWN) -> Facts:
    """Return the in-band pfd at the station, as a density and in total, and the total power into the antenna."""
    active = context.case.active
    spreading, gain = spreading_loss(slant_range.value), active.gain_to_station or active.antenna_gain
    if active.in_band == "regulatory-limit":
        if isinstance(regulatory_pfd, Unknown):
            return dict.fromkeys(in_band_emission.gives, regulatory_pfd)
        pfd, equation = regulatory_pfd, "SM.2091 eq. (3)"
        context.budget(say("In-band pfd, at the regulatory limit"), pfd, context.clause_of("regulatory_pfd"))
    else:
        pfd, equation = _pfd(context, active.in_band or InBand(), spreading, gain)
        context.budget(say("In-band pfd"), pfd)
        _note_a_wide_reference(context, active.in_band or InBand())

    total: Quantity | Unknown = lacking("active.necessary_bandwidth")
    if active.necessary_bandwidth:
        total = Quantity.of(pfd.value + decibels(active.necessary_bandwidth.value), "dB(W/m²)")
        context.budget(say("In-band pfd over {bandwidth}", bandwidth=active.necessary_bandwidth), total)
    power: Quantity | Unknown = lacking(*([] if gain else ["active.antenna_gain"]), *getattr(total, "missing", ()))
    if gain:
        density = Quantity.of(pfd.value + spreading - gain.value, "dB(W/Hz)")
        context.budget(say("Power density into the antenna"), density, equation)
        if isinstance(total, Quantity):
            power = Quantity.of(total.value + spreading - gain.value, "dBW")
            context.budget(say("Total power into the antenna"), power)
    if isinstance(regulatory_pfd, Quantity):
        pfd = pfd.in_unit(regulatory_pfd.unit)
    return {"in_band_pfd": pfd, "in_band_total": total, "transmitter_power": power}
