"""Block (iii): how wide the gap is, and the refinements that would close it, each ready to add to the case."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from bandwalk.core.facts import Unknown
from bandwalk.core.procedure import calculation
from bandwalk.messages import Message, say
from bandwalk.procedures.mitigation import closing_loss, rounded_up
from bandwalk.procedures.provisions import prohibited_part
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.ceilings import PfdCeiling, ceilings_of_provisions, is_another_system, own_ceilings
from bandwalk.procedures.sm2091.emission import Emission
from bandwalk.procedures.sm2091.findings import Context, Gap
from bandwalk.procedures.sm2091.stations import cited_rows
from bandwalk.procedures.sm2091.thresholds import Observations
from bandwalk.quantities import Kind, Quantity, frequency

_UNKNOWN = Unknown()
_SCAN_STEPS = 64
_PRECISION = 5e-4


def rounded_down(level: Quantity) -> Quantity:
    return Quantity.of(math.floor(round(level.to(level.unit) * 10, 6)) / 10, level.unit)


def stated_unit(active: Active) -> tuple[Kind, str]:
    """Return the kind of the system's unwanted level, and its unit if that is in decibels."""
    unwanted = active.unwanted
    stated = unwanted.pfd or unwanted.eirp or (unwanted.pfd_by_satellite and unwanted.pfd_by_satellite.strongest)
    kind, unit = (Kind.DENSITY, "dB(W/Hz)") if active.level_is_radiated else (Kind.SPECTRAL_PFD, "dB(W/(m²·Hz))")
    return kind, stated.unit if stated and stated.unit.startswith("dB") else unit


def _lower_emission(context: Context, basis: str, density: float, cleared: Message) -> None:
    """Suggest `density`, the highest flat level per Hz: an e.i.r.p. if the case's level is radiated, or else a pfd.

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
        values = [f"{level - drop:.6f}".rstrip("0").rstrip(".") for level in by_satellite.values]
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


def _lower_side_lobe(context: Context, reference_gain: Quantity, loss: Quantity, cleared: Message) -> None:
    """Suggest a lower side lobe where one gain stands for the telescope. An epfd has its whole pattern already."""
    gain = rounded_down(Quantity.of((context.case.passive.sidelobe_gain or reference_gain).value - loss.value, "dBi"))
    says = say(
        "To meet {cleared}, the telescope's gain toward the satellite would have to be {gain} or less.",
        gain=gain,
        cleared=cleared,
    )
    setting = {"passive.sidelobe_gain": gain.in_full()}
    context.remedy(says, refinement={"title": "Lower side lobes", "kind": "reception", "set": setting}, for_author=True)


def _least_guard(gaps: Sequence[PfdCeiling]) -> Quantity | None:
    """Return the narrowest further guard band that meets all these checks, if the active band has room for one."""
    room = min(gap.room for gap in gaps)

    def will_do(guard: float) -> bool:
        return all(gap.is_met_with(guard) for gap in gaps)

    steps = 1 if all(gap.emission.falls_steadily for gap in gaps) else _SCAN_STEPS
    enough = next((step for step in range(1, steps + 1) if room and will_do(room * step / steps)), None)
    if enough is None:
        return None
    exact = _bisect(will_do, room * (enough - 1) / steps, room * enough / steps)
    printed = min(rounded_up(exact), room)
    return frequency(printed if will_do(printed) else exact)


def _bisect(will_do: Callable[[float], bool], too_narrow: float, enough: float) -> float:
    while enough - too_narrow > max(enough * _PRECISION, 1.0):
        middle = (too_narrow + enough) / 2
        too_narrow, enough = (too_narrow, middle) if will_do(middle) else (middle, enough)
    return enough


def _offer(title: str, **change: Quantity) -> dict[str, str]:
    return {"title": title, "kind": "mitigation", **{key: value.in_full() for key, value in change.items()}}


def _by_check(exceeded: Sequence[PfdCeiling]) -> list[Gap]:
    gaps: list[Gap] = []
    for check_id in dict.fromkeys(gap.result.id for gap in exceeded):
        own = [gap for gap in exceeded if gap.result.id == check_id]
        excess = max(gap.excess for gap in own)
        gaps.append(
            {
                "check": check_id,
                "title": say(own[0].result.entry["title"]),
                "gap": Quantity.of(excess, "dB"),
                "loss": closing_loss(excess),
                "guard_band": _least_guard(own),
            }
        )
    return gaps


@calculation(gathers=True)
def close_the_gap(
    context: Context,
    observations: list[Observations | Unknown],
    emission: list[Emission | Unknown],
    slant_range: list[Quantity | Unknown],
    pfd_limits: list[dict[str, float] | Unknown],
    basis: str,
    reference_gain: Quantity,
    sidelobe_credit: bool,
    provision_ceilings: list[list[PfdCeiling] | Unknown] | Unknown = _UNKNOWN,
) -> None:
    """Suggest the filtering or guard band that is enough for each exceeded check, and for all with the provisions."""
    case = context.case
    prohibited = (prohibited_part(row, case.active.band, case.passive.band) for row in cited_rows(context))
    if occupied := case.overlap or next(filter(None, prohibited), None):
        context.remedy(say("The downlink must leave {band} before any filter can help.", band=occupied))
        return
    own, regulated = (
        [ceiling for ceiling in ceilings if ceiling.result.margin_db is not None]
        for ceilings in (
            own_ceilings(context, observations, emission, slant_range, pfd_limits),
            ceilings_of_provisions(provision_ceilings),
        )
    )
    own_gaps, other_gaps = (
        _by_check([gap for gap in gaps if gap.result.status == "exceeded"]) for gaps in (own, regulated)
    )
    if own_gaps:
        context.report({"gaps": own_gaps})
    if own_gaps or other_gaps:
        # Nothing at the telescope helps with a provision.
        is_regulated = any(provision.outcome in ("exceeded", "undetermined") for provision in context.provisions)
        has_one_gain = sidelobe_credit and basis in ("link-budget", "aggregate") and not is_regulated
        _remedies(context, basis, own + regulated, own_gaps + other_gaps, reference_gain if has_one_gain else None)


def _remedies(
    context: Context, basis: str, gaps: list[PfdCeiling], check_gaps: list[Gap], reference_gain: Quantity | None
) -> None:
    loss = max((gap["loss"] for gap in check_gaps), key=lambda loss: loss.value)
    # An undetermined check, or one that an overlay added, is not known to be cleared.
    judged = [result for result in context.checks if result.status != "not-applicable"]
    covers_all = len(gaps) == sum(not (is_another_system(result) and result.status == "met") for result in judged)
    cleared = say("all thresholds") if covers_all else say("the thresholds that could be assessed")
    if (lacks := next((gap.emission.lacks for gap in gaps if gap.emission.lacks is not None), None)) is not None:
        # The level is only a lower bound, so no measure but a stated level is known to be enough.
        says = say(
            "At least {loss} more filtering is needed. How much more cannot be told without: {paths}.",
            loss=loss,
            paths=list(lacks.missing),
        )
        context.remedy(says)
        _lower_emission(context, basis, min(gap.highest_flat_density for gap in gaps), cleared)
        return
    if context.case.active.unwanted.field_strength:
        says = say("{loss} more shielding of each satellite would meet {cleared}.", loss=loss, cleared=cleared)
        context.remedy(says, refinement=_offer("Added shielding", isolation=loss))
    else:
        says = say("{loss} more filtering or isolation would meet {cleared}.", loss=loss, cleared=cleared)
        context.remedy(says, refinement=_offer("Added filter", filter=loss))
        _guard_band_remedy(context, gaps, check_gaps, cleared)
    _lower_emission(context, basis, min(gap.highest_flat_density for gap in gaps), cleared)
    if reference_gain:
        worst = max(-result.margin_db for result in context.checks if result.margin_db is not None)
        _lower_side_lobe(context, reference_gain, closing_loss(worst), cleared)


def _guard_band_remedy(context: Context, gaps: list[PfdCeiling], check_gaps: list[Gap], cleared: Message) -> None:
    guards = [gap["guard_band"] for gap in check_gaps if gap["guard_band"]]
    guard = None
    if len(guards) == len(check_gaps):
        steady = all(gap.emission.falls_steadily for gap in gaps)
        guard = max(guards, key=lambda guard: guard.value) if steady else _least_guard(gaps)
    if guard:
        says = say("A further guard band of {guard} would meet {cleared}.", guard=guard, cleared=cleared)
        context.remedy(says, refinement=_offer("Added guard band", guard_band=guard))
    elif room := min(gap.room for gap in gaps):
        context.remedy(
            say(
                "No further guard band up to {room} would be enough, and there is no room for a wider one.",
                room=frequency(round(room)),
            )
        )
    elif gaps[0].emission.known_up_to > gaps[0].emission.guard:
        context.remedy(say("The active band has no room left for a guard band."))
    else:
        context.remedy(say("A guard band cannot be credited, since the emission is not known to fall with frequency."))
