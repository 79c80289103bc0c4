import csv
import io
from contextlib import suppress
from datetime import UTC, datetime
from typing import Annotated, Literal

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwalk.errors import InputError
from bandwalk.parsing import fields, limits
from bandwalk.parsing.tables import quantities_in, read_path_table, read_table, rows_of, seconds_in
from bandwalk.parsing.validation import Model, ValidationContext
from bandwalk.quantities import Kind, Quantity

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=100)


class Entry(Model):
    id: fields.Text
    start: fields.Time | None = None
    printed_latitude: fields.Latitude | None = None
    frequency: fields.Frequency | None = None
    power: fields.Power | None = None
    share: Annotated[Quantity, fields.quantity_field(Kind.PERCENT, minimum=0, maximum=100)] | None = None
    mode: Literal["routine", "emergency"] = "routine"


def read(content):
    return rows_of(Entry, content.encode() if isinstance(content, str) else content, "plan", ValidationContext())


def workbook(*rows, change=None):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    if change:
        change(book.active)
    book.save(saved)
    return saved.getvalue()


FORMS = {
    "clean": "id,start,printed_latitude,frequency,mode\n007,2026-03-14T18:00Z,-0.5 deg,1610.6 MHz,emergency",
    "titled": "Plan, March\n\n Mode , ID,Frequency_MHz,Printed Latitude [°N],start\n,,,,\n"
    'EMERGENCY, 007 ,"1,610.6" ,−0.5,3/14/2026 6:00 PM,\n\n',
    "russian": "План\r\nid;start (UTC+3);printed latitude;frequency, МГц;mode\r\n"
    "007;14.03.2026 21:00;-00° 30' 00\";1\xa0610,6;emergency".encode("cp1251"),
    "unit row": "id\tstart\tprinted latitude\tfrequency\tmode\n\tUTC\tdeg\t[GHz]\t-\n"
    "007\t46095.75\t0.5 S\t1.6106\temergency".encode("utf-16"),
    "workbook": workbook(
        ["Plan"],
        [],
        [None, "ID", "Start", "Printed latitude (deg)", "Frequency\n(MHz)", "Mode"],
        [None, 7, datetime(2026, 3, 14, 18), -0.5, "1 610,6", "Emergency"],
        change=lambda sheet: setattr(sheet["B4"], "number_format", "000"),
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_result(form):
    (row,) = read(FORMS[form])
    assert (row.id, row.start, row.mode) == ("007", datetime(2026, 3, 14, 18, tzinfo=UTC), "emergency")
    assert (row.printed_latitude.value, row.frequency.value) == (-0.5, 1610.6e6)


@pytest.mark.parametrize(
    ("cell", "neighbour", "megahertz"),
    [("1,610", "950.5", 1610), ("1,610", "2,5", 1.61), ("1.610", "1.613,8", 1610), ("1.610", "1400", 1.61)],
)
def test_a_column_settles_its_decimal_mark(cell, neighbour, megahertz):
    assert read(f"id;frequency (MHz)\nA;{cell}\nB;{neighbour}")[0].frequency.to("MHz") == megahertz


@pytest.mark.parametrize(
    ("heading", "neighbour", "month"), [("", "13/04/2026", 4), ("", "04/13/2026", 3), ("(dd/mm/yyyy)", "", 4)]
)
def test_a_column_settles_its_date_order(heading, neighbour, month):
    assert read(f"id,start {heading}\nA,03/04/2026\nB,{neighbour}")[0].start.month == month


def test_a_percent_format_keeps_its_meaning():
    book = workbook(["id", "share (%)"], ["A", 0.02], change=lambda sheet: setattr(sheet["B2"], "number_format", "0%"))
    assert read(book)[0].share.value == 2


REFUSALS = {
    "line 2, column 2, frequency: '1,610' is ambiguous": "id;frequency (MHz)\nA;1,610\nB;1400",
    "'1.610' is ambiguous": "id;frequency (MHz);power (dBW)\nA;1.610;2,5",
    "day or the month": "id,start\nA,03/04/2026",
    "zone 'LOCAL'": "id,start (local)\nA,2026-03-04 10:00",
    "milliwatt": "ID,POWER (MW)\nA,5",
    "line 1, column 2, power: 'horses' is not a known unit": "id,power (horses)\nA,5",
    "'5' has no unit": "id,power\nA,5",
    "Did you mean 'frequency'": "id,frequncy (MHz)\nA,5",
    "given twice": "id,power (W),power (dBW)\nA,1,0",
    "column 'id' is missing": "power (W)\n1",
    "decimal comma": "id,power (W)\nA,1,5",
    "line 3: The row has more cells": "id,power (W),share (%)\nA,1,\nB,1,5,",
    "no heading": "id,,power (W)\nA,x,1",
    "spreadsheet error": "id\n#N/A",
    "line 2: A cell that starts with a quote": 'id,mode\n"A,routine\nB,routine',
    "line 4, column 2, mode": 'id,mode\n"A\nB",routine\nC,urgent',
    "were not checked": "id,power\n" + "A,5\n" * 100,
    "No header": "A,5",
    "is empty": "\n",
    "2,000,000 lines": "id" + "\n" * (limits.TABLE_LINES + 1),
    "damaged": workbook(["id"])[:200],
    "B2 has no saved result": workbook(["id", "power (W)"], ["A", "=1+1"]),
    "B2:B3 are merged": workbook(["id", "mode"], ["A", "emergency"], ["B"], change=lambda s: s.merge_cells("B2:B3")),
    "both hold": workbook(["id"], ["A"], change=lambda sheet: sheet.parent.copy_worksheet(sheet)),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_refusals_name_the_cause(cause):
    with pytest.raises(InputError, match=cause):
        read(REFUSALS[cause])


def test_a_table_with_no_rows_warns():
    reading = ValidationContext()
    assert rows_of(Entry, b"id,mode\n", "plan", reading) == ()
    assert "no rows" in str(reading.warnings[0])


def test_a_register_keeps_going_after_a_bad_row():
    text = "Register\nTitle;Interferer.Level (dB(W/6 MHz));victim.band, MHz\nA, B;-130,5;401-403\nC;1;2;3\n007;-1 dBW;"
    first, bad, last = read_path_table(text.encode(), "register").rows()
    assert first.cells == {"title": "A, B", "interferer.level": "-130.5 dB(W/6 MHz)", "victim.band": "401-403 MHz"}
    assert (first.fault, bad.fault.place.line) == (None, 4)
    assert (last.line, last.cells) == (5, {"title": "007", "interferer.level": "-1 dBW"})


@pytest.mark.parametrize(
    "text",
    [
        "time,level (dBm)\n1970-01-02T00:00:00Z,30\n1970-01-02T00:00:01.5Z,-0.5",
        "time (UTC+1);level\n02.01.1970 01:00:00;30 dBm\n02.01.1970 01:00:01,5;−0,5 dBm",
        "time,level\n2 Jan 1970 00:00 UTC,1 W\n1970-01-02 00:00:01.5 UTC,-30.5 dBW",
    ],
)
def test_whole_columns(text):
    table, reading = read_table(text.encode(), "series", ["time", "level"]), ValidationContext()
    assert seconds_in(table, "time", reading) == [86400, 86401.5]
    assert quantities_in(table, "level", Kind.POWER).values == [0, -30.5]
    assert not reading.assumptions


def test_grouped_thousands_are_not_taken_for_part_of_a_unit():
    assert quantities_in(read_table(b"f\n1 000 Hz\n2 000 Hz", "series", ["f"]), "f").values == [1000, 2000]


@pytest.mark.parametrize(
    ("cell", "cause"), [("nan", "not a"), ("", "empty"), ("1e9", "far beyond"), ("1 Jy", "starts with")]
)
def test_a_bad_cell_in_a_whole_column(cell, cause):
    table = read_table(f"id,level (dBW)\nA,1\nB,{cell}".encode(), "series", ["id", "level"])
    with pytest.raises(InputError, match=f"line 3, column 2, level: .*{cause}"):
        quantities_in(table, "level")


names = st.text(st.sampled_from("aЖ天0,;\t\"' =\n"), max_size=8).map(lambda text: f"x{text}x")


@seeded
@given(
    st.lists(st.tuples(names, st.integers(1, 10**8)), min_size=1, max_size=5),
    st.sampled_from(",;\t"),
    st.sampled_from(".,"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_a_table_survives_being_saved(rows, delimiter, mark, encoding):
    saved = io.StringIO()
    cells = [(name, f"{count / 100:.2f}".replace(".", mark)) for name, count in rows]
    csv.writer(saved, delimiter=delimiter).writerows([("id", "frequency (kHz)"), *cells])
    assert [(row.id, row.frequency.value / 10) for row in read(saved.getvalue().encode(encoding))] == rows


PIECES = [*',;\t\n"# ()', "id", "start", "power", "a.b", "(W)", "(UTC)", "1,610", "1.610", "2,5", "13/04/2026"]


@settings(seeded, max_examples=400)
@given(st.sampled_from(["", "id;start (UTC);power (W)\n", "id,power\n"]), st.lists(st.sampled_from(PIECES)))
def test_any_text_gives_rows_or_an_input_error(header, pieces):
    content = (header + "".join(pieces)).encode()
    with suppress(InputError):
        assert all(row.id for row in read(content))
    with suppress(InputError):
        assert all(row.line > 1 for row in read_path_table(content, "register", ["id"]).rows())
    with suppress(InputError):
        table = read_table(content, "series", ["id", "start", "power"])
        assert len(quantities_in(table, "power").values) == len(seconds_in(table, "start", ValidationContext()))


@seeded
@given(st.integers(0, len(FORMS["workbook"]) - 1))
def test_a_damaged_workbook_gives_the_same_rows_or_an_input_error(position):
    content = bytearray(FORMS["workbook"])
    content[position] ^= 0xFF
    with suppress(InputError):
        assert [row.id for row in read(bytes(content))] == ["007"]
