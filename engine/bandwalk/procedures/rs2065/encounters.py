"""Screens the whole plan at once, and hands the rules the encounters that could matter."""

from __future__ import annotations

from typing import Any

import numpy as np

from bandwalk.core.facts import Plain, lacking
from bandwalk.core.procedure import Facts, Subject, calculation
from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.procedures._radars.acquisitions import MODE
from bandwalk.procedures.rs2065.findings import Context, StationTotals
from bandwalk.procedures.rs2065.geometry import Moment, StationExposure
from bandwalk.procedures.rs2065.levels import DAMAGE, DEEP_SPACE, SATURATION, Criteria, Encounter
from bandwalk.procedures.rs2065.transmitter import Transmission
from bandwalk.quantities import Band, Kind, Quantity
from bandwalk.radio.sar.arrays import Flags, Floats

_MOST_FLAGGED = 20_000


def _excess(seen: StationExposure, criteria: Criteria) -> Floats:
    """Return each encounter's greatest excess over a limit that binds it."""
    excesses = [
        (seen.critical if name in criteria.critical_only else seen.always)[:, 0] - level.headroom
        for name, level in criteria.levels(seen.site).items()
    ]
    return np.asarray(np.max(excesses, axis=0))


def _add_to(totals: dict[str, StationTotals], seen: StationExposure, excess: Floats) -> None:
    name = seen.site.name
    total = totals.setdefault(
        name, {"station": name, "in_view": 0, "critical": 0, "over_a_limit": 0, "margin_db": None}
    )
    total["in_view"] += len(excess)
    total["critical"] += int((seen.critical[:, 0] > float("-inf")).sum())
    total["over_a_limit"] += int((excess > 0).sum())
    if len(excess) and (total["margin_db"] is None or -excess.max() < total["margin_db"]):
        total["margin_db"] = -float(excess.max())


def _name(context: Context, seen: StationExposure, at: int) -> str:
    plan = context.case.acquisitions
    return f"{plan[seen.rows[at]].id} / {seen.site.name}" if plan else seen.site.name


@calculation(
    gives={
        "criteria": Plain.INTERMEDIATE,
        "encounters_in_view": Plain.NUMBER,
        "near_earth_density": Kind.DENSITY,
        "near_earth_worst": Plain.TEXT,
        "routine_saturations": Plain.NUMBER,
        "routine_saturation_excess": Kind.RATIO,
        "routine_saturation_worst": Plain.TEXT,
    }
)
def screen_plan(
    context: Context,
    emission: list[Transmission],
    sightings: list[StationExposure],
    polarisation_loss: Quantity,
    deep_space_band: Band,
    deep_space_limit: Quantity,
    near_earth_band: Band,
) -> Facts:
    """Return the totals for each station, and the two levels that are only advice."""
    checks = (DAMAGE, SATURATION, DEEP_SPACE)
    critical_only = frozenset(name for name in checks if not context.book.may_apply(name, critical=False))
    limits = polarisation_loss.value, deep_space_band, deep_space_limit
    every = [Criteria(critical_only, sent.emission, *limits) for sent in emission]
    totals: dict[str, StationTotals] = {}
    strongest, saturating, count = [], [], 0
    for seen in sightings:
        criteria = every[seen.radar]
        excess = _excess(seen, criteria)
        _add_to(totals, seen, excess)
        if len(excess):
            coupling = seen.always[:, 0]
            density = criteria.emission.density(near_earth_band) - polarisation_loss.value
            strongest.append((density + float(coupling.max()), _name(context, seen, int(coupling.argmax()))))
            # An acquisition that is partly in a critical event may saturate the receiver in its other part.
            over = (coupling - criteria.levels(seen.site)[SATURATION].headroom) * (coupling > seen.critical[:, 0])
            saturating.append((float(over.max()), _name(context, seen, int(over.argmax()))))
            count += int((over > 0).sum()) if SATURATION in critical_only else 0
    context.report({"screened": {"acquisitions": len(context.case.acquisitions), "stations": list(totals.values())}})
    facts: dict[str, Any] = {
        "criteria": every,
        "encounters_in_view": sum(len(seen.rows) for seen in sightings),
        "routine_saturations": count,
    }
    if strongest:
        most, facts["near_earth_worst"] = max(strongest, key=lambda pair: pair[0])
        facts["near_earth_density"] = Quantity.of(most, "dB(W/Hz)")
    if count:
        most, facts["routine_saturation_worst"] = max(saturating, key=lambda pair: pair[0])
        facts["routine_saturation_excess"] = Quantity.of(most, "dB")
    return facts


def _chosen(sightings: list[StationExposure], excesses: list[Floats], closest: int, every_excess: bool) -> list[Flags]:
    """Choose the encounters over a limit, the closest of the rest, and each station's worst for every check."""
    joined = np.concatenate(excesses)
    over = joined > 0
    if every_excess and (count := int(over.sum())) > _MOST_FLAGGED:
        problem = f"{count:,} encounters exceed a limit, and one record holds {_MOST_FLAGGED:,} notices at most"
        remedy = "Give the orbit and the critical events if you have not, add a mitigation, or split the plan."
        raise InputError(problem, remedy, Place(field="acquisitions"))
    chosen = np.zeros(len(joined), dtype=bool)
    chosen[np.argsort(-joined, kind="stable")[: closest + (int(over.sum()) if every_excess else 0)]] = True
    by_station = np.split(chosen, np.cumsum([len(excess) for excess in excesses])[:-1])
    for seen, mine in zip(sightings, by_station, strict=True):
        routine = np.where(np.isfinite(seen.critical[:, 0]), -np.inf, seen.always[:, 0])
        for coupling in (seen.always[:, 0], seen.critical[:, 0], routine):
            if np.isfinite(coupling).any():
                mine[coupling.argmax()] = True
    return by_station


def _subject(
    context: Context,
    criteria: Criteria,
    seen: StationExposure,
    at: int,
    stands_for_others: bool,
) -> Subject:
    site, row, plan = seen.site, int(seen.rows[at]), context.case.acquisitions
    critical = Moment(*seen.critical[at].tolist()) if seen.critical[at, 0] > float("-inf") else None
    event = site.events[seen.event[at]].name if critical and site.events and seen.event[at] >= 0 else None
    encounter = Encounter(
        seen, row, Moment(*seen.always[at].tolist()), critical, event, stands_for_others, criteria.critical_only
    )
    levels = criteria.levels(site)
    received = {name: level.at(encounter.moment(name).coupling_db) for name, level in levels.items()}
    undated = say("A notice needs the time of an acquisition.")
    facts = {
        "encounter": encounter,
        "listed": site.listed,
        "critical": critical is not None,
        "mode": plan[row].mode if plan else lacking("acquisitions", why=undated),
        "damage_power": received[DAMAGE],
        "damage_level": levels[DAMAGE].limit,
        "damage_band": levels[DAMAGE].band,
        "saturation_power": received[SATURATION],
        "saturation_level": levels[SATURATION].limit,
        "saturation_band": levels[SATURATION].band,
        "deep_space_density": received[DEEP_SPACE],
    }
    event_id, time = (plan[row].id, plan[row].start) if plan else (None, None)
    return Subject(_name(context, seen, at), facts, event_id, site.name, time)


@calculation(
    gives={
        "encounter": Plain.INTERMEDIATE,
        "listed": Plain.FLAG,
        "critical": Plain.FLAG,
        "mode": MODE,
        "damage_power": Kind.POWER,
        "damage_level": Kind.POWER,
        "damage_band": Plain.BAND,
        "saturation_power": Kind.POWER,
        "saturation_level": Kind.POWER,
        "saturation_band": Plain.BAND,
        "deep_space_density": Kind.DENSITY,
    },
    lists_subjects=True,
)
def encounters(
    context: Context,
    sightings: list[StationExposure],
    criteria: list[Criteria],
    near_misses_detailed: float,
    emission_offered: bool,
    reception_offered: bool,
    mitigation_offered: bool,
) -> list[Subject]:
    """List the encounters. While a refinement is on offer no notice is due, so the worst stand for the rest."""
    if not sightings:
        return []
    excesses = [_excess(seen, criteria[seen.radar]) for seen in sightings]
    is_last = not (emission_offered or reception_offered or mitigation_offered)
    subjects = []
    choices = _chosen(sightings, excesses, max(0, int(near_misses_detailed)), is_last)
    for seen, excess, chosen in zip(sightings, excesses, choices, strict=True):
        left_out = excess[~chosen]
        for at in chosen.nonzero()[0].tolist():
            subjects.append((excess[at], seen, at, bool(len(left_out)) and bool(excess[at] <= 0 or not is_last)))
    subjects.sort(key=lambda ranked: -ranked[0])
    return [_subject(context, criteria[entry[1].radar], *entry[1:]) for entry in subjects]
