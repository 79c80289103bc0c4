"""Cases that the tests of SA.1164 and M.1640 start from."""

import bandwalk
from support import changed, saved

LINK = {
    "procedure": "sa1164",
    "victim": {"band": "2025-2110 MHz"},
    "interferer": {"path": "terrestrial", "long_term": "-200 dB(W/100 Hz)", "short_term": "-190 dB(W/100 Hz)"},
}
RADAR = {
    "procedure": "m1640",
    "radar": "C",
    "interferer": {"frequency": "35 GHz", "level": "-130 dB(W/6 MHz)", "duration": "4 s"},
}
_NO_LEVELS = {
    "sa1164": {"interferer__long_term": None, "interferer__short_term": None},
    "m1640": {"interferer__level": None, "interferer__duration": None},
}


def run(case, **changes):
    return bandwalk.run(changed(case, **changes))


def without_levels(case):
    return changed(case, **_NO_LEVELS[case["procedure"]])


def with_series(folder, case, table, **changes):
    """Saves the case with this text as its series, and returns its path."""
    (folder / "series.csv").write_text(table, encoding="utf-8")
    return saved(folder, changed(without_levels(case), interferer__series="series.csv", **changes))


def series_of(rows, unit):
    return f"time (s),level ({unit})\n" + "".join(f"{time},{level}\n" for time, level in rows)


def statuses(record):
    return {name: check["status"] for name, check in record["checks"].items()}


def result(record, name):
    """A list of particulars, as numbers by their English labels."""
    lines = record["passes"][-1]["findings"][name]
    return {each["item"]["text"]: v["value"] if isinstance(v := each["value"], dict) else v for each in lines}


def outcomes_of_remedies(case, record):
    """By title, what becomes of the case with each ready refinement."""
    offers = [remedy["refinement"] for remedy in record["remedies"] if "refinement" in remedy]
    return {offer["title"]: run(case, refinements=[offer])["outcome"] for offer in offers}
