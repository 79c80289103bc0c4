"""The share of samples in which each epfd is exceeded."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from bandwalk.documents.figures._loss_curves import loss_curve
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.phrases import phrase


def draw(formatter: Formatter, sky: Mapping[str, Any], check: Mapping[str, Any]) -> str:
    labels = phrase("figures.epfd-axis", unit=formatter.unit(check["unit"])), phrase("figures.samples-axis")
    limit, ours = (phrase("figures.threshold"), check["limit"]), (phrase("figures.epfd-reached"), check["value"])
    return loss_curve(formatter, sky["distribution"], check["data_loss_allowed_percent"], limit, ours, labels)
