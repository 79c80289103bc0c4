"""Block (ii), where no unwanted level is stated: the in-band level less a mask."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from bandwalk.core.facts import MissingInput, Plain, Unknown, lacking
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import say
from bandwalk.procedures.mitigation import offered_guard_band
from bandwalk.procedures.sm2091.emission import PowerBound, Shape, require
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.quantities import Band, Quantity
from bandwalk.radio import masks
from bandwalk.radio.link import decibels
from bandwalk.radio.spectrum import Curve

_UNKNOWN = Unknown()


def _apart(active: Band, passive: Band) -> float:
    return max(0.0, passive.low - active.high, active.low - passive.high)


def _from_edge(active: Band, passive: Band, by_offset: Callable[[float, float], Curve]) -> Shape:
    upward, apart = passive.centre > active.centre, _apart(active, passive)
    edge = active.high if upward else active.low

    def radiated(guard: float) -> Curve:
        curve = by_offset(apart + guard, apart + guard + passive.width)
        return masks.over_frequency(curve, edge - guard if upward else edge + guard, upward)

    return Shape(radiated)


def _within_the_domain(
    context: Context, active: Band, passive: Band, roll_off: masks.RollOff, boundary: float, lacks: Unknown
) -> Shape:
    """Count only the roll-off within the out-of-band domain, since Appendix 3's level is not known."""
    why = say("Appendix 3 may allow more than the roll-off, and its level depends on the power into the antenna.")
    if _apart(active, passive) + offered_guard_band(context) >= boundary:
        raise MissingInput(*lacks.missing, why=why)
    shape = _from_edge(active, passive, partial(masks.roll_off_in_domain, roll_off, boundary))
    reach = max(0.0, boundary - _apart(active, passive) - passive.width)
    return replace(shape, known_up_to=reach, lacks=lacking(*lacks.missing, why=why))


@calculation(gives=dict.fromkeys(("masked", "mask_over"), Plain.INTERMEDIATE))
def emission_masks(
    context: Context,
    mask: str,
    passive_band: Band,
    mask_knee: Quantity,
    out_of_band_extent: Quantity,
    spurious_base: Quantity,
    spurious_cap: Quantity,
    spurious_bandwidth: Quantity,
    outside_occupied_bandwidth: Quantity,
    higher_of_both_masks: bool,
    mask_slope: Quantity | Unknown = _UNKNOWN,
    in_band_pfd: Quantity | Unknown = _UNKNOWN,
    in_band_total: Quantity | Unknown = _UNKNOWN,
    transmitter_power: Quantity | Unknown = _UNKNOWN,
) -> Facts:
    """Return the in-band level less the mask, by equation (5). `mask_over` gives the same for another band."""

    def over(context: Context, passive: Band) -> Shape:
        active = context.case.active
        rolls_off = mask in ("sm1541", "sm1541-continued", "regulatory")
        has_floor = mask in ("sm1541", "appendix-3", "regulatory")
        bandwidth = active.necessary_bandwidth or lacking("active.necessary_bandwidth")
        gain = active.gain_to_station or active.antenna_gain or lacking("active.antenna_gain")
        needed = [in_band_total, bandwidth, *((mask_slope, active.band or lacking("active.band")) if rolls_off else ())]
        for_floor = [given for given in (transmitter_power, gain) if has_floor and isinstance(given, Unknown)]
        is_roll_off_known = rolls_off and not any(isinstance(given, Unknown) for given in needed)
        total, bandwidth, *_ = require(*needed, *(() if is_roll_off_known else for_floor))
        context.assume(say("The antenna has the same gain in the passive band as in its own."))
        if not (rolls_off or has_floor):
            below = outside_occupied_bandwidth
            context.budget(
                say("Attenuation outside the occupied bandwidth"),
                below,
                context.clause_of("outside_occupied_bandwidth"),
            )
            return Shape.flat(passive, total.value - below.value - decibels(passive.width), is_total_only=True)

        floor = spurs = 0.0
        if has_floor and not for_floor:
            (power,) = require(transmitter_power)
            below_total = masks.spurious_attenuation(power.value, spurious_base.value, spurious_cap.value)
            item = say("Appendix 3 attenuation, from the total power to each {bandwidth}", bandwidth=spurious_bandwidth)
            context.budget(item, Quantity.of(below_total, "dB"), context.clause_of("spurious_cap"))
            floor = masks.spurious_density(total.value, below_total, spurious_bandwidth.value)
            spurs = masks.spurious_power(total.value, below_total, outside_occupied_bandwidth.value)
            item = say("Pfd of all the spurious emissions of one carrier, at most")
            context.budget(item, Quantity.of(spurs, "dB(W/m²)"), context.clause_of("outside_occupied_bandwidth"))
        if not rolls_off:
            return replace(Shape.flat(passive, floor), bound=PowerBound(spurs))

        density, slope, active_band = require(in_band_pfd, mask_slope, active.band)
        roll_off = masks.RollOff(density.value, slope.value, bandwidth.value * mask_knee.value / 100)
        boundary = bandwidth.value * out_of_band_extent.value / 100
        if not has_floor:
            shape = _from_edge(active_band, passive, roll_off.over)
        elif for_floor:
            shape = _within_the_domain(context, active_band, passive, roll_off, boundary, Unknown.joining(for_floor))
        else:
            combined = partial(masks.roll_off_to_floor, roll_off, floor, boundary, higher_of_both_masks)
            alone = _from_edge(active_band, passive, partial(masks.roll_off_in_domain, roll_off, boundary))
            bound = PowerBound(spurs, alone.radiated if _apart(active_band, passive) < boundary else None)
            shape = _from_edge(active_band, passive, combined)
            shape = replace(shape, falls_steadily=higher_of_both_masks, bound=bound)
        least = Quantity.of(density.value - max(shape.radiated(offered_guard_band(context)).levels), "dB")
        context.budget(
            say("Mask attenuation below the in-band density, at its least"), least, context.clause_of("mask_slope")
        )
        return shape

    return {"masked": over(context, passive_band), "mask_over": over}
