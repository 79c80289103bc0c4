"""What the calculations report."""

from bandwalk.core.context import CalculationContext
from bandwalk.procedures.sa1164.case import LinkCase

Context = CalculationContext[LinkCase]
