"""The chirp's spectrum, against RS.2065's tables and a direct numerical transform."""

import numpy as np
import pytest

from bandwalk.errors import InputError
from bandwalk.radio.sar.chirp import Chirp

DEEP_SPACE = 8400e6, 8450e6
RADARS = {"SAR-1": (10e6, 33.8e-6), "SAR-2": (400e6, 10e-6), "SAR-3": (450e6, 1e-6)}
TABLES = {
    ("trapezoid", 10e-9): (109, 86, 78),
    ("trapezoid", 100e-9): (135, 106, 95),
    ("raised-cosine", 100e-9): (168, 147, 137),
}


def numerical(chirp, frequency):
    """The relative density by Gauss-Legendre quadrature of the pulse, stretch by smooth stretch."""
    total, rate = chirp.duration_s, chirp.bandwidth_hz / chirp.duration_s
    rise, fall = chirp.rise_s, chirp.rise_s if chirp.fall_s is None else chirp.fall_s
    offset = frequency - chirp.frequency_hz
    nodes, weights = np.polynomial.legendre.leggauss(32)
    shaped = (lambda x: np.sin(np.pi * x / 2) ** 2) if chirp.shape == "raised-cosine" else (lambda x: x)
    sums = np.zeros((2, len(offset)), dtype=complex)
    for start, length, envelope in (
        (0, rise, shaped),
        (rise, total - rise - fall, np.ones_like),
        (total - fall, fall, lambda x: shaped(1 - x)),
    ):
        panels = int(length * (abs(offset).max() + chirp.bandwidth_hz) / 6) + 1
        x = ((np.arange(panels)[:, None] + (nodes + 1) / 2) / panels).ravel()
        time = start + x * length - total / 2
        weighted = envelope(x) * np.tile(weights, panels) * length / panels / 2
        sweeps = weighted * np.exp(1j * np.pi * rate * time**2 * np.array([[1], [-1]]))
        # Every panel has the same nodes, so a node's phase is its panel's plus its own within that.
        time = time.reshape(panels, len(nodes))
        of_panel, within = (np.exp(-2j * np.pi * np.outer(part, offset)) for part in (time[:, 0], time[0] - time[0, 0]))
        sums += (sweeps.reshape(2, *time.shape) @ within * of_panel).sum(axis=1)
    return rate * abs(sums) ** 2


@pytest.mark.parametrize(("edges", "printed"), TABLES.items())
def test_roll_off_is_near_tables_a2_2_to_a2_4(edges, printed):
    ours = [Chirp(9.6e9, *radar, *edges).worst_roll_off(*DEEP_SPACE)[0] for radar in RADARS.values()]
    # Table A2-3 prints 135 dB for SAR-1. Its four corners of 1/(100 ns)/(2π·1150 MHz)² add up to 127.6 dB.
    expected = [127.6 if value == 135 else value for value in printed]
    assert ours == pytest.approx(expected, abs=3.2)


@pytest.mark.parametrize("seed", range(9))
def test_any_short_pulse_matches_the_numerical_transform(seed):
    rng = np.random.default_rng(seed)
    duration, shape = rng.uniform(0.1e-6, 0.5e-6), ("rectangular", "trapezoid", "raised-cosine")[seed % 3]
    edges = duration / 2 * 10 ** rng.uniform(-3, 0, 2) if seed % 3 else (0, 0)
    chirp = Chirp(9.6e9, 10 ** rng.uniform(6.5, 9), duration, shape, *edges)
    low = 9.6e9 + (-1200e6, 900e6, -chirp.bandwidth_hz / 2 - 10e6)[seed // 3 % 3]
    frequency = np.linspace(low, low + 20e6, 201)
    density = numerical(chirp, frequency)
    true_roll_off = -10 * np.log10(density.max())
    assert true_roll_off - 0.1 < chirp.worst_roll_off(low, low + 20e6)[0] <= true_roll_off
    for curve in ((), ((low, 0), (low + 8e6, 12), (low + 20e6, 3))):
        passed = density * 10 ** (-np.interp(frequency, *np.array(curve or [(0, 0)]).T) / 10)
        power = (passed[:, 1:] + passed[:, :-1]).sum(axis=1).max() / 2 * 100e3
        assert chirp.band_integral(low, low + 20e6, curve) == pytest.approx(10 * np.log10(power), abs=0.02)


def test_the_spectrum_holds_at_minus_170_db():
    chirp = Chirp(9.6e9, 10e6, 3e-6, "raised-cosine", 300e-9)
    roll_off, frequency = chirp.worst_roll_off(8440e6, 8450e6)
    assert roll_off > 170
    assert roll_off == pytest.approx(-10 * np.log10(numerical(chirp, np.array([frequency])).max()), abs=0.05)


@pytest.mark.parametrize("shape", ["trapezoid", "raised-cosine"])
def test_a_ripple_too_fast_to_sample_is_bounded_and_averaged(shape):
    chirp = Chirp(9.6e9, 400e6, 10e-6, shape, 100e-9)
    wide, at = chirp.worst_roll_off(*DEEP_SPACE)
    sampled = -10 * np.log10(numerical(chirp, at + np.linspace(-60e3, 60e3, 25)).max())
    assert sampled - 0.1 < wide <= sampled
    slices = [chirp.band_integral(low, low + 25e6) for low in (8400e6, 8425e6)]
    assert chirp.band_integral(*DEEP_SPACE) == pytest.approx(
        10 * np.log10(sum(10 ** (x / 10) for x in slices)), abs=0.01
    )


@pytest.mark.parametrize("duration", [1e-4, 33.8e-3, 1.0])
def test_a_long_rectangular_pulse_follows_its_two_steps(duration):
    chirp, rate = Chirp(9.6e9, 400e6, duration), 400e6 / duration
    peak = rate * (1 / 950e6 + 1 / 1350e6) ** 2 / (2 * np.pi) ** 2
    power = rate * (1 / 950e6 - 1 / 1000e6 + 1 / 1350e6 - 1 / 1400e6) / (2 * np.pi) ** 2
    assert chirp.worst_roll_off(*DEEP_SPACE) == pytest.approx((-10 * np.log10(peak), 8450e6), abs=0.03)
    assert chirp.band_integral(*DEEP_SPACE) == pytest.approx(10 * np.log10(power), abs=0.01)


@pytest.mark.parametrize("shape", ["trapezoid", "raised-cosine"])
@pytest.mark.parametrize("rise", [0, 1e-15, 1e-12, 1e-11])
def test_edges_far_shorter_than_a_cycle_act_as_steps(shape, rise):
    steps = 10e6 / 33.8e-3 * (1 / 1145e6 + 1 / 1155e6) ** 2 / (2 * np.pi) ** 2
    roll_off, _ = Chirp(9.6e9, 10e6, 33.8e-3, shape, rise).worst_roll_off(*DEEP_SPACE)
    assert roll_off == pytest.approx(-10 * np.log10(steps), abs=0.03)


def test_the_whole_spectrum_holds_the_whole_power():
    chirp = Chirp(9.6e9, 400e6, 10e-6, "trapezoid", 10e-9)
    assert chirp.band_integral(9e9, 10.2e9) == pytest.approx(10 * np.log10(400e6), abs=0.02)


def test_a_filter_gets_no_credit_outside_its_curve():
    notch, chirp = [(8400e6, 40), (8450e6, 40)], Chirp(9.6e9, 400e6, 10e-6, "trapezoid", 10e-9)
    assert chirp.worst_roll_off(*DEEP_SPACE, notch)[0] == pytest.approx(chirp.worst_roll_off(*DEEP_SPACE)[0] + 40)
    assert chirp.band_integral(8400e6, 8500e6, notch) == pytest.approx(chirp.band_integral(8450e6, 8500e6), abs=0.02)


@pytest.mark.parametrize("pulse", [(0, 1e-6), (1e6, 0), (1e6, 1e-6, "trapezoid", 0.6e-6), (1e6, 1e-6, "square")])
def test_an_impossible_pulse_is_refused(pulse):
    with pytest.raises(InputError):
        Chirp(9.6e9, *pulse)
