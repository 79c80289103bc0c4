"""From an interferer as stated to its power in a bandwidth at the receiver's input."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from bandwalk.core.facts import MissingInput, Plain, Unknown, lacking
from bandwalk.core.procedure import Facts, calculation
from bandwalk.core.study import Study
from bandwalk.messages import Message, say
from bandwalk.procedures._criteria.interferer import PFD_KINDS, Interferer, LinkBudget
from bandwalk.procedures.mitigation import offered_guard_band, offered_losses
from bandwalk.quantities import Band, Kind, Quantity, frequency, per_bandwidth
from bandwalk.radio.link import decibels, effective_area, free_space_loss

# Stands for an emission of unknown width, where a band is needed.
_LINE_HZ = 1.0


@dataclass(frozen=True)
class Receiver:
    """It may be tuned anywhere in `band`. `gain` is that of its main beam."""

    band: Band
    gain: Quantity | Unknown
    frequency: Quantity | None = None


def _centre(study: Study[Any], receiver: Receiver) -> float | None:
    """Where the interferer transmits, after any guard band has moved it away from the middle of the receiver's band."""
    interferer: Interferer = study.case.interferer
    if not (stated := interferer.frequency_toward(receiver.band)):
        return None
    shift = offered_guard_band(study) if interferer.bandwidth else 0.0
    return stated.value + (shift if stated.value >= receiver.band.centre else -shift)


def _emission(study: Study[Any], receiver: Receiver) -> Band | None:
    if (centre := _centre(study, receiver)) is None:
        return None
    width = study.case.interferer.bandwidth
    half = (width.value if width else _LINE_HZ) / 2
    return Band(centre - half, centre + half)


def _shared(emission: Band | None, band: Band) -> Band | None:
    if emission is None:
        return band
    low, high = max(emission.low, band.low), min(emission.high, band.high)
    return Band(low, high) if low < high else None


@calculation(
    gives={
        "emission_overlaps": Plain.FLAG,
        "frequency_given": Plain.FLAG,
        "bandwidth_given": Plain.FLAG,
        "rejection_given": Plain.FLAG,
        "guard_band_offered": Plain.FLAG,
        "pfd_given": Plain.FLAG,
        "bandwidth": Kind.FREQUENCY,
    }
)
def interfering_emission(study: Study[Any], receiver: Receiver) -> Facts:
    """Whether the emission reaches into the receiver's band, and what the case says of it."""
    interferer: Interferer = study.case.interferer
    emission = _emission(study, receiver)
    if emission and interferer.bandwidth and not interferer.rejection and offered_guard_band(study):
        study.assume(say("The guard band moves the emission to {band}.", band=emission))
    if receiver.frequency and emission and not emission.contains(receiver.frequency.value):
        study.assume(say("The receiver may be tuned anywhere in {band}.", band=receiver.band))
    return {
        "emission_overlaps": _shared(emission, receiver.band) is not None,
        "frequency_given": emission is not None,
        "bandwidth_given": bool(interferer.bandwidth),
        "rejection_given": bool(interferer.rejection),
        "guard_band_offered": bool(offered_guard_band(study)),
        "pfd_given": interferer.gives_pfd,
        "bandwidth": interferer.bandwidth or lacking("interferer.bandwidth"),
    }


def working_frequency(study: Study[Any], receiver: Receiver) -> float:
    """The lower of the interferer's and the receiver's, since a longer wave is received more strongly."""
    if stated := [each for each in (study.case.interferer.frequency_toward(receiver.band), receiver.frequency) if each]:
        return float(min(each.value for each in stated))
    lowest = frequency(receiver.band.low)
    says = say("The wavelength is that of {frequency}, the edge of the band that receives most.", frequency=lowest)
    study.assume(says, "interferer.frequency")
    return lowest.value


def _receive_gain(study: Study[Any], receiver: Receiver) -> Quantity:
    interferer: Interferer = study.case.interferer
    if interferer.receive_gain:
        return interferer.receive_gain
    if isinstance(receiver.gain, Unknown):
        raise MissingInput(*receiver.gain.missing)
    says = say("The interferer is in the receiving antenna's main beam, of {gain}.", gain=receiver.gain)
    study.assume(says, "interferer.receive_gain")
    return receiver.gain


def _power(value: float, like: Quantity) -> Quantity:
    """A power, or a density in the same reference bandwidth as `like`."""
    if hertz := like.reference_bandwidth:
        return Quantity(Kind.DENSITY, value, per_bandwidth(Kind.DENSITY, hertz))
    return Quantity.of(value, "dBW")


def _add(study: Study[Any], item: Message, change_db: float) -> float:
    study.budget(item, Quantity.of(change_db, "dB"))
    return change_db


def _over_the_path(study: Study[Any], receiver: Receiver, title: Message, link: LinkBudget, path: str) -> Quantity:
    emitted = link.eirp or link.power
    needed = {"eirp": emitted, "distance": link.distance, **({"gain": link.gain} if link.power else {})}
    missing = [f"{path}.{key}" for key, value in needed.items() if value is None]
    try:
        gain = _receive_gain(study, receiver)
    except MissingInput as also:
        raise MissingInput(*missing, *also.unknown.missing) from None
    if missing or not (emitted and link.distance):
        raise MissingInput(*missing)
    eirp = _power(emitted.value + (link.gain.value if link.gain else 0.0), emitted)
    study.budget(say("{level}: e.i.r.p. toward the receiver", level=title), eirp)
    loss = max(0.0, free_space_loss(link.distance.value, working_frequency(study, receiver)))
    level = eirp.value + _add(study, say("Free-space loss over {distance}", distance=link.distance), -loss)
    if link.losses:
        level += _add(study, say("Other losses"), -link.losses.value)
    else:
        study.assume(say("The path has no loss but that of free space."), f"{path}.losses")
    study.budget(say("Receiving antenna gain"), gain)
    return _power(level + gain.value, emitted)


def _filtered_band(study: Study[Any], receiver: Receiver, level: Quantity) -> Band:
    """Where a filter must hold. A density of unknown width may fill the receiver's band."""
    emission = _emission(study, receiver)
    if emission is None or (level.reference_bandwidth and not study.case.interferer.bandwidth):
        return receiver.band
    return _shared(emission, receiver.band) or emission


def at_input(
    study: Study[Any], receiver: Receiver, title: Message, stated: Quantity | LinkBudget, key: str
) -> Quantity:
    """The interferer's total power or its density, less the filters and isolation in force. Writes the link budget."""
    if isinstance(stated, LinkBudget):
        level = _over_the_path(study, receiver, title, stated, f"interferer.{key}")
    else:
        study.budget(say("{level}, as stated", level=title), stated)
        level = _power(stated.value, stated)
        if stated.kind in PFD_KINDS:
            gain = _receive_gain(study, receiver)
            area = effective_area(gain.value, working_frequency(study, receiver))
            item = say("Effective area of an antenna of {gain}, relative to 1 m²", gain=gain)
            level = _power(stated.value + _add(study, item, area), stated)
    losses = offered_losses(study, _filtered_band(study, receiver, level))
    return _power(level.value + sum(_add(study, item, -min(curve.levels)) for item, curve in losses), level)


def _total(study: Study[Any], level: Quantity, width: Quantity | None) -> float | None:
    """In dBW. None for a density of unknown extent."""
    if not (reference := level.reference_bandwidth):
        return level.value
    if width and width.value < reference:
        says = say(
            "The level is stated in {reference}, which is wider than the emission, so it is the whole power.",
            reference=frequency(reference),
        )
        study.assume(says)
    return level.value + decibels(max(width.value, reference)) if width else None


def _width_in_reach(study: Study[Any], receiver: Receiver, width: Quantity) -> float:
    """The receiver can be tuned to an emission centred in its band. Of any other, it takes the overlap."""
    centre = _centre(study, receiver)
    if centre is None or receiver.band.contains(centre):
        return width.value
    # Where the rules assess an emission that misses the band, it counts as if it were on tune.
    shared = _shared(_emission(study, receiver), receiver.band)
    return shared.width if shared else width.value


def _power_within(study: Study[Any], receiver: Receiver, level: Quantity, window: float) -> float:
    interferer: Interferer = study.case.interferer
    total, width = _total(study, level, interferer.bandwidth), interferer.bandwidth
    if total is None:
        if interferer.rejection:
            why = say("A rejection applies to the total power, which a density gives only with its bandwidth.")
            raise MissingInput("interferer.bandwidth", why=why)
        if window != level.reference_bandwidth:
            says = say("The interferer's density is flat, and fills {window}.", window=frequency(window))
            study.assume(says, "interferer.bandwidth")
        return level.value + decibels(window)
    if interferer.rejection:
        return total - interferer.rejection.value
    if not width:
        says = say("All of the interferer's power falls within {window}.", window=frequency(window))
        study.assume(says, "interferer.bandwidth")
        return total
    return total + decibels(min(window, _width_in_reach(study, receiver, width)) / width.value)


def window_of(density: Quantity) -> float:
    """Its reference bandwidth, in Hz."""
    assert density.reference_bandwidth
    return density.reference_bandwidth


def in_bandwidth(study: Study[Any], receiver: Receiver, title: Message, level: Quantity, window: float) -> Quantity:
    """The most power that any `window` Hz of the receiver's band takes from a level at its input."""
    power = _power_within(study, receiver, level, window)
    if abs(change := power - level.to(level.unit)) > 1e-9:
        rejected = study.case.interferer.rejection
        _add(study, say("Rejection") if rejected else say("Conversion to {window}", window=frequency(window)), change)
    received = Quantity.of(power, per_bandwidth(Kind.DENSITY, window))
    study.budget(say("{level} at the receiver, in {window}", level=title, window=frequency(window)), received)
    return received
