"""The share of samples in which each epfd is exceeded."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from bandwalk.documents.figures._loss_curves import loss_curve
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.messages import say


def draw(formatter: Formatter, sky: Mapping[str, Any], check: Mapping[str, Any]) -> str:
    labels = say("Epfd, {unit}", unit=formatter.unit(check["unit"])), say("Samples above it, %")
    limit, ours = (say("Threshold"), check["limit"]), (say("Epfd reached"), check["value"])
    return loss_curve(formatter, sky["distribution"], check["data_loss_allowed_percent"], limit, ours, labels)
