"""What the calculations report for the documents, beyond the checks."""

from __future__ import annotations

from bandwalk.core.context import CalculationContext
from bandwalk.procedures._criteria.findings import CriteriaFindings
from bandwalk.procedures.particulars import Particular
from bandwalk.procedures.sa1164.case import LinkCase


class Findings(CriteriaFindings, total=False):
    victim_name: str | None
    victim: list[Particular]
    pfd_form: list[Particular]
    apportionment: list[Particular]


Context = CalculationContext[LinkCase, Findings]
