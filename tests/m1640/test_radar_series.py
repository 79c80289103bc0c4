from datetime import datetime

import pytest
from openpyxl import Workbook

import bandwalk
from bandwalk.errors import InputError
from criteria_cases import RADAR, run, series_of, statuses, with_series, without_levels
from support import changed, cli, margins, saved, texts

QUIET, HIGH = -150, -130


def burst(high, times=range(100)):
    return [(at, HIGH if at in high else QUIET) for at in times]


def from_series(folder, rows, **changes):
    return bandwalk.run(with_series(folder, RADAR, series_of(rows, "dB(W/6 MHz)"), **changes))


@pytest.mark.parametrize(("length", "outcome"), [(5, "compatible"), (6, "flagged")])
def test_an_episode_may_last_exactly_the_short_term(tmp_path, length, outcome):
    record = from_series(tmp_path, burst([*range(10, 10 + length), 40, 41]))
    episodes = record["passes"][0]["findings"]["episodes"][1]["listed"]
    assert record["outcome"] == outcome
    assert [(each["start"]["value"], each["length"]["value"]) for each in episodes] == [(10, length), (40, 2)]


def test_a_level_at_the_ceiling_is_no_episode(tmp_path):
    record = from_series(tmp_path, [(at, -136.1) for at in range(100)])
    assert (record["outcome"], margins(record)["long-term"]) == ("compatible", 0)
    assert record["passes"][0]["findings"]["episodes"][1]["count"] == 0


@pytest.mark.parametrize(
    "rows",
    [
        burst([10, 11, 20, 21], [*range(12), *range(20, 100)]),
        burst([11], [*range(12), *range(20, 100)]),
        [(at, "" if 12 <= at < 15 else level) for at, level in burst(range(10, 17))],
        burst([98, 99]),
        burst([0]),
    ],
    ids=["across a gap", "into a gap", "empty cells", "at the end", "at the start"],
)
def test_time_not_observed_never_hides_an_episode(tmp_path, rows):
    record = from_series(tmp_path, rows)
    assert (record["outcome"], statuses(record)["long-term"]) == ("undetermined", "undetermined")
    assert "may last longer than 5 s" in record["reasons"][0]["text"]


def test_a_gap_too_short_to_matter_is_passed_over(tmp_path):
    rows = [(at, "NaN" if at == 11 else level) for at, level in burst(range(10, 14))]
    assert from_series(tmp_path, rows)["outcome"] == "compatible"


def test_the_remedy_allows_for_what_a_gap_may_hold(tmp_path):
    rows = [(at, -135 if 10 <= at < 20 else level) for at, level in burst([99])]
    record = from_series(tmp_path, rows)
    assert margins(record)["long-term"] == pytest.approx(-1.1)
    offer = record["remedies"][0]["refinement"]
    assert offer["isolation"] == "6.1 dB"
    assert from_series(tmp_path, rows, refinements=[offer])["outcome"] == "conditional"


@pytest.mark.parametrize(("length", "status"), [(60, "met"), (61, "exceeded")])
def test_i_over_n_judges_what_outlasts_a_minute(tmp_path, length, status):
    radar = {"role": "seeker", "if_bandwidth": "6 MHz", "noise_figure": "3 dB"}
    rows = [(at, -137 if 10 <= at < 10 + length else QUIET) for at in range(100)]
    assert statuses(from_series(tmp_path, rows, radar=radar))["i-over-n"] == status


def test_search_and_track_is_judged_by_the_peak(tmp_path):
    assert margins(from_series(tmp_path, burst([50]), radar="F")) == pytest.approx({"i-over-n": -8.19}, abs=0.01)


ROWS = burst(range(10, 18), range(30))


@pytest.mark.parametrize(
    "table",
    [
        "Time (ms);Level (dBm)\n" + "".join(f"{1000 * at};{level + 30},0\n" for at, level in ROWS),
        "time,level\n" + "".join(f"2026-05-04T10:00:{at:02}Z,{level} dBW\n" for at, level in reversed(ROWS)),
        "time\tlevel (dBW)\n" + "".join(f"24.05.2026 10:00:{at:02}\t{level}\n" for at, level in ROWS),
        "time (s),level (W)\n" + "".join(f"{at},{10 ** (level / 10)}\n" for at, level in ROWS),
        series_of([(at, "-inf" if at > 20 else level) for at, level in ROWS], "dBW"),
    ],
    ids=["decimal commas", "newest first", "dotted dates", "watts", "no signal"],
)
def test_tables_as_people_save_them(tmp_path, table):
    assert margins(bandwalk.run(with_series(tmp_path, RADAR, table)))["long-term"] == pytest.approx(-6.1)


def test_a_workbook_gives_the_same_result(tmp_path):
    book = Workbook()
    book.active.append(["Time (UTC)", "Level (dBW)"])
    for at, level in ROWS:
        book.active.append([datetime(2026, 5, 4, 10, 0, at), None if at == 25 else level])
    book.save(tmp_path / "log.xlsx")
    case = saved(tmp_path, changed(without_levels(RADAR), interferer__series="log.xlsx"))
    assert margins(bandwalk.run(case))["long-term"] == pytest.approx(-6.1)


def test_silence_between_bursts_of_one_level_is_no_episode(tmp_path):
    rows = [(at, HIGH if 40 <= at < 43 else "-inf") for at in range(100)]
    assert from_series(tmp_path, rows)["outcome"] == "compatible"


def test_a_series_in_the_case_may_be_dated():
    rows = [{"time": f"2026-05-04 10:00:{at:02}", "level": f"{level} dBW"} for at, level in ROWS]
    record = run(without_levels(RADAR), interferer__series=rows)
    assert margins(record)["long-term"] == pytest.approx(-6.1)
    assert "UTC" in texts(record["assumptions"])


@pytest.mark.parametrize(
    ("table", "complaint"),
    [
        ("time (s),level (dBW)\n", "no rows"),
        ("time (s),level (dBW)\n0,-130\n", "at least two samples"),
        ("time (s),level (dBW)\n0,\n1,\n", "no level"),
        ("time (s),level (dBW)\n0,-130\n1,-130\n1,-140\n", "line 4.*stands twice"),
        ("time (s),level (dBW)\n0,\n1,-130\n2,high\n", "line 4"),
        ("time,level (dBW)\n0,-130\n1,-130\n", "no unit"),
        ("time (s),level\n0,-130\n1,-130\n", "no unit"),
        ("level (dBW)\n-130\n-130\n", "'time' is missing"),
    ],
)
def test_a_bad_table_is_refused(tmp_path, table, complaint):
    with pytest.raises(InputError, match=complaint):
        bandwalk.run(with_series(tmp_path, RADAR, table))


@pytest.mark.parametrize(
    ("rows", "complaint"),
    [
        ([], "no level"),
        ([["0 s", "-130 dBW"], ["1 s", "-130 dBW/m2"]], "same kind"),
        ([["0 s", "-130 dBW"], ["1", "-130 dBW"]], "no unit"),
    ],
)
def test_bad_rows_in_the_case_are_refused(rows, complaint):
    with pytest.raises(InputError, match=complaint):
        bandwalk.run(changed(without_levels(RADAR), interferer__series=rows))


def test_the_letter_and_the_report_show_the_episode(tmp_path):
    case = with_series(tmp_path, RADAR, series_of(ROWS, "dB(W/6 MHz)"))
    assert cli("run", case, "--out", tmp_path / "out").exit_code == 0
    letter = (tmp_path / "out" / "letter.md").read_text(encoding="utf-8")
    assert "Request for coordination" in letter
    assert "lasts 8 s" in letter
    assert any("Long-term ceiling" in each.read_text(encoding="utf-8") for each in tmp_path.glob("out/report-*.svg"))
