import csv
import io
import json
from datetime import UTC, datetime

import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwalk.batches.result_rows import ResultRow
from bandwalk.documents.formats.tables import TABLE_WRITERS

FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1"]
DUE = datetime(2026, 3, 3, 5, 42, tzinfo=UTC)
HEADER = ["title", "margin_db", "deadline"]
ROWS = [[text, -16.29, DUE] for text in (*FORMULAS, "#N/A", "Зеленчук", "bell\x07")]


def csv_rows(header, rows):
    content = TABLE_WRITERS[".csv"](header, rows)
    assert content.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))[1:]


def test_csv_marks_formulas_as_text_and_leaves_numbers():
    rows = csv_rows(HEADER, ROWS)
    assert [row[0] for row in rows] == [*(f"'{text}" for text in FORMULAS), "#N/A", "Зеленчук", "bell\ufffd"]
    assert rows[0][1:] == ["-16.29", "2026-03-03T05:42:00Z"]


def test_a_workbook_has_text_numbers_and_dates():
    sheet = openpyxl.load_workbook(io.BytesIO(TABLE_WRITERS[".xlsx"](HEADER, ROWS))).active
    rows = list(sheet.iter_rows(min_row=2))
    assert {tuple(cell.data_type for cell in row) for row in rows} == {("s", "n", "d")}
    assert [row[0].value for row in rows[:-1]] == [row[0] for row in ROWS[:-1]]
    assert [cell.value for cell in rows[0][1:]] == [-16.29, DUE.replace(tzinfo=None)]
    assert sheet.freeze_panes == "A2" and sheet.column_dimensions["C"].width > len("2026-03-03 05:42:00 UTC")


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]) | st.sampled_from('\n\r",=')))
def test_any_text_stays_in_its_own_cell(text):
    assert csv_rows(["a", "b"], [[text, 1]]) in ([[text, "1"]], [[f"'{text}", "1"]])
    (line,) = TABLE_WRITERS[".jsonl"](["a"], [[text]]).decode().splitlines()
    assert json.loads(line) == {"a": text}


def test_late_notices_come_first_and_open_cases_before_cleared_ones():
    order = [
        ResultRow("flagged", margin_db=-1, deadline=DUE.replace(day=1), notice="late"),
        ResultRow("flagged", margin_db=-9, deadline=DUE, notice="late"),
        ResultRow("flagged", margin_db=-50),
        ResultRow("flagged", deadline=DUE.replace(day=9), notice="in-time"),
        ResultRow("refused"),
        ResultRow("undetermined", margin_db=40),
        ResultRow("conditional", margin_db=9),
        ResultRow("compatible", margin_db=1),
        ResultRow("not-applicable"),
    ]
    assert sorted(order[1::2] + order[::2], key=lambda result: result.severity) == order
