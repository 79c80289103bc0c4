import csv
import json
import shutil

import pytest

from bandwalk.batches import register as screening
from bandwalk.parsing.structured import parse_document
from support import EXAMPLES, changed, cli, exported_rules, saved

BASE = EXAMPLES / "register" / "base.yaml"
LEVEL = "active.unwanted.pfd (dB(W/(m2·4 kHz)))"
# A flat level in 4 kHz meets -180 dB(W/m²) in 27 MHz up to -180 - 10·log(27 MHz / 4 kHz).
HIGHEST = -218.293
WHOLE = {
    "procedure": "sm2091",
    "active": {"band": "1525-1559 MHz", "orbit": "gso", "unwanted": {"pfd": "-230 dB(W/(m2·4 kHz))"}},
    "passive": {"band": "1400-1427 MHz"},
}


def table(folder, *lines):
    folder.mkdir(exist_ok=True)
    (folder / "register.csv").write_text("\n".join(lines), encoding="utf-8")
    return folder / "register.csv"


def screened(register, *options, base=BASE):
    out = register.parent / "out.jsonl"
    result = cli("screen", register, "--out", out, *(["--base", base] if base else []), *options)
    return result, [json.loads(line) for line in out.read_text().splitlines()] if out.exists() else None


def test_rows_come_worst_first_with_their_margins(tmp_path):
    result, rows = screened(table(tmp_path, f"title,{LEVEL}", "a,-220", "b,-210", "c,-230", "d,"))
    assert result.exit_code == 0
    assert [(row["row"], row["outcome"]) for row in rows] == [
        (5, "flagged"),
        (3, "flagged"),
        (2, "compatible"),
        (4, "compatible"),
    ]
    assert [row["margin_db"] for row in rows] == pytest.approx([HIGHEST - level for level in (-202, -210, -220, -230)])
    assert (rows[0]["check"], rows[0]["clause"]) == ("continuum", "SM.2091 §9.1.3")
    assert "2 flagged, 2 compatible" in result.stdout


def test_the_example_register(tmp_path):
    _, rows = screened(shutil.copytree(BASE.parent, tmp_path / "copy") / "register.csv")
    assert [row["outcome"] for row in rows] == ["flagged", "flagged", "conditional", "compatible", "compatible"]
    assert rows[2]["refinements"] == "Output filter"
    assert rows[4]["check"] is None and "horizon" in rows[4]["advice"]


def test_a_table_as_a_european_spreadsheet_saves_it(tmp_path):
    register = tmp_path / "register.csv"
    register.write_bytes(f"Filings of May\r\n\r\n Title ;{LEVEL}\r\n1,610;−220,5\r\n".encode("utf-16"))
    _, (row,) = screened(register)
    assert (row["row"], row["title"], row["margin_db"]) == (4, "1,610", pytest.approx(HIGHEST + 220.5))


def test_rows_are_numbered_as_a_spreadsheet_shows_them(tmp_path):
    _, rows = screened(table(tmp_path, "title,letter.sender.address", 'a,"Street\nTown\n"', "", "b,", "c,1,2"))
    assert [(row["row"], row["title"]) for row in rows] == [(2, "a"), (4, "b"), (5, "c")]
    assert "line 5" in rows[2]["error"]


def test_a_bad_row_is_reported_and_the_rest_are_walked(tmp_path):
    result, rows = screened(table(tmp_path, f"title,{LEVEL}", "a,-230", "b,loud", "c,-200,1,2", "d,-200"), "--strict")
    assert result.exit_code == 2
    assert [(row["row"], row["outcome"]) for row in rows] == [
        (5, "flagged"),
        (3, "refused"),
        (4, "refused"),
        (2, "compatible"),
    ]
    assert "line 3, column 2" in rows[1]["error"] and rows[1]["title"] == "b"
    assert "row 3: active.unwanted.pfd" in result.stderr and "row 4:" in result.stderr


@pytest.mark.parametrize(
    ("levels", "options", "status"),
    [
        (["-200"], [], 0),
        (["-200"], ["--strict"], 1),
        (["-230"], ["--strict"], 0),
        (["-200", ""], [], 3),
        (["-200", ""], ["--strict"], 1),
    ],
)
def test_exit_status(tmp_path, levels, options, status):
    base = saved(tmp_path, changed(WHOLE, active__unwanted=None))
    result, rows = screened(table(tmp_path, f"title,{LEVEL}", *(f"a,{each}" for each in levels)), *options, base=base)
    assert result.exit_code == status
    assert all(bool(row["missing"]) == (row["outcome"] == "undetermined") for row in rows)


@pytest.mark.parametrize(
    ("heading", "remedy"),
    [
        ("active.unwanted.pdf", "'pfd'"),
        ("pasive.band", "'passive'"),
        ("passive.station.latitud", "'latitude'"),
        ("passive.thresholds.contnuum.pfd", "'continuum'"),
        ("refinements.title", "'refinements.0'"),
        ("refinements.0.set.active.bnd", "'band'"),
    ],
)
def test_a_misspelt_heading_is_one_fault(tmp_path, heading, remedy):
    result, rows = screened(table(tmp_path, f"title,{heading}", *["a,1"] * 50))
    assert (result.exit_code, rows) == (2, None)
    assert result.stderr.count("line 1, column 2") == result.stderr.count(remedy) == 1


def test_a_fault_in_the_base_is_told_once_at_its_own_line(tmp_path):
    base = saved(tmp_path, changed(WHOLE, passive__band="wide"))
    result, _ = screened(table(tmp_path, f"title,{LEVEL}", *["a,-200"] * 50), base=base)
    assert result.stderr.count("case.json, line 11") == 1 and "and 40 more" in result.stderr


def test_a_fault_in_the_rules_stops_the_run(tmp_path):
    rules = exported_rules(tmp_path, [("sm2091/flow.yaml", "start:", "strat:")])
    result, rows = screened(EXAMPLES / "sm2091", "--rules", rules, "--out", tmp_path / "out.csv", base=None)
    assert (result.exit_code, rows) == (2, None)
    assert "flow.yaml" in result.stderr and not (tmp_path / "out.csv").exists()


def test_lists_close_up_and_a_refinement_sets_a_dotted_path(tmp_path):
    header = f"refinements.0.title,refinements.1.title,refinements.1.kind,refinements.1.set.{LEVEL}"
    _, rows = screened(table(tmp_path, header, ",Lower,emission,-220", ",Lower,sideways,-220"))
    assert "column 3, refinements.1.kind" in rows[0]["error"]
    assert (rows[1]["outcome"], rows[1]["margin_db"]) == ("conditional", pytest.approx(HIGHEST + 220))


@pytest.mark.parametrize("scene", ["A1", "007"])
def test_a_name_in_a_heading_keeps_its_spelling(tmp_path, scene):
    (base := tmp_path / "base.yaml").write_text(
        (EXAMPLES / "rs2066" / "table-1.yaml").read_text(encoding="utf-8").replace("A1", scene), encoding="utf-8"
    )
    _, rows = screened(table(tmp_path, f"Title,Changes.{scene}.Dropped,changes.A2.dropped", "a,yes,yes"), base=base)
    assert [(row["outcome"], row["error"]) for row in rows] == [("conditional", None)]


def test_a_cell_can_say_that_a_list_is_empty(tmp_path):
    base = saved(tmp_path, WHOLE | {"refinements": [{"title": "Filter", "kind": "mitigation", "filter": "30 dB"}]})
    _, rows = screened(table(tmp_path, f"refinements,{LEVEL}", "[],-200", ",-200"), base=base)
    assert [(row["row"], row["outcome"]) for row in rows] == [(2, "flagged"), (3, "conditional")]


def test_a_value_and_its_part_cannot_both_be_given(tmp_path):
    _, rows = screened(table(tmp_path, "active.orbit,active.orbit.gso", "gso,10 deg", ",10 deg"))
    assert [row["outcome"] for row in rows] == ["flagged", "refused"] and "both given" in rows[1]["error"]


def curve(path, loss):
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"frequency,attenuation\n1300 MHz,{loss} dB\n1500 MHz,{loss} dB\n")


def test_files_are_found_beside_whatever_names_them_and_every_record_replays(tmp_path):
    curve(tmp_path / "base" / "filter.csv", 1)
    curve(tmp_path / "rows" / "filter.csv", 2)
    curve(tmp_path / "rows" / "own.csv", 4)
    base = saved(tmp_path / "base", changed(WHOLE, active__filter="filter.csv"))
    lines = ["../x,,", "../x,,", "CON,filter.csv,", "c,,own.csv", "d,,filter.csv"]
    register = table(tmp_path / "rows", "title,active.filter,passive.filter", *lines)
    _, rows = screened(register, "--records", tmp_path / "kept", base=base)
    refused, *rows = rows
    assert "each have a different 'filter.csv'" in refused["error"]
    # A flat filter in the telescope is read and kept, but earns nothing.
    assert [row["margin_db"] - HIGHEST - 230 for row in rows] == pytest.approx([1, 1, 1, 2])
    assert sorted(path.name for path in (tmp_path / "kept").iterdir()) == sorted(row["record"] for row in rows)
    for row in rows:
        assert cli("replay", tmp_path / "kept" / row["record"]).exit_code == 0


def test_a_folder_gives_what_run_gives(tmp_path):
    (folder := tmp_path / "cases").mkdir()
    for path in (EXAMPLES / "sm2091").glob("s1[23]*.yaml"):
        shutil.copy(path, folder)
    cli("screen", folder, "--out", tmp_path / "out.csv", "--records", tmp_path / "kept")
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert {row["file"] for row in rows} == {path.name for path in folder.iterdir()}
    for row in rows:
        record = json.loads(cli("run", folder / row["file"], "--json").stdout)
        kept = json.loads((tmp_path / "kept" / row["record"]).read_bytes())
        assert (row["outcome"], kept["checks"]) == (record["outcome"], record["checks"])
        if row["margin_db"]:
            assert float(row["margin_db"]) == pytest.approx(record["checks"][row["check"]]["margin_db"], abs=1e-3)


def test_a_folder_over_a_base(tmp_path):
    (folder := tmp_path / "cases").mkdir()
    base = saved(folder, WHOLE, "base.json")
    (folder / "loud.yaml").write_text("title: Loud\nactive: {unwanted: {pfd: -200 dB(W/(m2*4 kHz))}}")
    (folder / "broken.yaml").write_text("title: [")
    (folder / "other.yaml").write_text("sender: {name: A}")
    result, rows = screened(folder, base=base)
    assert [(row["file"], row["outcome"]) for row in rows] == [("loud.yaml", "flagged"), ("broken.yaml", "refused")]
    assert "not cases: other.yaml." in result.stderr and "broken.yaml" in result.stderr


@pytest.mark.parametrize("name", ["register.csv", "filter.csv", "out.txt"])
def test_no_input_is_replaced(tmp_path, name):
    curve(tmp_path / "filter.csv", 1)
    register = table(tmp_path, "title,active.band,active.filter", "a,,", "b,wrong,filter.csv")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    result = cli("screen", register, "--base", BASE, "--out", tmp_path / name, "--records", tmp_path / "kept")
    assert result.exit_code == 2
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def failing_on(monkeypatch, title, error):
    walk = screening.walk

    def walk_or_fail(validated, *rest, **options):
        if validated.case.title == title:
            raise error
        return walk(validated, *rest, **options)

    monkeypatch.setattr(screening, "walk", walk_or_fail)


def test_ctrl_c_leaves_things_as_they_were(tmp_path, monkeypatch):
    failing_on(monkeypatch, "b", KeyboardInterrupt())
    (tmp_path / "out.jsonl").write_text('{"earlier": true}')
    result, rows = screened(table(tmp_path, f"title,{LEVEL}", "a,-200", "b,-200"), "--records", tmp_path / "kept")
    assert (result.exit_code, rows) == (130, [{"earlier": True}])
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.jsonl", "register.csv"]


def test_a_failure_of_the_program_costs_one_row(tmp_path, monkeypatch):
    failing_on(monkeypatch, "a", KeyError("lost"))
    result, rows = screened(table(tmp_path, f"title,{LEVEL}", "a,-200", "b,-200"))
    assert (result.exit_code, [row["outcome"] for row in rows]) == (2, ["flagged", "refused"])


def test_workers_give_the_same_table_at_one_moment(tmp_path, monkeypatch):
    monkeypatch.setattr(screening, "_FEWEST_FOR_WORKERS", 10)
    register = table(tmp_path, f"title,{LEVEL}", "bad,loud", *(f"a,{-200 - step % 30}" for step in range(60)))
    alone, shared = (screened(register, "--workers", count)[1] for count in (1, 2))
    assert len({row["as_of"] for row in shared} - {None}) == 1
    assert [row | {"as_of": None} for row in shared] == [row | {"as_of": None} for row in alone]


def cells_of(data, above=""):
    if isinstance(data, str):
        return {above[1:]: data}
    parts = data.items() if isinstance(data, dict) else enumerate(data or ())
    return {path: cell for key, part in parts for path, cell in cells_of(part, f"{above}.{key}").items()}


def test_one_table_holds_cases_of_several_procedures(tmp_path):
    names = ["sm2091/s16-guard-band", "m1640/link-budget", "sa1164/link-budget", "rs2066/table-1"]
    cases = [parse_document((EXAMPLES / f"{name}.yaml").read_bytes(), name).data for name in names]
    given = [cells_of(case | {"expect": None}) for case in cases]
    given.append(given[-1] | {"as_of": "2026-03-04T00:00:00Z"})
    with (register := tmp_path / "register.csv").open("w", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, sorted({path for row in given for path in row}))
        writer.writeheader()
        writer.writerows(given)
    _, (late, *rows) = screened(register, base=None)
    assert (late["row"], late["notice"], late["deadline"]) == (6, "late", "2026-03-03T05:42:00Z")
    assert {row["row"]: row["outcome"] for row in rows} == {
        at: case["expect"]["outcome"] for at, case in enumerate(cases, 2)
    }
