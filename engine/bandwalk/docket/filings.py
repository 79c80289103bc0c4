"""Opens a matter for each filing of a circular that needs comments."""

from __future__ import annotations

from bandwalk.circulars.results import Examination, needs_comments
from bandwalk.core.digest import as_json
from bandwalk.core.record import Record
from bandwalk.docket.assessments import deadline_in, facts_of, result_of
from bandwalk.docket.entries import Author
from bandwalk.docket.matters import RECORD
from bandwalk.docket.questions import party_of
from bandwalk.docket.store import Docket


def open_matters(docket: Docket, found: Examination, author: Author) -> int:
    """Return how many matters are new. The examination gains a warning for each that could not be opened."""
    opened = 0
    for case in found.cases:
        if case.record:
            opened += _open_matter(docket, case.matter, case.record, author)
        elif needs_comments(case.outcome):
            found.warnings.append(f"No matter is opened for {case.file}, since it could not be assessed.")
    return opened


def _open_matter(docket: Docket, matter: str, record: Record, author: Author) -> bool:
    """Open a consultation with its first assessment. A matter that exists is left alone."""
    if docket.entries(docket.spelling(matter)):
        return False
    details = {"thread": 1, "party": party_of(record), "results": [result_of(record, [])], **deadline_in(record)}
    docket.add(matter, "assessed", author, facts_of(record) | details, {RECORD: as_json(record)})
    return True
