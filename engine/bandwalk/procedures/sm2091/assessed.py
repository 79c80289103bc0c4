"""What was assessed, in the sentences with which a letter opens."""

from __future__ import annotations

from collections.abc import Iterator

from bandwalk.messages import Message, say
from bandwalk.procedures.particulars import with_semicolons
from bandwalk.procedures.sm2091.active import Active, InBand
from bandwalk.procedures.sm2091.case import SharingCase
from bandwalk.procedures.sm2091.orbit import Orbit

_MOST_SHELLS = 5


def what_was_assessed(case: SharingCase) -> list[Message]:
    active = case.active
    return [*_orbit(active), *(_wanted_emission if case.overlap else _emission)(active), *_filtering(active)]


def _orbit(active: Active) -> Iterator[Message]:
    if orbit := active.constellation:
        if orbit.count == 1:
            yield say("We assessed one non-geostationary satellite.")
        else:
            yield say("We assessed a non-geostationary system of {count} satellites.", count=orbit.count)
        if orbit.shells and not orbit.satellites and len(orbit.shells) <= _MOST_SHELLS:
            shells = (
                say(
                    "{count} at {altitude}, inclined at {inclination}",
                    count=shell.planes * shell.per_plane,
                    altitude=shell.altitude,
                    inclination=shell.inclination,
                )
                for shell in orbit.shells
            )
            yield say("They are in circular orbits: {shells}.", shells=with_semicolons(shells))
    elif isinstance(active.orbit, Orbit):
        yield say("We assessed a geostationary satellite at longitude {slot}.", slot=active.orbit.gso)
    elif active.orbit == "gso":
        yield say("We assessed a geostationary satellite.")
    elif active.orbit:
        yield say("We assessed a non-geostationary system.")


def _wanted_emission(active: Active) -> Iterator[Message]:
    if level := active.unwanted.pfd or active.unwanted.eirp:
        yield say("Its downlink was taken to fill the radio astronomy band at {level}.", level=level)


def _emission(active: Active) -> Iterator[Message]:
    unwanted = active.unwanted
    if unwanted.aggregate and unwanted.pfd:
        yield say("The unwanted emissions of the whole system were taken as {level}.", level=unwanted.pfd)
    elif (level := unwanted.pfd or unwanted.eirp) and active.is_geostationary:
        yield say("Its unwanted emissions were taken as {level}.", level=level)
    elif level:
        yield say("The unwanted emissions of each satellite were taken as {level}.", level=level)
    elif unwanted.pfd_by_satellite:
        strongest = unwanted.pfd_by_satellite.strongest
        yield say("Each satellite was given its own level of unwanted emissions, up to {level}.", level=strongest)
    elif unwanted.spectrum:
        yield say("The unwanted emissions were taken from a tabulated spectrum.")
    elif active.in_band == "regulatory-limit":
        yield say("The unwanted emissions were derived by a mask from an in-band pfd at the regulatory limit.")
    elif isinstance(given := active.in_band, InBand):
        if level := given.pfd or given.total_pfd or given.eirp or given.total_eirp or given.power_density:
            yield say("The unwanted emissions were derived by a mask from an in-band level of {level}.", level=level)
        else:
            yield say("The unwanted emissions were derived by a mask from the transmitter's power.")
    if unwanted.peak_pfd:
        yield say("Their peak was taken as {level}.", level=unwanted.peak_pfd)


def _filtering(active: Active) -> Iterator[Message]:
    if isinstance(active.filter, tuple):
        yield say("The curve of the transmit filter was applied to that level.")
    elif active.filter:
        yield say("A transmit filter of {loss} was applied to that level.", loss=active.filter)
    if active.duty_cycle:
        yield say("The satellite transmits for no more than {value} of the time.", value=active.duty_cycle)
    if (cone := active.boresight_avoidance) and active.constellation:
        yield say("Boresight avoidance within {angle} of the telescope's axis was counted.", angle=cone.angle)
