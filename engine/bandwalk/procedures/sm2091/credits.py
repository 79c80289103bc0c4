"""What a case may state in its own favour. Each is a condition of the verdict, if the case is not clear without it."""

from __future__ import annotations

from bandwalk.core.paths import setting
from bandwalk.core.procedure import calculation
from bandwalk.messages import Message, say
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.case import system_path
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.quantities import Quantity


@calculation()
def stated_credits(
    context: Context,
    basis: str,
    plausible_atmospheric_loss: Quantity,
    plausible_min_elevation: Quantity,
    shortest_start_window: Quantity,
) -> None:
    """What an offer sets is already a term of the verdict, so only what the case was filed with counts here."""
    case, filed = context.case, context.filed
    for index, (system, as_filed) in enumerate(zip(case.systems, filed.systems, strict=False)):
        _of_system(context, system, as_filed, system_path(index), is_simulated=basis == "simulation")
    if (loss := case.passive.atmospheric_loss) and loss == filed.passive.atmospheric_loss:
        losses = [loss] if isinstance(loss, Quantity) else [point.attenuation for point in loss]
        if (most := max(losses, key=lambda each: each.value)).value > plausible_atmospheric_loss.value:
            says = say("The atmosphere takes as much as {loss} from the interference.", loss=most)
            least = min(*losses, plausible_atmospheric_loss, key=lambda each: each.value)
            context.relaxation(says, setting("passive.atmospheric_loss", least))
    if basis != "simulation":
        return
    for index, station in enumerate(case.passive.all_stations):
        if station.min_elevation and station.min_elevation.value > plausible_min_elevation.value:
            path = f"passive.stations.{index}" if case.passive.stations else "passive.station"
            says = say("The telescope points no lower than {value}.", value=station.min_elevation)
            says = say("{subject}: {sentence}", subject=station.name or str(index + 1), sentence=says)
            context.relaxation(says, setting(f"{path}.min_elevation", plausible_min_elevation))
    if (window := case.simulation.start_window) and window.value < shortest_start_window.value:
        says = say("Only observations that start within {window} of the epoch are protected.", window=window)
        context.relaxation(says, setting("simulation.start_window", None))


def _of_system(context: Context, system: Active, as_filed: Active, path: str, *, is_simulated: bool) -> None:
    def credit(key: str, says: Message, without: object = None) -> None:
        if getattr(system, key) == getattr(as_filed, key):
            named = say("{subject}: {sentence}", subject=system.name or path, sentence=says)
            context.relaxation(named if context.case.other_systems else says, setting(f"{path}.{key}", without))

    if system.duty_cycle:
        credit(
            "duty_cycle", say("The satellite transmits for no more than {value} of the time.", value=system.duty_cycle)
        )
    if is_simulated and (cone := system.boresight_avoidance):
        says = say("The satellites avoid the telescope's axis by {angle}, wherever it points.", angle=cone.angle)
        credit("boresight_avoidance", says)
    if is_simulated and system.pattern and (peak := max(point.gain.value for point in system.pattern)) < 0:
        says = say(
            "In every direction, a satellite's pattern is at least {loss} below its stated level.",
            loss=Quantity.of(-peak, "dB"),
        )
        raised = (
            point.model_copy(update={"gain": Quantity.of(point.gain.value - peak, "dB")}) for point in system.pattern
        )
        credit("pattern", says, tuple(raised))
