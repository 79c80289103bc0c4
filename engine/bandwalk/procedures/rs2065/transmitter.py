"""Annex 2 §2 and §3: from the case and its preset to the radar's emission."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from bandwalk.core.case import Refinement
from bandwalk.core.conditions import CASE_BANDS
from bandwalk.core.facts import MissingInput, Plain, lacking
from bandwalk.core.paths import setting
from bandwalk.core.procedure import Facts, calculation
from bandwalk.errors import InputError, Place
from bandwalk.messages import Message, say
from bandwalk.parsing.filters import Filter
from bandwalk.phrases import phrase
from bandwalk.procedures._radars.acquisitions import frequencies_of, sole_satellite
from bandwalk.procedures._radars.coverage import pattern_of
from bandwalk.procedures._radars.fleets import RadarGroup, fleet_particulars, note_other_satellites
from bandwalk.procedures._radars.tracks import orbit_particulars
from bandwalk.procedures.mitigation import offered_guard_band
from bandwalk.procedures.particulars import Particular, particulars
from bandwalk.procedures.provisions import cite_provisions
from bandwalk.procedures.rs2065.case import WIDEST_RATIO, Pulse, Sar
from bandwalk.procedures.rs2065.emission import Emission
from bandwalk.procedures.rs2065.findings import Context
from bandwalk.procedures.rs2065.sites import Site, bearer
from bandwalk.quantities import Band, Kind, Quantity, frequency
from bandwalk.radio.sar.chirp import Chirp

_SHAPES = {"rectangular": say("rectangular"), "trapezoid": say("trapezoid"), "raised-cosine": say("raised cosine")}


def _as_planned(context: Context, group: RadarGroup[Sar], deep_space_band: Band) -> Sar:
    """Return the radar with the plan's name and frequency. A stated one outranks a worse one only as a condition."""
    case, sar, path = context.case, group.sar, f"{group.path}.frequency"
    sar = sar.model_copy(update={"name": sar.name or sole_satellite(case.acquisitions)})
    if not (worst := case.worst_frequency(group, context.rows)):
        return sar
    if not sar.frequency:
        context.default("sar.frequency", path, frequency=worst)
        return sar.model_copy(update={"frequency": worst})
    nearest = min(frequencies_of(case.scenes_of(group)), key=lambda hertz: abs(hertz - deep_space_band.centre))
    if abs(nearest - deep_space_band.centre) < abs(sar.frequency.value - deep_space_band.centre) - 1:
        values = {"stated": sar.frequency, "planned": frequency(nearest)}
        says = say(
            "The radar works at {stated}, though the plan gives {planned}, which is nearer the deep-space band.",
            **values,
        )
        context.warn(says)
        # A claim declares one key, so `sar` and `radars` have one each.
        strict = setting(path, values["planned"])
        if group.path == "sar":
            context.claim("frequency-against-the-plan", strict, **values)
        else:
            context.claim("own-frequency-against-the-plan", strict, **values)
    return sar


def _with_preset(context: Context, sar: Sar, path: str) -> Sar:
    if not sar.system:
        return sar
    row = context.cite_row(next(row for row in context.rows("systems") if row.id == sar.system))
    keys = ("name", "frequency", "eirp", "bandwidth", "slant_range", "antenna_gain")
    values = {key: getattr(sar, key) or getattr(row, key) for key in keys}
    own = sar.pulse or Pulse()
    pulse = {key: getattr(own, key) or getattr(row, key) for key in ("duration", "shape", "rise_time")}
    if pulse["shape"] == "rectangular":
        pulse["rise_time"] = None
    context.default("sar.system", f"{path}.system", system=row.name)
    if sar.antenna_gain and not sar.eirp:
        context.warn(say("The antenna gain does not change the e.i.r.p., which stays at {eirp}.", eirp=row.eirp))
    return sar.model_copy(update={**values, "pulse": own.model_copy(update=pulse)})


def _particulars(context: Context, sar: Sar) -> list[Particular]:
    def flat_or_curve(loss: Filter | None) -> object:
        return phrase("particulars.a-curve") if isinstance(loss, tuple) else loss

    pulse = Pulse() if sar.roll_off or not sar.pulse else sar.pulse
    return particulars(
        (phrase("particulars.centre-frequency"), sar.frequency),
        (phrase("particulars.peak-eirp"), sar.eirp),
        (phrase("particulars.sweep-bandwidth"), sar.bandwidth),
        (phrase("particulars.roll-off-as-stated"), flat_or_curve(sar.roll_off)),
        (phrase("particulars.pulse-duration"), pulse.duration),
        (phrase("particulars.pulse-shape"), _SHAPES.get(pulse.shape or "")),
        (phrase("particulars.rise-time"), pulse.rise_time),
        (phrase("particulars.fall-time"), pulse.fall_time),
        (phrase("particulars.transmit-filter"), flat_or_curve(sar.filter)),
        (phrase("particulars.peak-antenna-gain"), sar.antenna_gain),
        (phrase("particulars.most-gain-toward-a-station"), sar.gain_to_station),
        *(orbit_particulars(sar.orbit, context.case.acquisitions, context.as_of) if sar.orbit else ()),
        (phrase("particulars.least-range-to-a-station"), None if sar.orbit else sar.slant_range),
        (phrase("particulars.silent-when-nearer-to-a-station-than"), sar.silent_within),
        (phrase("particulars.silent-above-a-station-horizon"), sar.silent_in_view or None),
    )


def _refined(context: Context, *keys: str) -> bool:
    """Return whether a refinement in force sets one of these keys of the radar, or a part of one."""
    paths = {path for change in context.applied for path in change.set}
    return any(f"{path}.".startswith(f"{radar}.{key}.") for path in paths for radar in _paths(context) for key in keys)


def _paths(context: Context) -> list[str]:
    return ["sar", *(f"radars.{index}" for index in range(len(context.case.radars)))]


def _as_it_stands(context: Context, group: RadarGroup[Sar], guard_hz: float, deep_space_band: Band) -> RadarGroup[Sar]:
    sar = _with_preset(context, _as_planned(context, group, deep_space_band), group.path)
    if sar.frequency and guard_hz:
        sar = sar.model_copy(update={"frequency": frequency(sar.frequency.value + guard_hz)})
    if sar.antenna:
        # The pattern is widened to the station's band later, so any frequency will do.
        at = sar.frequency or frequency(WIDEST_RATIO * deep_space_band.centre)
        sar = sar.model_copy(update={"pattern": pattern_of(sar.antenna, at.value)})
        context.default("sar.antenna", f"{group.path}.antenna", frequency=at)
    return replace(group, sar=sar)


def _cite_provisions(context: Context, groups: list[RadarGroup[Sar]]) -> None:
    bands = [
        Band.around(centre, group.sar.bandwidth.value if group.sar.bandwidth else 0.0)
        for group in groups
        for centre in frequencies_of(context.case.scenes_of(group))
        | {stated.value for stated in [group.sar.frequency] if stated}
    ]
    if bands:
        cite_provisions(context, "EESS", Band.spanning(bands))


def _sweep(context: Context, group: RadarGroup[Sar]) -> Band | None:
    if not ((centre := group.sar.frequency) and (width := group.sar.bandwidth)):
        return None
    if width.value >= 2 * centre.value:
        problem = f"a sweep of {width} cannot be centred on {centre}"
        raise InputError(problem, "Check the units of both.", Place(field=f"{group.path}.bandwidth"))
    sweep = Band(centre.value - width.value / 2, centre.value + width.value / 2)
    for row in context.rows("front_ends"):
        if sweep.overlaps(row.band):
            problem = f"the sweep, {sweep}, overlaps the receivers' own band, {row.band}"
            remedy = "RS.2065 covers unwanted emissions only. Check the frequency and the bandwidth."
            raise InputError(problem, remedy, Place(field=f"{group.path}.frequency"))
    return sweep


def _mitigations_in_use(context: Context, sars: list[Sar], guard_hz: float) -> dict[str, bool]:
    """Return, for each mitigation of Annex 2 §4, whether any radar uses it. Measures in operation are the fleet's."""
    sar, offers = sars[0], context.applied
    has_new_pulse = any(f"{path}.pulse" in offer.set for offer in offers for path in _paths(context))
    is_further_off = _refined(context, "slant_range") and not sar.orbit
    return {
        "pulse_shaped": has_new_pulse or _refined(context, "pulse.shape", "pulse.rise_time", "pulse.fall_time"),
        "beam_turned": bool(sar.gain_to_station or any(offer.isolation for offer in offers)),
        "filtered": any(radar.filter for radar in sars) or any(offer.filter for offer in offers),
        "sweep_changed": bool(guard_hz) or _refined(context, "bandwidth", "frequency", "pulse.duration"),
        "kept_apart": bool(sar.silent_within or sar.silent_in_view) or is_further_off,
    }


@calculation(
    gives={
        "radars": Plain.INTERMEDIATE,
        CASE_BANDS: Plain.BANDS,
        "lowest_frequency": Kind.FREQUENCY,
        "highest_frequency": Kind.FREQUENCY,
        "gain_to_station": Kind.GAIN,
        **dict.fromkeys(("roll_off_stated", "pulse_stated"), Plain.FLAG),
        **dict.fromkeys(("pulse_shaped", "beam_turned", "filtered", "sweep_changed", "kept_apart"), Plain.FLAG),
    }
)
def radar(context: Context, deep_space_band: Band, near_earth_band: Band) -> Facts:
    """Return the plan's radars as they now stand, and which of the mitigations any of them uses."""
    guard, stated = offered_guard_band(context), context.case.radar_groups
    groups = [_as_it_stands(context, group, guard, deep_space_band) for group in stated]
    note_other_satellites(context, groups)
    _cite_provisions(context, groups)
    sars, sar = [group.sar for group in groups], groups[0].sar
    described = fleet_particulars(groups, [_particulars(context, sar) for sar in sars])
    context.report({"radar_name": context.case.sar.name if sars[1:] else sar.name, "radar": described})
    facts: dict[str, object] = {
        "radars": groups,
        CASE_BANDS: (deep_space_band, near_earth_band),
        "gain_to_station": sar.gain_to_station or sar.antenna_gain or lacking(f"{groups[0].path}.antenna_gain"),
        "roll_off_stated": all(sar.roll_off is not None for sar in sars),
        "pulse_stated": any(group.sar.pulse is not None for group in stated),
        **_mitigations_in_use(context, sars, guard),
    }
    if sweeps := [sweep for group in groups if (sweep := _sweep(context, group))]:
        swept = Band.spanning(sweeps)
        facts[CASE_BANDS] = (swept, deep_space_band, near_earth_band)
        facts |= {"lowest_frequency": frequency(swept.low), "highest_frequency": frequency(swept.high)}
    return facts


def _lacks(group: RadarGroup[Sar]) -> list[str]:
    sar = group.sar
    needed = {"eirp": sar.eirp, "bandwidth": sar.bandwidth}
    if sar.gain_to_station:
        needed["antenna_gain"] = sar.antenna_gain
    if sar.roll_off is None and sar.pulse is None:
        needed["roll_off"] = None
    elif sar.roll_off is None and sar.pulse:
        needed |= {"frequency": sar.frequency, "pulse.duration": sar.pulse.duration}
        if sar.pulse.fall_time or sar.pulse.shape not in (None, "rectangular"):
            needed["pulse.rise_time"] = sar.pulse.rise_time
    return [f"{group.path}.{key}" for key, value in needed.items() if value is None]


def _chirp(context: Context, sar: Sar, path: str) -> Chirp:
    pulse = sar.pulse
    assert pulse and pulse.duration and sar.frequency and sar.bandwidth
    shape = pulse.shape or ("trapezoid" if pulse.rise_time else "rectangular")
    if not pulse.shape:
        context.default("sar.pulse.shape", f"{path}.pulse.shape", shape=_SHAPES[shape])
    rise, fall = (edge.value if edge else None for edge in (pulse.rise_time, pulse.fall_time))
    try:
        return Chirp(sar.frequency.value, sar.bandwidth.value, pulse.duration.value, shape, rise or 0.0, fall)
    except InputError as error:
        raise error.at(Place(field=f"{path}.pulse")) from None


def _filters(context: Context, sar: Sar, offers: list[Refinement]) -> tuple[tuple[Message, Filter], ...]:
    filed = [(say("Transmit filter"), sar.filter)] if sar.filter else []
    offered = [(say("Filter: {title}", title=offer.title), offer.filter) for offer in offers if offer.filter]
    if any(isinstance(loss, tuple) for _, loss in (*filed, *offered)):
        context.assume(say("A filter takes nothing away outside the frequencies of its curve."))
    return (*filed, *offered)


def _flat_losses(context: Context, sar: Sar, offers: list[Refinement]) -> list[tuple[Message, float]]:
    losses = [
        (say("Isolation: {title}", title=offer.title), offer.isolation.value) for offer in offers if offer.isolation
    ]
    if sar.gain_to_station and sar.antenna_gain:
        if sar.gain_to_station.value > sar.antenna_gain.value:
            problem = f"{sar.gain_to_station} is more than the antenna's peak gain, {sar.antenna_gain}"
            raise InputError(problem, "Correct one of them.", Place(field="sar.gain_to_station"))
        losses.insert(0, (say("Radar beam turned away"), sar.antenna_gain.value - sar.gain_to_station.value))
    elif not (losses or sar.pattern):
        context.default("sar.gain_to_station")
    return losses


class Transmission(NamedTuple):
    """One radar's emission, with the lines of the link budget that lead to it."""

    emission: Emission
    budget: list[tuple[Message, Quantity, str | None]]


def _transmission(context: Context, group: RadarGroup[Sar], offers: list[Refinement], band: Band) -> Transmission:
    sar = group.sar
    assert sar.eirp and sar.bandwidth
    losses = _flat_losses(context, sar, offers)
    bare = Emission(sar.eirp.value, sar.bandwidth.value, sar.roll_off or _chirp(context, sar, group.path))
    emission = replace(bare, filters=_filters(context, sar, offers), flat_loss=sum(loss for _, loss in losses))
    item, above = say("Roll-off at {band}, as stated", band=band), bare.roll_off(band)
    if bare.chirp:
        item = say("Least roll-off in {band}, computed", band=band)
    spread = say("Spread over the sweep of {bandwidth}", bandwidth=sar.bandwidth)
    budget: list[tuple[Message, Quantity, str | None]] = [
        (say("Peak e.i.r.p."), sar.eirp.in_unit("dBW"), None),
        (spread, Quantity.of(bare.in_band - bare.eirp, "dB"), None),
        (item, Quantity.of(-above, "dB"), "RS.2065 Annex 2 §3"),
    ]
    for count, (name, _) in enumerate(emission.filters, 1):
        below = replace(bare, filters=emission.filters[:count]).roll_off(band)
        budget.append((name, Quantity.of(above - below, "dB"), "RS.2065 Annex 2 §4.3"))
        above = below
    budget += [(name, Quantity.of(-loss, "dB"), "RS.2065 Annex 2 §4.2") for name, loss in losses]
    density = Quantity.of(emission.density(band), "dB(W/Hz)")
    return Transmission(emission, [*budget, (say("Unwanted e.i.r.p. density toward the station"), density, None)])


@calculation(gives={"emission": Plain.INTERMEDIATE})
def unwanted_emission(
    context: Context, radars: list[RadarGroup[Sar]], sites: list[Site], deep_space_band: Band
) -> Facts:
    """Return the radars' half of Table A2-2, one for each. A stated roll-off outranks the pulse."""
    if paths := [path for group in radars for path in _lacks(group)]:
        lacks_roll_off = any(path.endswith(".roll_off") for path in paths)
        why = say("Give the measured roll-off, or the pulse to compute it from.") if lacks_roll_off else None
        raise MissingInput(*paths, why=why)
    applied = context.offers_of("filter", "isolation")
    offers = [change for change in applied if not bearer(context, change, [site.name for site in sites]).receives]
    transmissions = [_transmission(context, group, offers, deep_space_band) for group in radars]
    # Of several radars, the budget shows the one that turns out worst.
    for line in () if transmissions[1:] else transmissions[0].budget:
        context.budget(*line)
    return {"emission": transmissions}
