"""Tables in CSV or XLSX files, as people save them. The readers load on first use: most cases name no table file."""

from typing import TYPE_CHECKING

from bandwalk.lazy import imported_on_use
from bandwalk.parsing.tables.field import table_field

if TYPE_CHECKING:
    from bandwalk.parsing.tables.models import rows_of
    from bandwalk.parsing.tables.reading import read_path_table, read_table
    from bandwalk.parsing.tables.series import Series, quantities_in, seconds_in
    from bandwalk.parsing.tables.table import Column, Row, Table
else:
    __getattr__ = imported_on_use(__name__, ".table", ".reading", ".models", ".series")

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
