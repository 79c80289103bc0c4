"""Holds the active system's emission against one level of a provision."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, cast

from bandwalk.core.checks import margin_db, reported
from bandwalk.core.context import CheckResult
from bandwalk.core.facts import Unknown
from bandwalk.core.record import CheckEntry, Status
from bandwalk.messages import Message, recorded, say
from bandwalk.procedures.sm2091.ceilings import Ceiling
from bandwalk.procedures.sm2091.data_loss import level_to_ask_for, loss_figures
from bandwalk.procedures.sm2091.emission import Emission
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.provision_tables import Level, Provision
from bandwalk.procedures.sm2091.sky_study import Judgement
from bandwalk.quantities import Quantity

_UNIT = "dB(W/m²)"
_TITLES = {"continuum": say("Continuum"), "spectral-line": say("Spectral line"), "vlbi": say("VLBI")}
# The record's keys for a simulation's figures, as the Report's own checks have them.
_SIMULATED = {
    "pfd_limit": "pfd_limit",
    "data_loss_percent": "data_loss",
    "data_loss_low_percent": "data_loss_low",
    "data_loss_high_percent": "data_loss_high",
    "margin_low_db": "margin_low",
    "margin_high_db": "margin_high",
    "trials": "trials",
}


@dataclass(frozen=True)
class LevelCheck:
    context: Context
    row: Provision
    level: Level

    @property
    def bandwidth(self) -> float:
        assert self.level.bandwidth
        return self.level.bandwidth.value

    def undetermined(self, unknown: Unknown) -> CheckResult:
        return self._result("undetermined", None, unknown, {})

    def by_offset(self, emission: Emission, offset: float, spreading: float) -> Ceiling:
        """Where the value is one satellite's pfd and `offset` dB."""
        value = Quantity.of(emission.pfd_in(self.bandwidth) + offset, _UNIT)
        values = {"band": self.row.passive, "value": value, "bandwidth": self.level.bandwidth}
        reads = (
            say("The epfd in {band} is estimated at {value} in {bandwidth}", **values)
            if self.level.epfd
            else say("The pfd in {band} is {value} in {bandwidth}", **values)
        )
        result = self._compared(value, reads, emission.lacks, {})
        return Ceiling(result, emission, self.level.limit.value - offset, self.bandwidth, spreading)

    def by_simulation(self, emission: Emission, judged: Judgement, lacks: Unknown | None, spreading: float) -> Ceiling:
        figures, gain = loss_figures(judged, None), Quantity.of(judged.samples.telescope.dish.peak_gain, "dBi")
        reads = say(
            "With the reference antenna of {gain}, the epfd in {band} is over the level for {loss} of the time. "
            "The epfd exceeded for {share} of the time is {value} in {bandwidth}",
            gain=gain,
            band=self.row.passive,
            loss=figures["data_loss"],
            share=self.row.share_of_time,
            value=figures["epfd"],
            bandwidth=self.level.bandwidth,
        )
        more = {key: figures[name] for key, name in _SIMULATED.items() if name in figures}
        more |= {"data_loss_allowed_percent": self.row.share_of_time, "peak_gain": gain}
        result = self._compared(figures["epfd"], reads, lacks if emission.lacks is None else emission.lacks, more)
        highest = level_to_ask_for(self.context, judged)
        return Ceiling(result, emission, highest, self.bandwidth, spreading, judged)

    def _compared(self, value: Quantity, reads: Message, lacks: Unknown | None, more: Mapping[str, Any]) -> CheckResult:
        """Without the inputs that it `lacks`, a level can be exceeded, but not met."""
        if (margin_db(value, self.level.limit) or 0.0) < 0:
            return self._result("exceeded", value, Unknown(), more, reads)
        if lacks is not None:
            return self._result("undetermined", value, lacks, more)
        return self._result("met", value, Unknown(), more, reads)

    def _result(
        self,
        status: Status,
        value: Quantity | None,
        unknown: Unknown,
        more: Mapping[str, Any],
        reads: Message | None = None,
    ) -> CheckResult:
        level, subject = self.level, self.context.subject
        quantity = "epfd" if level.epfd else "pfd"
        margin = margin_db(value, level.limit) if value and reads else None
        entry: dict[str, Any] = {
            "status": status,
            "value": recorded(value.value) if value else None,
            "limit": recorded(level.limit.value),
            "unit": _UNIT,
            "margin_db": recorded(margin),
            "clause": self.row.clause,
            "title": _TITLES[level.mode].wording if level.mode else quantity,
            **reported({"bandwidth": level.bandwidth, "quantity": quantity, "band": self.row.passive, **more}),
        }
        if reads:
            entry["reads"] = recorded(reads)
        else:
            entry |= {"missing": list(unknown.missing), "reasons": recorded(unknown.reasons)}
        if subject and subject.name:
            entry["subject"] = subject.name
        name = f"{self.row.id} {level.mode or f'{quantity} in {level.bandwidth}'}"
        return CheckResult(name, status, value, margin, subject, unknown, cast(CheckEntry, entry))
