"""Whether a harmonic of the active band falls in the passive band."""

from __future__ import annotations

from typing import NamedTuple

from bandwalk.core.procedure import calculation
from bandwalk.messages import say
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.quantities import Band


class Harmonic(NamedTuple):
    """`band` is the part of the passive band that the harmonic covers."""

    order: int
    band: Band


def harmonic_in(active: Band, passive: Band, highest: float) -> Harmonic | None:
    """Return the lowest harmonic that falls in the passive band, unless the active band itself reaches into it."""
    if active.overlaps(passive):
        return None
    lowest = max(2, int(passive.low // active.high))
    for order in range(lowest, min(lowest + 1, int(highest)) + 1):
        if covered := passive.shared_with(Band(order * active.low, order * active.high)):
            return Harmonic(order, covered)
    return None


@calculation()
def harmonics(context: Context, highest_harmonic: float) -> None:
    """Report a harmonic that falls in the passive band, so that a letter can ask for its level."""
    active, passive = context.case.active, context.case.passive
    if not (active.band and (harmonic := harmonic_in(active.band, passive.band, highest_harmonic))):
        return
    context.report({"harmonic": {"order": harmonic.order, "band": harmonic.band}})
    if not active.unwanted.is_stated:
        says = say(
            "The harmonic of order {order} of {active} falls in {band}. The out-of-band roll-off says nothing about "
            "a harmonic, so its measured or specified level is needed.",
            order=harmonic.order,
            active=active.band,
            band=harmonic.band,
        )
        context.advise(says, context.clause_of("highest_harmonic"))
