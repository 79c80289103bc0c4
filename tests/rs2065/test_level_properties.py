"""What must hold of every RS.2065 case, whatever its numbers."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bandwalk
from rs2065.deep_space_cases import SAR_2
from support import changed, margins

few = settings(max_examples=10, deadline=None, derandomize=True)
cases = st.builds(
    lambda station, eirp, source: changed(SAR_2, station=station, sar__eirp=f"{eirp} dBW", **source),
    st.sampled_from(["Madrid", "Cebreros", "Usuda"]),
    st.integers(60, 95),
    st.sampled_from([{"sar__roll_off": "90 dB"}, {"sar__roll_off": None, "sar__system": "sar-3"}]),
)


def found(case, **changes):
    result = margins(bandwalk.run(changed(case, **changes)))
    assert set(result) == {"damage", "saturation", "deep-space"}
    return result


@few
@given(cases, st.integers(1, 20))
def test_more_power_takes_as_much_from_every_margin(case, more):
    louder = found(case, sar__eirp=f"{int(case['sar']['eirp'].split()[0]) + more} dBW")
    assert louder == pytest.approx({name: margin - more for name, margin in found(case).items()})


@few
@given(cases, st.integers(8100, 8600), st.integers(0, 60), st.integers(0, 60))
def test_a_filter_never_worsens_a_margin_nor_earns_more_than_its_depth(case, start, first, last):
    curve = [[f"{start} MHz", f"{first} dB"], [f"{start + 200} MHz", f"{last} dB"]]
    before, after = found(case), found(case, sar__filter=curve)
    assert all(-1e-3 <= after[name] - before[name] <= max(first, last) + 1e-3 for name in before)


@few
@given(cases)
def test_units_change_nothing(case):
    other = {
        "sar__eirp": f"{int(case['sar']['eirp'].split()[0]) + 30} dBm",
        "sar__bandwidth": "0.4 GHz",
        "sar__slant_range": "654000 m",
        "acquisitions": [{"id": "A", "start": "2026-03-20T11:30:00+05:30", "duration": "10000 ms"}],
    }
    assert found(case, **other) == pytest.approx(found(case))
