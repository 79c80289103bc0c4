"""The data loss that each per-satellite pfd would cause."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from bandwalk.documents.figures._loss_curves import loss_curve
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.phrases import phrase


def draw(formatter: Formatter, sky: Mapping[str, Any], check: Mapping[str, Any]) -> str:
    labels = phrase("figures.satellite-pfd-axis", unit=formatter.unit(check["unit"])), phrase("figures.data-loss-axis")
    limit, ours = (
        (phrase("figures.limit"), check.get("pfd_limit")),
        (phrase("figures.as-studied"), sky["satellite_pfd"]),
    )
    return loss_curve(formatter, sky["loss_by_pfd"], check["data_loss_allowed_percent"], limit, ours, labels)
