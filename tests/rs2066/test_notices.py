"""Deadlines, letters and the report."""

from xml.etree import ElementTree

import pytest

import bandwalk
from bandwalk import run
from rs2066.rs2066_cases import FOLDER, plan, scene, station, told
from support import cli, exported_rules, saved

OVERLAY = """
format: 1
document: National list
edition: "1"
tables:
  stations:
    says: Our own dishes.
    rows: [{name: New dish, latitude: 46 deg, longitude: 2 deg, diameter: 40 m, clause: item 1}]
  contacts:
    says: Their operators.
    rows:
      - {station: new dish, email: overlay@new.example}
      - {station: Effelsberg, email: overlay@old.example}
"""


def documents(folder, case, *options):
    out = folder / "out"
    assert cli("run", saved(folder, case) if isinstance(case, dict) else case, "--out", out, *options).exit_code == 0
    return {path.name: path.read_text(encoding="utf-8") for path in out.iterdir() if path.suffix in (".md", ".svg")}


@pytest.mark.parametrize(
    ("start", "mode", "status"),
    [
        ("2027-03-08T12:00:00Z", "routine", "in-time"),
        ("2027-03-08T11:59:59Z", "routine", "late"),
        ("2027-03-02T12:00:00Z", "emergency", "in-time"),
        ("2027-03-02T12:59:59+01:00", "emergency", "late"),
    ],
)
def test_a_notice_is_late_from_the_second_after_its_deadline(start, mode, status):
    assert run(plan(scene(start=start, mode=mode)))["notices"][0]["status"] == status


def test_fourteen_days_in_the_rules_moves_every_deadline_and_sentence(tmp_path):
    rules = exported_rules(tmp_path, [("rs2066/clauses.yaml", "7 days", "14 days")])
    case = FOLDER / "from-orbit.yaml"
    due = [notice["due"] for notice in run(case, rules=rules)["notices"]]
    assert due == ["2027-02-17T06:18:43Z", "2027-02-23T01:00:42Z", "2027-02-24T16:36:36Z"]
    written = documents(tmp_path, case, "--rules", rules)
    assert "14 days" in written["letter-effelsberg.md"]
    everything = " ".join([*written.values(), cli("explain", case, "--rules", rules).output])
    assert "7 days" not in everything
    assert "seven" not in everything


def test_one_letter_covers_all_of_a_stations_events_and_no_others(tmp_path):
    scenes = [scene(id=f"E{number}") for number in range(7)]
    written = documents(tmp_path, plan(*scenes, scene((-33, 148.262), id="P1"), scene(id="miss", km=12)))
    letter = written["letter-effelsberg.md"]
    assert all(letter.count(f"| E{number} |") == 3 for number in range(7))
    assert not any(word in letter for word in ("P1", "miss", "mergency", "Late"))
    for words in ("2027-03-10 16:36:38 UTC", "2027-03-03 16:36:38 UTC", "−2.8 dBW", "−18 dBW", "recommends 2", "stow"):
        assert words in letter
    assert "P1" in written["letter-parkes.md"]
    assert "| miss | Effelsberg |" in written["report.md"]


def test_a_late_emergency_notice_says_so_with_its_correction(tmp_path):
    letter = documents(tmp_path, FOLDER / "flood-emergency.yaml")["letter-hartebeesthoek.md"]
    for words in (
        "# Late emergency notice of",
        "passed for F1 and F2.",
        "already begun",
        "Annex 2 prints",
        "worst case",
    ):
        assert words in letter


def test_the_report_draws_each_hit(tmp_path):
    written = documents(tmp_path, FOLDER / "from-orbit.yaml")
    drawings = [svg for name, svg in written.items() if name.startswith("report-") and "Scene" in svg]
    assert len(drawings) == 3
    assert {"Station", "Zone", "Scene", "Direction of the track"} <= set(ElementTree.fromstring(drawings[0]).itertext())


def test_stations_and_contacts_come_from_an_overlay_and_from_the_case(tmp_path):
    (tmp_path / "own/rs2066").mkdir(parents=True)
    (tmp_path / "own/rs2066/national.yaml").write_text(OVERLAY)
    contacts = [{"station": "effelsberg", "email": "case@old.example"}, {"station": "Own", "email": "case@own.example"}]
    scenes = scene(), scene((46, 2), id="B"), scene((10, 10), id="C")
    case = plan(*scenes, stations=[station((10, 10))], contacts=contacts)
    assert told(run(case, rules=tmp_path / "own")) == [("A", "Effelsberg"), ("B", "New dish"), ("C", "Own")]
    written = documents(tmp_path, case, "--rules", tmp_path / "own")
    for name, email in (("new-dish", "overlay@new"), ("effelsberg", "case@old"), ("own", "case@own")):
        assert email in written[f"letter-{name}.md"].replace("\\", "")


@pytest.mark.parametrize(
    ("case", "verdict"),
    [
        (plan(scene(km=12)), "Compatible"),
        (plan(), "Undetermined"),
        (plan(scene(), sar={"system": None}), "Undetermined"),
        (plan(scene(), sar={"frequency": "5.4 GHz"}), "Not applicable"),
    ],
)
def test_a_case_with_no_notice_has_its_documents_too(tmp_path, case, verdict):
    cli("run", saved(tmp_path, case), "--out", tmp_path / "out")
    assert f"**{verdict}.**" in (tmp_path / "out/report.md").read_text(encoding="utf-8")
    assert "Notice of radar" not in (tmp_path / "out/letter.md").read_text(encoding="utf-8")


def test_a_letter_states_the_losses_that_it_counts_on(tmp_path):
    offers = [
        {"title": "Shield", "kind": "reception", "isolation": "1 dB", "borne_by": "passive"},
        {"title": "Drop the other", "kind": "mitigation", "set": {"changes.B.dropped": True}},
    ]
    case = plan(scene((53.23528, -2.30639)), scene(id="B"), refinements=offers)
    letter = documents(tmp_path, case)["letter-merlin-jodrell-bank-mean.md"]
    assert "Shield" in letter
    assert "Drop the other" not in letter


@pytest.mark.parametrize(("others", "outcome"), [([], "conditional"), ([scene(id="B")], "flagged")])
def test_a_station_that_is_clear_only_through_a_filter_gets_a_letter(tmp_path, others, outcome):
    offer = {"title": "Notch", "kind": "reception", "filter": "9 dB", "borne_by": "passive"}
    case = plan(scene((44.52056, 11.64694)), *others, refinements=[offer])
    assert bandwalk.run(case)["outcome"] == outcome
    assert cli("letter", saved(tmp_path, case), "--out", tmp_path, "--format", "md").exit_code == 0
    letter = (tmp_path / "letter-medicina.md").read_text(encoding="utf-8")
    assert "Notch" in letter
    assert "that the filter or isolation below is in place" in letter


def test_rules_that_ask_for_a_wider_berth_lose_no_scene_to_the_screening(tmp_path):
    rules = exported_rules(tmp_path, [("rs2066/clauses.yaml", "clearance > 0 km", "clearance > 25 km")])
    # The zone ends 9.63 km north of the station.
    case = plan(scene(km=30), scene(km=40, id="clear"))
    record = bandwalk.run(case, rules=rules)
    assert (record["outcome"], told(record)) == ("flagged", [("A", "Effelsberg")])
    moved = bandwalk.run({**case, "refinements": [record["remedies"][0]["refinement"]]}, rules=rules)
    assert moved["outcome"] == "conditional"
    assert cli("run", saved(tmp_path, case), "--rules", rules, "--out", tmp_path / "out").exit_code == 0
