"""The radar as Annex 1 needs it: the case's values over its system's."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from bandwalk.core.conditions import CASE_BANDS
from bandwalk.core.facts import MissingInput, Plain
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import say
from bandwalk.parsing.footprints.repairs import some_of
from bandwalk.phrases import phrase
from bandwalk.procedures._radars.acquisitions import frequencies_of, sole_satellite
from bandwalk.procedures._radars.coverage import cut_of, pattern_of
from bandwalk.procedures._radars.fields import PatternPoint
from bandwalk.procedures._radars.fleets import RadarGroup, fleet_particulars, note_other_satellites
from bandwalk.procedures._radars.tracks import orbit_particulars
from bandwalk.procedures.particulars import Particular, particulars
from bandwalk.procedures.provisions import cite_provisions
from bandwalk.procedures.rs2066.case import Sar
from bandwalk.procedures.rs2066.findings import Context
from bandwalk.procedures.rs2066.tables import Lobe, RadarRow
from bandwalk.quantities import Band, Kind, Quantity
from bandwalk.radio.sar.pattern import Pattern, Segment, aperture_gain
from bandwalk.radio.sar.zone import Radar, ZoneModel

_FIGURES = ("frequency", "peak_power", "antenna_gain", "altitude")


@dataclass(frozen=True)
class FiledRadar:
    """`borrowed` names the case keys that `system` filled. There is no altitude where an orbit gives it."""

    radar: Radar
    altitude_m: float | None
    system: RadarRow | None
    borrowed: list[str]
    group: RadarGroup[Sar]


def _cut(points: Sequence[PatternPoint] | None, lobes: Sequence[Lobe], lost_gain: float) -> Pattern:
    """Return the pattern's cut. An antenna with less gain than the system's is smaller, so its beam is wider."""
    if points:
        return cut_of(points)
    cut = Pattern(tuple(Segment(lobe.until.value, lobe.constant, lobe.linear, lobe.quadratic) for lobe in lobes))
    return cut.widened(10 ** (lost_gain / 20)) if lost_gain > 0 else cut


def _with_antenna_as_pattern(group: RadarGroup[Sar], system: RadarRow | None) -> Sar:
    """Return the radar with the pattern and the gain that its antenna's size gives, if the case states one."""
    sar = group.sar
    if not sar.antenna:
        return sar
    if not (frequency := sar.frequency or (system and system.frequency)):
        raise MissingInput(f"{group.path}.frequency")
    lossless = aperture_gain(sar.antenna.length.value, sar.antenna.height.value, frequency.value)
    peak = sar.antenna_gain or Quantity.of(lossless, "dBi")
    return sar.model_copy(update={"pattern": pattern_of(sar.antenna, frequency.value), "antenna_gain": peak})


def _gain_and_cuts(sar: Sar, system: RadarRow | None, gain_dbi: float) -> tuple[float, Pattern, Pattern]:
    """Return the peak gain, which a stated pattern may raise, and the cuts along and across the track."""
    lost = system.antenna_gain.value - gain_dbi if system else 0.0
    along, across = (
        _cut(getattr(sar.pattern, side, None), getattr(system, side, ()), lost) for side in ("along", "across")
    )
    points = (*sar.pattern.along, *sar.pattern.across) if sar.pattern else ()
    return max([gain_dbi, *(point.gain.value for point in points if point.gain.kind is Kind.GAIN)]), along, across


def filed_radar(group: RadarGroup[Sar], systems: Sequence[RadarRow]) -> FiledRadar:
    """Return a radar with its system's values where the case gives none, or raise `MissingInput`."""
    system = next((row for row in systems if row.system == group.sar.system), None)
    sar = _with_antenna_as_pattern(group, system)
    left_out = [
        key for key in (*_FIGURES, "pattern") if not getattr(sar, key) and not (key == "altitude" and sar.orbit)
    ]
    borrowed = [f"{group.path}.{key}" for key in left_out]
    if borrowed and not system:
        why = say("Give these, or name a radar from the rule files in {key}.", key=f"{group.path}.system")
        raise MissingInput(*borrowed, why=why)
    given: dict[str, Any] = {key: getattr(system if key in left_out else sar, key) for key in _FIGURES}
    gain, along, across = _gain_and_cuts(sar, system, given["antenna_gain"].value)
    radar = Radar(given["frequency"].value, given["peak_power"].value, gain, along, across)
    return FiledRadar(radar, given["altitude"] and given["altitude"].value, system, borrowed, group)


def zone_model(
    radar: Radar,
    damage_level: Quantity,
    zone_widening: Quantity,
    lowest_incidence: Quantity,
    highest_incidence: Quantity,
) -> ZoneModel:
    incidences = sorted((lowest_incidence.value, highest_incidence.value))
    return ZoneModel(radar, damage_level.value, 1 + zone_widening.value / 100, (incidences[0], incidences[1]))


def _in_use(context: Context, group: RadarGroup[Sar], lowest: Quantity, highest: Quantity) -> RadarGroup[Sar]:
    """Return the radar at its plan's frequency. One scene that may be in range has them all screened."""
    plan = context.case.scenes_of(group)
    if not (given := frequencies_of(plan)):
        return group
    usual, unstated = context.case.usual_frequency(group), not all(acquisition.frequency for acquisition in plan)
    if outside := [
        scene.id for scene in plan if scene.frequency and not lowest.value <= scene.frequency.value <= highest.value
    ]:
        says = say(
            "The plan gives a frequency outside {lowest} to {highest} for {events}.",
            lowest=lowest,
            highest=highest,
            events=some_of(outside),
        )
        context.warn(says)
    if usual and not lowest.value <= usual.value <= highest.value:
        if inside := [hertz for hertz in given if lowest.value <= hertz <= highest.value]:
            usual = Quantity.of(min(inside) / 1e6, "MHz")
        elif unstated:
            return group
    return replace(group, sar=group.sar.model_copy(update={"frequency": usual}))


def swept_band(context: Context, radars: Sequence[FiledRadar]) -> Band:
    """Return the band from the lowest to the highest frequency on which any scene transmits."""
    bands = [
        Band.around(centre, bandwidth.value if (bandwidth := filed.group.sar.bandwidth) else 0.0)
        for filed in radars
        for centre in {filed.radar.frequency_hz, *frequencies_of(context.case.scenes_of(filed.group))}
    ]
    return Band.spanning(bands)


def _megahertz(filed: FiledRadar) -> Quantity:
    return Quantity.of(filed.radar.frequency_hz / 1e6, "MHz")


def _described(context: Context, filed: FiledRadar) -> list[Particular]:
    """Note what was assumed of a radar, and return its particulars."""
    sar, path, radar = filed.group.sar, filed.group.path, filed.radar
    if filed.system and filed.borrowed:
        system = context.cite_row(filed.system).name or filed.system.system
        context.default("sar.system", f"{path}.system", system=system, paths=filed.borrowed)
        if not (sar.pattern or sar.antenna) and radar.gain_dbi < filed.system.antenna_gain.value:
            context.default("sar.pattern", f"{path}.pattern", system=system)
    stated_gain = sar.antenna_gain or (filed.system and filed.system.antenna_gain)
    gain, power = Quantity.of(radar.gain_dbi, "dBi"), Quantity.of(radar.peak_power_dbw, "dBW")
    if sar.antenna:
        context.default("sar.antenna", f"{path}.antenna", frequency=_megahertz(filed))
        if not sar.antenna_gain:
            context.default("sar.antenna_gain", f"{path}.antenna_gain", gain=gain)
    elif stated_gain and radar.gain_dbi > stated_gain.value:
        context.warn(phrase("particulars.the-pattern-peaks-at-gain-above-the", gain=gain))
    return particulars(
        (phrase("particulars.centre-frequency"), _megahertz(filed)),
        (phrase("particulars.bandwidth"), sar.bandwidth),
        (phrase("particulars.peak-power"), power),
        (phrase("particulars.antenna-gain"), gain),
        (phrase("particulars.altitude"), filed.altitude_m and Quantity.of(filed.altitude_m / 1e3, "km")),
    )


def note_radar_budget(context: Context, radar: Radar) -> None:
    context.budget(say("Radar's peak power"), Quantity.of(radar.peak_power_dbw, "dBW"))
    context.budget(say("Radar's antenna gain"), Quantity.of(radar.gain_dbi, "dBi"))


@calculation(gives={"filed": Plain.INTERMEDIATE, "frequency": Kind.FREQUENCY, CASE_BANDS: Plain.BANDS})
def radar_as_filed(
    context: Context, protected_band: Band, lowest_frequency: Quantity, highest_frequency: Quantity
) -> Facts:
    """List the plan's radars in `filed`. One that is in the Recommendation's range has them all screened."""
    case, plan, stated = context.case, context.case.acquisitions or (), context.case.radar_groups
    groups = [_in_use(context, group, lowest_frequency, highest_frequency) for group in stated]
    if case.radars or not case.sar.frequency:
        # The part of the plan that was not read may be in another band.
        case.note_unread_links(context)
    name = case.sar.name or sole_satellite(plan)
    context.report({"sar_name": name})
    note_other_satellites(context, groups)
    radars = [filed_radar(group, context.rows("radars")) for group in groups]
    described = fleet_particulars(groups, [_described(context, filed) for filed in radars])
    if not radars[1:]:
        note_radar_budget(context, radars[0].radar)
    orbit = orbit_particulars(case.sar.orbit, plan, context.as_of) if case.sar.orbit else ()
    context.report({"radar": [*particulars((phrase("particulars.satellite"), name)), *described, *particulars(*orbit)]})
    sweep = swept_band(context, radars)
    cite_provisions(context, "EESS", sweep)
    inside = (
        filed for filed in radars if lowest_frequency.value <= filed.radar.frequency_hz <= highest_frequency.value
    )
    return {"filed": radars, "frequency": _megahertz(next(inside, radars[0])), CASE_BANDS: (sweep, protected_band)}


@calculation(gives={"model": Plain.INTERMEDIATE})
def protection_zones(
    context: Context,
    filed: Sequence[FiledRadar],
    damage_level: Quantity,
    zone_widening: Quantity,
    lowest_incidence: Quantity,
    highest_incidence: Quantity,
) -> Facts:
    """Return a zone model for each radar."""
    context.report({"limit": damage_level, "incidences": [lowest_incidence, highest_incidence]})
    limits = damage_level, zone_widening, lowest_incidence, highest_incidence
    return {"model": [zone_model(stated.radar, *limits) for stated in filed]}
