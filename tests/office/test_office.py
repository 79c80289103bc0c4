"""What is set up once counts in every command, and a record needs no office."""

import json
import shutil
from email import message_from_bytes, policy

import pytest

import bandwalk
from support import EXAMPLES, ROOT, changed, cli, saved

STATIONS = """\
name;latitude (deg);longitude (deg);diameter (m);bands
Example Heath;52,1;9,3;40;1400-1427 MHz
Example Ridge;-20,5;30,25;25;1400-1427 MHz | 10.6-10.7 GHz
"""
CONTACTS = """\
party,administration,name,email,language
example heath,Heath Observatory,,duty@heath.example,
XYZ,Example Communications Authority,Head of Space Services,space@authority.example,French
Example Ridge,Ridge Observatory,,duty@ridge.example,
"""
PLAN = {
    "procedure": "rs2066",
    "as_of": "2027-03-01T00:00:00Z",
    "sar": {"system": "sar-4", "scene": {"length": "10 km", "width": "10 km"}},
    "acquisitions": [{"id": "A1", "start": "2027-03-20T06:00:00Z", "latitude": "52.1 deg", "longitude": "9.3 deg"}],
}
# 10 dB over the -180 dB(W/m2) that SM.2091 §9.1.3 allows in this band.
FILING = {
    "procedure": "sm2091",
    "active": {
        "service": "MSS",
        "band": "1525-1559 MHz",
        "orbit": {"gso": "25 deg"},
        "unwanted": {"pfd": "-170 dB(W/(m2·27 MHz))"},
        "filing": {"administration": "XYZ"},
    },
    "passive": {"band": "1400-1427 MHz", "modes": ["continuum"], "station": "Example Heath"},
}
LIMIT = """\
format: 1
document: Example Decree
edition: "2026"
tables:
  provisions:
    says: Our own limits.
    rows:
      - {id: ours, clause: §1, services: [MSS], active: 1525-1559 MHz, passive: 1400-1427 MHz, pfd: -190 dB(W/m2), bandwidth: 27 MHz}
"""  # noqa: E501


@pytest.fixture
def office(tmp_path):
    root = tmp_path / "office"
    assert cli("init", root).exit_code == 0
    (root / "office.yaml").write_text("sender: {administration: Example Spectrum Agency}\nsmtp: localhost:25\n")
    (root / "stations.csv").write_text(STATIONS)
    (root / "contacts.csv").write_text(CONTACTS)
    (root / "cases").mkdir()
    return root


def run(folder, case):
    result = cli("run", saved(folder, case), "--json")
    assert result.exit_code in (0, 3), result.stderr
    return json.loads(result.stdout)


def noticed(record):
    return [(notice["station"], notice["due"]) for notice in record["notices"]]


def mail(path):
    return message_from_bytes(path.read_bytes(), policy=policy.default)


def test_a_scene_over_our_own_dish_needs_a_notice_only_in_the_office(office, tmp_path):
    assert run(tmp_path, PLAN)["outcome"] == "compatible"
    assert noticed(run(office / "cases", PLAN)) == [("Example Heath", "2027-03-13T06:00:00Z")]
    assert noticed(bandwalk.run(office / "cases" / "case.json")) == [("Example Heath", "2027-03-13T06:00:00Z")]
    assert f"Using the office in {office}" in cli("explain", office / "cases" / "case.json").stderr
    assert "office" not in cli("run", tmp_path / "case.json").stderr.replace(str(tmp_path), "")


@pytest.mark.parametrize("own", ["inline", "lists", "file"])
def test_the_office_adds_to_a_plans_own_stations(office, own):
    (office / "cases" / "own.csv").write_text(
        "name,latitude (deg),longitude (deg),diameter (m)\nNext Door,52.11,9.3,60\n"
    )
    row = {"name": "Next Door", "latitude": "52.11 deg", "longitude": "9.3 deg", "diameter": "60 m"}
    stations = {"inline": [row], "lists": [list(row.values())], "file": "own.csv"}[own]
    assert {name for name, _ in noticed(run(office / "cases", PLAN | {"stations": stations}))} == {
        "Example Heath",
        "Next Door",
    }


def test_the_case_outranks_the_office(office):
    moved = {"name": "Example Heath", "latitude": "10 deg", "longitude": "10 deg"}
    record = run(office, PLAN | {"stations": [moved]})
    assert record["outcome"] == "compatible"
    assert record["input"]["case"]["stations"][0] == moved | {"diameter": "40 m"}


@pytest.mark.parametrize(
    ("table", "latitude", "longitude"),
    [("name,bands\nWesterbork,1400-1427 MHz", 52.915, 6.633), ("name,lat,lon\nNo Dish,1.5,2.5", 1.5, 2.5)],
)
def test_a_station_with_no_position_or_dish_of_its_own_is_screened(office, table, latitude, longitude):
    (office / "stations.csv").write_text(table)
    scene = PLAN["acquisitions"][0] | {"latitude": f"{latitude} deg", "longitude": f"{longitude} deg"}
    result = cli("run", saved(office, PLAN | {"acquisitions": [scene]}), "--json")
    assert len(json.loads(result.stdout)["notices"]) == 1
    assert ("screened as a 100 m dish" in result.stderr) == ("No Dish" in table)


def test_a_record_holds_only_the_rows_that_it_used_and_replays_anywhere(office, tmp_path):
    assert cli("run", saved(office, FILING), "--out", tmp_path / "out").exit_code == 0
    text = (tmp_path / "out" / "record.json").read_text(encoding="utf-8")
    assert json.loads(text)["checks"]["continuum"]["margin_db"] == pytest.approx(-10)
    assert "Example Heath" in text
    assert "Ridge" not in text
    assert "localhost" not in text
    shutil.rmtree(office)
    assert cli("replay", tmp_path / "out" / "record.json").exit_code == 0


def test_a_slip_in_a_listed_position_hides_no_satellite(office):
    (office / "stations.csv").write_text("name,latitude (deg),longitude (deg)\nParkes,-33,-148.26\n")
    record = run(office, changed(FILING, passive__station="Parkes", active__orbit={"gso": "150 deg"}))
    assert record["outcome"] == "flagged"


def test_a_deep_space_station_counts_only_where_its_kind_does(office):
    (office / "stations.csv").write_text(
        "name,latitude (deg),longitude (deg),diameter (m),kind,listed\n"
        "Example Heath,52.1,9.3,35,deep space,yes\nExample Ridge,-20.5,30.25,25,,\n"
    )
    assert run(office, PLAN)["outcome"] == "compatible"
    radar = {"procedure": "rs2065", "sar": {"system": "sar-1"}}
    assessed = run(office, radar)["passes"][-1]["findings"]["assessed_stations"]
    assert {"Example Heath", "Goldstone"} <= set(assessed)
    assert "Example Ridge" not in assessed
    assert run(office, radar | {"station": "Example Heath"})["passes"][-1]["findings"]["assessed_stations"] == [
        "Example Heath"
    ]


def test_a_row_with_no_kind_counts_for_deep_space_by_its_name_and_one_in_doubt_is_named(office):
    (office / "stations.csv").write_text(
        "name,latitude (deg),longitude (deg),diameter (m),bands\n"
        "Robledo,,,70,\nExample Heath,52.1,9.3,35,\nExample Ridge,-20.5,30.25,25,1400-1427 MHz\nEffelsberg,,,,\n"
    )
    result = cli("run", saved(office, {"procedure": "rs2065", "sar": {"system": "sar-1"}}), "--json")
    assert {"name": "Robledo", "diameter": "70 m"} in json.loads(result.stdout)["input"]["case"]["stations"]
    assert "leaves them out: Example Heath. " in result.stderr
    assert "leaves them out" not in cli("run", saved(office, PLAN)).stderr


def test_a_notice_goes_to_the_stations_contact_and_encloses_no_other_station(office):
    assert cli("letter", saved(office, PLAN), "--out", office / "out", "--format", "eml").exit_code == 0
    message = mail(office / "out" / "letter-example-heath.eml")
    assert "duty@heath.example" in message["To"]
    record = next(part for part in message.iter_attachments() if part.get_filename() == "record.json")
    assert b"Ridge" not in record.get_payload(decode=True)


def test_a_contact_gives_the_address_and_the_language_unless_the_case_or_an_option_does(office):
    def letter(case, *options):
        assert cli("letter", saved(office, case), "--out", office / "out", "--format", "md", *options).exit_code == 0
        return (office / "out" / "letter.md").read_text(encoding="utf-8")

    french = letter(FILING)
    assert all(words in french for words in ("Example Spectrum Agency", "Example Communications Authority", "Madame"))
    assert "Head of Space Services" in (english := letter(FILING, "--lang", "en"))
    assert "Madame" not in english
    other = letter(FILING | {"letter": {"recipient": {"administration": "Another Authority"}}})
    assert "Head of Space Services" not in other
    assert "Madame" not in other


def test_the_offices_rules_count_unless_others_are_named(office, tmp_path):
    (office / "rules" / "regulations").mkdir(parents=True)
    assert "ours" not in run(office, FILING)["provisions"]
    (office / "rules" / "regulations" / "national.yaml").write_text(LIMIT, encoding="utf-8")
    assert run(office / "cases", FILING)["provisions"]["ours"]["margin_db"] == pytest.approx(-20)
    shutil.copytree(office / "rules", tmp_path / "other")
    (tmp_path / "other" / "regulations" / "national.yaml").write_text(LIMIT.replace("-190", "-175"), encoding="utf-8")
    result = cli("run", office / "case.json", "--json", "--rules", tmp_path / "other")
    assert json.loads(result.stdout)["provisions"]["ours"]["margin_db"] == pytest.approx(-5)
    assert "do not count" in result.stderr


def test_a_draft_says_when_the_rules_of_the_last_one_no_longer_count(office, tmp_path):
    (tmp_path / "own" / "regulations").mkdir(parents=True)
    (tmp_path / "own" / "regulations" / "national.yaml").write_text(LIMIT, encoding="utf-8")
    draft = ("docket", "draft", saved(office, FILING | {"matter": "M"}), "--out", office / "out")
    warning = "last assessed with your own regulations/national.yaml"
    assert [warning in cli(*draft, *rules).stderr for rules in [("--rules", tmp_path / "own")] * 2 + [()]] == [
        False,
        False,
        True,
    ]


def test_examine_takes_the_offices_stations(office, monkeypatch):
    circular, table = EXAMPLES / "circular" / "ific", EXAMPLES / "circular" / "stations.csv"
    monkeypatch.chdir(ROOT)
    assert "Missing option '--stations'" in cli("examine", circular, "--out", office / "none").stderr
    given = cli("examine", circular, "--stations", table, "--out", office.parent / "given", "--json")
    shutil.copy(table, office / "stations.csv")
    monkeypatch.chdir(office / "cases")
    assert json.loads(given.stdout)["cases"]
    assert cli("examine", circular, "--out", "own", "--json").stdout == given.stdout
    tasks = json.loads(cli("docket", "due", "--json", "--docket", office / "docket.sqlite").stdout)
    deadlines = [case["comments_due"] for case in json.loads(given.stdout)["cases"] if case["outcome"] == "flagged"]
    assert sorted(task["due"][:10] for task in tasks if task["what"] == "comments") == sorted(filter(None, deadlines))
    assert all(task["to"] for task in tasks)


def test_init_changes_no_file_and_adopts_the_stations_that_0_2_0_kept(tmp_path):
    (tmp_path / "circulars").mkdir()
    before = {"office.yaml": "sender: {name: The Director}  # ours\n", "circulars/our-stations.txt": STATIONS}
    for name, text in before.items():
        (tmp_path / name).write_text(text)
    assert len(run(tmp_path, PLAN)["notices"]) == 1
    assert cli("init", tmp_path).exit_code == 0
    assert {name: (tmp_path / name).read_text() for name in before} == before
    assert (tmp_path / "stations.csv").read_text() == STATIONS


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("stations.xlsx", "", "both stations.csv and stations.xlsx"),
        ("stations.csv", "name,bands\nEfelsberg,1400-1427 MHz", "Did you mean 'Effelsberg'?"),
        ("contacts.csv", "party,language\nF,Frenc", "no language called 'Frenc'"),
        ("contacts.csv", "party,email\nF,a@f.example\nf,b@f.example", "two different rows"),
    ],
)
def test_a_faulty_table_stops_the_command(office, name, content, says):
    (office / name).write_text(content)
    result = cli("letter", saved(office, PLAN), "--out", office / "out")
    assert result.exit_code == 2
    assert says in result.stderr


@pytest.mark.parametrize("name", ["Westerbork", "Nancay", "LOFAR", "Torun", "FAST", "GMRT", "DRAO", "MeerKAT"])
def test_the_major_observatories_are_listed_for_satellites(name):
    record = bandwalk.run(changed(FILING, passive__station=name, active__orbit="gso"))
    assert record["outcome"] == "flagged"
    assert (cli("stations", name, "--procedure", "rs2066").stdout.count("Public catalogues")) == 0


def test_a_case_may_name_the_offices_settings_as_its_profile(tmp_path):
    settings = "sender: {administration: Example Agency}\nsmtp: mail.example:587\n"
    (tmp_path / "office.yaml").write_text(settings, encoding="utf-8")
    case = changed(FILING, passive__station="Effelsberg", letter={"profile": "office.yaml"})
    record = json.loads(cli("run", saved(tmp_path, case), "--json").stdout)
    assert record["letter"] == {"sender": {"administration": "Example Agency"}}
