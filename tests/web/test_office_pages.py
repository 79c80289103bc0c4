"""Setting an office up from the page gives the files that the commands read."""

import io
import shutil
import zipfile

import docx
import openpyxl
import pytest

import bandwalk
from support import EXAMPLES, cli, saved

PLAN = {
    "procedure": "rs2066",
    "sar": {"system": "sar-4", "scene": {"length": "10 km", "width": "10 km"}},
    "acquisitions": [{"id": "A1", "start": "2077-03-20T06:00:00Z", "latitude": "-20.5 deg", "longitude": "30.25 deg"}],
}
RIDGE = {"name": "Example Ridge", "latitude": "-20,5", "longitude": "30° 15' E", "diameter": "40"}
LIMIT = {
    **{"document": "Example Decree", "edition": "2026", "clause": "§12", "row:services.0": "", "services.0": "MSS"},
    **{"active": "1525-1559 MHz", "passive": "1400-1427 MHz", "pfd": "-190 dB(W/m2)", "bandwidth": "27 MHz"},
}


def sheet(reply):
    return list(openpyxl.load_workbook(io.BytesIO(reply.data)).active.values)


def add(user, path, values):
    return user.post(path, user.form(path) | values)


def test_a_station_that_is_typed_counts_on_the_page_and_in_the_commands(user, folder):
    saved(folder, PLAN, "plan.json")
    assert "Example Ridge" not in user.get("/walk/plan.json").text
    assert "20.50° S, 30.25° E" in add(user, "/office/stations", RIDGE).text
    assert "Example Ridge" in user.get("/walk/plan.json").text
    assert [notice["station"] for notice in bandwalk.run(folder / "plan.json")["notices"]] == ["Example Ridge"]
    assert '<option value="Example Ridge">' in user.get("/new/sm2091").text
    assert sheet(user.get("/office/stations?download=1"))[1][:5] == ("Example Ridge", -20.5, 30.25, None, 40)

    add(user, "/office/stations?row=0", {"latitude": "10"})
    assert bandwalk.run(folder / "plan.json")["outcome"] == "compatible"
    add(user, "/office/stations?row=0", {"remove": "1"})
    assert "Example Ridge" not in (folder / "stations.csv").read_text(encoding="utf-8")
    assert len(list((folder / "replaced").iterdir())) == 2


@pytest.mark.parametrize(
    ("values", "says"),
    [(RIDGE | {"latitude": "95"}, "90"), ({"name": "Efelsberg"}, "Effelsberg"), (RIDGE | {"bands": "1400"}, "band")],
)
def test_a_faulty_station_is_not_saved(user, folder, values, says):
    reply = add(user, "/office/stations", values)
    assert reply.status_code == 422
    assert says in reply.text.partition("Nothing was saved")[2]
    assert not list(folder.glob("stations.*"))


def test_a_row_is_not_saved_over_a_table_that_changed_meanwhile(user, folder):
    form = user.form("/office/stations")
    (folder / "office.yaml").write_text("sender: {}")
    (folder / "stations.csv").write_text("name\nYebes\n")
    assert "changed elsewhere" in user.post("/office/stations", form | RIDGE).text
    assert (folder / "stations.csv").read_text() == "name\nYebes\n"


def test_the_blank_workbook_can_be_filled_in_and_uploaded_over_a_csv_table(user, folder):
    add(user, "/office/stations", RIDGE)
    book = openpyxl.load_workbook(io.BytesIO(user.get("/office/stations?template=xlsx").data))
    book.active.append(["Example Heath", 52.1, 9.3, 80, 40, "1400-1427 MHz"])
    book.save(upload := io.BytesIO())
    page = user.post("/office/stations", {"table": (io.BytesIO(upload.getvalue()), "ours.xlsx")}).text
    assert "Example Heath" in page
    assert "Example Ridge" not in page
    assert [path.name for path in folder.glob("stations.*")] == ["stations.xlsx"]
    assert user.post("/office/stations", {"table": (io.BytesIO(b"name\nNowhere"), "bad.csv")}).status_code == 422
    assert (folder / "stations.xlsx").read_bytes() == upload.getvalue()


def test_a_contact_and_a_letterhead_reach_the_letter(user, folder):
    contact = {"party": "XYZ", "administration": "Example Authority", "phone": "+49 30 1234", "language": "Spanish"}
    add(user, "/office/contacts", contact)
    assert 'value="+49 30 1234"' in user.get("/office/contacts?row=0").text
    paper = docx.Document()
    paper.sections[0].header.add_paragraph("Our crest")
    paper.save(upload := io.BytesIO())
    assert "cannot be read" in user.post("/office/letterhead", {"letterhead": (io.BytesIO(b"no"), "a.docx")}).text
    user.post("/office/letterhead", {"letterhead": (io.BytesIO(upload.getvalue()), "paper.docx")})
    with (folder / "case.yaml").open("a") as case:
        case.write("letter: {recipient: {administration: XYZ}}\n")
    letter = docx.Document(io.BytesIO(user.get("/documents/case.yaml?format=docx").data))
    assert "Our crest" in letter.sections[0].header._element.xml
    assert "Example Authority" in letter.element.xml
    assert "Señor" in letter.element.xml or "señor" in letter.element.xml


def test_a_national_limit_counts_at_once_and_is_an_ordinary_rule_file(user, folder):
    refused = user.post("/office/limits", LIMIT | {"bandwidth": "27"})
    assert refused.status_code == 422
    assert "has no unit" in refused.text.partition('id="notes:bandwidth"')[2][:300]
    assert not (folder / "rules").exists()
    user.post("/office/limits", LIMIT)
    assert "Example Decree §12" in user.get("/walk/case.yaml").text
    assert cli("rules", "check", folder / "rules").exit_code == 0

    def margins():
        provisions = bandwalk.run(folder / "case.yaml")["provisions"]
        return [provision["margin_db"] for name, provision in provisions.items() if "decree" in name]

    assert margins() == [pytest.approx(-20)]
    add(user, path := "/office/limits?file=example-decree-12.yaml", {"pfd": "-185 dB(W/m2)"})
    assert margins() == [pytest.approx(-15)]
    add(user, path, {"remove": "1"})
    assert margins() == []


def test_a_circular_that_is_examined_again_adds_no_case_and_keeps_an_edited_one(user, folder, site):
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as packing:
        for path in (EXAMPLES / "circular" / "ific").iterdir():
            packing.write(path, path.name)
    cli("init", folder)
    shutil.copy(EXAMPLES / "circular" / "stations.csv", folder)

    def examine(name):
        user.post("/circulars", {"circular": (io.BytesIO(archive.getvalue()), name), "matters": "1"})
        return site.folder.listing().cases

    cases = examine("ific.zip")
    edited = folder / next(name for name in cases if name.startswith("circulars/"))
    edited.write_bytes(content := edited.read_bytes() + b"# Read on Monday\n")
    assert examine("ific (1).zip") == cases
    assert edited.read_bytes() == content
    rows = sheet(user.get("/circulars/ific?download=1&sort=-Margin+(dB)"))
    margins = [row[rows[0].index("Margin (dB)")] for row in rows[1:]]
    assert len(margins) == len(cases) - 1
    assert margins[0] == max(filter(None, margins))


def test_the_radars_of_m1640_are_offered_with_what_they_are(user):
    assert "<strong>C</strong>: metric radar, 52 dBi" in user.get("/new/m1640").text
