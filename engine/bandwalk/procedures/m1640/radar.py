"""The radar, its noise, and how Annex 1 arrives at the ceilings."""

from __future__ import annotations

import math
from typing import get_args

from bandwalk.core.conditions import CASE_BANDS
from bandwalk.core.facts import MissingInput, Plain, lacking, words
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import Message, say
from bandwalk.phrases import phrase
from bandwalk.procedures._criteria.reception import Receiver, window_of
from bandwalk.procedures.m1640.case import Radar, Role, listed_radar
from bandwalk.procedures.m1640.findings import Context
from bandwalk.procedures.particulars import Particular, particulars
from bandwalk.quantities import Band, Kind, Quantity, per_bandwidth
from bandwalk.radio.link import BOLTZMANN, decibels

_NAMES: dict[str | None, Message] = {
    "imager": say("Imager"),
    "metric": say("Metric radar"),
    "seeker": say("Seeker"),
    "search-and-track": say("Search and track"),
    "other": say("Other"),
    "active": say("Active"),
    "passive": say("Passive"),
    "pulse": say("Pulse"),
    "linear-fm": say("Linear FM"),
    "linear-fm-pulse": say("Linear FM pulse"),
    "fixed": say("Fixed"),
    "hopping": say("Frequency hopping"),
}


def _described(radar: Radar) -> list[Particular]:
    return particulars(
        (phrase("particulars.radar"), radar.name),
        (phrase("particulars.role"), _NAMES.get(radar.role)),
        (phrase("particulars.band"), radar.band),
        (phrase("particulars.sensor"), _NAMES.get(radar.sensor)),
        (phrase("particulars.modulation"), _NAMES.get(radar.modulation)),
        (phrase("particulars.compression-ratio"), radar.compression_ratio),
        (phrase("particulars.pulse-width"), radar.pulse_width),
        (phrase("particulars.peak-power"), radar.peak_power),
        (phrase("particulars.pulse-repetition-rate"), radar.repetition_rate),
        (phrase("particulars.highest-pulse-repetition-rate"), radar.highest_repetition_rate),
        (phrase("particulars.rf-bandwidth"), radar.rf_bandwidth),
        (phrase("particulars.antenna-gain"), radar.antenna_gain),
        (phrase("particulars.beamwidths"), radar.beamwidth),
        (phrase("particulars.if-bandwidth"), radar.if_bandwidth),
        (phrase("particulars.noise-temperature"), radar.noise_temperature),
        (phrase("particulars.noise-figure"), radar.noise_figure),
        (phrase("particulars.sensitivity"), radar.sensitivity),
        (phrase("particulars.tuning"), _NAMES.get(radar.tuning)),
    )


@calculation(
    gives={
        "role": words(*get_args(Role)),
        "radar_listed": Plain.FLAG,
        "radar_in_band": Plain.FLAG,
        "radar_band": Plain.BAND,
        CASE_BANDS: Plain.BANDS,
        "has_ceilings": Plain.FLAG,
        "timing": words("stated", "continuous", "series", "not-given"),
        "duration": Kind.DURATION,
        "pulsed": Plain.FLAG,
        "radar": Plain.INTERMEDIATE,
        "receiver": Plain.INTERMEDIATE,
    }
)
def filed_systems(context: Context, covered_band: Band) -> Facts:
    """Return what the case states. A radar has no ceilings until a rule of recommends 3 gives it some."""
    radar, interferer = context.case.radar, context.case.interferer
    if isinstance(radar, str):
        radar = context.cite_row(listed_radar(context.rows("radars"), radar))
    band, duration = radar.band or covered_band, interferer.duration
    lasts = say("Continuous") if duration == "continuous" else duration
    context.report(
        {
            "radar_name": radar.name,
            "radar_listed": radar is not context.case.radar,
            "interferer_name": interferer.name,
            "band": band,
            "radar": _described(radar),
            "interferer": particulars(
                *interferer.described(),
                (phrase("particulars.duration"), lasts),
                (phrase("particulars.pulsed"), interferer.pulsed or None),
            ),
        }
    )
    stated = isinstance(duration, Quantity)
    return {
        "role": radar.role or lacking("radar.role"),
        "radar_listed": radar is not context.case.radar,
        "radar_in_band": band.overlaps(covered_band),
        "radar_band": band,
        CASE_BANDS: (band,),
        "has_ceilings": False,
        "timing": "series" if interferer.series else "stated" if stated else duration or "not-given",
        "duration": duration if stated else lacking("interferer.duration"),
        "pulsed": interferer.pulsed,
        "radar": radar,
        "receiver": Receiver(band, radar.antenna_gain or lacking("radar.antenna_gain"), name=radar.name),
    }


def _noise_of(radar: Radar, reference_temperature: Quantity) -> Quantity:
    """Return kTB in the IF bandwidth."""
    figure, width = radar.noise_figure, radar.if_bandwidth
    temperature = reference_temperature if figure else radar.noise_temperature
    if not (width and temperature):
        needed = {"radar.if_bandwidth": width, "radar.noise_figure": temperature}
        raise MissingInput(*(path for path, value in needed.items() if not value))
    density = decibels(BOLTZMANN * temperature.value) + (figure.value if figure else 0.0)
    return Quantity(Kind.DENSITY, density, per_bandwidth(Kind.DENSITY, width.value))


@calculation(gives={"noise": Kind.DENSITY})
def receiver_noise(context: Context, radar: Radar, reference_temperature: Quantity) -> Facts:
    """Return the noise that I/N refers to."""
    return {"noise": _noise_of(radar, reference_temperature)}


@calculation()
def imager_basis(
    context: Context,
    imager_basis_radar: str,
    reference_temperature: Quantity,
    integration_time: Quantity,
    long_term_share: Quantity,
) -> None:
    """Work out the smallest power that a radiometer can tell, kTB/√(Bt), and a share of it (Annex 1 §3.1)."""
    radar = listed_radar(context.rows("radars"), imager_basis_radar)
    noise = _noise_of(radar, reference_temperature)
    threshold = noise.plus(-decibels(math.sqrt(window_of(noise) * integration_time.value)))
    share = threshold.plus(decibels(long_term_share.value / 100))
    context.report(
        {
            "basis": particulars(
                (phrase("particulars.noise-of-radar-name", name=radar.name), noise),
                (phrase("particulars.short-term-the-least-that-it-can", time=integration_time), threshold),
                (phrase("particulars.long-term-share-of-that", share=long_term_share), share),
            )
        }
    )


@calculation()
def tracking_basis(
    context: Context,
    tracking_basis_radar: str,
    reference_temperature: Quantity,
    short_term_i_over_n: Quantity,
    long_term_error_growth: Quantity,
) -> None:
    """Report the basis of the criteria: angular error grows as √(1 + I/N) (Annex 1 §3.2)."""
    radar = listed_radar(context.rows("radars"), tracking_basis_radar)
    noise, growth = _noise_of(radar, reference_temperature), long_term_error_growth
    short_term = noise.plus(short_term_i_over_n.value)
    long_term = noise.plus(decibels((1 + growth.value / 100) ** 2 - 1))
    context.report(
        {
            "basis": particulars(
                (phrase("particulars.noise-of-radar-name", name=radar.name), noise),
                (phrase("particulars.short-term-i-n-of-ratio", ratio=short_term_i_over_n), short_term),
                (phrase("particulars.long-term-growth-more-angular-error", growth=growth), long_term),
            )
        }
    )
