"""What was assessed, in the sentences with which a letter opens."""

from __future__ import annotations

from collections.abc import Iterator

from bandwalk.messages import Message
from bandwalk.phrases import phrase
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
            yield phrase("sm2091.one-satellite")
        else:
            yield phrase("sm2091.constellation", count=orbit.count)
        if orbit.shells and not orbit.satellites and len(orbit.shells) <= _MOST_SHELLS:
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


def _emission(active: Active) -> Iterator[Message]:
    unwanted = active.unwanted
    if unwanted.aggregate and unwanted.pfd:
        yield phrase("sm2091.aggregate-level", level=unwanted.pfd)
    elif (level := unwanted.pfd or unwanted.eirp) and active.is_geostationary:
        yield phrase("sm2091.level", level=level)
    elif level and active.beams:
        yield phrase("sm2091.eirp-of-each-beam" if unwanted.eirp else "sm2091.pfd-of-each-beam", level=level)
    elif level:
        yield phrase("sm2091.level-of-each-satellite", level=level)
    elif unwanted.field_strength:
        at = {"distance": unwanted.distance, "bandwidth": unwanted.bandwidth}
        yield phrase("sm2091.field-of-each-satellite", level=unwanted.field_strength, **at)
    elif unwanted.pfd_by_satellite:
        strongest = unwanted.pfd_by_satellite.strongest
        yield phrase("sm2091.level-by-satellite", level=strongest)
    elif unwanted.spectrum:
        yield phrase("sm2091.spectrum")
    elif active.in_band == "regulatory-limit":
        yield phrase("sm2091.mask-from-regulatory-limit")
    elif isinstance(given := active.in_band, InBand):
        if level := given.pfd or given.total_pfd or given.eirp or given.total_eirp or given.power_density:
            yield phrase("sm2091.mask-from-level", level=level)
        else:
            yield phrase("sm2091.mask-from-power")
    if active.beams and active.constellation and not (unwanted.pfd or unwanted.eirp):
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
