import json
from typing import Annotated, Literal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter, ValidationError

from bandwalk.errors import InputError
from bandwalk.parsing import fields
from bandwalk.parsing.structured import Document, parse_document
from bandwalk.parsing.tables import rows_of, table_field
from bandwalk.parsing.validation import Model, ValidationContext, validate
from bandwalk.procedures.sm2091.active import SpectrumPoint
from bandwalk.quantities.times import is_date_alone
from support import refused


class Scene(Model):
    id: fields.Text
    start: fields.Time | None = None
    latitude: fields.Latitude | None = None
    longitude: fields.Longitude | None = None
    incidence: fields.Angle | None = None
    width: fields.Length | None = None
    duration: fields.Duration | None = None
    right_ascension: fields.RightAscension | None = None
    mode: Literal["routine", "emergency"] = "routine"


class Plan(Model):
    scenes: Annotated[tuple[Scene, ...], table_field(Scene)] = ()
    modes: tuple[Literal["vlbi", "spectral-line"], ...] = ()
    limits: dict[Literal["vlbi", "continuum"], fields.Text] | None = None


def plan(text, context=None, **options):
    return rows_of(Scene, text.encode(), "plan.csv", context or ValidationContext(), ignore_unknown=True, **options)


def read(kind, text):
    found = TypeAdapter(kind).validate_python(text)
    return getattr(found, "value", found)


@pytest.mark.parametrize(
    "header",
    [
        "Scene ID,Start time (UTC),Lat,Lon,Incidence angle",
        "acquisition_id,start_time,centre_lat,Scene center longitude,IncidenceAngle (°)",
    ],
)
def test_everyday_headings(header):
    (row,) = plan(f"{header}\nS1,2027-03-13 05:42,10.25,-20.75,31")
    assert (row.id, row.start.hour) == ("S1", 5)
    assert [each.value for each in (row.latitude, row.longitude, row.incidence)] == [10.25, -20.75, 31]


@pytest.mark.parametrize("heading", ["Customer", "Priority", "Order ID", "Polarisation", "Status", "Delivery date"])
def test_a_foreign_column_is_passed_over_with_a_warning(heading):
    (row,) = plan(f"id,lat,{heading}\nS1,10,3", context := ValidationContext())
    assert row.latitude.value == 10
    assert [heading in str(each) for each in context.warnings] == [True]


@pytest.mark.parametrize("heading", ["Incidense", "Widht (km)", "Max incidence", "Incid.", "Time", "E/W", "End time"])
def test_a_near_miss_is_refused_unless_the_case_maps_it(heading):
    with pytest.raises(InputError, match="is not known"):
        plan(f"id,{heading}\nS1,3")
    assert plan(f"id,{heading}\nS1,3", headings={heading: "ignore"})[0].id == "S1"


@pytest.mark.parametrize("headings", [{"Nr": "id", "Breite": "width"}, {"id": "Nr", "width": "Breite"}])
def test_a_case_maps_its_own_headings(headings):
    (row,) = plan("Nr,Breite (km)\nS1,3", headings=headings)
    assert (row.id, row.width.value) == ("S1", 3000)
    with pytest.raises(InputError, match="maps the column 'Breite'"):
        plan("Nr,Tiefe\nS1,3", headings=headings)


def test_a_header_too_far_down_names_the_limit():
    with pytest.raises(InputError, match="At most 100 lines"):
        plan("title\n" * 101 + "id,lat\nS1,3")


@pytest.mark.parametrize(
    ("heading", "text", "seconds"),
    [("duration", "00:00:10", 10), ("duration (s)", "1:02:03.5", 3723.5), ("duration (mm:ss)", "01:30", 90)],
)
def test_a_duration_as_a_clock_shows_it(heading, text, seconds):
    assert plan(f"id,{heading}\nS1,{text}")[0].duration.value == seconds


@pytest.mark.parametrize(
    "text", ["17:10:30", "17h10m30s", "17h 10m 30s.0", "17 10 30", "17.175 h", "257.625 deg", "257°37'30\""]
)
def test_right_ascension(text):
    assert read(fields.RightAscension, text) == pytest.approx(257.625)


@settings(derandomize=True, database=None, deadline=None)
@given(
    st.integers(0, 23), st.integers(0, 59), st.integers(0, 59), st.sampled_from(["", " (deg)", " (h)", " (hh:mm:ss)"])
)
def test_hours_are_never_taken_for_degrees(hours, minutes, seconds, note):
    text = f"id,RA{note}\nS1,{hours:02}:{minutes:02}:{seconds:02}"
    if "deg" in note:
        with refused("hours-or-degrees"):
            plan(text)
    else:
        assert plan(text)[0].right_ascension.value == pytest.approx(15 * hours + minutes / 4 + seconds / 240)


def test_a_bare_right_ascension_is_refused():
    with refused("hours-or-degrees"):
        plan("id,RA\nS1,17.2")


@pytest.mark.parametrize(
    ("kind", "text", "meant"),
    [
        (fields.CatalogNumber, "A0001", 100001),
        (fields.CatalogNumber, "Z9999", 339999),
        (fields.CatalogNumber, "00005", 5),
        (fields.Declination, "-00:30:00", -0.5),
        (fields.Declination, "+39d40m30s", 39.675),
    ],
)
def test_other_spellings(kind, text, meant):
    assert read(kind, text) == pytest.approx(meant)


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        (fields.Duration, "01:30"),
        (fields.RightAscension, "257:38:44"),
        (fields.Height, "794 km"),
        (fields.DishDiameter, "100 km"),
        (fields.Frequency, "9600 GHz"),
        (fields.BandField, "1400-1427 Hz"),
        (fields.Gain, "470 dBi"),
        (fields.Power, "400 dBW"),
    ],
)
def test_a_slip_is_refused(kind, text):
    with pytest.raises(ValidationError, match=r"cannot be right|ambiguous"):
        read(kind, text)


@pytest.mark.parametrize(
    ("text", "alone"),
    [
        *((each, True) for each in ("2026-03-12", "12.03.2026 CET", "2026-03-12 -05:00", "12 March 2026", "46093")),
        *((each, False) for each in ("2026-03-12T00:00Z", "2026-03-12 00:00 +03:00", "12 March 2026 12 am", "46093.5")),
    ],
)
def test_a_date_alone(text, alone):
    assert is_date_alone(text) is alone


def test_fixed_words_in_any_letter_case():
    data = {"scenes": [{"id": "VLBI", "mode": "Emergency"}], "modes": ["Spectral Line"], "limits": {"VLBI": "A"}}
    found = validate(Plan, Document.of(data, "case"), ValidationContext())
    assert (found.scenes[0].id, found.scenes[0].mode) == ("VLBI", "emergency")
    assert (found.modes, found.limits) == (("spectral-line",), {"vlbi": "A"})


def test_a_long_table_is_checked_only_until_it_has_many_faults():
    rows = [{"id": "A"}] * 2500 + [{"id": "A", "latitude": "95 deg"}] * 5000
    with pytest.raises(InputError) as raised:
        validate(Plan, parse_document(json.dumps({"scenes": rows}, indent=0), "case"), ValidationContext())
    first, *_, last = raised.value.faults
    assert (first.place.field, first.place.line) == ("scenes.2500.latitude", 2 + 3 * 2500 + 3)
    assert last.problem == "... and at least 971 more faults."


@pytest.mark.parametrize("heading", ["EIRP density (dBW/Hz)", "e.i.r.p. spectral density [dB(W/Hz)]"])
def test_everyday_headings_of_a_spectrum(heading):
    (point,) = rows_of(SpectrumPoint, f"Frequency (MHz),{heading}\n1400,-70".encode(), "a.csv", ValidationContext())
    assert point.eirp.to("dB(W/Hz)") == -70
