"""Numbers with units, levels in a reference bandwidth, bands and times, read as engineers write them."""

from bandwalk.quantities.bands import Band, parse_band
from bandwalk.quantities.numbers import parse_number
from bandwalk.quantities.quantity import Quantity, frequency, parse_quantity
from bandwalk.quantities.times import format_time, parse_time
from bandwalk.quantities.units import Kind, per_bandwidth

__all__ = [
    "Band",
    "Kind",
    "Quantity",
    "format_time",
    "frequency",
    "parse_band",
    "parse_number",
    "parse_quantity",
    "parse_time",
    "per_bandwidth",
]
