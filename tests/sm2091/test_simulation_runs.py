"""When a simulation is run again, and where it runs."""

import json
import socket
import subprocess
import sys
from datetime import UTC, datetime, timedelta

import pytest

import bandwalk
from bandwalk.core.context import Resources
from bandwalk.loading.cases import open_case
from bandwalk.loading.deciding import decide
from bandwalk.loading.rules import RuleLibrary
from constellation_cases import (
    CASE,
    LEVELS,
    SITE,
    run,
)
from sm2091_cases import STATED, offer
from support import changed, cli, saved


def test_refinements_that_only_scale_the_level_reuse_the_simulation(simulations):
    def levels(shift):
        return {"unit": "dBW/m2/27MHz", "values": [level + shift for level in LEVELS]}

    offers = [
        offer("Measured", "emission", set={"active.unwanted.pfd_by_satellite": levels(8.7)}),
        offer("Bursts", "emission", set={"active.duty_cycle": "50 %"}),
        offer("Filter", filter="2 dB"),
    ]
    record = run(active__unwanted={"pfd_by_satellite": levels(10)}, refinements=offers)
    first, *later = (each["checks"]["continuum"]["margin_db"] for each in record["passes"])
    assert [each - first for each in later] == pytest.approx([1.3, 4.3103, 6.3103], abs=1e-4)
    assert len(simulations) == 1


@pytest.mark.parametrize(
    "setting",
    [
        {"active.boresight_avoidance": {"angle": "5 deg"}},
        {"active.orbit.shells.0.inclination": "80 deg"},
        {"active.orbit.epoch": "2026-06-01T00:00:00Z"},
        {"active.active_arc": {"about_apogee": "1 h"}},
        {"active.pattern": [["0 deg", "0 dB"], ["30 deg", "-9 dB"]]},
        {"active.unwanted": {"pfd_by_satellite": {"unit": "dBW/m2/27MHz", "values": LEVELS}}},
        {"passive.station.diameter": "40 m"},
        {"passive.station.min_elevation": "70 deg"},
        {"passive.station.latitude": "20 deg"},
        {"simulation.seed": 0},
        {"simulation.pfd": "range"},
        {"simulation.start_window": "1 h"},
    ],
    ids=lambda setting: next(iter(setting)),
)
def test_any_other_refinement_is_simulated_afresh(setting, simulations):
    loud = {"active__unwanted": {"pfd": "-130 dBW/m2/27MHz"}, "refinements": [offer("Change", set=setting)]}
    record = run(**loud)
    before, after = (each["checks"] for each in record["passes"])
    assert (record["outcome"], len(simulations)) == ("flagged", 2)
    assert after["continuum"]["value"] != before["continuum"]["value"]


def test_the_record_depends_on_neither_the_workers_nor_the_date(tmp_path):
    path = saved(tmp_path, changed(CASE, as_of=None, active__orbit__epoch=None))
    validated, now, seen = open_case(path, RuleLibrary.installed()), datetime(2026, 1, 1, tzinfo=UTC), []
    one = decide(validated, Resources(lambda *progress: seen.append(progress), workers=1), now)
    assert decide(validated, Resources(workers=3), now) == one
    assert decide(validated, Resources(), now + timedelta(days=100.3))["passes"] == one["passes"]
    assert seen[-1] == ("Trials, Here", 4, 4)


def test_the_same_record_from_a_dask_cluster(tmp_path):
    distributed = pytest.importorskip("distributed")
    path = saved(tmp_path, changed(CASE, passive={"band": "1400-1427 MHz", "stations": [SITE, "Effelsberg"]}))
    options = {"n_workers": 2, "processes": False, "protocol": "tcp://", "host": "127.0.0.1"}
    with distributed.LocalCluster(dashboard_address=None, **options) as cluster:
        result = cli("run", path, "--json", "--scheduler", cluster.scheduler_address)
    assert json.loads(result.stdout) == bandwalk.run(path)


@pytest.mark.parametrize(
    ("installed", "says"), [(False, "pip install distributed"), (True, "No Dask scheduler answers")]
)
def test_a_missing_dask_or_scheduler_is_named(tmp_path, monkeypatch, installed, says):
    if installed:
        pytest.importorskip("distributed")
        monkeypatch.setattr("bandwalk.radio.epfd.cluster._CONNECT_SECONDS", 0.3)
    else:
        monkeypatch.setitem(sys.modules, "distributed", None)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        result = cli("run", saved(tmp_path, CASE), "--scheduler", f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
    assert result.exit_code == 2
    assert says in result.stderr


def test_a_geostationary_run_loads_no_numpy(tmp_path):
    code = "import sys, bandwalk; bandwalk.run(sys.argv[1]); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code, saved(tmp_path, STATED)], check=False).returncode == 0
