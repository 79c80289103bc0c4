"""What would clear an interferer that is over a protection criterion: loss, distance, less power or less gain."""

from __future__ import annotations

import math
from typing import Any

from bandwalk.core.context import AnyContext
from bandwalk.core.procedure import calculation
from bandwalk.messages import Message, say
from bandwalk.procedures._criteria.interferer import PFD_KINDS, Interferer, LinkBudget
from bandwalk.procedures._criteria.reception import Receiver
from bandwalk.procedures.mitigation import closing_loss, rounded_up
from bandwalk.quantities import Quantity


def what_is_cleared(context: AnyContext) -> Message:
    if any(result.status == "undetermined" for result in context.checks):
        return say("the thresholds that could be assessed")
    return say("all thresholds")


def _offer(title: str, kind: str, values: dict[str, Quantity]) -> dict[str, Any]:
    return {"title": title, "kind": kind, "set": {f"interferer.{key}": new.in_full() for key, new in values.items()}}


def _more_distance(context: AnyContext, interferer: Interferer, excess: float) -> None:
    factor, cleared = math.pow(10, excess / 20), what_is_cleared(context)
    present = {f"{key}.distance": link.distance for key, link in interferer.budgets.items() if link.distance}
    wider = {key: Quantity.of(rounded_up(now.to(now.unit) * factor), now.unit) for key, now in present.items()}
    all_known = bool(present) and len(present) == len(interferer.levels)
    if all_known and len({quantity.value for quantity in present.values()}) == 1:
        key = next(iter(present))
        says = say(
            "In free space, a separation of {wider} in place of {present} would meet {cleared}.",
            wider=wider[key],
            present=present[key],
            cleared=cleared,
        )
    else:
        says = say(
            "In free space, {factor} times the present separation would meet {cleared}.",
            factor=rounded_up(factor),
            cleared=cleared,
        )
    context.remedy(says, refinement=_offer("Greater separation", "mitigation", wider) if all_known else None)


def _less_power(context: AnyContext, interferer: Interferer, loss: Quantity) -> None:
    present: dict[str, Quantity] = {}
    for key, level in interferer.levels.items():
        if not isinstance(level, LinkBudget):
            present[key] = level
        elif emitted := level.eirp or level.power:
            present[f"{key}.eirp" if level.eirp else f"{key}.power"] = emitted
    if lower := {key: stated.plus(-loss.value) for key, stated in present.items()}:
        cleared = what_is_cleared(context)
        if len(lower) > 1:
            says = say("Lowering each stated level by {loss} would meet {cleared}.", loss=loss, cleared=cleared)
        else:
            (key,) = lower
            says = say(
                "An emission that gives {lower} in place of {present} would meet {cleared}.",
                lower=lower[key],
                present=present[key],
                cleared=cleared,
            )
        context.remedy(says, refinement=_offer("Lower emission", "emission", lower))


def _less_gain(context: AnyContext, interferer: Interferer, receiver: Receiver, loss: Quantity) -> None:
    """Suggest less gain, but only where every level passes through the antenna, since no other would change."""
    gain, stated = interferer.receive_gain or receiver.gain, interferer.levels.values()
    through_antenna = all(isinstance(given, LinkBudget) or given.kind in PFD_KINDS for given in stated)
    if isinstance(gain, Quantity) and through_antenna and (interferer.gives_pfd or interferer.budgets):
        lower = gain.plus(-loss.value)
        says = say(
            "A receiving gain of {lower} toward the interferer, in place of {present}, would meet {cleared}.",
            lower=lower,
            present=gain,
            cleared=what_is_cleared(context),
        )
        context.remedy(
            says, refinement=_offer("Lower gain toward the interferer", "reception", {"receive_gain": lower})
        )


@calculation()
def remove_the_excess(context: AnyContext, receiver: Receiver, worst_excess: Quantity, possible_excess: float) -> None:
    """Suggest remedies. `possible_excess` allows for the gaps of a series, so that a remedy leaves no check open."""
    interferer, excess = context.case.interferer, max(worst_excess.value, possible_excess)
    loss, cleared = closing_loss(excess), what_is_cleared(context)
    context.remedy(
        say("{loss} less interference at the receiver would meet {cleared}.", loss=loss, cleared=cleared),
        refinement={"title": "Added isolation", "kind": "mitigation", "isolation": loss.in_full()},
        covers_unknowns=possible_excess > 0,
    )
    _more_distance(context, interferer, excess)
    _less_power(context, interferer, loss)
    _less_gain(context, interferer, receiver, loss)
