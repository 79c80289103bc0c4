"""What an offer commits a party to, in sentences."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from bandwalk.documents.wording.case_words import AsStated, settings
from bandwalk.messages import Message, say
from bandwalk.phrases import phrase

# By case path. `{event}` is the acquisition that a path under `changes` names.
_SETTINGS = {
    "active.unwanted.pfd": say("The unwanted emissions produce a pfd of no more than {value}."),
    "active.unwanted.eirp": say("The unwanted emissions have an e.i.r.p. of no more than {value}."),
    "active.unwanted.peak_pfd": say("The unwanted emissions peak at a pfd of no more than {value}."),
    "active.unwanted.mask": say("The unwanted emissions follow this mask: {value}."),
    "active.unwanted.spectrum": say("The unwanted emissions stay within this spectrum: {value}."),
    "active.unwanted.field_strength": say("The unintended radiation of each satellite is no more than {value}."),
    "active.unwanted.distance": say("The field strength is that at a distance of {value}."),
    "active.unwanted.bandwidth": say("The field strength is that in a bandwidth of {value}."),
    "active.beams.exclusion": say("No cell is served whose centre is within {value} of a station."),
    "active.beams.cell_spacing": say("The satellites steer their beams to cells {value} apart."),
    "active.beams.min_elevation": say("A satellite serves a cell only from an elevation of {value} or more."),
    "active.beams.per_cell": say("The number of satellites that serve each cell at once is {value}."),
    "active.beams.s1528.peak_gain": say("Each beam has a peak gain of {value}."),
    "active.beams.s1528.beamwidth": say("Each beam has a 3 dB beamwidth of {value}."),
    "active.beams.s1528.near_side_lobe": say("Each beam has a near side lobe of {value} relative to its peak."),
    "active.band": say("The system transmits only in {value}."),
    "active.necessary_bandwidth": say("The necessary bandwidth of a carrier is {value}."),
    "active.filter": say("The attenuation of the transmit filter is {value}."),
    "active.gain_to_station": say("The satellite's antenna has a gain of no more than {value} toward the station."),
    "active.duty_cycle": say("The satellite transmits for no more than {value} of the time."),
    "active.transmitters": say("The number of transmitters that reach the station is no more than {value}."),
    "active.boresight_avoidance.angle": say(
        "No satellite transmits within {value} of the direction in which the telescope points."
    ),
    "active.active_arc.about_apogee": say("Each satellite transmits only for {value} about its apogee."),
    "active.active_arc.min_altitude": say("No satellite transmits below an altitude of {value}."),
    "passive.band": say("Only {value} is protected."),
    "passive.sidelobe_gain": say("The telescope has a gain of no more than {value} toward the satellite."),
    "passive.atmospheric_loss": say("The atmospheric loss is {value}."),
    "passive.station.min_elevation": say("The telescope points no lower than {value}."),
    "passive.station.aperture_efficiency": say("The telescope has an aperture efficiency of {value}."),
    "sar.peak_power": say("The radar's peak power is no more than {value}."),
    "sar.gain_to_station": say("The radar's antenna has a gain of no more than {value} toward the station."),
    "sar.roll_off": say("The radar's emission in the protected band is at least {value} below its peak."),
    "sar.silent_within": say("The radar does not transmit within {value} of a station."),
    "sar.pulse.duration": say("The radar's pulse lasts {value}."),
    "sar.pulse.rise_time": say("The rise time of the radar's pulse is {value}."),
    "sar.pulse.shape": say("The edges of the radar's pulse have this shape: {value}."),
    "station.pointing.azimuth": say("The station's antenna points at an azimuth of {value}."),
    "station.pointing.elevation": say("The station's antenna points at an elevation of {value}."),
    "changes.latitude": say("Acquisition {event} is moved to a latitude of {value}."),
    "changes.longitude": say("Acquisition {event} is moved to a longitude of {value}."),
    "interferer.level": say("The interference is no more than {value}."),
    "interferer.long_term": say("The long-term interference is no more than {value}."),
    "interferer.short_term": say("The short-term interference is no more than {value}."),
    "interferer.duration": say("No episode of interference lasts longer than {value}."),
    "interferer.level.distance": say("The interferer is at least {value} from the receiver."),
}
_IF_TRUE = {
    "active.unwanted.aggregate": say("This level is that of the whole system."),
    "sar.silent_in_view": say("The radar does not transmit while it is in view of a station."),
    "changes.dropped": say("Acquisition {event} is cancelled."),
}
_ANNEXED = {"active.unwanted.spectrum": "offers.annexed-spectrum", "active.pattern": "offers.annexed-pattern"}
_CHANGE = re.compile(r"changes\.(.+)\.(\w+)")
_AVOIDANCE = "active.boresight_avoidance"


def _setting_terms(given: dict[str, Any], files: Collection[str] | None) -> Iterator[Message]:
    if given.keys() >= {f"{_AVOIDANCE}.angle", f"{_AVOIDANCE}.attenuation"}:
        yield say(
            "Each satellite lowers its emissions by {loss} within {angle} of the direction in which the telescope "
            "points.",
            angle=given.pop(f"{_AVOIDANCE}.angle"),
            loss=given.pop(f"{_AVOIDANCE}.attenuation"),
        )
    steering = [path for path in given if path.startswith("active.beams.") and path != "active.beams.exclusion"]
    if steering:
        # Beams take the place of a satellite's pattern, so its removal is no term of its own.
        given.pop("active.pattern", None)
    if steering and files is not None:
        given = {path: value for path, value in given.items() if path not in steering}
        yield phrase("offers.annexed-beams")
    for path, value in given.items():
        yield _setting_term(path, value, files)


def _setting_term(path: str, value: Any, files: Collection[str] | None) -> Message:
    change = _CHANGE.fullmatch(path)
    key, event = (f"changes.{change[2]}", change[1]) if change else (path, None)
    if files is not None and isinstance(value, str) and value in files:
        value = say("as tabulated in the decision record")
    if value == say("none"):
        return say("No value is stated any longer for: {path}.", path=path)
    if files is not None and path in _ANNEXED:
        return phrase(_ANNEXED[path])
    if sentence := _IF_TRUE.get(key) if value is True else _SETTINGS.get(key):
        return Message(sentence.wording, {"value": value, "event": event})
    return say("{path} is {value}.", path=path, value=value)


def refinement_terms(
    refinement: Mapping[str, Any],
    *,
    band: Any = None,
    files: Collection[str] | None = None,
    replaced: tuple[str, ...] = (),
) -> list[Message]:
    """Return what a refinement changes, apart from the paths that start with one of `replaced`.

    A letter gives the `band` that a filter must cover, and the case's `files`, whose names mean nothing to its reader.
    """
    given = {path: value for path, value in settings(refinement.get("set", {})) if not f"{path}.".startswith(replaced)}
    terms, loss = list(_setting_terms(given, files)), refinement.get("filter")
    if isinstance(loss, list) and files is not None:
        terms.append(phrase("offers.annexed-filter"))
    elif isinstance(loss, list):
        first, last = (
            say("{loss} at {frequency}", loss=AsStated(**point["attenuation"]), frequency=point["frequency"])
            for point in (loss[0], loss[-1])
        )
        terms.append(say("A filter adds an attenuation that runs from {first} to {last}.", first=first, last=last))
        if loss[2:]:
            terms.append(say("Its curve is tabulated in the decision record."))
    elif loss and band:
        terms.append(phrase("offers.filter-across-band", loss=AsStated(**loss), band=band))
    elif loss:
        terms.append(say("A filter adds {loss} of attenuation.", loss=AsStated(**loss)))
    if "isolation" in refinement:
        terms.append(say("The isolation is raised by {loss}.", loss=AsStated(**refinement["isolation"])))
    if "guard_band" in refinement:
        terms.append(say("A guard band of {width} is added.", width=refinement["guard_band"]))
    return terms
