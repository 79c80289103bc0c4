"""Tables in CSV or XLSX files, as people save them."""

from bandwalk.inputs.tables.models import rows_of, table_field
from bandwalk.inputs.tables.reading import read_path_table, read_table
from bandwalk.inputs.tables.series import Series, quantities_in, seconds_in
from bandwalk.inputs.tables.table import Column, Row, Table

__all__ = [
    "Column",
    "Row",
    "Series",
    "Table",
    "quantities_in",
    "read_path_table",
    "read_table",
    "rows_of",
    "seconds_in",
    "table_field",
]
