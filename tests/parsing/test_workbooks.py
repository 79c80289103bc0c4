"""The expected values are what Excel shows, by ECMA-376 Part 1, §18.8.31."""

import io
import re
import zipfile
from datetime import UTC, date, datetime, time, timedelta

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwalk.errors import InputError
from bandwalk.parsing import fields
from bandwalk.parsing.tables import read_table, rows_of
from bandwalk.parsing.validation import Model, ValidationContext
from support import refused


class Entry(Model):
    id: fields.Text | None = None
    start: fields.Time | None = None
    latitude: fields.Latitude | None = None
    longitude: fields.Longitude | None = None
    right_ascension: fields.RightAscension | None = None
    frequency: fields.Frequency | None = None
    power: fields.Power | None = None
    duration: fields.Duration | None = None


def workbook(*rows, number_format=None, merged=None):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    if number_format:
        book.active["A2"].number_format = number_format
    if merged:
        book.active.merge_cells(merged)
    book.save(saved)
    return saved.getvalue()


def rewritten(content, *changes):
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(saved, "w") as new:
        for name in old.namelist():
            text = old.read(name).decode()
            for part, pattern, replacement in changes:
                text = re.sub(pattern, replacement, text) if part in name else text
            new.writestr(name, text)
    return saved.getvalue()


def read(content):
    return rows_of(Entry, content, "plan.xlsx", ValidationContext(), ignore_unknown=True)


def cell(heading, value, number_format):
    (row,) = read(workbook([heading], [value], number_format=number_format))
    found = getattr(row, heading.split()[0])
    return getattr(found, "value", found)


EVENING = datetime(2026, 3, 12, 18)
PREFIXED = [("sheet1", r"<(/?)(?=[a-z])", r"<\1x:"), ("sheet1", "xmlns=", "xmlns:x=")]


@pytest.mark.parametrize(
    ("heading", "value", "number_format", "meant"),
    [
        ("longitude (deg)", 79.84, '0.0000"° W"', -79.84),
        ("longitude (deg)", 79.84, "0.00\\°\\ \\W", -79.84),
        ("longitude", 79.84, '"W "0.00"°"', -79.84),
        ("longitude (W)", 79.84, '0.00"°"', -79.84),
        ("longitude", -79.84, '0.00"°E";0.00"°W"', -79.84),
        ("longitude", -6.88, '0.00"°W";0.00"°E"', 6.88),
        ("longitude", -6.88, '0.00"°E"', -6.88),
        ("longitude", "79.84", '@" W"', -79.84),
        ("latitude", 25.5, '[<0]0.0"N";0.0"S"', -25.5),
        ("latitude", -25.5, "0.00_);[Red](0.00)", -25.5),
        ("latitude", 0, '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', 0),
        ("latitude (deg)", 503129, '00"°"00"\'"00\\"', 50 + 31 / 60 + 29 / 3600),
        ("longitude (deg)", 3129.5, '00"°"00\\\'00.0\\"" W"', -(31 / 60 + 29.5 / 3600)),
        ("latitude", timedelta(hours=50, minutes=30), '[h]"°"mm"\'"ss\\"" S"', -50.5),
        ("latitude", timedelta(hours=50, minutes=30), "[h]:mm:ss", 50.5),
        ("right_ascension", time(17, 10, 30), "h:mm:ss", 257.625),
        ("frequency", 1.4005e9, '0.0,," MHz"', 1.4005e9),
        ("frequency (MHz)", 1.4e9, "#,##0,,", 1.4e9),
        ("frequency", 9.6e9, '[>=1000000000]0.0,,," GHz";0.0,," MHz"', 9.6e9),
        ("frequency (MHz)", 1400.25, "#\\ ##0", 1400.25e6),
        ("frequency (Hz)", 1.4e9, "0.00E+00", 1.4e9),
        ("power", 100, '0" W"', 20),
        ("power", -30, '0.0" dBW";-0.0" dBW"', -30),
        ("power", -30, 'General" dBW"', -30),
        ("duration", time(0, 1, 30), "mm:ss.0", 90),
        ("id", 7, '"S-"000', "S-007"),
        ("start", EVENING, 'yyyy-mm-dd hh:mm "CET"', datetime(2026, 3, 12, 17, tzinfo=UTC)),
        ("start", EVENING, 'yyyy-mm-dd"T"hh:mm:ss"-05:00"', datetime(2026, 3, 12, 23, tzinfo=UTC)),
        ("start", EVENING, "yyyy-mm-dd hh:mm\\ \\+03\\:00", datetime(2026, 3, 12, 15, tzinfo=UTC)),
        ("start", EVENING, "[$-409]m/d/yy\\ h:mm\\ AM/PM;@", EVENING.replace(tzinfo=UTC)),
        ("start", EVENING, 'yyyy"年"m"月"d"日"', EVENING.replace(tzinfo=UTC)),
        ("start (CET)", date(2026, 3, 12), "dd.mm.yyyy", datetime(2026, 3, 11, 23, tzinfo=UTC)),
    ],
)
def test_a_cell_means_what_is_shown(heading, value, number_format, meant):
    assert cell(heading, value, number_format) == (pytest.approx(meant) if isinstance(meant, int | float) else meant)


@pytest.mark.parametrize(
    ("heading", "value", "number_format"),
    [
        ("start", EVENING, 'yyyy-mm-dd hh:mm "CST"'),
        ("start", EVENING, 'yyyy-mm-dd hh:mm" local"'),
        ("longitude", 79.84, '0.00" Ouest"'),
        ("latitude", 50.3129, '0.00"\'"00'),
        ("frequency (Hz)", 1.4e9, '0.0,,"x"'),
    ],
)
def test_a_format_that_cannot_be_read_is_named(heading, value, number_format):
    with refused("number-format", match=f"'{re.escape(number_format)}'.* A2"):
        cell(heading, value, number_format)


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (date(2026, 3, 12), "yyyy-mm-dd", "2026-03-12"),
        (EVENING, "mm-dd-yy", "2026-03-12"),
        (datetime(2026, 3, 12), "yyyy-mm-dd hh:mm", "2026-03-12T00:00:00"),
    ],
)
def test_a_last_day_has_a_time_only_if_one_is_shown(value, number_format, text):
    table = read_table(workbook(["end"], [value], number_format=number_format), "events", ["end"])
    assert table.columns["end"].cells == [text]


@pytest.mark.parametrize("form", [[], PREFIXED])
@pytest.mark.parametrize(
    ("stored", "recalculates", "latitude"), [("", "0", None), ("0", "1", None), ("0", "0", 0), ("50.5", "1", 50.5)]
)
def test_a_formula_needs_a_true_result(form, stored, recalculates, latitude):
    content = rewritten(
        workbook(["id", "latitude"], ["A", "=50.5"]),
        ("sheet1", "<v ?/>|<v></v>", f"<v>{stored}</v>"),
        ("workbook", 'fullCalcOnLoad="1"', f'fullCalcOnLoad="{recalculates}"'),
        *form,
    )
    if latitude is None:
        with refused("uncalculated-formula", match="B2"):
            read(content)
    else:
        assert read(content)[0].latitude.value == latitude


@pytest.mark.parametrize("form", [[], PREFIXED])
@pytest.mark.parametrize("merged", ["B2:B3", "B2:C2"])
def test_merged_cells_are_found(form, merged):
    content = workbook(["id", "latitude", "longitude"], ["A", 50, 6], ["B", 50, 6], merged=merged)
    with refused("merged-cells", match=merged):
        read(rewritten(content, *form))


def test_a_column_that_is_not_read_may_hold_anything():
    rows = (["Price", "id", "Customer"], [5, "A", "=1+1"], [6, "B"])
    assert [row.id for row in read(workbook(*rows, number_format='0" EUR"', merged="C2:C3"))] == ["A", "B"]


def test_a_strict_workbook():
    strict = (
        "",
        r"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006",
        r"http://purl.oclc.org/ooxml/\1",
    )
    content = workbook(["start", "id"], [date(2026, 3, 12), "A"])
    (row,) = read(rewritten(content, strict, ("sheet1", 't="n"><v>46093', 't="d"><v>2026-03-13')))
    assert (row.id, row.start.day) == ("A", 13)


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(st.floats(-180, 180), st.lists(st.sampled_from([*'0#.,;%°W"\\[]<hm@', "General", '"W"', "[<0]"]), max_size=8))
def test_any_format_gives_text_or_is_refused(value, pieces):
    from bandwalk.parsing.tables.number_formats import FormatError, shown_number

    try:
        text = shown_number(value, "".join(pieces))
    except (FormatError, InputError):
        return
    assert re.search("[0-9]", text)
