from contextlib import suppress
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwalk.errors import InputError
from bandwalk.quantities import format_time, parse_time

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)
MOMENT = datetime(2026, 3, 14, 18, 0, tzinfo=UTC)


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-14T18:00:00Z",
        "2026-03-14T19:00:00+01:00",
        "2026-03-14 13:00 −0500",
        "2026-03-15 02:00 UTC+8",
        "14.03.2026 21:00 МСК",
        "20260314T180000Z",
        "2026-073T18:00:00Z",
        "Sat, 14 Mar 2026 18:00:00 GMT",
    ],
)
def test_times_with_a_zone(text):
    assert parse_time(text) == (MOMENT, False)


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-14 18:00",
        "2026/3/14 18:00:00",
        "14/03/2026 18:00",
        "3/14/2026 6:00:00 PM",
        "March 14th, 2026 at 6 pm",
        "14-Mar-26 18:00",
        "14 марта 2026 г. 18:00",
        "14 mars 2026 à 18h00",
        "2026年3月14日 18:00",
        "46095,75",
    ],
)
def test_times_with_no_zone(text):
    assert parse_time(text) == (MOMENT, True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("03/04/2026", "2026-04-03 or 2026-03-04"),
        ("14/03/26", "two digits"),
        ("2026-02-30", "no such date"),
        ("2026-03-14 25:00", "no such date"),
        ("2026-03-14 18:00 CST", "zone 'CST'"),
        ("0001-01-01T00:00:00+01:00", "between the years"),
        ("61113.75", "not a date"),
        ("10:30", "not a date"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_time(text)


def test_a_fraction_is_shown_only_if_present():
    assert format_time(MOMENT) == "2026-03-14T18:00:00Z"
    assert format_time(MOMENT.replace(microsecond=250_000)) == "2026-03-14T18:00:00.25Z"


@seeded
@given(
    st.datetimes(datetime(1901, 1, 1), datetime(2199, 1, 1)),
    st.sampled_from(["%d.%m.%Y %H:%M:%S,%f", "%b %d, %Y %I:%M:%S.%f %p", "%d %B %Y %H:%M:%S.%f", "%Y-%jT%H:%M:%S.%f"]),
)
def test_a_time_survives_being_written(local, spelling):
    moment = local.replace(tzinfo=UTC)
    assert parse_time(format_time(moment)) == (moment, False)
    assert parse_time(local.strftime(spelling)) == (moment, True)


PIECES = ["2026", "9999", "0000", "03", "31", "1", "60", "Mar", "jui", " pm", "UTC", *"-/.: TZ+,"]
STARTS = ["", "2026-03-14", "9999-12-31 24:", "0001-01-01 00:00", "46095"]


@settings(seeded, max_examples=600)
@given(st.sampled_from(STARTS), st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=10).map("".join))
def test_any_text_gives_a_time_or_an_input_error(start, text):
    with suppress(InputError):
        assert parse_time(start + text)[0].tzinfo is UTC
