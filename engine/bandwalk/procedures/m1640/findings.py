"""What the calculations report."""

from bandwalk.core.context import CalculationContext
from bandwalk.procedures.m1640.case import RadarCase

Context = CalculationContext[RadarCase]
