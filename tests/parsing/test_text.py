from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwalk.errors import InputError
from bandwalk.parsing import limits
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.names import name_key
from bandwalk.parsing.text import decode, read_bytes

LEGACY = {
    "cp1252": [
        "Metsähovi",
        "Nançay",
        "São José",
        "Toruñ",
        "Große Höhe",
        "l’été à Genève",
        "dB(W/(m²·4 kHz))",
        "50° 31'",
    ],
    "cp1251": ["Бадары", "1 610,6 МГц", "100 м", "дБ(Вт/(м2·4 кГц))", "РАТАН-600", "Спутник «Ямал» № 4", "Євпаторія"],
    "gb18030": [
        "上海天马",
        "北京",
        "乌鲁木齐南山站",
        "佳木斯",
        "喀什",
        "50° 31′",
        "dB(W/(m²·4 kHz))",
        "Metsähovi 射电望远镜",
    ],
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_unicode_with_any_line_ends(encoding, line_end):
    text = "title: Пущино\nname: 天马\n"
    assert decode(text.replace("\n", line_end).encode(encoding), "case") == text


@pytest.mark.parametrize(("encoding", "value"), [(page, value) for page, values in LEGACY.items() for value in values])
def test_a_code_page_is_told_from_one_value(encoding, value):
    text = f"name: {value}\n"
    assert decode(text.encode(encoding), "case") == text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"a\nradar: \xc0\n", "line 2.*cannot be told.*'À' in Windows-1252, 'А' in Windows-1251"),
        ("Metsähovi\n".encode() + "Nançay\n".encode("cp1252"), "line 2.*mixes UTF-8"),
        ("title".encode("utf-16")[:-1], "cut short"),
        (b"%PDF-1.7", "a PDF"),
        (b"title: a case\x00 of some length", "control character"),
    ],
)
def test_what_cannot_be_told_is_refused(content, cause):
    with pytest.raises(InputError, match=cause):
        decode(content, "case")


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(st.binary(max_size=30))
def test_any_bytes_give_text_or_an_input_error(content):
    with suppress(InputError):
        assert "\r" not in decode(content, "case")


def test_files_that_cannot_be_read(tmp_path):
    with (tmp_path / "plan.csv").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    for name, cause in [
        ("plan.csv", "100 MB"),
        ("plam.csv", "Did you mean 'plan.csv'"),
        (".", "folder"),
        ("\0", "name"),
    ]:
        with pytest.raises(InputError, match=cause):
            read_bytes(tmp_path / name)


def test_attachments_are_relative_to_the_case_and_read_once(tmp_path):
    (tmp_path / "cases").mkdir()
    (tmp_path / "plan.csv").write_bytes(b"rows")
    files = Attachments.beside(tmp_path / "cases")
    first = files.parsed("..\\plan.csv", "plan", list)
    (tmp_path / "plan.csv").unlink()
    assert files.parsed("..\\plan.csv", "plan", list) is first
    assert files.used == {"..\\plan.csv": b"rows"}


def test_confined_attachments_stay_inside(tmp_path):
    inside, outside = tmp_path / "inside", tmp_path / "other.csv"
    inside.mkdir()
    outside.write_bytes(b"rows")
    names = ["../other.csv", str(outside)]
    with suppress(OSError):  # Windows allows links only to administrators.
        (inside / "link.csv").symlink_to(outside)
        names.append("link.csv")
    for name in names:
        with pytest.raises(InputError, match="outside the folder"):
            Attachments.beside(inside, within=inside).read(name)
    with pytest.raises(InputError, match="not supplied"):
        Attachments.held({}).read(str(outside))


def test_names_match_however_they_are_typed():
    assert name_key("Metsähovi") == name_key(" METSAHOVI ")
    assert name_key("Ny-Ålesund") == name_key("ny alesund")
    assert name_key("Tromsø") == name_key("Tromso")
    assert name_key("DSS 14") != name_key("DSS 15")
