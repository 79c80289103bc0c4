import pytest

from bandwalk.loading.registers import without_footer
from bandwalk.parsing.tables import read_path_table


@pytest.mark.parametrize(
    ("last", "is_footer"),
    [
        ("Exported on 3 March 2026,,", True),
        ("\nSpectrum Office,,", True),
        ("Case C,,", False),
        ("Total,,2", True),
        (",2 cases in all,", True),
        ("Total Telecom,sa1164,3", False),
        ("Source B,,3", False),
        (",,3", False),
    ],
)
def test_a_footer_is_not_a_case(last, is_footer):
    text = f"title,procedure,interferer.count\nA,sa1164,1\nB,sa1164,2\n{last}\n"
    table, footer = without_footer(read_path_table(text.encode(), "register.csv"))
    assert (table.lines, footer) == (([2, 3], [4 + last.count("\n")]) if is_footer else ([2, 3, 4], []))
