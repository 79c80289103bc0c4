import pytest

import bandwalk
from bandwalk.documents.publishing import Publisher
from documents.reading_back import mail

START = {"start": "2026-03-10T05:42:00Z"}
PLAN = {
    "procedure": "rs2066",
    "as_of": "2026-03-01T00:00:00Z",
    "sar": {"system": "sar-4"},
    "acquisitions": [
        START | {"id": "A1", "latitude": "50.5247 deg", "longitude": "6.8828 deg"},
        START | {"id": "A2", "latitude": "38.4331 deg", "longitude": "-79.8398 deg"},
    ],
}


@pytest.fixture(scope="module")
def record():
    return bandwalk.run(PLAN)


def addressed(record, **profile):
    """The To header of each draft, and the warnings."""
    publisher = Publisher(profile=profile)
    drafts = publisher.letters(record, ["eml"])
    return {name: mail(content)["To"] for name, content in drafts.items()}, " ".join(publisher.warnings)


def test_several_stations_are_not_sent_to_one_recipient(record):
    headers, warnings = addressed(record, recipient={"email": "usual@example.org"})
    assert list(headers.values()) == [None, None]
    assert "Give letter.recipients by station, for 'Effelsberg', 'Green Bank Telescope'." in warnings
    assert "letter-effelsberg.eml has no addressee. Give an email in letter.recipients, under 'Effelsberg'." in warnings


def test_a_recipient_is_found_by_an_alias(record):
    recipients = {"effelsberg": {"email": "a@example.org"}, "GBT": {"email": "b@example.org"}}
    headers, warnings = addressed(record, recipients=recipients)
    assert list(headers.values()) == ["a@example.org", "b@example.org"]
    assert not warnings


def test_a_misspelt_recipient_is_named(record):
    headers, warnings = addressed(record, recipients={"Efelsberg": {"email": "a@example.org"}})
    assert headers["letter-effelsberg.eml"] is None
    assert "Not used from letter.recipients: 'Efelsberg'. The letters go to 'Effelsberg', " in warnings
