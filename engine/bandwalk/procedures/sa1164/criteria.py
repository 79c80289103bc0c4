"""The link's row of Table 1, its pfd form, and the apportionment that it came from."""

from __future__ import annotations

import math
from typing import Any, get_args

from bandwalk.core.conditions import CASE_BANDS
from bandwalk.core.facts import Cited, MissingInput, Plain, Unknown, lacking, words
from bandwalk.core.procedure import Facts, calculation
from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.phrases import phrase
from bandwalk.procedures._criteria.reception import Receiver, window_of, working_frequency
from bandwalk.procedures.particulars import particulars
from bandwalk.procedures.sa1164.case import Antenna, Path, Service, Victim
from bandwalk.procedures.sa1164.findings import Context
from bandwalk.procedures.sa1164.tables import Apportionment, Column, Criterion, ProtectedBand, Station
from bandwalk.quantities import Band, Kind, Quantity, frequency, per_bandwidth
from bandwalk.radio.link import decibels, effective_area

_NAMES = {
    "earth-station": phrase("particulars.earth-station"),
    "space-station": phrase("particulars.space-station"),
    "terrestrial": phrase("particulars.terrestrial"),
    "space-to-earth": phrase("particulars.space-to-earth"),
    "earth-to-space": phrase("particulars.earth-to-space"),
    "air-to-ground": phrase("particulars.air-to-ground"),
    "space-to-space": phrase("particulars.space-to-space"),
    "fixed-low-gain": phrase("particulars.fixed-low-gain"),
    "fixed-high-gain": phrase("particulars.fixed-high-gain"),
    "tracking": phrase("particulars.tracking"),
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
                (phrase("particulars.link"), victim.name),
                (phrase("particulars.service"), victim.service and say(victim.service)),
                (phrase("particulars.receiver"), row and _NAMES[row.station]),
                (phrase("particulars.band"), victim.band),
                (phrase("particulars.frequency"), victim.frequency),
                (phrase("particulars.elevation"), victim.elevation),
                (phrase("particulars.antenna"), victim.antenna and _NAMES[victim.antenna]),
                (phrase("particulars.antenna-gain"), victim.antenna_gain),
                (phrase("particulars.noise-temperature"), victim.noise_temperature),
            ),
            "interferer": particulars(
                *interferer.described(),
                (phrase("particulars.path"), interferer.path and _NAMES[interferer.path]),
                (phrase("particulars.long-term-interferers-on-this-path"), interferer.count),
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
        "protected": Plain.INTERMEDIATE,
        "receiver": Plain.INTERMEDIATE,
    }
)
def protected_link(context: Context) -> Facts:
    """Find the link's band in Table 1."""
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
    """Return what the case states. The rules of Note 6 then choose the column."""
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
            return context.cite_row(row)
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
    """Return both levels, unless a footnote's rule says otherwise, and the noise rise where its rule says so."""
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
                (phrase("particulars.receiving-antenna-gain"), receiver.gain),
                (phrase("particulars.area-of-an-isotropic-antenna-relative-to"), Quantity.of(isotropic, "dB")),
                (phrase("particulars.long-term-limit-as-a-pfd"), long_term),
                (phrase("particulars.short-term-limit-as-a-pfd"), short_term),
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
    """Return one interferer's long-term level: the path's share of the aggregate, divided among its interferers."""
    row: Apportionment = _row_for(context, "apportionment", protected.band, column)
    aggregate, reported = context.cite_row(protected).aggregate, context.case.interferer.count

    def divided(count: int) -> Quantity:
        return aggregate.plus(decibels(row.long_term_share.value / 100 / count))

    context.report(
        {
            "apportionment": particulars(
                (phrase("particulars.long-term-limit-for-all-interferers"), aggregate),
                (phrase("particulars.long-term-share-of-this-path"), row.long_term_share),
                (phrase("particulars.long-term-limit-for-this-path"), divided(1)),
                (phrase("particulars.long-term-interferers-in-table-2"), row.long_term_count),
                (phrase("particulars.long-term-limit-for-one-of-them"), divided(row.long_term_count)),
                (phrase("particulars.long-term-interferers-reported"), reported),
                (phrase("particulars.the-limit-that-would-follow"), divided(reported) if reported else None),
                (phrase("particulars.short-term-share-of-this-path"), row.short_term_share),
                (phrase("particulars.short-term-interferers-in-table-2"), row.short_term_count),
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
    """Return how many low satellites can share one frequency in view of a geostationary receiver (Annex 2 §2.1)."""
    return {"co_frequency_satellites": math.ceil(visible_area_km2 / exclusion_zone_km2 / reuse_pattern)}
