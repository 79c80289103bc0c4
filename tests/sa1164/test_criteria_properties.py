"""What must hold for every case of SA.1164 and M.1640, which take the interferer in the same forms."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from criteria_cases import run, statuses
from support import margins

FEW = settings(max_examples=30)
BANDS = {"401-403 MHz": 402, "460-470 MHz": 470, "1670-1690 MHz": 1670, "2025-2110 MHz": 2050}
# Each form as it is usually written, then in other units: (template, dB to add).
FORMS = [
    (("{} dBW", 0), ("{} dBm", 30)),
    (("{} dB(W/Hz)", -20), ("{} dB(mW/10 Hz)", 20)),
    (("{} dB(W/m2)", 0), ("{} dB(mW/m2)", 30)),
    (("{} dB(W/(m2·Hz))", -20), ("{} dB(W/(m2·10 Hz))", -10)),
]


@st.composite
def cases(draw):
    """A function that runs one case, with more power, a refinement, or in other units."""
    form, level = draw(st.sampled_from(FORMS)), draw(st.integers(-180, -100))
    hertz = draw(st.sampled_from([None, 20, 25e3, 40e6]))
    if draw(st.booleans()):
        band = draw(st.sampled_from(list(BANDS)))
        victim = {"band": band, "antenna_gain": "10 dBi", "noise_temperature": "200 K"}
        case, megahertz, seconds = {"procedure": "sa1164", "victim": victim}, BANDS[band], None
        keys = {"path": draw(st.sampled_from(["terrestrial", "space-to-earth", "air-to-ground"]))}
    else:
        case, keys = {"procedure": "m1640", "radar": draw(st.sampled_from("ABCDEF"))}, {}
        megahertz, seconds = draw(st.sampled_from([33400, 35000, 36000])), draw(st.sampled_from([3, 5, 60, 90]))

    def result(more=0, other_units=False, **refinement):
        template, offset = form[other_units]
        interferer = {**keys, "level": template.format(level + more + offset)}
        interferer["frequency"] = f"{megahertz / 1000} GHz" if other_units else f"{megahertz} MHz"
        if hertz:
            interferer["bandwidth"] = f"{hertz / 1000} kHz" if other_units else f"{hertz} Hz"
        if seconds:
            interferer["duration"] = f"{seconds * 1000} ms" if other_units else f"{seconds} s"
        offers = [{"title": "Offer", "kind": "mitigation", **refinement}] if refinement else []
        return run(case, interferer=interferer, refinements=offers)

    return result


def shifted(record, change):
    return pytest.approx({name: margin + change for name, margin in margins(record).items()}, abs=1e-4)


@FEW
@given(cases(), st.integers(1, 40))
def test_more_power_takes_as_much_from_every_margin(result, more):
    assert margins(before := result())
    assert margins(result(more)) == shifted(before, -more)


@FEW
@given(cases(), st.sampled_from(["filter", "isolation"]), st.integers(1, 60))
def test_a_loss_counts_once_and_only_for_a_flagged_case(result, key, loss):
    before = result()
    assert margins(result(**{key: f"{loss} dB"})) == shifted(before, loss if before["outcome"] == "flagged" else 0)


@FEW
@given(cases(), st.sampled_from(["5 Hz", "10 kHz", "15 MHz"]))
def test_a_guard_band_never_worsens_a_margin(result, width):
    before, after = margins(result()), margins(result(guard_band=width))
    # Moved right out of the band, an emission has no margin.
    assert all(after.get(name, math.inf) >= margin - 1e-6 for name, margin in before.items())


@FEW
@given(cases())
def test_the_choice_of_units_changes_nothing(result):
    usual, other = result(), result(other_units=True)
    assert (statuses(other), margins(other)) == (statuses(usual), shifted(usual, 0))
