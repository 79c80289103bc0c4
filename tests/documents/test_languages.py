import json
import re

import pytest
from babel.messages.pofile import read_po, write_po
from click.testing import CliRunner

import bandwalk
import catalogues
from bandwalk.documents.choices import languages
from bandwalk.documents.formats.outline import parser
from bandwalk.documents.markdown import tidied
from bandwalk.documents.publishing import Publisher
from bandwalk.documents.wording.languages import LocalFormatter
from bandwalk.procedures import procedure_names
from bandwalk.quantities import Band
from documents.reading_back import CASE, W, docx_part, examples_of, pdf, squeezed, text_of
from sharing import once
from support import changed, cli, example_record, saved
from wording import all_wording

# A language that is not shipped, in which every Latin letter is a Cyrillic one.
MOCK = "bg"
CYRILLIC = str.maketrans("abcdefghijklmnopqrstuvwxyz", "абцдефгхийклмнопярстувшжыз")


def tool(*arguments):
    """Run tools/catalogues.py. The wording is gathered from the source only once."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(catalogues, "all_wording", lambda: once("wording", all_wording))
        return CliRunner().invoke(catalogues.main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture(scope="module")
def mock_templates(tmp_path_factory):
    folder = tmp_path_factory.mktemp("templates")
    assert tool("update", MOCK, "--templates", folder).exit_code == 0
    path = folder / "locale" / MOCK / "documents.po"
    with path.open("rb") as stream:
        catalogue = read_po(stream)
    for entry in filter(lambda entry: entry.id, catalogue):
        parts = re.split(r"(\{\w+\})", entry.id)
        entry.string = "".join(part if at % 2 else part.lower().translate(CYRILLIC) for at, part in enumerate(parts))
    with path.open("wb") as stream:
        write_po(stream, catalogue)
    return folder


def catalogue_in(folder, language, text):
    path = folder / "own/locale" / language / "own.po"
    path.parent.mkdir(parents=True)
    path.write_text(text, encoding="utf-8")
    return folder / "own"


def documents(publisher, record):
    return publisher.report(record, ["md"]) | publisher.letters(record, ["md", "ics"])


def english_words(text):
    return set(re.findall(r"\b[A-Za-z][a-z]{3,}\b", text))


@pytest.mark.usefixtures("plots_printed_once")
@pytest.mark.parametrize("procedure", procedure_names())
def test_all_wording_in_the_examples_documents_can_be_translated(procedure, mock_templates):
    publisher, left = Publisher(mock_templates, language=MOCK), set()
    for record in map(example_record, examples_of(procedure)):
        rule_tables = [file.get("text", "") for name, file in record["rules"]["files"].items() if name.endswith("csv")]
        names = [record["passes"][-1]["findings"].get("contacts"), record["input"], rule_tables]
        written = " ".join(text.decode() for name, text in documents(publisher, record).items() if name.endswith("md"))
        shown = re.sub(r"`[^`]*`|\]\(.*\.svg\)|\(#section-\d+\)|&\w+;|bandwalk", "", written)
        left |= english_words(shown) - english_words(json.dumps(names, ensure_ascii=False).replace("\\n", " "))
    assert publisher.untranslated == []
    assert left == set()


def test_the_shipped_catalogues_are_complete_and_keep_every_slot():
    done = tool("check")
    assert done.exit_code == 0, done.output


@pytest.mark.parametrize("language", languages()[1:])
@pytest.mark.parametrize("procedure", procedure_names())
def test_a_shipped_language_leaves_nothing_in_english(procedure, language):
    record, publisher = example_record(examples_of(procedure)[-1]), Publisher(language=language)
    for name, content in (publisher.report(record, ["pdf"]) | publisher.letters(record, ["pdf", "docx"])).items():
        assert record["digest"] in squeezed(text_of(name, content))
    assert publisher.untranslated == []


def test_the_check_finds_a_gap_and_an_update_keeps_translations(tmp_path):
    own = catalogue_in(tmp_path, "it", 'msgid ""\nmsgstr ""\n\nmsgid "To:"\nmsgstr "A:"\n')
    path = (own / "locale/it/own.po").rename(own / "locale/it/documents.po")
    assert tool("update", "it", "--templates", own).exit_code == 0
    assert 'msgid "To:"\nmsgstr "A:"' in path.read_text(encoding="utf-8")
    done = tool("check", "it", "--templates", own)
    assert done.exit_code == 1 and "it lacks: From:\n" in done.stdout and "lacks: To:\n" not in done.stdout


def test_a_user_adds_a_language_and_is_told_what_it_lacks(tmp_path):
    own = catalogue_in(
        tmp_path,
        "it",
        'msgid "Dear Sir or Madam,"\nmsgstr "Gentili signori,"\n\n#, fuzzy\nmsgid "To:"\nmsgstr "Faux"\n',
    )
    result = cli("run", saved(tmp_path, CASE), "--out", tmp_path / "out", "--templates", own, "--lang", "it")
    text = (tmp_path / "out/letter.md").read_text(encoding="utf-8")
    assert all(each in text for each in ("Gentili signori,", "3 marzo 2026", "49,5 dB", "Yours faithfully,", "To:"))
    assert "The 'it' catalogue lacks this wording, left in English" in result.stderr


@pytest.mark.parametrize(
    ("language", "catalogue", "complaint"),
    [
        ("fr", '\nmsgid "end {label}"\nmsgstr "fin {nom}"\n', "own.po, line 2: this translation loses or adds a slot"),
        ("fr", 'msgid "To:"\nmsgstr "À"\nstray words\n', "own.po, line 3"),
        ("french", "", "not the code of a language"),
    ],
)
def test_a_faulty_catalogue_is_refused(tmp_path, language, catalogue, complaint):
    own = catalogue_in(tmp_path, language, catalogue)
    result = cli("letter", saved(tmp_path, CASE), "--out", tmp_path / "out", "--templates", own, "--lang", language)
    assert result.exit_code == 2 and complaint in result.stderr


def test_an_unknown_language_is_refused(tmp_path):
    result = cli("letter", saved(tmp_path, CASE), "--out", tmp_path / "out", "--lang", "../xx")
    assert result.exit_code == 2 and "no catalogue for the language" in result.stderr


def test_russian_numbers_units_dates_and_clauses():
    units = {"dB": "дБ", "W": "Вт", "m": "м", "kHz": "кГц", "GHz": "ГГц"}
    clauses = {"§{number}": "п. {number}", "Annex {number}": "Приложение {number}", "eq. {number}": "ур. {number}"}
    words = {("unit", key): text for key, text in units.items()} | {("clause", k): text for k, text in clauses.items()}
    formatter = LocalFormatter("ru", words | {(None, "By {date}."): "До {date}."})
    shown = [
        formatter.quantity(-163.66, "dB(W/(m²·2.5 kHz))"),
        formatter.band(Band(10.6e9, 10.7e9)),
        formatter.clause("SA.1164 Annex 1 §2.3, eq. (4)"),
        formatter.say("By {date}.", {"date": formatter.date("2026-03-03T05:42:00Z")}),
    ]
    assert [text.replace("\u00a0", "~") for text in shown] == [
        "−163,7~дБ(Вт/(м²·2,5~кГц))",
        "10,6–10,7~ГГц",
        "SA.1164 Приложение~1 п.~2.3, ур.~(4)",
        "До 3 марта 2026~г.",
    ]
    assert not formatter.untranslated


def test_french_writes_only_the_first_of_a_month_as_an_ordinal():
    french, spanish = LocalFormatter("fr", {}), LocalFormatter("es", {})
    days = [french.date(f"2026-03-{day}T05:42:00Z") for day in ("01", "02", "11", "21")]
    assert days == ["1er mars 2026", "2 mars 2026", "11 mars 2026", "21 mars 2026"]
    assert french.time("2026-03-01T05:42:00Z").startswith("1er mars 2026 05:42:00")
    assert spanish.date("2026-03-01T05:42:00Z") == "1 de marzo de 2026"


def test_the_letter_of_a_footnote_stays_with_its_number():
    formatter = LocalFormatter("zh", {("clause", "No. {number}"): "第{number}款"})
    assert formatter.clause("RR No. 5.551I").endswith("第5.551I款")


def test_bold_survives_with_no_space_around_it():
    html = parser().render(tidied(r"可达**−6.7 dBW**，即**“甲”**的\*\*乙", "zh"))
    assert html == "<p>可达 <strong>−6.7 dBW</strong>，即 <strong>“甲”</strong> 的**乙</p>\n"


def test_chinese_spacing_and_language_settings(tmp_path):
    wording = {
        "{items} and {last}": "{items}、{last}",
        "Flagged": "须协调",
        "The radio astronomy stations at {stations} observe in {band}.": "台站：{stations}。{band}",
        "to be completed: {what}": "待填写：{what}",
        "date": "日期",
        "Please tell us by {date} which measures the operator can take.": "请于{date}前答复。 随函附上报告。",
    }
    own = catalogue_in(tmp_path, "zh", "".join(f'msgid "{key}"\nmsgstr "{text}"\n\n' for key, text in wording.items()))
    case = changed(CASE, passive__stations=["Effelsberg", "Onsala"], letter__reply_by=None)
    record, publisher = bandwalk.run(case), Publisher(own, language="zh")
    files = publisher.letters(record, ["html", "docx", "pdf"])
    for name in ("letter.html", "letter.docx"):
        text = text_of(name, files[name])
        assert "2026年3月3日" in text and "请于[待填写：日期]前答复。随函" in text
        assert re.search("台站：Effelsberg、Onsala.*。", text)
    assert "**须协调。**" in publisher.report(record, ["md"])["report.md"].decode()
    assert b'<html lang="zh">' in files["letter.html"]
    assert "zh-CN" in {each.get(f"{W}eastAsia") for each in docx_part(files["letter.docx"], "word/styles.xml").iter()}
    assert pdf(files["letter.pdf"]).root_object["/Lang"] == "zh"
    assert "前答复" in squeezed(text_of("letter.pdf", files["letter.pdf"]))
