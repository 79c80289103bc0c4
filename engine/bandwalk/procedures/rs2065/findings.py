"""What the calculations report."""

from bandwalk.core.context import CalculationContext
from bandwalk.procedures.rs2065.case import DeepSpaceCase

Context = CalculationContext[DeepSpaceCase]
