"""An SM.2091 case: one active system, and one radio astronomy band."""

from __future__ import annotations

from typing import Self

from pydantic import model_validator

from bandwalk.core.case import Case
from bandwalk.errors import InputError, Place
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.passive import Passive


class SharingCase(Case):
    """A satellite system's unwanted emissions in a nearby radio astronomy band (Report ITU-R SM.2091)."""

    active: Active
    passive: Passive

    @model_validator(mode="after")
    def _bands_are_apart(self) -> Self:
        if self.active.band and self.active.band.overlaps(self.passive.band):
            raise InputError(
                f"{self.active.band} overlaps the passive band, {self.passive.band}",
                "SM.2091 covers adjacent and nearby bands only. Correct one of the two.",
                Place(field="active.band"),
            )
        return self
