"""What would clear the case by itself: each mitigation of Annex 2 §4, or better data from either side."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from bandwalk.core.procedure import calculation
from bandwalk.messages import Message, say
from bandwalk.procedures._radars.fleets import RadarGroup
from bandwalk.procedures.mitigation import closing_loss, rounded_up
from bandwalk.procedures.rs2065.case import Sar
from bandwalk.procedures.rs2065.findings import Context
from bandwalk.procedures.rs2065.levels import DAMAGE, DEEP_SPACE, SATURATION, Criteria, Encounter
from bandwalk.quantities import Band, Quantity, frequency
from bandwalk.radio.earth import EQUATORIAL_RADIUS
from bandwalk.radio.sar.chirp import Chirp

# Round values, each about a quarter above the last.
_LADDER = [step * 10.0**power for power in range(10) for step in (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)]


def judged(context: Context) -> Iterator[tuple[str, float, Encounter]]:
    """Return each check that was decided, with its excess in dB."""
    for result in context.checks:
        if result.id in (DAMAGE, SATURATION, DEEP_SPACE) and result.subject and result.margin_db is not None:
            yield result.id, -result.margin_db, result.subject.facts["encounter"]


def _radar_at_fault(context: Context) -> int | None:
    """Return the radar that exceeds a limit, if only one does. No one change to a radar would clear several."""
    radars = {encounter.seen.radar for _, excess, encounter in judged(context) if excess > 0}
    return None if len(radars) > 1 else next(iter(radars), 0)


def _offer(context: Context, says: Message, title: str, kind: str = "mitigation", **terms: Any) -> None:
    context.remedy(says, refinement={"title": title, "kind": kind, **terms})


def _first_that_clears(context: Context, radar: int, criteria: Criteria, chirps: Sequence[Chirp]) -> Chirp | None:
    """Return the first chirp that clears every check. They run from the least change to the most."""
    decided = [
        (name, encounter.seen.site, encounter.moment(name).coupling_db)
        for name, _, encounter in judged(context)
        if encounter.seen.radar == radar
    ]
    worst = {(name, site.name): (name, site, db) for name, site, db in sorted(decided, key=lambda entry: entry[2])}

    def clears(chirp: Chirp) -> bool:
        trial = replace(criteria, emission=replace(criteria.emission, source=chirp, bandwidth=chirp.bandwidth_hz))
        return all(coupling <= trial.levels(site)[name].headroom for name, site, coupling in worst.values())

    if not chirps or not clears(chirps[-1]):
        return None
    return chirps[bisect_left(chirps, True, hi=len(chirps) - 1, key=clears)]


def _time(seconds: float) -> Quantity:
    return Quantity.of(round(seconds * 1e9, 6), "ns") if seconds < 1e-6 else Quantity.of(round(seconds * 1e6, 9), "us")


@calculation(gathers=True)
def pulse_shaping(
    context: Context, radars: list[RadarGroup[Sar]], criteria: list[Criteria], longest_edge: Quantity
) -> None:
    if (radar := _radar_at_fault(context)) is None:
        return
    if not (chirp := criteria[radar].emission.chirp):
        context.advise(
            say("Pulse shaping and a changed sweep can be judged only from a pulse, or from a new measurement."),
            "RS.2065 Annex 2 §4.1",
        )
        return
    longest = chirp.duration_s * min(longest_edge.value / 100, 0.5) * (1 + 1e-12)
    edges = [nanoseconds / 1e9 for nanoseconds in _LADDER if chirp.rise_s * (1 - 1e-9) <= nanoseconds / 1e9 <= longest]
    shaped = [replace(chirp, shape="raised-cosine", rise_s=edge, fall_s=None) for edge in edges]
    if not (found := _first_that_clears(context, radar, criteria[radar], shaped)):
        says = say("Pulse shaping alone will not do, with edges of up to {share} of the pulse.", share=longest_edge)
        context.advise(says, "RS.2065 Annex 2 §4.1")
        return
    edge = _time(found.rise_s)
    pulse = {"duration": _time(chirp.duration_s).in_full(), "shape": found.shape, "rise_time": edge.in_full()}
    says = say("Raised-cosine pulse edges of {edge} would meet all thresholds, in theory.", edge=edge)
    _offer(context, says, "Raised-cosine edges", set={f"{radars[radar].path}.pulse": pulse})


def _is_a_scene_near(context: Context) -> bool:
    return any(excess > 0 and encounter.is_near_scene for _, excess, encounter in judged(context))


@calculation(gathers=True)
def antenna_pointing(
    context: Context, radars: list[RadarGroup[Sar]], worst_excess: Quantity, lowest_radar_gain: Quantity
) -> None:
    # The gain toward a station is stated for the whole fleet, whose antennas may differ.
    if radars[1:]:
        return
    sar = radars[0].sar
    plan = context.case.acquisitions
    if _is_a_scene_near(context) or (sar.pattern and any(acquisition.latitude for acquisition in plan)):
        context.advise(
            say("Antenna pointing will not do, since the scenes fix where the beam points."), "RS.2065 Annex 2 §4.2"
        )
        return
    loss = closing_loss(worst_excess.value)
    if not (now := sar.gain_to_station or sar.antenna_gain):
        says = say(
            "Turning the radar's beam until its gain toward the station falls by {loss} would meet all thresholds.",
            loss=loss,
        )
        _offer(context, says, "Beam turned away", isolation=loss.in_full())
        return
    gain = Quantity.of(-closing_loss(worst_excess.value - now.value).value + 0.0, "dBi")
    isolation_db = sum(change.isolation.value for change in context.applied if change.isolation)
    if gain.value - isolation_db < lowest_radar_gain.value:
        says = say(
            "Antenna pointing alone will not do: the radar's gain falls no lower than {gain}.", gain=lowest_radar_gain
        )
        context.advise(says, "RS.2065 Annex 2 §4.2")
        return
    says = say("Keeping the radar's gain toward the station to {gain} or less would meet all thresholds.", gain=gain)
    _offer(context, says, "Beam turned away", set={"sar.gain_to_station": gain.in_full()})


@calculation(gathers=True)
def filtering(context: Context, criteria: list[Criteria], worst_excess: Quantity) -> None:
    """Offer the transmit filter that would meet every limit."""
    exceeded = [(name, encounter.seen) for name, excess, encounter in judged(context) if excess > 0]
    if bands := [criteria[seen.radar].levels(seen.site)[name].band for name, seen in exceeded]:
        # A station of another agency is held to every front end, not only to the one that is now the stricter.
        bands += [front_end.band for name, seen in exceeded if name != DEEP_SPACE for front_end in seen.site.front_ends]
        band, loss = Band.spanning(bands), closing_loss(worst_excess.value)
        says = say("{loss} more filtering across {band} would meet all thresholds.", loss=loss, band=band)
        _offer(context, says, "Transmit filter", filter=loss.in_full())


@calculation(gathers=True)
def sweep_and_pulse_width(
    context: Context,
    radars: list[RadarGroup[Sar]],
    criteria: list[Criteria],
    longest_pulse: Quantity,
    narrowest_sweep: Quantity,
) -> None:
    """Suggest a longer pulse first, and then a narrower sweep, which costs resolution."""
    if (radar := _radar_at_fault(context)) is None:
        return
    if not (chirp := criteria[radar].emission.chirp):
        return
    longest = replace(chirp, duration_s=max(chirp.duration_s, longest_pulse.value))
    narrowest = chirp.bandwidth_hz * narrowest_sweep.value / 100
    chirps = [
        replace(chirp, duration_s=ns / 1e9)
        for ns in _LADDER
        if chirp.duration_s < ns / 1e9 <= longest.duration_s * (1 + 1e-12)
    ]
    chirps += [
        replace(longest, bandwidth_hz=hertz) for hertz in _LADDER[::-1] if narrowest <= hertz < chirp.bandwidth_hz
    ]
    if not (found := _first_that_clears(context, radar, criteria[radar], chirps)):
        says = say(
            "Sweep and pulse width alone will not do, even with a pulse of {duration} and {share} of the sweep.",
            duration=_time(longest.duration_s),
            share=narrowest_sweep,
        )
        context.advise(says, "RS.2065 Annex 2 §4.4")
        return
    duration, sweep = _time(found.duration_s), frequency(found.bandwidth_hz)
    says = say(
        "A pulse of {duration} that sweeps {sweep} would meet all thresholds, in theory.",
        duration=duration,
        sweep=sweep,
    )
    path = radars[radar].path
    terms = {f"{path}.pulse.duration": duration.in_full(), f"{path}.bandwidth": sweep.in_full()}
    _offer(context, says, "Sweep and pulse width", set=terms)


@calculation(gathers=True)
def geographic_separation(context: Context) -> None:
    """Suggest a range, solved for the most gain that the dish shows in each acquisition so that it always holds."""
    moments = [(excess, encounter.moment(name)) for name, excess, encounter in judged(context) if excess > 0]
    if not moments or _is_a_scene_near(context):
        return
    needed = max(
        at.range_m * 10 ** (min(excess + at.greatest_gain_dbi - at.gain_dbi, 200) / 20) for excess, at in moments
    )
    # The satellite is no higher than its least range, so its horizon is no further than this.
    height = min(at.least_range_m for _, at in moments)
    if needed < math.sqrt(height * (height + 2 * EQUATORIAL_RADIUS)):
        distance = Quantity.of(rounded_up(needed / 1000), "km")
        says = say("Not transmitting within {range} of a station would meet all thresholds.", range=distance)
        _offer(context, says, "Exclusion zone", set={"sar.silent_within": distance.in_full()})
    else:
        says = say(
            "No range above the horizon is enough. Not transmitting while in view of a station would meet all "
            "thresholds."
        )
        _offer(context, says, "Silent in view", set={"sar.silent_in_view": "true"})


@calculation(gathers=True)
def better_data(context: Context, radars: list[RadarGroup[Sar]], criteria: list[Criteria]) -> None:
    """Say what a measurement of the radar, or the station's schedule, would have to show."""
    decided = list(judged(context))
    if not decided:
        return
    if (radar := _radar_at_fault(context)) is not None:
        flat = replace(criteria[radar], emission=replace(criteria[radar].emission, source=Quantity.of(0, "dB")))
        own = [(name, encounter) for name, _, encounter in decided if encounter.seen.radar == radar]
        roll_off = closing_loss(
            max(met.moment(name).coupling_db - flat.levels(met.seen.site)[name].headroom for name, met in own)
        )
        says = say("A measured roll-off of {roll_off} or more would meet all thresholds.", roll_off=roll_off)
        _offer(
            context, says, "Measured roll-off", "emission", set={f"{radars[radar].path}.roll_off": roll_off.in_full()}
        )
    if all(excess <= 0 or (name in met.critical_only and met.critical) for name, excess, met in decided):
        says = say("A schedule from the station with no critical event at these times would meet all thresholds.")
        if context.case.critical_events is None:
            _offer(context, says, "No critical events", "reception", set={"critical_events": []})
        elif all(encounter.seen.site.events is None for _, excess, encounter in decided if excess > 0):
            _offer(context, says, "No critical events", "reception", set={"schedule_complete": "true"})
        elif context.case.acquisitions:
            context.remedy(say("Only limits for critical events are exceeded, so try the acquisitions at other times."))
