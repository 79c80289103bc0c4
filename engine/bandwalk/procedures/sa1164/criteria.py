"""The link's row of Table 1, its pfd form, and the apportionment that it came from."""

from __future__ import annotations

import math
from typing import Any, get_args

from bandwalk.core.conditions import CASE_BANDS
from bandwalk.core.facts import Cited, MissingInput, Plain, Unknown, lacking, words
from bandwalk.core.procedure import Facts, calculation
from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.procedures._criteria.reception import Receiver, window_of, working_frequency
from bandwalk.procedures.particulars import particulars
from bandwalk.procedures.sa1164.case import Antenna, Path, Service, Victim
from bandwalk.procedures.sa1164.findings import Context
from bandwalk.procedures.sa1164.tables import Apportionment, Column, Criterion, ProtectedBand, Station
from bandwalk.quantities import Band, Kind, Quantity, frequency, per_bandwidth
from bandwalk.radio.link import decibels, effective_area

_NAMES = {
    "earth-station": say("Earth station"),
    "space-station": say("Space station"),
    "terrestrial": say("Terrestrial"),
    "space-to-earth": say("Space-to-Earth"),
    "earth-to-space": say("Earth-to-space"),
    "air-to-ground": say("Air-to-ground"),
    "space-to-space": say("Space-to-space"),
    "fixed-low-gain": say("Fixed, low gain"),
    "fixed-high-gain": say("Fixed, high gain"),
    "tracking": say("Tracking"),
}


def _protected_band(rows: list[ProtectedBand], victim: Victim) -> ProtectedBand | None:
    if not (victim.band or victim.frequency):
        raise MissingInput("victim.band")
    found = [row for row in rows if victim.lies_in(row.band)]
    if found[1:]:
        problem = f"the link is in both {found[0].band} and {found[1].band}, whose criteria differ"
        raise InputError(problem, "Make a case for each band.", Place(field="victim.band"))
    return found[0] if found else None


def _describe(context: Context, row: ProtectedBand | None) -> None:
    victim, interferer = context.case.victim, context.case.interferer
    context.report(
        {
            "victim_name": victim.name,
            "interferer_name": interferer.name,
            "band": victim.band or (row.band if row else victim.frequency),
            "victim": particulars(
                (say("Link"), victim.name),
                (say("Service"), victim.service and say(victim.service)),
                (say("Receiver"), row and _NAMES[row.station]),
                (say("Band"), victim.band),
                (say("Frequency"), victim.frequency),
                (say("Elevation"), victim.elevation),
                (say("Antenna"), victim.antenna and _NAMES[victim.antenna]),
                (say("Antenna gain"), victim.antenna_gain),
                (say("Noise temperature"), victim.noise_temperature),
            ),
            "interferer": particulars(
                *interferer.described(),
                (say("Path"), interferer.path and _NAMES[interferer.path]),
                (say("Long-term interferers on this path"), interferer.count),
            ),
        }
    )


@calculation(
    gives={
        "band_listed": Plain.FLAG,
        "band": Plain.BAND,
        CASE_BANDS: Plain.BANDS,
        "station": words(*get_args(Station)),
        "covers_space_to_space": Plain.FLAG,
        "protected": Plain.WORKING,
        "receiver": Plain.WORKING,
    }
)
def protected_link(context: Context) -> Facts:
    """Finds the link's band in Table 1."""
    victim, row = context.case.victim, None
    try:
        row = _protected_band(context.rows("bands"), victim)
    finally:
        _describe(context, row)
    if row is None:
        return {"band_listed": False, CASE_BANDS: ()}
    band = victim.band or row.band
    if band.low < row.band.low or band.high > row.band.high:
        context.warn(say("Table 1 covers only the part of {band} that lies in {listed}.", band=band, listed=row.band))
    return {
        "band_listed": True,
        "band": band,
        CASE_BANDS: (band,),
        "station": row.station,
        "covers_space_to_space": row.covers_space_to_space,
        "protected": row,
        "receiver": Receiver(
            band, victim.antenna_gain or lacking("victim.antenna_gain"), victim.frequency, victim.name
        ),
    }


@calculation(
    gives={
        "path": words(*get_args(Path)),
        "column": words("none", *get_args(Column)),
        "service": words("not-named", *get_args(Service)),
        "antenna": words("not-named", *get_args(Antenna)),
        "elevation": Kind.ANGLE,
        "elevation_given": Plain.FLAG,
        "gain_given": Plain.FLAG,
        "noise_inputs_given": Plain.FLAG,
        "spurious": Plain.FLAG,
    }
)
def filed_systems(context: Context) -> Facts:
    """What the case states. The rules of Note 6 then choose the column."""
    victim, interferer = context.case.victim, context.case.interferer
    return {
        "path": interferer.path or lacking("interferer.path"),
        "column": "none",
        "service": victim.service or "not-named",
        "antenna": victim.antenna or "not-named",
        "elevation": victim.elevation or lacking("victim.elevation"),
        "elevation_given": bool(victim.elevation),
        "gain_given": bool(victim.antenna_gain),
        "noise_inputs_given": bool(victim.noise_temperature or interferer.peak),
        "spurious": interferer.spurious,
    }


def _row_for(context: Context, table: str, band: Band, column: str) -> Any:
    for row in context.rows(table):
        if row.band.same_as(band) and row.path == column:
            return context.rely_on(row)
    raise InputError(f"the rule table '{table}' has no {column} row for {band}", "Add one to the rule files.")


@calculation(
    gives={
        "long_term_limit": Kind.DENSITY,
        "short_term_limit": Kind.DENSITY,
        "short_term_percent": Kind.PERCENT,
        "long_term_footnote": Plain.NUMBER,
        "short_term_footnote": Plain.NUMBER,
        "long_term_applies": Plain.FLAG,
        "short_term_applies": Plain.FLAG,
        "noise_rise_applies": Plain.FLAG,
        "reference_bandwidth": Kind.FREQUENCY,
    }
)
def table_1_criteria(context: Context, protected: ProtectedBand, column: str) -> Facts:
    """Both levels apply until a footnote's rule says otherwise; the noise rise only where its rule says so."""
    row: Criterion = _row_for(context, "criteria", protected.band, column)
    return {
        "long_term_limit": Cited(row.long_term, row.clause),
        "short_term_limit": Cited(row.short_term, row.clause),
        "short_term_percent": row.short_term_percent,
        "long_term_footnote": row.long_term_footnote,
        "short_term_footnote": row.short_term_footnote,
        "long_term_applies": True,
        "short_term_applies": True,
        "noise_rise_applies": False,
        "reference_bandwidth": frequency(window_of(row.long_term)),
    }


@calculation(gives={"long_term_pfd": Kind.SPECTRAL_PFD, "short_term_pfd": Kind.SPECTRAL_PFD})
def pfd_limits(context: Context, receiver: Receiver, long_term_limit: Quantity, short_term_limit: Quantity) -> Facts:
    """Note 2: each level less 10·log(Gλ²/4π)."""
    if isinstance(receiver.gain, Unknown):
        raise MissingInput(*receiver.gain.missing)
    isotropic = effective_area(0.0, working_frequency(context, receiver))
    area = isotropic + receiver.gain.value
    long_term, short_term = (
        Quantity(Kind.SPECTRAL_PFD, limit.value - area, per_bandwidth(Kind.SPECTRAL_PFD, window_of(limit)))
        for limit in (long_term_limit, short_term_limit)
    )
    context.report(
        {
            "pfd_form": particulars(
                (say("Receiving antenna gain"), receiver.gain),
                (say("Area of an isotropic antenna, relative to 1 m²"), Quantity.of(isotropic, "dB")),
                (say("Long-term limit as a pfd"), long_term),
                (say("Short-term limit as a pfd"), short_term),
            )
        }
    )
    return {"long_term_pfd": long_term, "short_term_pfd": short_term}


@calculation(
    gives={
        "table_count": Plain.NUMBER,
        "reported_count": Plain.NUMBER,
        "count_given": Plain.FLAG,
        "revised_limit": Kind.DENSITY,
    }
)
def apportion(context: Context, protected: ProtectedBand, column: str) -> Facts:
    """The long-term level for one interferer: the path's share of the aggregate, divided among its interferers."""
    row: Apportionment = _row_for(context, "apportionment", protected.band, column)
    aggregate, reported = context.rely_on(protected).aggregate, context.case.interferer.count

    def divided(count: int) -> Quantity:
        return aggregate.plus(decibels(row.long_term_share.value / 100 / count))

    context.report(
        {
            "apportionment": particulars(
                (say("Long-term limit for all interferers"), aggregate),
                (say("Long-term share of this path"), row.long_term_share),
                (say("Long-term limit for this path"), divided(1)),
                (say("Long-term interferers in Table 2"), row.long_term_count),
                (say("Long-term limit for one of them"), divided(row.long_term_count)),
                (say("Long-term interferers in this case"), reported),
                (say("The limit that would follow"), divided(reported) if reported else None),
                (say("Short-term share of this path"), row.short_term_share),
                (say("Short-term interferers in Table 2"), row.short_term_count),
            )
        }
    )
    count = reported or row.long_term_count
    return {
        "table_count": row.long_term_count,
        "reported_count": count,
        "count_given": bool(reported),
        "revised_limit": divided(count),
    }


@calculation(gives={"co_frequency_satellites": Plain.NUMBER})
def satellites_in_view(
    context: Context, visible_area_km2: float, exclusion_zone_km2: float, reuse_pattern: float
) -> Facts:
    """Annex 2 §2.1: how many low satellites can share one frequency in view of a geostationary receiver."""
    return {"co_frequency_satellites": math.ceil(visible_area_km2 / exclusion_zone_km2 / reuse_pattern)}
