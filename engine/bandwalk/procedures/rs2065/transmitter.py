"""Annex 2 §2 and §3: from the case and its preset to the radar's emission."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from bandwalk.core.case import Refinement
from bandwalk.core.conditions import CASE_BANDS
from bandwalk.core.facts import MissingInput, Plain, lacking
from bandwalk.core.paths import setting
from bandwalk.core.procedure import Facts, calculation
from bandwalk.errors import InputError, Place
from bandwalk.messages import Message, say
from bandwalk.parsing.filters import Filter
from bandwalk.procedures._radars.acquisitions import frequencies_of, sole_satellite
from bandwalk.procedures.mitigation import offered_guard_band
from bandwalk.procedures.particulars import Particular, particulars
from bandwalk.procedures.provisions import cite_provisions
from bandwalk.procedures.rs2065.emission import Emission
from bandwalk.procedures.rs2065.findings import Context
from bandwalk.procedures.rs2065.radar import WIDEST_RATIO, Pulse, Sar
from bandwalk.procedures.rs2065.sites import Site, bearer
from bandwalk.quantities import Band, Kind, Quantity, frequency

if TYPE_CHECKING:
    from bandwalk.radio.sar.chirp import Chirp

_SHAPES = {"rectangular": say("rectangular"), "trapezoid": say("trapezoid"), "raised-cosine": say("raised cosine")}


def _as_planned(context: Context, deep_space_band: Band) -> Sar:
    """With the plan's name and frequency. A stated frequency outranks a worse one only as a condition."""
    case, sar = context.case, context.case.sar
    sar = sar.model_copy(update={"name": sar.name or sole_satellite(case.acquisitions)})
    if not (worst := case.worst_frequency(context.rows)):
        return sar
    if not sar.frequency:
        context.default("sar.frequency", frequency=worst)
        return sar.model_copy(update={"frequency": worst})
    nearest = min(frequencies_of(case.acquisitions), key=lambda hertz: abs(hertz - deep_space_band.centre))
    if abs(nearest - deep_space_band.centre) < abs(sar.frequency.value - deep_space_band.centre) - 1:
        says = say(
            "The radar works at {stated}, though the plan gives {planned}, which is nearer the deep-space band.",
            stated=sar.frequency,
            planned=frequency(nearest),
        )
        context.warn(says)
        planned = frequency(nearest)
        context.claim(
            "frequency-against-the-plan", setting("sar.frequency", planned), stated=sar.frequency, planned=planned
        )
    return sar


def _with_preset(context: Context, sar: Sar) -> Sar:
    if not sar.system:
        return sar
    row = context.rely_on(next(row for row in context.rows("systems") if row.id == sar.system))
    keys = ("name", "frequency", "eirp", "bandwidth", "slant_range", "antenna_gain")
    values = {key: getattr(sar, key) or getattr(row, key) for key in keys}
    own = sar.pulse or Pulse()
    pulse = {key: getattr(own, key) or getattr(row, key) for key in ("duration", "shape", "rise_time")}
    if pulse["shape"] == "rectangular":
        pulse["rise_time"] = None
    context.default("sar.system", system=row.name)
    if sar.antenna_gain and not sar.eirp:
        context.warn(say("The antenna gain does not change the e.i.r.p., which stays at {eirp}.", eirp=row.eirp))
    return sar.model_copy(update={**values, "pulse": own.model_copy(update=pulse)})


def _particulars(context: Context, sar: Sar) -> list[Particular]:
    from bandwalk.procedures._radars.tracks import orbit_particulars

    pulse = Pulse() if sar.roll_off or not sar.pulse else sar.pulse
    return particulars(
        (say("Centre frequency"), sar.frequency),
        (say("Peak e.i.r.p."), sar.eirp),
        (say("Sweep bandwidth"), sar.bandwidth),
        (say("Roll-off, as stated"), say("a curve") if isinstance(sar.roll_off, tuple) else sar.roll_off),
        (say("Pulse duration"), pulse.duration),
        (say("Pulse shape"), _SHAPES.get(pulse.shape or "")),
        (say("Rise time"), pulse.rise_time),
        (say("Fall time"), pulse.fall_time),
        (say("Transmit filter"), say("a curve") if isinstance(sar.filter, tuple) else sar.filter),
        (say("Peak antenna gain"), sar.antenna_gain),
        (say("Most gain toward a station"), sar.gain_to_station),
        *(orbit_particulars(sar.orbit, context.case.acquisitions, context.as_of) if sar.orbit else ()),
        (say("Least range to a station"), None if sar.orbit else sar.slant_range),
        (say("Silent when nearer to a station than"), sar.silent_within),
        (say("Silent above a station's horizon"), sar.silent_in_view or None),
    )


def _refined(context: Context, *keys: str) -> bool:
    """Whether a refinement in force sets one of these keys of the radar, or a part of one."""
    paths = {path for each in context.applied for path in each.set}
    return any(f"{path}.".startswith(f"sar.{key}.") for path in paths for key in keys)


@calculation(
    gives={
        "sar": Plain.WORKING,
        CASE_BANDS: Plain.BANDS,
        "lowest_frequency": Kind.FREQUENCY,
        "highest_frequency": Kind.FREQUENCY,
        "gain_to_station": Kind.GAIN,
        **dict.fromkeys(
            (
                "roll_off_stated",
                "pulse_stated",
                "pulse_shaped",
                "beam_turned",
                "filtered",
                "sweep_changed",
                "kept_apart",
            ),
            Plain.FLAG,
        ),
    }
)
def radar(context: Context, deep_space_band: Band, near_earth_band: Band) -> Facts:
    """The radar as it now stands, and which of the mitigations it uses."""
    sar, guard = _with_preset(context, _as_planned(context, deep_space_band)), offered_guard_band(context)
    if sar.frequency and guard:
        sar = sar.model_copy(update={"frequency": frequency(sar.frequency.value + guard)})
    if sar.antenna:
        # The pattern is widened to the station's band later, so any frequency will do.
        at = sar.frequency or frequency(WIDEST_RATIO * deep_space_band.centre)
        sar = sar.model_copy(update={"pattern": sar.antenna.pattern(at.value)})
        context.default("sar.antenna", frequency=at)
    if centres := frequencies_of(context.case.acquisitions) | {each.value for each in [sar.frequency] if each}:
        edges = [
            Band.around(centre, sar.bandwidth.value if sar.bandwidth else 0.0)
            for centre in (min(centres), max(centres))
        ]
        cite_provisions(context, "EESS", Band(edges[0].low, edges[1].high))
    context.report({"radar_name": sar.name, "radar": _particulars(context, sar)})
    facts: dict[str, object] = {
        "sar": sar,
        CASE_BANDS: (deep_space_band, near_earth_band),
        "gain_to_station": sar.gain_to_station or sar.antenna_gain or lacking("sar.antenna_gain"),
        "roll_off_stated": sar.roll_off is not None,
        "pulse_stated": context.case.sar.pulse is not None,
        "pulse_shaped": _refined(context, "pulse.shape", "pulse.rise_time", "pulse.fall_time")
        or any("sar.pulse" in each.set for each in context.applied),
        "beam_turned": bool(sar.gain_to_station or any(each.isolation for each in context.applied)),
        "filtered": bool(sar.filter or any(each.filter for each in context.applied)),
        "sweep_changed": bool(guard) or _refined(context, "bandwidth", "frequency", "pulse.duration"),
        "kept_apart": bool(sar.silent_within or sar.silent_in_view)
        or (_refined(context, "slant_range") and not sar.orbit),
    }
    if sar.frequency and sar.bandwidth:
        if sar.bandwidth.value >= 2 * sar.frequency.value:
            problem = f"a sweep of {sar.bandwidth} cannot be centred on {sar.frequency}"
            raise InputError(problem, "Check the units of both.", Place(field="sar.bandwidth"))
        sweep = Band(sar.frequency.value - sar.bandwidth.value / 2, sar.frequency.value + sar.bandwidth.value / 2)
        for row in context.rows("front_ends"):
            if sweep.overlaps(row.band):
                problem = f"the sweep, {sweep}, overlaps the receivers' own band, {row.band}"
                remedy = "RS.2065 covers unwanted emissions only. Check the frequency and the bandwidth."
                raise InputError(problem, remedy, Place(field="sar.frequency"))
        facts[CASE_BANDS] = (sweep, deep_space_band, near_earth_band)
        facts |= {"lowest_frequency": frequency(sweep.low), "highest_frequency": frequency(sweep.high)}
    return facts


def _lacks(sar: Sar) -> list[str]:
    needed = {"sar.eirp": sar.eirp, "sar.bandwidth": sar.bandwidth}
    if sar.gain_to_station:
        needed["sar.antenna_gain"] = sar.antenna_gain
    if sar.roll_off is None and sar.pulse is None:
        needed["sar.roll_off"] = None
    elif sar.roll_off is None and sar.pulse:
        needed |= {"sar.frequency": sar.frequency, "sar.pulse.duration": sar.pulse.duration}
        if sar.pulse.fall_time or sar.pulse.shape not in (None, "rectangular"):
            needed["sar.pulse.rise_time"] = sar.pulse.rise_time
    return [path for path, value in needed.items() if value is None]


def _chirp(context: Context, sar: Sar) -> Chirp:
    from bandwalk.radio.sar.chirp import Chirp

    pulse = sar.pulse
    assert pulse and pulse.duration and sar.frequency and sar.bandwidth
    shape = pulse.shape or ("trapezoid" if pulse.rise_time else "rectangular")
    if not pulse.shape:
        context.default("sar.pulse.shape", shape=_SHAPES[shape])
    rise, fall = (each.value if each else None for each in (pulse.rise_time, pulse.fall_time))
    try:
        return Chirp(sar.frequency.value, sar.bandwidth.value, pulse.duration.value, shape, rise or 0.0, fall)
    except InputError as error:
        raise error.at(Place(field="sar.pulse")) from None


def _filters(context: Context, sar: Sar, offers: list[Refinement]) -> tuple[tuple[Message, Filter], ...]:
    filed = [(say("Transmit filter"), sar.filter)] if sar.filter else []
    offered = [(say("Filter: {title}", title=each.title), each.filter) for each in offers if each.filter]
    if any(isinstance(loss, tuple) for _, loss in (*filed, *offered)):
        context.assume(say("A filter takes nothing away outside the frequencies of its curve."))
    return (*filed, *offered)


def _flat_losses(context: Context, sar: Sar, offers: list[Refinement]) -> list[tuple[Message, float]]:
    losses = [(say("Isolation: {title}", title=each.title), each.isolation.value) for each in offers if each.isolation]
    if sar.gain_to_station and sar.antenna_gain:
        if sar.gain_to_station.value > sar.antenna_gain.value:
            problem = f"{sar.gain_to_station} is more than the antenna's peak gain, {sar.antenna_gain}"
            raise InputError(problem, "Correct one of them.", Place(field="sar.gain_to_station"))
        losses.insert(0, (say("Radar beam turned away"), sar.antenna_gain.value - sar.gain_to_station.value))
    elif not (losses or sar.pattern):
        context.default("sar.gain_to_station")
    return losses


@calculation(gives={"emission": Plain.WORKING})
def unwanted_emission(context: Context, sar: Sar, sites: list[Site], deep_space_band: Band) -> Facts:
    """The radar's half of Table A2-2. A stated roll-off outranks the pulse."""
    if paths := _lacks(sar):
        why = say("Give the measured roll-off, or the pulse to compute it from.") if "sar.roll_off" in paths else None
        raise MissingInput(*paths, why=why)
    assert sar.eirp and sar.bandwidth
    applied = context.offers_of("filter", "isolation")
    offers = [each for each in applied if not bearer(context, each, [site.name for site in sites]).receives]
    losses = _flat_losses(context, sar, offers)
    bare = Emission(sar.eirp.value, sar.bandwidth.value, sar.roll_off or _chirp(context, sar))
    emission = replace(bare, filters=_filters(context, sar, offers), flat_loss=sum(loss for _, loss in losses))

    context.budget(say("Peak e.i.r.p."), sar.eirp.in_unit("dBW"))
    context.budget(
        say("Spread over the sweep of {bandwidth}", bandwidth=sar.bandwidth),
        Quantity.of(bare.in_band - bare.eirp, "dB"),
    )
    item = say("Roll-off at {band}, as stated", band=deep_space_band)
    if bare.chirp:
        item = say("Least roll-off in {band}, computed", band=deep_space_band)
    above = bare.roll_off(deep_space_band)
    context.budget(item, Quantity.of(-above, "dB"), "RS.2065 Annex 2 §3")
    for count, (name, _) in enumerate(emission.filters, 1):
        below = replace(bare, filters=emission.filters[:count]).roll_off(deep_space_band)
        context.budget(name, Quantity.of(above - below, "dB"), "RS.2065 Annex 2 §4.3")
        above = below
    for name, loss in losses:
        context.budget(name, Quantity.of(-loss, "dB"), "RS.2065 Annex 2 §4.2")
    context.budget(
        say("Unwanted e.i.r.p. density toward the station"), Quantity.of(emission.density(deep_space_band), "dB(W/Hz)")
    )
    return {"emission": emission}
