import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import bandwalk
from bandwalk.documents.files import safe_name
from bandwalk.documents.formats.outline import parser
from bandwalk.documents.markdown import escaped, one_line
from bandwalk.documents.publishing import Publisher
from documents.reading_back import CASE, Page, mail, squeezed, text_of
from support import changed, cli, saved

AWKWARD = (
    '<script>alert(1)</script> {{ 7*7 }} {band} #eval("1+1") #read("x") a|b *c* **d** _e_ $x^2$ `f` [g](h) ![i](j) '
    "&amp; \\ @k // l =?utf-8?q?m=0ABcc:?= ~ --- end"
)
FORMATS = ["html", "docx", "pdf", "eml"]


def own_templates(folder, source, name="sm2091/letter.md.j2"):
    path = folder / "own" / name
    path.parent.mkdir(parents=True)
    path.write_text(source, encoding="utf-8")
    return folder / "own"


def test_text_stays_text_in_paragraphs_headings_and_tables():
    offer = {"title": AWKWARD, "kind": "mitigation", "filter": "1 dB"}
    case = changed(CASE, title=AWKWARD, active__name=AWKWARD, letter__sender__address=AWKWARD, refinements=[offer])
    record, publisher = bandwalk.run(case), Publisher()
    for name, content in (publisher.report(record, FORMATS) | publisher.letters(record, FORMATS)).items():
        assert squeezed(text_of(name, content)).count(squeezed(AWKWARD)) >= 3, name
        if name.endswith("html"):
            assert not Page(content).tags & {"script", "img", "em"}
            assert content.count(b"<a ") == content.count(b'<a href="#section-')


@pytest.mark.parametrize("title", [f"{AWKWARD}\nBcc: b@example.org", "Плановое\r\nуведомление " * 9, "x" * 1200])
def test_a_subject_is_one_header(tmp_path, title):
    record = changed(bandwalk.run(CASE), title=title, letter__recipient__name=title)
    content = Publisher(own_templates(tmp_path, "# {{ record.title }}")).letters(record, ["eml"])["letter.eml"]
    message = mail(content)
    assert message["Subject"] == " ".join(title.split())
    assert message["Bcc"] is None and [each.addr_spec for each in message["To"].addresses] == ["in@example.org"]
    assert max(map(len, content.split(b"\r\n"))) <= 998 and b"\n" not in content.replace(b"\r\n", b"")


def test_control_characters_reach_no_document():
    record = changed(bandwalk.run(CASE), letter__sender__administration="a\x00b\x0bc\ufffed")
    for name, content in Publisher().letters(record, FORMATS).items():
        assert "a b c d" in text_of(name, content)


@given(st.text(st.sampled_from("ab1 .)-+=_*`[]()!<>&#;|\\~$:\n\t"), min_size=1).filter(str.strip))
def test_escaped_text_is_read_back_as_it_was(text):
    tokens = parser().parse(escaped(text))
    assert [token.type for token in tokens] == ["paragraph_open", "inline", "paragraph_close"]
    assert [(each.type, each.content) for each in tokens[1].children] == [("text", one_line(text))]


@given(st.text())
def test_any_station_gives_a_safe_file_name(station):
    name = safe_name(station)
    assert re.fullmatch(r"[\w-]+", name) and len(f"letter-{name}-figure-10.svg".encode()) <= 255


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ("{{ recrod.title }}", "'recrod' is undefined"),
        ("{{ record.titel }}", "titel"),
        ("{{ record.titel | time }}", "cannot be filled"),
        ("{{ record.__class__.__mro__ }}", "unsafe"),
        ("{{ record.clear() }}", "unsafe"),
        ("{% if %}", "cannot be read"),
        ("{{ 1 | no_such_filter }}", "no_such_filter"),
        ('{% include "../case.json" %}', ""),
    ],
)
def test_a_fault_in_a_template_is_named_and_nothing_is_written(tmp_path, source, complaint):
    own = own_templates(tmp_path, f"# Subject\n\n{source}\n")
    result = cli("letter", saved(tmp_path, CASE), "--out", tmp_path / "out", "--templates", own)
    assert result.exit_code == 2 and complaint in result.stderr
    assert "letter.md.j2, line 3" in result.stderr
    assert not (tmp_path / "out").exists()


def test_a_misnamed_template_is_not_passed_over(tmp_path):
    own = own_templates(tmp_path, "# Subject", "sm2091/leter.md.j2")
    result = cli("letter", saved(tmp_path, CASE), "--out", tmp_path / "out", "--templates", own)
    assert result.exit_code == 2 and "Did you mean 'sm2091/letter.md.j2'?" in result.stderr


def test_an_override_can_extend_the_shipped_template_and_use_any_markdown(tmp_path):
    source = (
        '{% extends "shipped/sm2091/letter.md.j2" %}{% block closing %}\n'
        "3. Third\n   - Inner *point*\n-\n\n> ## Quoted\n\n```\nsome code\n```\n\n![Our logo](logo.png)\n{% endblock %}"
    )
    files = Publisher(own_templates(tmp_path, source)).letters(bandwalk.run(CASE), FORMATS)
    for name, content in files.items():
        text = squeezed(text_of(name, content))
        assert all(each in text for each in ("Testsat", "Third", "Innerpoint", "Quoted", "somecode", "Ourlogo")), name


def test_the_copied_templates_give_the_same_letter(tmp_path):
    assert cli("templates", tmp_path).exit_code == 0
    record = bandwalk.run(CASE)
    assert Publisher(tmp_path).letters(record, ["html"]) == Publisher().letters(record, ["html"])


def test_an_edited_letter_is_kept_unless_forced(tmp_path):
    def write(case, *more):
        return cli("letter", saved(tmp_path, case), "--out", out, "--format", "md", "--format", "docx", *more)

    out = tmp_path / "out"
    assert write(CASE).exit_code == write(changed(CASE, active__name="Second")).exit_code == 0
    (out / "letter.docx").write_bytes(b"edited")
    refused = write(changed(CASE, active__name="Third"))
    assert refused.exit_code == 2 and "--force" in refused.stderr
    assert (out / "letter.docx").read_bytes() == b"edited" and "Second" in (out / "letter.md").read_text("utf-8")
    assert write(changed(CASE, active__name="Third"), "--force").exit_code == 0
    assert "Third" in text_of("letter.docx", (out / "letter.docx").read_bytes())
    assert not list(out.glob("*.part"))
