"""The refinements that block (iii) offers at diamonds c and d, each ready to add to the case."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from bandwalk.messages import Message, say
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.quantities import Kind, Quantity


def rounded_down(level: Quantity) -> Quantity:
    return Quantity.of(math.floor(round(level.to(level.unit) * 10, 6)) / 10, level.unit)


def stated_unit(active: Active) -> tuple[Kind, str]:
    """The kind of the system's unwanted level, and its unit if that is in decibels."""
    unwanted = active.unwanted
    stated = unwanted.pfd or unwanted.eirp or (unwanted.pfd_by_satellite and unwanted.pfd_by_satellite.strongest)
    kind, unit = (Kind.DENSITY, "dB(W/Hz)") if active.level_is_radiated else (Kind.SPECTRAL_PFD, "dB(W/(m²·Hz))")
    return kind, stated.unit if stated and stated.unit.startswith("dB") else unit


def lower_emission(context: Context, basis: str, density: float, cleared: Message) -> None:
    """`density` is the highest flat level that will do, per Hz: an e.i.r.p. if the case's level is radiated, or a pfd.

    It replaces the whole of `unwanted`, so that no mask or peak is left to defeat it.
    """
    active, unwanted = context.case.active, context.case.active.unwanted
    if field := unwanted.field_strength_at(density):
        _lower_field(context, rounded_down(field), cleared)
        return
    by_satellite = unwanted.pfd_by_satellite
    kind, unit = stated_unit(active)
    key, level = "eirp" if kind is Kind.DENSITY else "pfd", rounded_down(Quantity(kind, density, unit))
    setting: Mapping[str, Any] = {key: level.in_full(), **({"aggregate": "true"} if unwanted.aggregate else {})}
    says = say(
        "Unwanted emissions of at most {level} across the band would meet {cleared}.", level=level, cleared=cleared
    )
    if basis in ("simulation", "published-limit"):
        says = say(
            "Unwanted emissions of at most {level} from each satellite would meet {cleared}.",
            level=level,
            cleared=cleared,
        )
    if active.beams and basis == "simulation":
        says = say(
            "Unwanted emissions of at most {level} from each beam would meet {cleared}.", level=level, cleared=cleared
        )
    if by_satellite:
        drop = by_satellite.strongest.value - level.value
        values = [f"{each - drop:.6f}".rstrip("0").rstrip(".") for each in by_satellite.values]
        setting = {"pfd_by_satellite": {"unit": level.unit, "values": values}}
        says = say(
            "Lowering all satellites alike, until the strongest gives {level}, would meet {cleared}.",
            level=level,
            cleared=cleared,
        )
    if active.filter or any(offer.filter or offer.isolation for offer in context.applied):
        says = say("{sentence} That is before the filtering that is already counted.", sentence=says, level=level)
    offer = {"title": "Lower emission", "kind": "emission", "set": {"active.unwanted": setting}}
    context.remedy(says, refinement=offer, for_author=True)


def _lower_field(context: Context, field: Quantity, cleared: Message) -> None:
    unwanted = context.case.active.unwanted
    says = say(
        "Unintended radiation of at most {level} from each satellite, at {distance} in {bandwidth}, would meet "
        "{cleared}.",
        level=field,
        distance=unwanted.distance,
        bandwidth=unwanted.bandwidth,
        cleared=cleared,
    )
    setting = {
        "active.unwanted.field_strength": field.in_full(),
        **({"active.unwanted.peak_pfd": None} if unwanted.peak_pfd else {}),
    }
    context.remedy(says, refinement={"title": "Lower radiation", "kind": "emission", "set": setting})


def lower_side_lobe(context: Context, reference_gain: Quantity, loss: Quantity, cleared: Message) -> None:
    """Only where one gain stands for the telescope: an epfd has its whole pattern already."""
    gain = rounded_down(Quantity.of((context.case.passive.sidelobe_gain or reference_gain).value - loss.value, "dBi"))
    says = say(
        "To meet {cleared}, the telescope's gain toward the satellite would have to be {gain} or less.",
        gain=gain,
        cleared=cleared,
    )
    setting = {"passive.sidelobe_gain": gain.in_full()}
    context.remedy(says, refinement={"title": "Lower side lobes", "kind": "reception", "set": setting}, for_author=True)
