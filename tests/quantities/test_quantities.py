import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwalk.errors import InputError
from bandwalk.quantities import Band, Kind, Quantity, frequency, parse_band, parse_number, parse_quantity, per_bandwidth

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)
PER_4_KHZ = 10 * math.log10(4000)


@pytest.mark.parametrize(
    "unit",
    [
        "dB(W/(m2·4 kHz))",
        "dBW/m²/4kHz",
        "dBW/m^2/4 kHz",
        "dB(W/m2/4000 Hz)",
        "dB(W/m²)/4 kHz",
        "dB(W/(m2.4kHz))",
        "dB(W/(m² ⋅ 4\xa0kHz))",
        "dBW/m2 in 4 kHz",
        "DBW/M2/4KHZ",
        "дБ(Вт/(м² · 4 кГц))",
        "дБ(Вт/м2) в 4 кГц",
    ],
)
def test_spellings_of_a_spectral_pfd(unit):
    level = parse_quantity(f"−137,5 {unit}")
    assert (level.kind, level.unit, level.reference_bandwidth) == (Kind.SPECTRAL_PFD, "dB(W/(m²·4 kHz))", 4000)
    assert level.value == pytest.approx(-137.5 - PER_4_KHZ)


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("1 610,6 МГц", Kind.FREQUENCY, 1610.6e6),
        ("1,610.6 mhz", Kind.FREQUENCY, 1610.6e6),
        ("1.610,6MHz", Kind.FREQUENCY, 1610.6e6),
        ("1.536 MHz", Kind.FREQUENCY, 1.536e6),
        ("1618,725 MHz", Kind.FREQUENCY, 1618.725e6),
        ("1.5×10³ Hz", Kind.FREQUENCY, 1500),
        ("0 dBm/MHz", Kind.DENSITY, -90),
        ("-130 dB(W/6 MHz)", Kind.DENSITY, -197.7815),
        ("30 дБм", Kind.POWER, 0),
        ("1 mW", Kind.POWER, -30),
        ("1 MW", Kind.POWER, 60),
        ("1 мВт", Kind.POWER, -30),
        ("1 МВт", Kind.POWER, 60),
        ("10 kW", Kind.POWER, 40),
        ("1e-3 W/m²", Kind.PFD, -30),
        ("10 Jy", Kind.SPECTRAL_PFD, -250),
        ("1e-26 W m⁻² Hz⁻¹", Kind.SPECTRAL_PFD, -260),
        ("10 us", Kind.DURATION, 1e-5),
        ("10 μs", Kind.DURATION, 1e-5),
        ("7 суток", Kind.DURATION, 604800),
        ("24 hours", Kind.DURATION, 86400),
        ("-00° 31' 37\"", Kind.ANGLE, -0.526944),
        ("25º53′23,3″ ю.ш.", Kind.ANGLE, -25.889806),
        ("W 116°53.4'", Kind.ANGLE, -116.89),
        ("50,525°", Kind.ANGLE, 50.525),
        ("0,1 %", Kind.PERCENT, 0.1),
    ],
)
def test_values_in_base_units(text, kind, value):
    quantity = parse_quantity(text)
    assert (quantity.kind, quantity.value) == (kind, pytest.approx(value, rel=1e-6))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,610 MHz", "Write 1610 or 1.610"),
        ("5 mw", "milliwatt"),
        ("5 DB(MW/MHZ)", "milliwatt"),
        ("5 mHz", "millihertz"),
        ("1400", "no unit"),
        ("NaN dB", "not a quantity"),
        ("1e999 Hz", "too large"),
        ("0 W", "above zero"),
        ("14 00 MHz", "not a number"),
        ("3 GHx", "Did you mean 'GHz'"),
        ("1 dB(W·Hz)", "not a known unit"),
        ("1 dB(W/0 Hz)", "reference bandwidth"),
        ("50° 61'", "below 60"),
        ("-25° S", "sign and a hemisphere"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_quantity(text)


def test_kinds_do_not_mix():
    with pytest.raises(InputError, match=r"is a power density, but a pfd is expected\.\n.*-180 dB"):
        parse_quantity("-60 dB(W/Hz)", Kind.PFD)
    with pytest.raises(InputError, match="measures a pfd"):
        Quantity.of(1, "dBW").to("dB(W/m2)")


def test_the_expected_kind_and_the_header_settle_a_reading():
    assert parse_quantity("30 dB", Kind.GAIN) == Quantity(Kind.GAIN, 30, "dBi")
    assert parse_quantity("10 W", Kind.ANGLE).value == -10
    assert parse_quantity("50 30 00", Kind.ANGLE, unit="deg").value == 50.5
    assert parse_quantity("2", unit="km").value == 2000
    assert parse_quantity("2 m", unit="km").value == 2


def test_shown_forms():
    assert str(Quantity.of(-163.7071, "dBW/m2")) == "-163.71 dB(W/m²)"
    assert str(Quantity.of(-0.001, "dB")) == "0 dB"
    assert str(Quantity.of(24, "h").in_unit("days")) == "1 day"
    assert [str(frequency(hz)) for hz in (1618.725e6, 10.7e9, 1e9, 2e4)] == [
        "1618.725 MHz",
        "10.7 GHz",
        "1 GHz",
        "20 kHz",
    ]
    assert per_bandwidth(Kind.DENSITY, 100) == "dB(W/100 Hz)"
    assert per_bandwidth(Kind.SPECTRAL_PFD, 1e6) == "dB(W/(m²·MHz))"


@pytest.mark.parametrize(
    "text", ["10.6-10.7 GHz", "10 600 – 10 700 МГц", "10,6—10,7GHz", "10600 MHz to 10.7 GHz", "10600..10700 MHz"]
)
def test_band_edges_are_exact(text):
    assert parse_band(text) == Band(10_600_000_000, 10_700_000_000)
    assert str(parse_band(text)) == "10.6–10.7 GHz"


@pytest.mark.parametrize(
    ("text", "cause"),
    [("1427-1400 MHz", "reversed"), ("5-5 MHz", "no width"), ("1400-1427", "no unit"), ("1-2 km", "is a length")],
)
def test_bad_bands(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_band(text)


def test_touching_bands_do_not_overlap():
    band = parse_band("10.6-10.7 GHz")
    assert not band.overlaps(parse_band("10700-10950 MHz"))
    assert band.overlaps(parse_band("10699.999-10950 MHz"))
    assert band.contains(10.7e9) and band.same_as(Band(10.6e9 + 1e-4, 10.7e9))


UNITS = ["Hz", "GHz", "km", "ft", "µs", "days", "deg", "rad", "K", "%", "dB", "dBd", "dBm", "kW", "Jy", "mW/m2/MHz"]


@seeded
@given(st.floats(1e-9, 1e9), st.sampled_from([*UNITS, "dBm/3.9 MHz", "dB(W/m2/100 Hz)"]))
def test_a_quantity_survives_being_written(number, unit):
    quantity = Quantity.of(number, unit)
    again = parse_quantity(quantity.in_full())
    assert (again.unit, again.value) == (quantity.unit, pytest.approx(quantity.value, rel=1e-12, abs=1e-11))
    assert parse_quantity(str(quantity)).unit == quantity.unit


@seeded
@given(
    st.integers(-(10**12), 10**12), st.sampled_from([". ", ", ", ".,", ",.", ",\u202f", ".'"]), st.sampled_from("-−–")
)
def test_a_number_survives_any_local_spelling(hundredths, marks, minus):
    text = f"{hundredths / 100:,.2f}".translate(str.maketrans(".,-", marks + minus))
    assert parse_number(text) == hundredths / 100


@seeded
@given(st.integers(0, 179), st.integers(0, 59), st.integers(0, 59), st.sampled_from(["-{}", "{} W", "S{}"]))
def test_degrees_minutes_and_seconds(degrees, minutes, seconds, negative):
    angle = parse_quantity(negative.format(f"{degrees:02}° {minutes:02}' {seconds:02}\""))
    assert angle.value * 3600 == pytest.approx(-(3600 * degrees + 60 * minutes + seconds))


PIECES = [*"0159.,-− ()/·°'\"eEWmMS²^", "dB", "Hz", "kHz", "m2", "e308", "дБ", "Вт", "ſ", "İ", "K", "٣", "watt", "to"]


@settings(seeded, max_examples=600)
@given(st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=10).map("".join), st.sampled_from(["", "1 "]))
def test_any_text_gives_a_finite_value_or_an_input_error(text, start):
    for read in (parse_number, lambda t: parse_quantity(t).value, lambda t: parse_band(t).width):
        with suppress(InputError):
            assert math.isfinite(read(start + text))
