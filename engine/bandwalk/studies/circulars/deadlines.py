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
    """`series` is such as CR/C. `dated_by` is the row that gave the day of publication."""

    series: str
    section: str
    circular: str
    row: Row
    dated_by: Row | None
    opens_comments: bool
    comments_due: date | None


def months_after(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def _publications(notice: Notice, group: Group, rules: RuleSet) -> Iterator[Publication]:
    """An old section returns with a later one, so the group's own date for it outranks the circular's."""
    own = {(row.code("pub_ref"), row.text("pub_no")): row for row in group.publications}
    dated = [(key, row) for row in group.publications for key in [(row.code("pub_ref"), row.text("pub_no"))]]
    of_notice = {(row.code("ssn_ref"), row.text("ssn_no")): row for row in notice.sections}
    for (series, number), row in (*dated, *(each for each in of_notice.items() if each[0] not in own)):
        is_dated = row.day("d_wic") is not None
        dated_by = row if is_dated else notice.row if (series, number) in of_notice else None
        published = dated_by.day("d_wic") if dated_by else None
        opens = series in rules.values["sections_open_to_comment"]
        due = months_after(published, rules.values["comment_months"]) if opens and published else None
        circular = (dated_by or row).text("wic_no")
        yield Publication(series, f"{series} {number}".strip(), circular, row, dated_by, opens, due)


def deciding_publication(groups: Iterable[tuple[Notice, Group]], rules: RuleSet) -> Publication | None:
    """The first to close of those still open when the circular came out, or else the last that closed."""

    def urgency(notice: Notice, each: Publication) -> tuple[int, int]:
        if not each.comments_due:
            return (2 if each.opens_comments else 3), 0
        today = notice.row and notice.row.day("d_wic")
        day = each.comments_due.toordinal()
        return (0, day) if today and each.comments_due >= today else (1, -day)

    found = ((urgency(notice, each), each) for notice, group in groups for each in _publications(notice, group, rules))
    return min(found, key=lambda pair: pair[0], default=(None, None))[1]
