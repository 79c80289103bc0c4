"""Each kind of file that users bring, saved as they save it, through the commands."""

import base64
import csv
import io
import json
import re
import shutil
import zlib

import openpyxl
import pytest

from bandwalk.core.digest import unpacked, with_digest
from bandwalk.errors import InputError
from bandwalk.parsing import limits
from support import EXAMPLES, ROOT, cli, texts

LEVEL = "dB(W/(m2·4 kHz))"
TABLES = {
    "spectrum.csv": f"frequency (MHz),level ({LEVEL})\n1300,-202.5\n1406.5,-201.5\n1457,-197.25",
    "filter.csv": "frequency (MHz),attenuation (dB)\n1300,30.5\n1410.5,12.25\n1500,1",
    "plan.csv": "id,start,mode,latitude (deg),longitude (deg)\n007,2026-03-14T05:42:00Z,emergency,44.84,-0.53",
    "stations.csv": "name,latitude (deg),longitude (deg),diameter (m)\nNew dish,44.84,-0.52,32.5",
    "contacts.csv": "station,administration\nNew dish,Example observatory",
    "schedule.csv": "name,station,start,end\nFly-by,Cebreros,2026-03-14T17:00:00Z,2026-03-14T22:00:00Z",
    "series.csv": "time (s),level (dB(W/6 MHz))\n"
    + "\n".join(f"{at / 2},{-120.5 - 5 * abs(at - 10)}" for at in range(20)),
    "satellites.csv": "altitude (km),inclination (deg),raan (deg),mean_anomaly (deg)\n1000.5,82.96,151,-58",
    "register.csv": f"title,active.service,active.unwanted.pfd ({LEVEL})\nOne,FSS,-225.5\nTwo,BSS,-210",
    "rules/sm2091/own.csv": "name,country,latitude (deg),longitude (deg),diameter (m),clause\nOwn,X,44.8,-0.5,25,§1",
}
SATELLITE = f"""procedure: sm2091
active:
  band: 1525-1559 MHz
  orbit: {{gso: 25 deg}}
  unwanted:
    pfd: -202.5 {LEVEL}
passive:
  band: 1400-1427 MHz
  station: Effelsberg
"""
AS_OF = "as_of: 2026-03-01T12:00:00Z\n"
DOCUMENTS = {
    "base.yaml": AS_OF + SATELLITE,
    "spectrum.yaml": AS_OF
    + SATELLITE.replace(f"pfd: -202.5 {LEVEL}", "spectrum: spectrum.csv")
    + "refinements: [{title: Filter, kind: mitigation, filter: filter.csv}]\nletter: {profile: profile.yaml}\n",
    "scenes.yaml": AS_OF
    + "procedure: rs2066\nsar: {system: sar-4}\nacquisitions: plan.csv\nstations: stations.csv\ncontacts: contacts.csv",
    "deep-space.yaml": AS_OF
    + """procedure: rs2065
sar: {frequency: 9.6 GHz, eirp: 83 dBW, bandwidth: 400 MHz, roll_off: 86 dB, orbit: {elements: orbit.tle}}
stations: [Cebreros]
acquisitions: [{id: P6, start: 2026-03-14T17:32:30Z, duration: 10 s}]
critical_events: schedule.csv
""",
    "series.yaml": AS_OF + "procedure: m1640\nradar: C\ninterferer: {frequency: 35 GHz, series: series.csv}\n",
    "constellation.yaml": AS_OF
    + SATELLITE.replace("gso: 25 deg", "satellites: satellites.csv")
    + "simulation: {trials: 1}\n",
    "own-station.yaml": AS_OF + SATELLITE.replace("Effelsberg", "Own"),
    "rules/sm2091/own.yaml": "format: 1\ndocument: Own\nedition: '1'\n"
    "tables:\n  report_stations: {says: NAME, file: own.csv}\n",
    "beacon.yaml": AS_OF + "procedure: xx1\nlevel: -110 dBm/MHz\nsite: other\n",
    "rules/xx1/flow.yaml": re.findall(
        r"```yaml\n(.*?)```",
        (ROOT / "docs/development/adding-a-recommendation.md").read_text(encoding="utf-8"),
        re.DOTALL,
    )[0].replace("title: Beacon receiver", "title: NAME"),
    "case.yaml": "title: NAME\n" + AS_OF + SATELLITE,
    "case.json": '{"title": "NAME",\n"as_of": "2026-03-01", "procedure": "m1640", "radar": "C",\n'
    '"interferer": {"frequency": "35 GHz", "series": "series.csv"}}',
    "profile.yaml": "sender:\n  administration: NAME\n",
    "orbit.tle": "NAME\n" + (EXAMPLES / "rs2065/made-up-radar.tle").read_text(encoding="utf-8").split("\n", 1)[1],
}
CASE_OF = {
    **dict.fromkeys(["spectrum.csv", "filter.csv", "profile.yaml"], "spectrum.yaml"),
    **dict.fromkeys(["plan.csv", "stations.csv", "contacts.csv"], "scenes.yaml"),
    **dict.fromkeys(["schedule.csv", "orbit.tle"], "deep-space.yaml"),
    **dict.fromkeys(["rules/sm2091/own.csv", "rules/sm2091/own.yaml"], "own-station.yaml"),
    "series.csv": "series.yaml",
    "satellites.csv": "constellation.yaml",
    "rules/xx1/flow.yaml": "beacon.yaml",
}
NUMBER = re.compile(r"-?[0-9.]+")


@pytest.fixture
def folder(tmp_path):
    for name, text in (TABLES | DOCUMENTS).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path


def attempt(folder, name):
    if name == "register.csv":
        return cli("screen", folder / name, "--base", folder / "base.yaml", "--out", folder / "out.jsonl")
    rules = ["--rules", folder / "rules"] if name.startswith("rules/") else []
    return cli("run", folder / CASE_OF.get(name, name), "--json", *rules)


def result_with(folder, name, content):
    (folder / name).write_bytes(content)
    result = attempt(folder, name)
    assert result.exit_code == 0, result.stderr
    if name == "register.csv":
        return [json.loads(line) | {"row": 0} for line in (folder / "out.jsonl").read_bytes().splitlines()]
    record = json.loads(result.stdout)
    assert record["checks"]
    return {key: record[key] for key in ("title", "outcome", "checks", "notices", "letter")}


def refusal_with(folder, name, text, encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    result = attempt(folder, name)
    assert result.exit_code == 2
    return result.stderr


def joined(rows, delimiter, encoding, end="\r\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=end).writerows(rows)
    return text.getvalue().encode(encoding)


def with_commas(cell):
    return cell.replace(".", ",") if NUMBER.fullmatch(cell) else re.sub(r"^(\d+)-(\d+)-(\d+)T", r"\3.\2.\1 ", cell)


def russian(header, *rows):
    for latin, name in {LEVEL: "дБ(Вт/(м2 · 4 кГц))", "dB(W/6 MHz)": "дБ(Вт/6 МГц)", "(MHz": "(МГц"}.items():
        header = [heading.replace(latin, name) for heading in header]
    return joined([["Таблица за март"], [], header, *(map(with_commas, row) for row in rows)], ";", "cp1251")


def french(header, *rows):
    rows = [[re.sub(r"^(1)(\d{3}\b)", "\\1\xa0\\2", re.sub("^-", "–", with_commas(c))) for c in row] for row in rows]
    return joined([["Données révisées"], header, [""] * len(header), *rows], ";", "cp1252")


def chinese(header, *rows):
    return joined([["北斗卫星数据"], [*header, "备注"], *([*row, "已经核对"] for row in rows)], ",", "gb18030")


def units_in_cells(header, *rows):
    names, units = zip(*(heading.partition(" (")[::2] for heading in header), strict=True)
    rows = [[f" {re.sub('^-', '−', c)} {unit[:-1]}" for c, unit in zip(row, units, strict=True)] for row in rows]
    return joined([row[::-1] for row in ([name.upper() for name in names], *rows)], "\t", "utf-16")


def row_of_units(header, *rows):
    names, units = zip(*(heading.partition(" (")[::2] for heading in header), strict=True)
    return joined([names, [unit[:-1] for unit in units], *rows], ",", "utf-8-sig", "\r")


def workbook(header, *rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    rows = [[float(c) if NUMBER.fullmatch(c) and c != "007" else c for c in row] + ["checked"] for row in rows]
    for row in (["Title"], [], [*header, "Remarks"], *rows):
        book.active.append(row)
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize("name", TABLES)
def test_a_table_gives_the_clean_result_in_every_form(folder, name):
    clean = result_with(folder, name, TABLES[name].encode())
    rows = list(csv.reader(TABLES[name].splitlines()))
    for form in (russian, french, chinese, units_in_cells, row_of_units, workbook):
        assert result_with(folder, name, form(*rows)) == clean, form.__name__


@pytest.mark.parametrize("name", [name for name, text in DOCUMENTS.items() if "NAME" in text])
def test_a_text_gives_the_clean_result_in_every_encoding(folder, name):
    for encoding, word in {
        "utf-16": "Луч",
        "utf-8-sig": "é",
        "cp1251": "Луч",
        "cp1252": "Süd",
        "gb18030": "北斗",
    }.items():
        text = DOCUMENTS[name].replace("NAME", word)
        clean = result_with(folder, name, text.encode())
        assert result_with(folder, name, text.replace("\n", "\r\n").encode(encoding)) == clean, encoding


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("case.yaml", "1525-1559 MHz", "1,525-1,559 MHz", "Write 1525 or 1.525"),
        ("case.yaml", "1525-1559", "1559-1525", "reversed"),
        ("case.yaml", "-202.5", "- 202.5", "right before its number"),
        ("case.json", '"as_of"', '// a note\n"as_of"', "Remove the comment"),
        ("plan.csv", "2026-03-14T05:42:00Z", "03/04/2026", "2026-04-03 or 2026-03-04"),
        ("stations.csv", "44.84", "95°", "at most 90"),
        ("stations.csv", "New dish,44.84,-0.52", "Efelsberg,,", "Did you mean 'Effelsberg'"),
        ("spectrum.csv", "-201.5", "NaN", "line 3, column 2"),
        ("filter.csv", "12.25", "-12.25", "cannot amplify"),
        ("filter.csv", "(dB)\n1300,30.5", "(dB),Remarks\n1300,30,5", "decimal comma"),
        ("filter.csv", "(dB)", "(dB),Owner", "head it 'Remarks'"),
        ("register.csv", "title", "owner", "head it 'Remarks'"),
        ("scenes.yaml", "sar-4", "sar-4, peak_power: 7 мвт", "mW is a milliwatt"),
    ],
)
def test_a_doubtful_or_impossible_value_is_refused_with_its_cause(folder, name, old, new, cause):
    assert cause in refusal_with(folder, name, (TABLES | DOCUMENTS)[name].replace(old, new))


@pytest.mark.parametrize(("title", "encoding"), [("系统", "gb18030"), ("Zone Ñ", "cp1252")])
def test_a_short_title_is_not_garbled(folder, title, encoding):
    text = DOCUMENTS["case.json"].replace("NAME", title)
    assert "cannot be told" in refusal_with(folder, "case.json", text, encoding)


@pytest.mark.parametrize("title", ["Dương", "Ţară", "αβ", "Ёж", "µs"])
def test_a_short_title_in_utf8_is_kept(folder, title):
    assert result_with(folder, "case.json", DOCUMENTS["case.json"].replace("NAME", title).encode())["title"] == title


def test_choices_in_a_register_may_be_in_any_case(folder):
    header = "title,procedure,active.service,active.orbit,refinements.0.title,refinements.0.kind,refinements.0.filter\n"
    clean = result_with(folder, "register.csv", f"{header}fss,sm2091,FSS,gso,F,mitigation,30 dB".encode())
    assert result_with(folder, "register.csv", f"{header}fss,SM2091,fss,GSO,F,Mitigation,30 dB".encode()) == clean
    assert (clean[0]["title"], clean[0]["outcome"]) == ("fss", "conditional")


def test_a_date_is_not_settled_by_dates_of_another_spelling(folder):
    rows = result_with(folder, "register.csv", b"title,as_of\na,3/14/2026\nb,03.04.2026")
    assert rows[1]["as_of"].startswith("2026-04-03")
    assert "ambiguous" in refusal_with(folder, "register.csv", "title,as_of\na,14.03.2026\nb,03/04/2026")


def test_a_row_of_plain_words_is_not_taken_for_the_header(folder):
    rows = result_with(folder, "register.csv", b"title,procedure,active.filter,Notes\none,sm2091,filter.csv,checked")
    assert [row["title"] for row in rows] == ["one"]


def test_a_folder_keeps_a_case_that_is_indented_or_has_quoted_keys(tmp_path):
    (tmp_path / "indented.yaml").write_text(re.sub("(?m)^", "  ", SATELLITE), encoding="utf-8")
    (tmp_path / "quoted.yaml").write_text(SATELLITE.replace("procedure", "'procedure'"), encoding="utf-8")
    assert "2 flagged" in cli("screen", tmp_path, "--out", tmp_path / "out.csv").stdout


def test_a_case_titled_like_a_unit_is_not_taken_for_a_row_of_units(folder):
    assert [row["title"] for row in result_with(folder, "register.csv", b"title\nK\n1\n2")] == ["K", "1", "2"]


@pytest.mark.parametrize("name", ["plan.csv", "series.csv", "register.csv"])
def test_a_column_of_remarks_is_not_passed_over_in_silence(folder, name):
    (folder / name).write_bytes(workbook(*csv.reader(TABLES[name].splitlines())))
    result = attempt(folder, name)
    assert "Remarks" in (result.stderr if name == "register.csv" else texts(json.loads(result.stdout)["assumptions"]))


@pytest.mark.parametrize("name", ["spectrum.csv", "filter.csv", "satellites.csv"])
def test_too_many_rows_are_refused_before_any_is_checked(folder, name):
    header = TABLES[name].partition("\n")[0]
    assert "limit of 200,000 rows" in refusal_with(folder, name, header + "\nx" * 200_001)


def test_an_oversized_record_is_refused(folder):
    (folder / "record.json").write_text('{"outcome": [' + "0," * limits.RECORD_VALUES + "0]}")
    assert "over the limit" in cli("replay", folder / "record.json").stderr
    files = {"a": {"zlib": base64.b64encode(zlib.compress(b"a" * 1000)).decode()}}
    assert unpacked(files, 1000) == {"a": b"a" * 1000}
    with pytest.raises(InputError, match="past the limit"):
        unpacked(files, 999)


def test_a_record_reads_no_file(folder):
    record = json.loads(attempt(folder, "spectrum.csv").stdout)
    record["input"]["case"]["active"]["unwanted"]["spectrum"] = str(folder / "spectrum.csv")
    (folder / "record.json").write_text(json.dumps(with_digest(record)))
    assert "was not supplied" in cli("replay", folder / "record.json").stderr


def test_a_rule_file_reads_no_file_outside_its_folder(folder):
    shutil.move(folder / "rules/sm2091/own.csv", folder)
    name = "rules/sm2091/own.yaml"
    for path in ("../../own.csv", (folder / "own.csv").as_posix()):
        assert "no table file" in refusal_with(folder, name, DOCUMENTS[name].replace("own.csv", f"'{path}'"))
