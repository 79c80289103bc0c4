import io
from urllib.parse import unquote

import pytest

import bandwalk
from bandwalk.core.record_writer import stated
from bandwalk.guided.yaml_editing import as_text
from bandwalk.loading.cases import case_files
from bandwalk.parsing.structured import parse_document
from bandwalk.procedures import procedure_names
from bandwalk.web.entries import MOST_ROWS
from support import EXAMPLES

PLAN = """\
procedure: rs2066
sar: {system: sar-4}
acquisitions:
"""


def row(number):
    return f"  - {{id: A{number}, start: 2030-01-01T00:00:00Z, latitude: 0 deg, longitude: 0 deg}}  # row {number}\n"


def data_in(path):
    return parse_document(path.read_bytes(), path.name).data


@pytest.mark.usefixtures("shared_trials")
@pytest.mark.parametrize("procedure", procedure_names())
def test_every_example_can_be_copied_and_comes_through_its_form_unchanged(user, site, procedure):
    for example in case_files(EXAMPLES / procedure):
        copy = user.client.post("/new", data={"example": example.relative_to(EXAMPLES).as_posix()})
        case = site.folder.case(copy.location.removeprefix("/walk/"))
        assert "expect" not in case.document().data
        form = user.form(f"/edit/{case.name}")
        assert user.client.post(f"/edit/{case.name}", data=form).status_code == 303, example
        assert case.path.read_bytes() == case.content, example

        # Typed into a blank form, the same values make the same case.
        if not any(key.startswith("unshown:") for key in form):
            typed = user.client.post(f"/new/{procedure}", data=form)
            again = site.folder.case(unquote(typed.location.removeprefix("/walk/")))
            assert read(again, site) == read(case, site), example


def read(case, site):
    return repr(stated(case.validated(site.library).case.model_copy(update={"refinements": (), "format": "1"})))


def test_an_edit_changes_one_value_and_keeps_the_comments(user, folder):
    before = (folder / "case.yaml").read_text(encoding="utf-8")
    user.post("/edit/case.yaml", {**user.form("/edit/case.yaml"), "active.band": " 1530-1559 MHz "})
    assert (folder / "case.yaml").read_text(encoding="utf-8") == before.replace("1525", "1530")


def test_a_file_that_changed_meanwhile_is_not_overwritten(user, folder):
    forms = {path: user.form(path) for path in ("/edit/case.yaml", "/edit/case.yaml?text")}
    forms["/walk/case.yaml"] = user.form("/walk/case.yaml?part=what-if", "offer")
    theirs = (folder / "case.yaml").read_bytes() + b"# theirs\n"
    (folder / "case.yaml").write_bytes(theirs)
    for path, form in forms.items():
        reply = user.post(path, {**form, "title": "Ours"})
        assert (reply.status_code, "changed elsewhere" in reply.text) == (409, True)
    assert (folder / "case.yaml").read_bytes() == theirs


def test_a_blank_form_names_the_required_value(user, folder):
    reply = user.post("/new/sm2091", user.form("/new/sm2091"))
    assert reply.status_code == 422
    assert 'href="#at:passive.band"' in reply.text
    assert len(list(folder.iterdir())) == 1


def test_a_value_given_in_two_ways_is_refused_and_comes_back_as_typed(user):
    typed = {"active.orbit": "non-gso", "active.orbit.gso": "19 deg"}
    reply = user.post("/edit/case.yaml", user.form("/edit/case.yaml?system=all") | typed)
    assert "two ways" in reply.text
    (form,) = user.forms(reply)
    assert (form["active.orbit"], form["active.orbit.gso"]) == ("non-gso", "19 deg")


def test_a_fault_in_an_upload_names_its_line_and_leaves_no_file(user, folder):
    curve = io.BytesIO(b"frequency (MHz),attenuation (dB)\n1400,30\n1427,much\n")
    reply = user.post("/edit/case.yaml", {**user.form("/edit/case.yaml"), "upload:active.filter": (curve, "c.csv")})
    assert "c.csv, line 3" in reply.text.partition('id="notes:active.filter"')[2].partition("</div>")[0]
    assert not (folder / "c.csv").exists()


def test_rows_are_added_and_removed(user, folder):
    (folder / "plan.yaml").write_text(PLAN + row(1) + row(2))
    (form,) = user.forms(user.post("/edit/plan.yaml", {**user.form("/edit/plan.yaml"), "remove": "acquisitions.0"}))
    (form,) = user.forms(user.post("/edit/plan.yaml", {**form, "add": "acquisitions"}))
    assert (form["acquisitions.0.id"], form["acquisitions.1.id"]) == ("A2", "")
    added = {"id": "007", "start": "2030-01-02T00:00:00Z", "latitude": "1,5 deg", "longitude": "2 deg"}
    user.post("/edit/plan.yaml", form | {f"acquisitions.1.{key}": value for key, value in added.items()})
    kept, new = data_in(folder / "plan.yaml")["acquisitions"]
    assert (kept["id"], new) == ("A2", as_text(added))


def test_a_table_too_long_to_show_is_kept(user, folder):
    (folder / "plan.yaml").write_text(text := PLAN + "".join(map(row, range(MOST_ROWS + 1))))
    user.post("/edit/plan.yaml", {**user.form("/edit/plan.yaml"), "title": "Long"})
    assert (folder / "plan.yaml").read_text() == f"{text}title: Long\n"


def test_addressees_are_entered_by_station(user, folder):
    entered = {"letter.recipients.0._name": "St. John's", "letter.recipients.0.address": "1 Road\r\nTown"}
    user.post("/edit/case.yaml", user.form("/edit/case.yaml") | entered)
    assert bandwalk.run(folder / "case.yaml")["letter"]["recipients"] == {"St. John's": {"address": "1 Road\nTown"}}


def test_a_broken_case_is_mended_as_text(user, folder):
    good = (folder / "case.yaml").read_text(encoding="utf-8")
    (folder / "case.yaml").write_text(good.replace("[continuum]", "[continuum"), encoding="utf-8")
    assert "Needs correcting" in user.get("/").text
    assert "line 11" in user.get("/walk/case.yaml").text
    form = user.form("/edit/case.yaml", "text")
    assert user.post("/edit/case.yaml?text", {**form, "text": "procedure: other"}).status_code == 422
    assert "Flagged" in user.post("/edit/case.yaml?text", {**form, "text": good.replace("\n", "\r\n")}).text
    assert "Needs correcting" not in user.get("/").text
