"""The special section that published a group, and the last day for comments on it."""

from __future__ import annotations

from calendar import monthrange
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from bandwalk.core.rule_sets import RuleSet
from bandwalk.parsing.circulars.notices import Group, Notice
from bandwalk.parsing.circulars.tables import Row


@dataclass(frozen=True)
class Publication:
    """`series` is such as CR/C. `dated_by` is the row that gave the day of publication.

    `opens_comments` is None for a kind of section that the rules do not know.
    """

    series: str
    section: str
    circular: str
    row: Row
    dated_by: Row | None
    opens_comments: bool | None
    comments_due: date | None


def months_after(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def _opens_comments(series: str, rules: RuleSet) -> bool | None:
    if series in rules.values["sections_open_to_comment"]:
        return True
    return False if not series or series in rules.values["sections_closed_to_comment"] else None


def _publications(notice: Notice, group: Group, rules: RuleSet) -> Iterator[Publication]:
    """Find the special sections that published a group.

    An old section returns with a later one, so the group's own date for it outranks the circular's.
    """
    own = {(row.code("pub_ref"), row.text("pub_no")): row for row in group.publications}
    dated = [(key, row) for row in group.publications for key in [(row.code("pub_ref"), row.text("pub_no"))]]
    of_notice = {(row.code("ssn_ref"), row.text("ssn_no")): row for row in notice.sections}
    for (series, number), row in (*dated, *(pair for pair in of_notice.items() if pair[0] not in own)):
        is_dated = row.day("d_wic") is not None
        dated_by = row if is_dated else notice.row if (series, number) in of_notice else None
        published = dated_by.day("d_wic") if dated_by else None
        opens = _opens_comments(series, rules)
        due = months_after(published, rules.values["comment_months"]) if opens and published else None
        circular = (dated_by or row).text("wic_no")
        yield Publication(series, f"{series} {number}".strip(), circular, row, dated_by, opens, due)


def publications_of(groups: Iterable[tuple[Notice, Group]], rules: RuleSet) -> list[Publication]:
    """Return the sections of these groups, with the one that decides the deadline first.

    That is the first to close of those still open when the circular came out. Next comes a section of an unknown
    kind, which may be open, and then the last that closed.
    """

    def urgency(notice: Notice, publication: Publication) -> tuple[int, int]:
        if not publication.comments_due:
            return {None: 1, True: 3, False: 4}[publication.opens_comments], 0
        today = notice.row and notice.row.day("d_wic")
        day = publication.comments_due.toordinal()
        return (0, day) if today and publication.comments_due >= today else (2, -day)

    found = (
        (urgency(notice, publication), publication)
        for notice, group in groups
        for publication in _publications(notice, group, rules)
    )
    return [publication for _, publication in sorted(found, key=lambda pair: pair[0])]
