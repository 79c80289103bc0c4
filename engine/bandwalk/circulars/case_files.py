"""The case file for one emission, with a comment on where each value came from."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from bandwalk.circulars.candidates import Candidate
from bandwalk.circulars.concern import PROHIBITION, Concern
from bandwalk.circulars.deadlines import Publication
from bandwalk.circulars.fleets import Sourced, with_unit
from bandwalk.core.rule_sets import RuleSet
from bandwalk.guided.yaml_editing import inline
from bandwalk.parsing.circulars.notices import Notice, band_of
from bandwalk.quantities import Band, frequency

NO_SPECTRUM = (
    "A filing gives no spectrum, so each emission is assessed at the regulatory mask and at peak gain. Most fail "
    "that. It shows that the emission data must be asked for, and not that the satellite will interfere."
)
BEST_MARGIN = (
    "The best margin is what remains if the out-of-band roll-off continues across the band, and if a constellation's "
    "pfd falls with distance. It orders the cases, and clears none."
)
PRINTED_DATE_RULES = "The deadline counts from the day of publication. The date printed on the section outranks it."
ALL_CHANNELS = "It fails only if the channels of all its groups are in use together, so ask how many transmit at once."
_WIDTH = 118
_MOST_NAMED = 3


@dataclass(frozen=True)
class Heading:
    """What a network's case for one passive band states, whichever emission it holds.

    `unknown_sections` are of a kind for which the rules know no deadline.
    """

    network: str
    passive: Band
    stations: list[dict[str, Any]]
    publication: Publication | None
    unknown_sections: tuple[str, ...]
    matter: str
    file: str


def deadline_sentence(heading: Heading) -> str | None:
    """Return what a reader must know about a deadline that could not be worked out."""
    if sections := heading.unknown_sections:
        named = ", ".join(sections[:_MOST_NAMED]) + (" and others" if sections[_MOST_NAMED:] else "")
        return f"The period for comments on {named} is not known to us, so the deadline must be read from the section."
    if not (heading.publication and heading.publication.opens_comments):
        return "No section that opens a period for comments is listed."
    if not heading.publication.comments_due:
        return "The day of publication is missing, so the deadline must be read from the section."
    return None


def harmonic_sentence(concern: Concern) -> str | None:
    if not concern.harmonic:
        return None
    order, band = concern.harmonic
    name = {2: "second harmonic", 3: "third harmonic"}.get(order, f"harmonic of order {order}")
    return f"The {name} of {concern.active} falls in {band}, so ask for its level."


def in_band_sentence(candidate: Candidate, passive: Band, is_prohibited: bool) -> str:
    active = candidate.concern.active
    how = "lies inside" if active.within(passive) else "reaches inside"
    subject = f"It has {use} in {active}, which" if (use := candidate.concern.use) else f"The downlink in {active}"
    says = f"{subject} {how} the radio astronomy band {passive}."
    prohibited = f" No. {PROHIBITION} of the Radio Regulations prohibits all emissions there."
    return says + prohibited if is_prohibited else says


def _filing(notice: Notice, publication: Publication | None, rules: RuleSet) -> dict[str, Any]:
    row = notice.row or "notice"
    filing = {
        "administration": Sourced(notice.text("adm") or None, f"{row}: adm"),
        "network": Sourced(notice.name or None, f"{notice.geo or notice.non_geo or 'geo or non_geo'}: sat_name"),
        "notice": Sourced(notice.id or None, f"{row}: ntc_id"),
        "circular": Sourced(notice.text("wic_no") or None, f"{row}: wic_no"),
    }
    if publication:
        if publication.circular:
            filing["circular"] = Sourced(publication.circular, f"{publication.dated_by or publication.row}: wic_no")
        filing["section"] = Sourced(publication.section, str(publication.row))
        if due := publication.comments_due:
            filing["comments_due"] = Sourced(due.isoformat(), f"{publication.dated_by}: d_wic. {PRINTED_DATE_RULES}")
        if publication.opens_comments and notice.row and (received := notice.row.day("d_rcv")):
            key = (
                "api_received" if publication.series in rules.values["advance_publications"] else "appendix_4_received"
            )
            filing[key] = Sourced(received.isoformat(), f"{row}: d_rcv")
    return filing


def _transmitters(candidate: Candidate) -> dict[str, Sourced]:
    if not candidate.transmitters:
        return {}
    source = "assgn: one for each different value of freq_mhz, in the groups that have channels of this width."
    if candidate.concern.is_inside:
        source = "assgn: the channels lie side by side, so one transmitter gives the level at any frequency."
    elif candidate.is_on_all_channels:
        source = f"assgn: one for each different value of freq_mhz. {ALL_CHANNELS}"
    return {"transmitters": Sourced(candidate.transmitters, source)}


def _emission(candidate: Candidate) -> dict[str, Any]:
    carrier, concern, group = candidate.carrier, candidate.concern, candidate.concern.group
    of_level = f"{carrier.row}: {carrier.source}" + (f". {carrier.doubt}" if carrier.doubt else "")
    of_gain = f"{group.beam or 's_beam'}: gain"
    classes = "; ".join(f"{row}: stn_cls {row.code('stn_cls')}" for row in group.classes)
    keys: dict[str, Any] = {"service": Sourced(candidate.service, classes or "srv_cls: stn_cls")}
    keys["band"] = Sourced(str(concern.active).replace("–", "-"), concern.source)
    keys |= _transmitters(candidate)
    if concern.is_inside:
        eirp = with_unit(round(candidate.levels[0], 3), "dB(W/Hz)") if candidate.levels else None
        source = f"{of_level}, plus {of_gain}. This is the wanted emission, taken to fill the passive band."
        return keys | {"inside_passive_band": True, "unwanted": Sourced(eirp and {"eirp": eirp}, source)}
    level: dict[str, Any] | None = None
    if carrier.density is not None:
        level = {"power_density": with_unit(carrier.density, "dB(W/Hz)")}
    elif carrier.power is not None:
        level = {"amplifier": {"power": with_unit(carrier.power, "dBW")}}
    designator = (
        f"{carrier.row}: design_emi {carrier.row.text('design_emi')}"
        if group.emissions
        else "emiss, which has no row for this group."
    )
    return keys | {
        "necessary_bandwidth": Sourced(str(frequency(carrier.bandwidth)) if carrier.bandwidth else None, designator),
        "antenna_gain": Sourced(with_unit(candidate.gain, "dBi"), of_gain),
        "in_band": Sourced(level, of_level),
    }


def case_keys(heading: Heading, candidate: Candidate, orbit: Mapping[str, Any], rules: RuleSet) -> dict[str, Any]:
    filing = _filing(candidate.concern.notice, heading.publication, rules)
    return {
        "format": 1,
        "title": f"{heading.network} in {heading.passive}",
        "procedure": "sm2091",
        "matter": heading.matter,
        "active": {"name": heading.network, "filing": filing, **_emission(candidate), **orbit},
        "passive": {
            "band": str(heading.passive).replace("–", "-"),
            "stations": Sourced(heading.stations, "Those of the stations table that observe this band."),
        },
    }


def remarks_on(heading: Heading, candidate: Candidate, is_prohibited: bool) -> Iterator[str]:
    concern = candidate.concern
    yield " ".join(concern.reasons)
    yield in_band_sentence(candidate, heading.passive, is_prohibited) if concern.is_inside else NO_SPECTRUM
    yield from filter(None, (harmonic_sentence(concern), deadline_sentence(heading)))
    for row in concern.notice.declared_pfd:
        if (pfd := row.number("pfd")) is not None and (band_of(row) or heading.passive).overlaps(heading.passive):
            width = with_unit(row.number("bdwdth"), "kHz") or "an unstated bandwidth"
            yield f"{row} declares {pfd:g} dB(W/m²) in {width}. A declared level clears nothing."


def _comment(text: str, margin: str) -> list[str]:
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return [f"{margin}# {line}" for line in textwrap.wrap(printable, _WIDTH - len(margin), break_on_hyphens=False)]


def _lines(keys: Mapping[str, Any], margin: str) -> Iterator[str]:
    for key, given in keys.items():
        value, source = (given.value, given.source) if isinstance(given, Sourced) else (given, "")
        if value is None:
            yield from _comment(
                f"{key} is left out. See {source}" if source[:1].islower() else f"{key} is left out. {source}", margin
            )
            continue
        yield from _comment(source, margin)
        if isinstance(value, dict):
            yield f"{margin}{key}:"
            yield from _lines(value, margin + "  ")
        elif isinstance(value, list):
            yield f"{margin}{key}:"
            for item in value:
                yield from _comment(item.source if isinstance(item, Sourced) else "", margin + "  ")
                yield f"{margin}  - {inline(item.value if isinstance(item, Sourced) else item)}"
        else:
            yield f"{margin}{key}: {inline(value)}"


def case_text(keys: Mapping[str, Any], remarks: Sequence[str] = ()) -> bytes:
    lines = [*(line for remark in remarks for line in _comment(remark, "")), *_lines(keys, "")]
    return "".join(f"{line}\n" for line in lines).encode()
