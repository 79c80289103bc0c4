"""What the calculations report."""

from bandwalk.core.context import CalculationContext
from bandwalk.procedures.rs2066.case import PlanCase

Context = CalculationContext[PlanCase]
