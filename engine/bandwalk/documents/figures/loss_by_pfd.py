"""The data loss that each per-satellite pfd would cause."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from bandwalk.documents.figures._loss_curves import loss_curve
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.messages import say


def draw(formatter: Formatter, sky: Mapping[str, Any], check: Mapping[str, Any]) -> str:
    labels = say("Pfd per satellite, {unit}", unit=formatter.unit(check["unit"])), say("Data loss, %")
    limit, ours = (say("Limit"), check.get("pfd_limit")), (say("As studied"), sky["satellite_pfd"])
    return loss_curve(formatter, sky["loss_by_pfd"], check["data_loss_allowed_percent"], limit, ours, labels)
