"""All elements here are made up."""

import io
import json
from dataclasses import replace
from datetime import UTC, datetime

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwalk.errors import InputError
from bandwalk.parsing import limits
from bandwalk.parsing.orbit_files import ElementSet, read_element_histories, read_element_sets
from support import refused

FIELDS = {
    "OBJECT_NAME": "TRIAL SAT",
    "EPOCH": "2026-03-01T06:00:00.000000",
    "MEAN_MOTION": "15.05000000",
    "ECCENTRICITY": ".0012000",
    "INCLINATION": "53.0500",
    "RA_OF_ASC_NODE": "120.2500",
    "ARG_OF_PERICENTER": "90.5000",
    "MEAN_ANOMALY": "10.7500",
    "NORAD_CAT_ID": "70001",
    "BSTAR": "-.25E-3",
}
EXPECTED = ElementSet(
    "TRIAL SAT", 70001, datetime(2026, 3, 1, 6, tzinfo=UTC), 15.05, 0.0012, 53.05, 120.25, 90.5, 10.75, -2.5e-4
)


def tle(name="TRIAL SAT", number="70001", day="060.25000000", anomaly=" 10.7500"):
    lines = [
        f"1 {number}U 26001A   26{day}  .00001000  00000+0 -25000-3 0  999",
        f"2 {number}  53.0500 120.2500 0012000  90.5000 {anomaly} 15.05000000 1234",
    ]
    lines = [line + str(sum(int(c) if c.isdigit() else c == "-" for c in line) % 10) for line in lines]
    return "".join(f"{line}\n" for line in [name, *lines] if line)


def as_csv(delimiter=",", **changes):
    fields = FIELDS | changes
    return f"{delimiter.join(fields)}\n{delimiter.join(fields.values())}\n"


def as_kvn(**changes):
    return "CCSDS_OMM_VERS = 2.0\nCOMMENT a = b\n" + "".join(f"{k:20} = {v}\n" for k, v in (FIELDS | changes).items())


def as_xml(prefix=""):
    body = "".join(f"<{prefix}{key}>{value}</{prefix}{key}>" for key, value in FIELDS.items())
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<ndm><{prefix}segment><data>{body}</data></{prefix}segment></ndm>'


def read(text, encoding="utf-8"):
    return read_element_sets(text.encode(encoding), "orbits.txt")


SPELLINGS = {
    "tle": tle(),
    "tle with 0 and padding": tle("0 TRIAL SAT     ").replace("\n", "\r\n") + "\r\n",
    "tle with no checksums": "\n".join(line[:68] for line in tle().splitlines()),
    "tle from a web page": tle().replace(" ", "\xa0"),
    "csv": as_csv(),
    "csv from a spreadsheet": "sep=;\n" + as_csv(";", EPOCH="2026-03-01 06:00:00").replace(".", ",") + ";;;\n",
    "csv under a title": "Elements of 1 March\n\n" + as_csv(";", OBJECT_ID="2026-001A").replace(".", ","),
    "tabs": as_csv("\t"),
    "json of strings": json.dumps([FIELDS | {"DECAY_DATE": None}]),
    "json of numbers": json.dumps(FIELDS | {"MEAN_MOTION": 15.05, "NORAD_CAT_ID": 70001, "BSTAR": -2.5e-4}),
    "kvn": as_kvn(EPOCH="2026-060T06:00:00Z", INCLINATION="53.05 [deg]"),
    "xml": as_xml(),
    "qualified xml": as_xml("ndm:"),
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_spelling_gives_the_same_elements(spelling, encoding):
    (found,) = read(SPELLINGS[spelling], encoding)
    assert found.bstar == pytest.approx(EXPECTED.bstar)
    assert replace(found, bstar=EXPECTED.bstar) == EXPECTED


def as_workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize("epoch", [FIELDS["EPOCH"], datetime(2026, 3, 1, 6)])
def test_a_workbook_gives_the_same_elements(epoch):
    numbers = [float(text) for text in list(FIELDS.values())[2:]]
    content = as_workbook(["Elements"], [*FIELDS, "DECAY_DATE"], ["TRIAL SAT", epoch, *numbers])
    assert read_element_sets(content, "orbits.xlsx") == [EXPECTED]


@pytest.mark.parametrize(("heading", "message"), [(list(FIELDS), "no rows"), (["id", "start"], "No header row")])
def test_a_workbook_without_elements_is_refused(heading, message):
    with pytest.raises(InputError, match=message):
        read_element_sets(as_workbook(heading), "orbits.xlsx")


def test_names_may_be_missing_or_start_with_a_digit():
    found = read(tle("") + tle("1 KUNS 2", "70002") + tle("", "70003"))
    assert [each.label for each in found] == ["satellite 70001", "1 KUNS 2 (70002)", "satellite 70003"]


@pytest.mark.parametrize(
    ("text", "number"),
    [
        (tle(number="A0001"), 100001),
        (tle(number="Z9999"), 339999),
        (tle(number="    5"), 5),
        (as_csv(NORAD_CAT_ID="799500123"), 799500123),
        (as_csv(NORAD_CAT_ID=""), None),
    ],
)
def test_catalogue_numbers(text, number):
    assert read(text)[0].number == number


def test_a_satellite_counts_once_by_its_newest_set():
    first, second = read(tle() + tle("OTHER", "70002") + tle("RENAMED", day="061.00000000") + tle())
    assert (first.name, first.epoch.day, first.superseded) == ("RENAMED", 2, 2)
    assert (second.number, second.superseded) == (70002, 0)


def test_invented_satellites_that_share_a_number_all_count():
    assert len(read(tle() + tle(anomaly="190.7500"))) == 2
    assert len(read(tle(number="99999") + tle(number="99999", day="061.00000000"))) == 2


def test_joined_omm_files():
    assert len(read(as_kvn() + as_kvn(NORAD_CAT_ID="2"))) == len(read(as_csv() + as_csv(NORAD_CAT_ID="2"))) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("No GP data found", "(?s)no element sets.*No GP data found"),
        (tle().replace("53.05", "54.05"), "line 3: The line ends in checksum"),
        (tle().replace("  ", " "), "line 2: The columns"),
        (tle()[:-30], "line 3: The columns"),
        (tle()[:-70], "line 2: .* lacks one of its two lines"),
        (tle() + "NEXT SAT", "line 4: .*cut short"),
        (tle()[:-70] + tle(number="70002")[-70:], "different catalogue numbers"),
        (tle(day="400.00000000"), "day of the year"),
        (as_csv(EPOCH="01/03/2026 06:00"), "(?s)line 2: EPOCH.*spreadsheet"),
        (as_csv(EPOCH="2026-02-30T06:00:00"), "EPOCH"),
        (as_csv(MEAN_MOTION="1505000000"), "mean motion of TRIAL SAT"),
        (as_csv(INCLINATION="nan"), "inclination"),
        (as_csv(INCLINATION="53,05"), "11 cells under 10"),
        (as_csv(MEAN_MOTION_DOT="0")[:-6], "10 cells under 11"),
        (as_csv(BSTAR=""), "no BSTAR"),
        (as_csv(EPHEMERIS_TYPE="4"), "SGP4-XP"),
        (as_kvn(MEAN_ELEMENT_THEORY="DSST"), "DSST"),
        (as_kvn(TIME_SYSTEM="TAI"), "TAI"),
        (json.dumps([FIELDS])[:-20], "JSON is broken"),
        (json.dumps([FIELDS, 3]), "element set 2"),
        (as_xml()[:-12], "XML is broken"),
        (as_xml().replace("<ndm>", '<!DOCTYPE ndm [<!ENTITY a "b">]><ndm>'), "DOCTYPE"),
    ],
)
def test_a_faulty_file_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=message) as caught:
        read(text)
    assert str(caught.value).startswith("orbits.txt")


@pytest.mark.parametrize("text", [tle(), as_csv()])
def test_too_many_sets(monkeypatch, text):
    monkeypatch.setattr(limits, "ELEMENT_SETS", 2)
    with pytest.raises(InputError, match="over 2 element sets"):
        read(text * 3)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(
    st.sampled_from(list(SPELLINGS.values())), st.floats(0, 1), st.integers(0, 3), st.text('09.-e ,"<{\né', max_size=3)
)
def test_a_damaged_file_loads_or_is_refused(text, where, lost, added):
    cut = int(where * len(text))
    try:
        found = read(text[:cut] + added + text[cut + lost :])
    except InputError as error:
        assert error.faults[0].place.file == "orbits.txt"
    else:
        assert all(0 <= each.eccentricity < 1 for each in found)


@pytest.mark.parametrize("reissued", [("359.4900", "359.5100"), (" 10.0000", " 14.0000")])
def test_a_reissued_set_makes_no_new_satellite(reissued):
    history = "".join(tle(day=f"0{day}.25000000") for day in (63, 60, 61))
    text = history + "".join(tle(day="062.25000000", anomaly=each) for each in reissued)
    (sets,) = read_element_histories(text.encode(), "history")
    assert [each.epoch.day for each in sets] == [1, 2, 3, 4]
    assert sets[2].mean_anomaly == float(reissued[1])
    assert [(each.epoch.day, each.superseded) for each in read(text)] == [(4, 4)]


def edited(old, new):
    """With no checksums."""
    return "".join(f"{line[:68]}\n" for line in tle().replace(old, new).splitlines())


def test_a_drag_term_with_a_two_digit_exponent():
    assert read(edited("-25000-3", "87000-10")) == [replace(EXPECTED, bstar=0.87e-10)]


@pytest.mark.parametrize("kind", "13456")
def test_elements_of_another_theory_are_refused(kind):
    for text in (edited("-3 0 ", f"-3 {kind} "), as_kvn(EPHEMERIS_TYPE=kind)):
        with refused("ephemeris-type", match=f"type {kind}"):
            read(text)
