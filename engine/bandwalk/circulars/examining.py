"""Examines a circular against an administration's stations."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from bandwalk.batches.result_rows import faults_of, in_one_line
from bandwalk.circulars.assessing import Assessor
from bandwalk.circulars.candidates import Candidate, MaskLevels, finalists
from bandwalk.circulars.case_files import Heading
from bandwalk.circulars.concern import Concern, Concerns
from bandwalk.circulars.deadlines import publications_of
from bandwalk.circulars.fleets import Fleets
from bandwalk.circulars.reporting import Reported, reported
from bandwalk.circulars.results import Examination, ExaminedCase, PassedOver
from bandwalk.circulars.stations import StationsByBand, read_stations
from bandwalk.core.context import Resources
from bandwalk.core.rule_sets import RuleSet
from bandwalk.documents.files import safe_name
from bandwalk.loading.deciding import this_second
from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing.circulars.notices import Group, Notice, notices_in
from bandwalk.parsing.circulars.opening import read_circular
from bandwalk.parsing.circulars.tables import LAYOUTS
from bandwalk.quantities import Band
from bandwalk.rule_sets.circulars import LAYOUT

_MOST_CELLS_TOLD = 50


@dataclass
class Network:
    """The notices of one satellite network, and what concerns each passive band. `stem` begins its files' names."""

    name: str
    stem: str
    notices: list[Notice] = field(default_factory=list)
    concerns: dict[Band, list[Concern]] = field(default_factory=dict)
    candidates: dict[Band, list[Candidate]] = field(default_factory=dict)


def examine_circular(
    circular: Path,
    stations: bytes,
    stations_name: str,
    library: RuleLibrary,
    resources: Resources | None = None,
    *,
    circular_name: str | None = None,
    keep_records: bool = False,
) -> Examination:
    """Return the cases and the notices passed over, and write nothing.

    `stations` is the content of the stations table, and the two names are for messages.
    """
    resources, now = resources or Resources(), this_second()
    book, rules = library.book("sm2091"), library.rule_set(LAYOUT)
    by_band, warnings = read_stations(stations, stations_name, book)
    tables = read_circular(circular, resources.progress, circular_name)
    if absent := [name for name, layout in LAYOUTS.items() if layout.needed and name not in tables]:
        warnings.append(f"The circular lacks these tables, so their values count as missing: {', '.join(absent)}.")
    notices, concerns, mask = notices_in(tables), Concerns(book, rules), MaskLevels(book)
    found, networks = Examination(warnings=warnings), _networks(notices, concerns)
    failed: dict[Notice, str] = {}
    for done, network in enumerate(networks, 1):
        failed |= _select(network, by_band, concerns, rules, mask)
        resources.progress("Networks read", done, len(networks))
    reports: list[Reported] = []
    total, progress = sum(len(network.candidates) for network in networks), resources.progress
    # A simulation's own count of trials would break into the count of cases.
    quiet = replace(resources, progress=lambda *_: progress("Cases", len(reports), total))
    is_large = _satellites_times_stations(networks, by_band) > rules.values["full_simulation_up_to"]
    for network in networks:
        assessor = Assessor(network.stem, library, rules, quiet, now, bounds=is_large)
        for band, candidates in network.candidates.items():
            heading = _heading(network, band, by_band, rules)
            assessments = assessor.all_of(heading, candidates, network.concerns[band])
            reports.append(reported(heading, assessments, network.concerns[band], rules, keep_records))
            found.case_files |= reports[-1].files
            found.warnings += [f"{network.name}, {band}: {doubt}" for doubt in assessments[0].doubts]
            progress("Cases", len(reports), total)
    found.cases = _ranked(reports)
    _account_for(notices, networks, failed, concerns, by_band, found)
    found.warnings += _first_few([says for table in tables.values() for says in table.unreadable.values()])
    return found


def _satellites_times_stations(networks: Collection[Network], stations: StationsByBand) -> int:
    return sum(
        len(stations[band]) * fleet.count
        for network in networks
        for band, candidates in network.candidates.items()
        for fleet in {candidate.fleet for candidate in candidates}
    )


def _ranked(reports: Collection[Reported]) -> list[ExaminedCase]:
    """Return the cases worst first, each with its rank by urgency."""
    worst_first = sorted(reports, key=lambda report: report.severity)
    by_urgency = sorted(worst_first, key=lambda report: report.urgency)
    ranks = {report.case.file: rank for rank, report in enumerate(by_urgency, 1)}
    return [replace(report.case, rank=ranks[report.case.file]) for report in worst_first]


def _first_few(unreadable: list[str]) -> list[str]:
    more = len(unreadable) - _MOST_CELLS_TOLD
    return [*unreadable[:_MOST_CELLS_TOLD], f"{more:,} more cells cannot be read."] if more > 0 else unreadable


def _networks(notices: Collection[Notice], concerns: Concerns) -> list[Network]:
    """Group the notices into networks.

    A network that appears twice is one network. The notice whose groups name no originals comes first.
    """
    networks: dict[tuple[str, str], Network] = {}
    stems: set[str] = set()
    for notice in sorted(notices, key=lambda notice: any(group.row.text("tgt_grp_id") for group in notice.groups)):
        if concerns.why_no_satellite(notice):
            continue
        name = notice.name or f"Notice {notice.id}"
        if (key := (notice.text("adm"), name.upper())) not in networks:
            stem = safe_name(name)
            while stem in stems:
                stem += f"-{safe_name(notice.id)}"
            stems.add(stem)
            networks[key] = Network(name, stem)
        networks[key].notices.append(notice)
    return list(networks.values())


def _select(
    network: Network, bands: Collection[Band], concerns: Concerns, rules: RuleSet, mask: MaskLevels
) -> dict[Notice, str]:
    """Fill in the network's concerns and candidates. Return why, for each notice that could not be examined."""
    try:
        for notice in network.notices:
            for band, concern in concerns.of(notice, bands):
                network.concerns.setdefault(band, []).append(concern)
        fleets = {notice: Fleets(notice) for notice in network.notices}
        network.candidates = {
            band: finalists(of_band, band, fleets, rules, mask) for band, of_band in network.concerns.items()
        }
    except Exception as error:  # Not even a fault in the program may cost the other notices their results.
        return dict.fromkeys(network.notices, " ".join(map(in_one_line, faults_of(error))))
    return {}


def _heading(network: Network, band: Band, stations: StationsByBand, rules: RuleSet) -> Heading:
    """Return the names and the publication of a network's case in one band.

    A later publication opens a new period for comments, so it is another matter.
    """
    publications = publications_of(((concern.notice, concern.group) for concern in network.concerns[band]), rules)
    publication = next(iter(publications), None)
    unknown = tuple(dict.fromkeys(published.section for published in publications if published.opens_comments is None))
    first, plain = network.notices[0], str(band).replace("–", "-")
    circular = (publication and publication.circular) or first.text("wic_no")
    name = network.name if network.stem == safe_name(network.name) else f"{network.name} {first.id}"
    matter = f"{name} {plain}" + (f" IFIC {circular}" if circular else "")
    file = f"{network.stem}-{plain.replace(' ', '-').lower()}.yaml"
    return Heading(network.name, band, stations[band], publication, unknown, matter, file)


def _is_impossible(group: Group) -> bool:
    """Return whether a carrier is wider than its own frequency, which shows that the frequency is in the wrong unit."""
    return group.extent is not None and group.widest_carrier > group.extent[0].high


def _lacks_frequencies(notice: Notice, concerns: Concerns) -> Iterator[str]:
    if rows := [group.row for group, _ in concerns.examined(notice) if not group.extent or _is_impossible(group)]:
        more = f", nor have {len(rows) - 1} more" if rows[1:] else ""
        yield f"{rows[0]} has no frequency that can be read{more}."


def _account_for(
    notices: Collection[Notice],
    networks: Collection[Network],
    failed: dict[Notice, str],
    concerns: Concerns,
    bands: Collection[Band],
    found: Examination,
) -> None:
    """Pass over each notice that no case names, and warn of any that could not be examined in full."""
    in_cases = {case.notice for case in found.cases}
    twins = {
        concern.notice: [notice.id for notice in network.notices if notice.id in in_cases]
        for network in networks
        for of_band in network.concerns.values()
        for concern in of_band
    }
    for notice in notices:
        why = concerns.why_no_satellite(notice)
        gaps = [] if why else [failed[notice]] if notice in failed else list(_lacks_frequencies(notice, concerns))
        unexamined = f"It could not be examined in full, so read it yourself: {gaps[0]}" if gaps else ""
        if gaps:
            found.warnings.append(f"Notice {notice.id}: {unexamined}")
            found.has_unexamined = True
        if notice.id in in_cases:
            continue
        if not why and twins.get(notice):
            why = f"It is the same network as notice {twins[notice][0]}, whose cases cover it. The two are not added."
        why = why or ("" if notice in failed else concerns.why_none(notice, bands))
        says = f"{unexamined} {why}".strip()
        found.passed_over.append(PassedOver(notice.id, notice.name, notice.text("adm"), says, bool(gaps)))
    found.passed_over.sort(key=lambda passed: not passed.is_unsettled)
