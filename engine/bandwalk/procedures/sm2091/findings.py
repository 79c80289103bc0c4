"""What the calculations report."""

from bandwalk.core.context import CalculationContext
from bandwalk.procedures.sm2091.case import SharingCase

Context = CalculationContext[SharingCase]
