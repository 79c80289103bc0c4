"""A notice is withdrawn, and a consultation settled, only on what the new assessment shows."""

import json

import pytest

from rs2065.deep_space_cases import SAR_2
from rs2066.footprint_files import collection, feature, square
from rs2066.rs2066_cases import EFFELSBERG, plan, scene, station
from sm2091_cases import STATED
from support import changed, cli, saved

YEBES = (40.524, -3.089)
BOTH = plan(scene(), scene(YEBES, id="B"), matter="M")
DEEP_SPACE = changed(SAR_2, matter="M", station=None, stations=["Cebreros", "Madrid"])
OWN = plan(scene((46, 2)), matter="M", stations=[station((46, 2))])
FILES = {
    "header.csv": "id,start,latitude (deg),longitude (deg)\n",
    "page.geojson": collection(feature(square(EFFELSBERG)), links=[{"rel": "next", "href": "page-2.geojson"}]),
}


def drafted(office, case):
    for name, text in FILES.items():
        (office.folder / name).write_text(text, encoding="utf-8")
    case = {key: value for key, value in case.items() if value is not None}
    result = cli("docket", "draft", saved(office.folder, case), "--out", "out", "--format", "md", "--json")
    return json.loads(result.stdout)["letters"], result.stderr


NARROWED = pytest.mark.parametrize(
    ("first", "change", "left_out"),
    [
        (BOTH, {"only_stations": ["Effelsberg"]}, "Yebes"),
        (BOTH, {"acquisitions": "header.csv"}, "Yebes"),
        (BOTH, {"acquisitions": "page.geojson"}, "Yebes"),
        (BOTH, {"acquisitions": "page.geojson", "sar": {}}, "Yebes"),
        (OWN, {"stations": None}, "Own"),
        (DEEP_SPACE, {"stations": ["Madrid"]}, "Cebreros"),
        (DEEP_SPACE, {"acquisitions": None}, "Cebreros"),
    ],
)


@NARROWED
def test_a_sent_notice_stands_where_the_case_no_longer_looks(office, first, change, left_out):
    office.send(first)
    letters, told = drafted(office, first | change)
    assert [item for each in letters for item in each["items"] if item["change"] == "cancelled"] == []
    assert f"The notice to {left_out} stands" in told


@NARROWED
def test_an_unsent_notice_stays_due_there_too(office, first, change, left_out):
    (waiting,) = (each["id"] for each in office.draft(first) if each["to"] == left_out)
    drafted(office, first | change)
    assert waiting in [each["letter"] for each in office.json("due")]
    office("sent", waiting)


def test_a_scene_that_has_left_a_whole_plan_is_cancelled_at_any_station(office):
    office.send(BOTH)
    (letter,), _ = drafted(office, BOTH | {"acquisitions": [scene()], "only_stations": ["Effelsberg"]})
    assert (letter["to"], "They no longer affect Yebes." in office.text(letter)) == ("Yebes", True)


def test_an_undetermined_plan_is_due_by_the_deadline_of_its_notice(office):
    unsized = changed(plan(scene(km=40), matter="M"), sar__scene=None)
    assert drafted(office, unsized)[0] == []
    assert [(each["what"], each["due"]) for each in office.json("due")] == [("complete", "2027-03-03T16:36:38Z")]
    assert "Complete the case" in office("due").stdout
    assert office.draft(plan(scene(km=40), matter="M")) == office.json("due") == []


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"refinements": [{"title": "Drop", "kind": "mitigation", "set": {"changes.A.dropped": True}}]}, "no longer"),
        ({"sar": {**BOTH["sar"], "peak_power": "100 W"}}, "still planned"),
        ({"stations": [station(EFFELSBERG, "10 m", "Effelsberg") | {"replaces": True}]}, "only because"),
    ],
)
def test_a_cancellation_gives_its_true_grounds(office, change, words):
    case = plan(scene(), matter="M")
    office.send(case)
    assert words in office.text(office.draft(case | change)[0])


def changes(letters):
    return [(each["to"], item["event"], item["change"]) for each in letters for item in each["items"]]


def test_one_satellites_plan_cancels_nothing_of_anothers(office):
    office.send(plan(scene(), matter="M", sar={"name": "One"}))
    assert changes(office.draft(plan(scene(YEBES, id="B"), matter="M", sar={"name": "Two"}))) == [("Yebes", "B", "new")]


def test_a_plan_that_was_withdrawn_and_goes_ahead_is_notified_again(office):
    case = plan(scene(), matter="M")
    office.send(case)
    (closing,) = office.json("close", "M", "--outcome", "withdrawn", "--out", "out")["letters"]
    office("sent", closing["id"])
    assert changes(office.draft(case)) == [("Effelsberg", "A", "new")]


@pytest.mark.parametrize(
    "change", [{"changes.A.dropped": True}, {"changes": {"A": {"dropped": True}}}, {"acquisitions.0.latitude": "0 deg"}]
)
@pytest.mark.parametrize("later", [scene(start="2027-04-10T16:00:00Z"), scene(id="C"), scene(km=1)])
def test_an_offer_holds_only_for_the_scene_that_it_changed(office, change, later):
    case = plan(scene(), matter="M")
    office.send(case)
    offer = saved(office.folder, {"title": "Avoid it", "kind": "mitigation", "set": change}, "offer.json")
    office("reply", "M", "--offer", offer)
    assert changes(office.send(case)) == [("Effelsberg", "A", "cancelled")]
    assert changes(office.draft(plan(later, matter="M"))) == [("Effelsberg", later["id"], "new")]


def test_an_earlier_plan_cancels_nothing(office):
    office.send(BOTH | {"as_of": "2027-03-02T12:00:00Z"})
    assert office.draft(BOTH | {"acquisitions": [scene()]}) == []


def offered(office, **offer):
    office("reply", "M", "--offer", saved(office.folder, {"kind": "mitigation", **offer}, "offer.json"))


def level(decibels):
    return f"{decibels} dB(W/(m2·4 kHz))"


CONSULTATION = changed(STATED, matter="M", passive__station="Effelsberg")


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"passive__band": "1660-1670 MHz"}, "1400–1427 MHz"),
        ({"passive__station": "Parkes"}, "Effelsberg"),
        ({"active__name": "Another"}, "Example system"),
    ],
)
def test_a_clear_case_on_another_question_is_no_agreement(office, change, named):
    office.send(CONSULTATION)
    quiet = changed(CONSULTATION, active__unwanted={"pfd": level(-240)})
    refused = office("draft", saved(office.folder, changed(quiet, **change)), "--out", "out", status=2)
    assert f"is about {named}," in refused.stderr
    assert [each["kind"] for each in office.draft(quiet)] == ["agreement"]


def test_a_case_that_the_method_no_longer_covers_is_no_agreement(office):
    interferer = {"frequency": "35 GHz", "level": "-130 dB(W/6 MHz)", "duration": "20 s"}
    case = {"procedure": "m1640", "matter": "M", "as_of": STATED["as_of"], "radar": "C", "interferer": interferer}
    office.send(case)
    assert [each["kind"] for each in office.draft(changed(case, interferer__frequency="3.5 GHz"))] == ["follow-up"]


def test_an_offer_does_not_hide_later_data(office):
    office.send(CONSULTATION)
    offered(office, title="Measured", set={"active.unwanted.pfd": level(-230)})
    assert [each["kind"] for each in office.draft(CONSULTATION)] == ["agreement"]
    letters, told = drafted(office, changed(CONSULTATION, active__unwanted={"pfd": level(-185)}))
    assert ([each["kind"] for each in letters], "'Measured' no longer counts" in told) == (["follow-up"], True)


def test_a_filter_that_is_typed_in_two_ways_counts_once(office):
    office.send(CONSULTATION)
    offered(office, title="Output filter", filter="10 dB")
    typed = {"title": "output  filter", "kind": "mitigation", "filter": "10 dB"}
    assert [each["kind"] for each in office.draft(CONSULTATION | {"refinements": [typed]})] == ["follow-up"]
