"""A circular is read in each of its forms, and anything else is refused."""

import random
import struct
import zipfile

import pytest
from access_parser import AccessParser

from bandwalk.errors import InputError
from bandwalk.parsing.circulars.notices import necessary_bandwidth
from bandwalk.parsing.circulars.opening import read_circular
from bandwalk.parsing.circulars.tables import Table
from circular_columns import COLUMNS
from made_up_circulars import Circular

PAGE = 4096


def small():
    circular = Circular()
    circular.geo(1, "SAT-Ä", -12.3)
    circular.beam(1, "007", 28.1)
    circular.group(1, (1452, 1492), [("1M88G7W--", -9.5, -72.2)], ["EB"], beam_name="007")
    circular.notice(2, "S")
    return circular


@pytest.fixture(scope="module")
def database(tmp_path_factory):
    return small().as_database(tmp_path_factory.mktemp("ific") / "ific.mdb").read_bytes()


def zipped(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def test_the_database_its_archive_and_its_export_give_the_same_case(examine, database, tmp_path):
    (tmp_path / "ific.mdb").write_bytes(database)
    assert database[4:21] == b"Standard Jet DB\x00\x01"
    folder = small().as_folder(tmp_path / "export")
    packed = zipped(tmp_path / "a.zip", {"Databases/IFIC3074.mdb": database, "read me.txt": ""})
    tables = zipped(tmp_path / "b.zip", {each.name: each.read_bytes() for each in folder.iterdir()})
    first, *others = (examine(each) for each in (tmp_path / "ific.mdb", packed, folder, tables))
    assert all((each.cases, each.why, each.texts) == (first.cases, first.why, first.texts) for each in others)
    assert all(each in first.texts[0] for each in ("-72.2 dB(W/Hz)", "28.1 dBi", "-12.3 deg", "SAT-Ä", "beam_name 007"))


def test_a_second_library_reads_the_same_cells(database, tmp_path):
    """One library writes the file and reads it for bandwalk, so a fault of its own could hide."""
    (tmp_path / "ific.mdb").write_bytes(database)
    other = AccessParser(str(tmp_path / "ific.mdb"))
    for name, table in read_circular(tmp_path / "ific.mdb").items():
        theirs = Table(name, other.parse_table(name))
        for column in table.columns:
            assert [row.text(column) for row in table] == [row.text(column) for row in theirs]


def test_an_export_with_semicolons_and_decimal_commas(examine, tmp_path):
    expected, folder = examine(small()).cases, small().as_folder(tmp_path / "export")
    for path in folder.iterdir():
        path.write_text(path.read_text("utf-8").replace(",", ";").replace(".", ","), "utf-8-sig")
    assert examine(folder).cases == expected


def without_a_page_of_groups(database):
    pages = [database[at : at + PAGE] for at in range(0, len(database), PAGE)]
    holds_group = [page[:1] == b"\x01" and struct.pack("<d", 1452) in page for page in pages]
    return b"".join(bytes(PAGE) if lost else page for page, lost in zip(pages, holds_group, strict=True))


@pytest.mark.parametrize(
    ("spoil", "says"),
    [
        (lambda _: b"<!DOCTYPE html><html><body>503</body></html>", "web page"),
        (lambda _: b"", "empty"),
        (lambda _: b"ntc_id,adm\n", "not a circular"),
        (lambda _: b"PK\x03\x04 cut short", "archive is damaged"),
        (lambda whole: whole[:-100], "cut short"),
        (lambda whole: whole[: len(whole) // PAGE // 2 * PAGE], "damaged"),
        (lambda whole: whole[:PAGE] + bytes(len(whole) - PAGE), "damaged"),
        (without_a_page_of_groups, "only 0 of the 1 rows of the table 'grp'"),
        (lambda whole: whole[:20] + b"\x00" + whole[21:], "older format"),
    ],
)
def test_a_bad_file_is_refused_and_nothing_is_written(examine, database, tmp_path, spoil, says):
    (tmp_path / "ific.zip").write_bytes(spoil(database))
    found = examine(tmp_path / "ific.zip")
    assert (found.status, found.out.exists()) == (2, False)
    assert says in found.told and "ific.zip" in found.told


def test_another_database_is_refused(examine, tmp_path):
    found = examine(Circular().as_database(tmp_path / "shop.mdb", {"orders": "name price"}))
    assert found.status == 2 and "no table 'notice'" in found.told


def test_an_older_format_is_refused(examine, tmp_path):
    older = COLUMNS | {"orbit": COLUMNS["orbit"].replace("apog_km", "apog apog_exp")}
    numbered = small()
    numbered.tables["srs_ooak"][0]["version_no"] = 9
    for found in (examine(small().as_database(tmp_path / "old.mdb", older)), examine(numbered)):
        assert found.status == 2 and "older format" in found.told


def test_an_export_that_is_cut_short_is_refused(examine, tmp_path):
    folder = small().as_folder(tmp_path / "export")
    (folder / "grp.csv").write_bytes((folder / "grp.csv").read_bytes()[:-30])
    found = examine(folder)
    assert found.status == 2 and "grp.csv, line 2" in found.told


@pytest.mark.parametrize(
    ("stations", "says"),
    [
        ("name\nEffelsberg\n", "'bands' is missing"),
        ("name,bands\nEffelsberg,1400-1427\n", "no unit"),
        ("name,bands\nEffelsburg,1400-1427 MHz\n", "Did you mean 'Effelsberg'"),
        ("name,bands\n", "no station"),
    ],
)
def test_a_bad_stations_table_is_refused(examine, stations, says):
    found = examine(small(), stations=stations)
    assert found.status == 2 and says in found.told and "stations.csv" in found.told


def test_designators():
    known = {"4K00": 4e3, "120KG7W": 120e3, "1M88": 1.88e6, "36M0F8W--": 36e6, "1G00": 1e9, "H100": 0.1, "400H": 400}
    assert {each: necessary_bandwidth(each) for each in known} == known
    assert {necessary_bandwidth(each) for each in ("", "36M", "G7W--", "1234", "0K00", "MM00")} == {None}


def test_single_precision_is_undone_and_double_precision_kept():
    draw = random.Random(1)
    typed = [round(draw.uniform(-360, 360), draw.randrange(4)) for _ in range(500)]
    stored = [struct.unpack("f", struct.pack("f", each))[0] for each in typed]
    table = Table("emiss", {"x": [*stored, *(f"{each:.8g}" for each in stored), 10700.125, 157.1875]})
    assert [row.number("x") for row in table] == [*typed, *typed, 10700.125, 157.1875]


def test_dates():
    table = Table("notice", {"d": ["2026-06-23 00:00:00", "06/23/26", "06/23/26 00:00:00", "(Empty Date)", "soon"]})
    assert [str(row.day("d")) for row in table] == ["2026-06-23"] * 3 + ["None"] * 2
    assert len(table.unreadable) == 1


def with_dates(folder, published, received):
    """An export whose dates are written so. The table gpub, where it has rows, holds only the first."""
    circular = small()
    for table in ("notice", "gpub"):
        for row in circular.tables.get(table, ()):
            row |= {"d_wic": published} | ({"d_rcv": received} if table == "notice" else {})
    return circular.as_folder(folder)


@pytest.mark.parametrize(
    ("published", "received", "day"),
    [
        ("03/02/2026", "23/01/2026", "2026-02-03"),
        ("03/02/2026 00:00", "01/23/2026 00:00", "2026-03-02"),
        ("23/06/2026", "03/02/2026", "2026-06-23"),
        ("06/23/26 00:00:00", "01/12/26 00:00:00", "2026-06-23"),
        ("03/02/26", "12/23/98", "2026-03-02"),
        ("03.02.2026", "", "2026-02-03"),
        ("2026-02-03T00:00:00+01:00", "", "2026-02-03"),
    ],
)
def test_the_order_of_a_date_is_settled_by_the_others(tmp_path, published, received, day):
    tables = read_circular(with_dates(tmp_path / "export", published, received))
    assert {str(row.day("d_wic")) for name in ("notice", "gpub") for row in tables[name]} == {day}


@pytest.mark.parametrize("dates", [("03/02/2026", "01/02/2026"), ("03/02/26", "01/02/26"), ("23/06/26", "")])
def test_a_date_that_nothing_settles_stops_the_run(examine, tmp_path, dates):
    found = examine(with_dates(tmp_path / "export", *dates))
    assert found.status == 2 and "ambiguous" in found.told and ".csv, line 2, d_" in found.told


@pytest.mark.parametrize("above", ["sep=,\n", "BR IFIC 3074, exported in June\n\n", "   \n"])
def test_an_export_is_read_as_any_other_table(examine, tmp_path, above):
    expected, folder = examine(small()).cases, small().as_folder(tmp_path / "export")
    for path in folder.iterdir():
        path.write_text(above + path.read_text("utf-8") + "   \n", "utf-8")
    assert examine(folder).cases == expected


def test_a_circular_is_held_to_its_own_limit_alone(tmp_path, monkeypatch):
    folder = small().as_folder(tmp_path / "export")
    packed = zipped(tmp_path / "ific.zip", {path.name: path.read_bytes() for path in folder.iterdir()})
    for limit in ("text.FILE_BYTES", "limits.TABLE_LINES", "limits.TABLE_CELLS"):
        monkeypatch.setattr(f"bandwalk.parsing.{limit}", 1)
    assert len(list(read_circular(packed)["notice"])) == 2
    monkeypatch.setattr("bandwalk.parsing.circulars.opening.CIRCULAR_BYTES", 100)
    for path in (packed, folder):
        with pytest.raises(InputError, match=f"{path.name}: The circular is over the limit"):
            read_circular(path)


@pytest.mark.parametrize(
    "stations",
    [
        "Station;Band\nEffelsberg;1400-1427 MHz\n",
        "Observatory,Frequency band (MHz)\nEffelsberg,1400-1427\n",
        "Site,Name,Bands\nEifel,Effelsberg,1400-1427 MHz\n",
    ],
)
def test_everyday_headings_of_a_stations_table(examine, stations):
    found = examine(small(), stations=stations)
    assert [case["passive_band"] for case in found.cases] == ["1400–1427 MHz"] and "Effelsberg" in found.texts[0]


@pytest.mark.parametrize(
    ("written", "megahertz"), [("1.452,0", 1452), ("1 452", 1452), ("1,452", 1.452), ("1.452", None)]
)
def test_grouped_thousands_beside_decimal_commas(tmp_path, written, megahertz):
    folder = small().as_folder(tmp_path / "export")
    for path in folder.iterdir():
        text = path.read_text("utf-8").replace(",", ";").replace(".", ",").replace("ntc_id", "Ntc Id")
        path.write_text(text.replace(";1452;", f";{written};"), "utf-8")
    if megahertz:
        assert [row.number("freq_min") for row in read_circular(folder)["grp"]] == [megahertz]
    else:
        with pytest.raises(InputError, match=r"grp.csv, line 2, freq_min: '1.452' is ambiguous"):
            read_circular(folder)
