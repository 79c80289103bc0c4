"""Letters and their enclosures, as the other party reads them."""

import json
import re

import pytest

import bandwalk
from bandwalk.documents.publishing import Addressed, Publisher
from bandwalk.excerpts import Excerpts
from bandwalk.procedures import procedure_names
from documents.reading_back import docx_part, examples_of, mail, pdf
from support import changed, cli, example_record, overlay, saved

PARTIES = {
    "sender": {
        "administration": "Example Spectrum Agency",
        "name": "A. Signatory",
        "position": "Head of Space Services",
        "address": "1 Example Street\nExample City",
        "email": "space@agency.example",
    },
    "recipient": {
        "administration": "Example Communications Authority",
        "address": "2 Sample Road\nSample Town",
        "email": "coordination@authority.example",
    },
    "our_reference": "SAT 2027/114",
    "reply_by": "2027-01-20",
}
# −202 dB(W/m²) in 4 kHz is −163.71 in 27 MHz, which is 16.29 dB over −180.
CASE = {
    "procedure": "sm2091",
    "as_of": "2026-12-21T00:00:00Z",
    "active": {
        "name": "EXAMPLE-NET",
        "service": "BSS",
        "band": "1467-1492 MHz",
        "orbit": {"gso": "10 deg"},
        "filing": {"network": "EXAMPLE-NET", "administration": "Exampleland", "comments_due": "2026-11-30"},
        "unwanted": {"pfd": "-202 dB(W/(m2·4 kHz))"},
    },
    "passive": {"band": "1400-1427 MHz", "stations": ["Effelsberg", "Onsala"]},
    "letter": PARTIES,
}
FILTER = {"title": "Transmit filter", "kind": "mitigation", "filter": "20 dB", "borne_by": "active"}
SCENE = {"id": "A1", "start": "2027-03-20T06:00:00Z", "latitude": "50.5247 deg", "longitude": "6.8828 deg"}
PLAN = {
    "procedure": "rs2066",
    "as_of": "2027-03-01T00:00:00Z",
    "sar": {"system": "sar-4", "name": "EXAMPLE-1"},
    "acquisitions": [SCENE | {"duration": "10 s", "length": "10 km", "width": "10 km"}],
    "letter": {key: value for key, value in PARTIES.items() if key != "reply_by"},
}


@pytest.fixture(scope="module")
def record():
    return bandwalk.run(CASE)


def markdown(files):
    return next(content.decode() for name, content in files.items() if name.endswith(".md"))


def letter(record, history=None):
    """Return the paragraphs between the salutation and the signature, and the annex."""
    publisher = Publisher()
    if history:
        history = {"items": [], "earlier": [], "replies": [], "offered": [], **history}
        to = Addressed("letter", None, PARTIES["recipient"], history=history)
        text = markdown(publisher.letter(record, to, ["md"], None)[0])
    else:
        text = markdown(publisher.letters(record, ["md"]))
    body, _, rest = text.partition("Dear Sir or Madam,")[2].partition("Yours faithfully,")
    return [" ".join(paragraph.split()) for paragraph in body.strip().split("\n\n")], rest.partition("## Annex")[2]


def presuming(record, best):
    says = {"text": "Each satellite keeps its overhead pfd."}
    return record | {"presumptions": [{"says": says, "path": "simulation.pfd", "worth_db": 9}], "best_margin_db": best}


def test_a_request_says_first_what_we_want_and_by_when(record):
    (first, *others), annex = letter(record)
    assert "to enter into consultation" in first and "by 20 January 2027" in first
    assert "1467–1492 MHz from 10° E" in others[0] and "at Effelsberg and Onsala observe" in others[0]
    assert not any("|" in paragraph for paragraph in others)
    assert annex.count("| Continuum, 27 MHz |") == 1


def test_an_excess_has_one_figure_and_a_larger_filter_is_explained(record):
    assert set(re.findall(r"\b16\.\d+", " ".join(letter(record)[0]) + letter(record)[1])) == {"16.3"}
    assert "rounded up" not in " ".join(letter(record)[0])
    # 16.24 dB reads as 16.2, and needs 16.3.
    body = " ".join(letter(bandwalk.run(changed(CASE, active__filter="0.05 dB")))[0])
    assert "by 16.2 dB" in body and "A further 16.3 dB" in body and body.count("the excess, rounded up") == 1


@pytest.mark.parametrize(
    ("values", "flat"),
    [
        # −180 in 27 MHz is −194.31 in 1 MHz.
        ({"active__unwanted": {"pfd": "-170 dB(W/(m2·MHz))"}}, "−194.4 dB(W/(m²·MHz))"),
        (
            {
                "active__unwanted": {"mask": "sm1541-continued"},
                "active__in_band": {"pfd": "-100 dB(W/(m2·MHz))"},
                "active__necessary_bandwidth": "25 MHz",
            },
            "−194.4 dB(W/(m²·MHz))",
        ),
    ],
)
def test_the_flat_level_is_in_the_operators_unit(values, flat):
    assert f"For a flat spectrum that is {flat}." in " ".join(letter(bandwalk.run(changed(CASE, **values)))[0])


def test_it_says_how_much_of_the_excess_is_presumed(record):
    first, *others = letter(presuming(record, -7.3))[0]
    assert "Please send us by 20 January 2027" in first
    assert "9 dB rests on what we presumed: at best it would be 7.3 dB" in " ".join(others)


def test_an_excess_that_is_wholly_presumed_is_not_asserted(record):
    doubtful = presuming(record, 0.0)
    body, annex = letter(doubtful)
    assert "for data on the above system" in body[0] and "draw no conclusion" in " ".join(body)
    assert not re.search(r"would exceed|exceeded|within the limit", " ".join(body) + annex)
    finding = markdown(Publisher().report(doubtful, ["md"], outgoing=True)).partition("## Contents")[0]
    assert not re.search(r"stronger than is allowed|exceeded| over the ", finding)


def test_no_level_is_offered_for_an_emission_that_is_prohibited():
    inside = bandwalk.run(changed(CASE, active__band="1420-1452 MHz", active__inside_passive_band=True))
    first, *others = letter(inside)[0]
    assert "to remove 1420–1427 MHz from the frequency assignments" in first
    assert "all emissions are prohibited" in " ".join(others) and "would be met" not in " ".join(others)


def test_a_follow_up_does_not_repeat_the_request():
    offered = bandwalk.run(changed(CASE, refinements=[FILTER | {"filter": "5 dB"}]))
    earlier = {"id": "x-1", "reference": "SAT 2027/114-1", "date": "2026-12-01", "kind": "request", "margin_db": -16.29}
    history = {"kind": "follow-up", "earlier": [earlier], "replies": [{"at": "2026-12-12"}], "offered": ["Filter"]}
    body = " ".join(letter(offered, history)[0])
    assert body.startswith("Thank you for your reply of 12 December 2026 to our letter SAT 2027/114-1")
    assert "by 11.3 dB" in body and "Our last letter gave 16.3 dB" in body
    assert "by 20 January 2027 whether the operator can provide this" in body
    assert "consultation" not in body and "is to transmit" not in body


def test_an_agreement_names_the_parties_and_shows_the_spectrum(tmp_path):
    (tmp_path / "meas2.csv").write_text("frequency (MHz),pfd (dB(W/(m2·4 kHz)))\n1300,-230\n1390,-212\n1440,-202\n")
    spectra = [{"active.unwanted": {"pfd": "-200 dB(W/(m2·4 kHz))"}}, {"active.unwanted": {"spectrum": "meas2.csv"}}]
    offers = [{"title": f"Data {number}", "kind": "emission", "set": given} for number, given in enumerate(spectra)]
    agreed = bandwalk.run(saved(tmp_path, changed(CASE, refinements=[*offers, FILTER])))
    body, annex = letter(agreed, {"kind": "agreement", "review_by": "2028-03-21"})
    text = " ".join(body)
    assert "countersigned copy by 20 January 2027" in body[0]
    assert "1. Example Communications Authority will ensure that EXAMPLE-NET" in text
    assert "spectrum in the annex" in text and "20 dB of attenuation across 1400–1427 MHz" in text
    assert text.count("21 March 2028") == 1
    assert "| For Example Spectrum Agency | For Example Communications Authority |" in body[-1]
    assert "| 1390 MHz | −212 dB(W/(m²·4 kHz)) |" in annex and "1300 MHz" not in annex
    assert not re.search(r"active service|meas2|−200 dB|to be completed", text + annex)


def test_the_other_side_is_asked_to_correct_only_what_it_can_know(record):
    asked, _, ours = letter(record)[1].partition("We also assumed")
    assert "level is flat" in asked.partition("Please correct")[2]
    assert "telescope" not in asked and "telescope" in ours


def test_a_notice_gives_each_window_and_direction():
    scenes = [*PLAN["acquisitions"], SCENE | {"id": "A2", "start": "2027-03-21T23:55:00Z", "incidence": "30 deg"}]
    first, table, level = letter(bandwalk.run(changed(PLAN, acquisitions=scenes)))[0]
    assert "works at 9600 MHz" in level and "damaged above −18 dBW" in level
    assert "during each window" in first and "Please confirm" in first
    assert "| 20 March 2027 | 05:59:00 to 06:01:10 | EXAMPLE-1 | Not known: 35° to 70° above the horizon" in table
    assert "| 23:54:00 to 2027-03-22 00:06:00 UTC | EXAMPLE-1 | Elevation 60°, in any direction |" in table


@pytest.mark.parametrize("case", [CASE, changed(CASE, refinements=[FILTER]), PLAN], ids=["request", "terms", "notice"])
def test_the_letter_is_one_page_and_the_annex_starts_the_next(case):
    (content,) = Publisher().letters(bandwalk.run(case), ["pdf"]).values()
    first, second, *_ = (page.extract_text() for page in pdf(content).pages)
    assert "Enclosures" in first and second.startswith("Annex")


@pytest.mark.parametrize("procedure", procedure_names())
def test_no_letter_speaks_of_the_case_or_its_files(procedure, monkeypatch):
    monkeypatch.setattr("bandwalk.documents.templating.draw", lambda *arguments: "<svg/>")
    for path in examples_of(procedure)[-12:]:
        text = markdown(Publisher().letters(example_record(path), ["md"]))
        text = re.sub(r"\]\(\S+\.svg\)|^.*“.*”.*$|^#.*$", "", text, flags=re.MULTILINE)
        assert re.findall(r"(?i).{0,40}(?:\b(?:the|this) case\b|\.csv|\.tle|active service|diamond)", text) == [], path


def test_the_report_that_goes_out_holds_no_advice_for_us(record):
    ours, theirs = (markdown(Publisher().report(record, ["md"], outgoing=form)) for form in (False, True))
    for advice in ("Recommended action", "30 November 2026", "Flagged", "Blanking", "longer observations"):
        assert advice in ours and advice not in theirs
    for text in (ours, theirs):
        assert "**Administration:** Example Spectrum Agency" in text and "Exampleland" in text and "16.3 dB" in text
        sections = re.findall(r"^## (\d+)\. (.+)$", text, re.MULTILINE)
        assert sections and sections == re.findall(r"^(\d+)\. \[(.+)\]\(#section-\d+\)$", text, re.MULTILINE)
        assert re.findall(r"!\[Figure (\d)\. ", text) == ["1", "2", "3"]
        report, _, audit = text.rpartition("Annex: audit trail")
        assert "diamond a" in audit and not re.search(r"diamond|end c|\(iii\)", report)


def test_the_contents_lead_to_their_sections_in_each_format():
    files = Publisher().report(bandwalk.run(PLAN), ["html", "docx", "pdf"])
    page = files["report.html"].decode()
    assert re.findall(r'href="#(.+?)"', page) == re.findall(r'<h2 id="(.+?)"', page) != []
    marks = [
        (part.tag.rpartition("}")[2], list(part.attrib.values())) for part in docx_part(files["report.docx"]).iter()
    ]
    links = [values[0] for tag, values in marks if tag == "hyperlink"]
    assert links == [values[1] for tag, values in marks if tag == "bookmarkStart"] != []
    pages = [page.extract_text() for page in pdf(files["report.pdf"]).pages]
    listed = int(re.search(r"Annex: audit trail[ .]*(\d+)", pages[1])[1])
    assert "Annex: audit trail" in pages[listed - 1] and listed > 2


def test_the_command_writes_either_form(tmp_path):
    cli("report", saved(tmp_path, PLAN), "--out", tmp_path / "out", "--format", "md", "--outgoing")
    text = (tmp_path / "out/report.md").read_text(encoding="utf-8")
    assert "A1 at Effelsberg" in text and not re.search(r"Recommended action|move the scene|due by", text)


@pytest.mark.parametrize("source", ["rows", "file"])
def test_the_enclosed_record_holds_no_other_partys_contact(tmp_path, source):
    rows = [{"station": "Effelsberg", "email": "duty@a.example"}, {"station": "Yebes", "email": "secret@b.example"}]
    table = {"says": "Ours.", **({"rows": rows} if source == "rows" else {"file": "people.csv"})}
    rules = overlay(tmp_path, "rs2066", tables={"contacts": table})
    if source == "file":
        (rules / "rs2066/people.csv").write_text("station,email\nEffelsberg,duty@a.example\nYebes,secret@b.example\n")
    far = SCENE | {"id": "B1", "latitude": "40.5246 deg", "longitude": "-3.0869 deg"}
    case = changed(PLAN, acquisitions=[SCENE, far], letter__recipient={"email": "secret@c.example"})
    record = bandwalk.run(case, rules=rules)
    assert "secret@b" in json.dumps(record)
    message = mail(Publisher().letters(record, ["eml"], Excerpts(record))["letter-effelsberg.eml"])
    enclosed = next(part.get_content() for part in message.iter_attachments() if part.get_filename() == "record.json")
    assert message["To"] == "duty@a.example" and b"secret@" not in enclosed
    assert bandwalk.replay(json.loads(enclosed)) == []


def test_an_offices_own_margin_widens_the_window_and_the_calendar_entry(tmp_path):
    rules = overlay(
        tmp_path, "docket", parameters={"window_margin": {"value": "5 min", "clause": "1", "says": "Ours."}}
    )
    cli("letter", saved(tmp_path, PLAN), "--out", tmp_path, "--format", "md", "--format", "ics", "--rules", rules)
    assert "05:55:00 to 06:05:10" in (tmp_path / "letter-effelsberg.md").read_text(encoding="utf-8")
    assert b"DTEND:20270320T060510Z" in (tmp_path / "notices.ics").read_bytes()
