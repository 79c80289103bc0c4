import io
import json
import subprocess
import sys
import time
import zipfile

import docx
import pytest
import typst
from docx.shared import Mm
from hypothesis import given, settings
from hypothesis import strategies as st

import bandwalk
from bandwalk.documents.formats import typesetting
from bandwalk.documents.formats.outline import Span
from bandwalk.documents.formats.table_layout import column_layout
from bandwalk.documents.publishing import Publisher
from bandwalk.errors import InputError
from documents.reading_back import CASE, W, docx_part, docx_text, mail, one_example_of_each, pdf, squeezed, text_of
from support import changed, cli, example_record, saved

OUTCOMES = {
    "compatible": "Compatible.",
    "conditional": "Compatible on conditions.",
    "flagged": "Flagged.",
    "not-applicable": "Not applicable.",
    "undetermined": "Undetermined.",
}


@pytest.fixture(scope="module")
def record():
    return bandwalk.run(CASE)


@pytest.fixture(scope="module")
def files(record):
    publisher = Publisher()
    return publisher.report(record, ["docx", "pdf"]) | publisher.letters(record, ["html", "docx", "pdf", "eml"])


@pytest.mark.parametrize("example", one_example_of_each(), ids=lambda path: path.parent.name)
def test_every_procedure_states_its_result_in_every_format(example):
    record, publisher = example_record(example), Publisher()
    for name, content in publisher.report(record, ["html", "docx", "pdf"]).items():
        text = squeezed(text_of(name, content))
        assert squeezed(OUTCOMES[record["outcome"]]) in text, name
        assert record["digest"] in text, name
        if margins := [each["margin_db"] for each in record["checks"].values() if each["margin_db"] is not None]:
            assert f"{abs(min(margins)):.2f}" in text or f"{round(abs(min(margins)), 1):g}dB" in text, name
    letters = publisher.letters(record, ["html", "docx", "pdf", "eml"])
    for suffix in ("html", "docx", "pdf", "eml"):
        texts = [squeezed(text_of(name, content)) for name, content in letters.items() if name.endswith(suffix)]
        assert texts and all(record["digest"] in text for text in texts)
        for notice in record["notices"]:
            assert notice["due"].replace("T", "")[:15] in "".join(texts), suffix


@pytest.mark.parametrize("name", ["letter.html", "letter.docx", "letter.pdf", "letter.eml"])
def test_a_letter_gives_the_conclusion_the_numbers_and_the_date_for_a_reply(files, name):
    # −190.5 over 100 MHz is −110.5, and the threshold of SM.2091 §14.1.3 is −160.
    text = squeezed(text_of(name, files[name]))
    for expected in ("to enter into consultation", "exceed the threshold by 49.5 dB", "−110.5", "by 1 April 2026"):
        assert squeezed(expected) in text
    assert "Flagged" not in text


def test_word_has_real_structure(files, record):
    body = docx_part(files["report.docx"])
    styles = {style.get(f"{W}val") for style in body.iter(f"{W}pStyle")}
    assert {"Heading1", "Heading2", "Heading3", "Caption", "ListParagraph"} <= styles
    tables = list(body.iter(f"{W}tbl"))
    assert tables
    for table in tables:
        assert table.find(f"{W}tr/{W}trPr/{W}tblHeader") is not None
        assert sum(int(column.get(f"{W}w")) for column in table.iter(f"{W}gridCol")) == pytest.approx(9638, abs=10)
    pictures = [each.get("descr") for each in body.iter() if each.tag.endswith("}docPr")]
    assert len(pictures) == 3 and pictures[2].startswith("Figure 3. The flowchart")
    assert body.find(f".//{W}numPr") is not None
    assert record["digest"] in docx_text(files["report.docx"], "word/footer")
    footer = docx_part(files["report.docx"], "word/footer1.xml")
    assert [field.get(f"{W}instr") for field in footer.iter(f"{W}fldSimple")] == ["PAGE", "NUMPAGES"]
    assert record["digest"] in [each.text for each in docx_part(files["report.docx"], "docProps/core.xml")]
    assert "49.5\u00a0dB" in docx_text(files["report.docx"])


def test_a_pdf_has_numbered_pages_and_embedded_fonts(files, record):
    report = pdf(files["report.pdf"])
    assert report.metadata.title == "Study report: Test system"
    assert report.metadata.keywords == record["digest"]
    assert len(report.pages) > 1
    for number, page in enumerate(report.pages, 1):
        assert f"{record['digest']}{number}/{len(report.pages)}" in squeezed(page.extract_text())
        for font in page["/Resources"]["/Font"].values():
            descriptor = font.get_object()["/DescendantFonts"][0].get_object()["/FontDescriptor"]
            assert {"/FontFile2", "/FontFile3"} & set(descriptor)


def test_an_email_is_an_unsent_draft_with_the_report_and_the_record(files, record):
    message = mail(files["letter.eml"])
    assert (message["X-Unsent"], message["To"]) == ("1", "Receiving Office <in@example.org>")
    assert message["From"] == "Sending Office <out@example.org>"
    assert message["Subject"] == "Request for consultation: unwanted emissions of Testsat in 10.6–10.7 GHz"
    attached = {part.get_filename(): part.get_content() for part in message.iter_attachments()}
    assert attached.keys() == {"report.pdf", "record.json"}
    assert attached["report.pdf"] == Publisher().report(record, ["pdf"], outgoing=True)["report.pdf"]
    assert json.loads(attached["record.json"]) == record
    assert "<table>" in message.get_body(("html",)).get_content()
    assert files["letter.eml"].isascii() and not any(part.defects for part in message.walk())


@pytest.mark.parametrize(
    ("given", "addresses"),
    [
        ("a@example.org; b@example.org", ["a@example.org", "b@example.org"]),
        ("Duty desk <a@example.org>", ["a@example.org"]),
        ("a@пример.example", ["a@xn--e1afmkfd.example"]),
        ("a@example.org\nBcc: b@example.org", []),
        ("ask at the desk", []),
        ("duty@observatory", []),
        ("duty@-example.org", []),
        ("a@example.org; 555 0100", []),
        (";", []),
    ],
)
def test_addresses_as_people_write_them(record, given, addresses):
    publisher = Publisher()
    letter = changed(record, letter__recipient__email=given)
    message = mail(publisher.letters(letter, ["eml"])["letter.eml"])
    assert [each.addr_spec for each in getattr(message["To"], "addresses", ())] == addresses
    assert message["Bcc"] is None
    assert ("is not an e-mail address" in " ".join(publisher.warnings)) == (not addresses)


def test_the_same_record_gives_the_same_bytes_on_another_day(files, record, monkeypatch):
    later = time.time() + 86400
    monkeypatch.setattr(time, "time", lambda: later)
    again = Publisher().letters(record, ["html", "docx", "pdf", "eml"]) | Publisher().report(record, ["docx"])
    assert [name for name, content in again.items() if content != files[name]] == []


def test_the_end_of_a_word_letter_stays_on_one_page(record):
    paragraphs = docx.Document(io.BytesIO(Publisher().letters(record, ["docx"])["letter.docx"])).paragraphs
    greeting = [each.text.partition("\n")[0] for each in paragraphs].index("Yours faithfully,")
    assert paragraphs[greeting - 1].paragraph_format.keep_with_next
    assert paragraphs[greeting + 1].paragraph_format.page_break_before
    assert paragraphs[greeting].paragraph_format.keep_together


def long_report(record, tmp_path, lines_before, body):
    """The pages of a report that is a template's own text, pushed down the first page."""
    (tmp_path / "sm2091").mkdir(exist_ok=True)
    (tmp_path / "sm2091" / "report.md.j2").write_text("Filler\n\n" * lines_before + body, encoding="utf-8")
    return [page.extract_text() for page in pdf(Publisher(tmp_path).report(record, ["pdf"])["report.pdf"]).pages]


@pytest.mark.parametrize(("rows", "splits"), [(8, set()), (14, {2, 12})])
def test_a_pdf_keeps_a_short_table_whole_and_strands_no_row_of_a_long_one(record, tmp_path, rows, splits):
    table = "| Heading |\n|---|\n" + "| Row |\n" * rows
    on_first_page = {long_report(record, tmp_path, lines, table)[0].count("Row") for lines in range(22, 40)}
    assert on_first_page >= {0, rows} | splits
    assert not on_first_page & ({1, rows - 1} if splits else set(range(1, rows)))


def test_the_small_print_never_stands_alone_after_a_list(record, tmp_path):
    ending = "- First\n- Last\n\n---\n\nSmall print\n"
    reports = [long_report(record, tmp_path, lines, ending) for lines in range(30, 40)]
    assert {len(pages) for pages in reports} == {1, 2}
    assert all("Last" in pages[-1] for pages in reports)


@pytest.fixture
def letterhead(tmp_path):
    """As Word saves one: no heading styles, no numbering, and a first page of its own."""
    document = docx.Document()
    page = document.sections[0]
    page.left_margin, page.different_first_page_header_footer = Mm(45), True
    page.first_page_header.paragraphs[0].text = "Office of Radio"
    page.footer.paragraphs[0].text = "1 Mast Road"
    document.add_paragraph("Frequency Division")
    for style in [style for style in document.styles if style.name.startswith(("Heading", "List", "Body"))]:
        style.delete()
    relations = document.part.rels
    del relations[next(key for key, each in relations.items() if each.reltype.endswith("numbering"))]
    document.save(tmp_path / "head.docx")
    return tmp_path / "head.docx"


def test_a_letterhead_keeps_its_page_and_gains_the_letter(record, letterhead):
    letter = Publisher(letterhead=letterhead).letters(record, ["docx"])["letter.docx"]
    assert "Office of Radio" in docx_text(letter, "word/header")
    footers = docx_text(letter, "word/footer")
    assert "1 Mast Road" in footers and footers.count(record["digest"]) == 2
    assert docx_text(letter).startswith("Frequency Division\nFrom:")
    assert docx_part(letter).find(f".//{W}pgMar").get(f"{W}left") == "2551"
    lists = docx_part(letter, "word/numbering.xml").iter(f"{W}numFmt")
    assert {each.get(f"{W}val") for each in lists} == {"bullet", "decimal"}


def test_a_letterhead_is_refused_if_it_is_not_word_or_would_not_be_used(tmp_path, letterhead):
    case, out = saved(tmp_path, CASE), tmp_path / "out"
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("content.xml", "<a/>")
    for content in (b"plain text", stream.getvalue()):
        (tmp_path / "bad.docx").write_bytes(content)
        result = cli("letter", case, "--out", out, "--format", "docx", "--letterhead", tmp_path / "bad.docx")
        assert result.exit_code == 2 and "cannot be read as a Word document" in result.stderr
    result = cli("letter", case, "--out", out, "--format", "pdf", "--letterhead", letterhead)
    assert result.exit_code == 2 and "--format docx" in result.stderr
    assert not out.exists()


@pytest.fixture
def no_system_fonts(monkeypatch):
    fonts = typst.Fonts(include_system_fonts=False)
    monkeypatch.setattr(typesetting, "installed_fonts", lambda: fonts)


def test_latin_and_cyrillic_need_no_installed_font(record, no_system_fonts):
    text = text_of("report.pdf", Publisher().report(changed(record, title="Пущино"), ["pdf"])["report.pdf"])
    assert "Пущино" in text
    assert squeezed("Transmitter emission") in squeezed(text) and squeezed("Frequency, GHz") in squeezed(text)


def test_a_missing_glyph_is_named_and_never_printed_as_a_box(record, no_system_fonts):
    with pytest.raises(InputError, match=r"(?s)characters: 云 \(U\+4E91\), 密 \(U\+5BC6\)\n.*fonts-noto-cjk"):
        Publisher().report(changed(record, title="密云 é"), ["pdf"])


@pytest.mark.parametrize("form", ["pdf", "docx"])
def test_a_missing_glyph_in_a_figure_is_named_too(record, no_system_fonts, form):
    record = changed(record)
    record["flow"]["steps"][0]["title"] = "云"
    with pytest.raises(InputError, match=r"U\+4E91"):
        Publisher().report(record, [form])


@settings(max_examples=40)
@given(
    st.integers(1, 14).flatmap(
        lambda n: st.lists(st.lists(st.text("aW 云", max_size=60), min_size=n, max_size=n), min_size=1, max_size=3)
    )
)
def test_columns_fill_the_page_and_no_more(rows):
    widths, _ = column_layout([[[Span(cell)] for cell in row] for row in rows], 480)
    assert sum(widths) == pytest.approx(480) and min(widths) > 0


def test_a_plain_run_loads_no_document_library(tmp_path):
    code = (
        "import sys; from bandwalk.cli import main; main(['run', sys.argv[1]], standalone_mode=False); "
        "print({'jinja2', 'babel', 'docx', 'typst', 'icalendar', 'markdown_it', 'matplotlib'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", code, saved(tmp_path, CASE)], capture_output=True, check=True)
    assert done.stdout.splitlines()[-1] == b"set()"
