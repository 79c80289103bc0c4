"""The layout of the tables that hold the regulations with a level."""

from __future__ import annotations

from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from bandwalk.core.case import only_one_of
from bandwalk.core.curves import LimitCurve, or_curve
from bandwalk.core.rule_schema import Row
from bandwalk.errors import InputError, Place
from bandwalk.parsing.fields import BandField, Flag, Frequency, Gain, Pfd, Text, Time, quantity_field
from bandwalk.parsing.validation import Model
from bandwalk.procedures.provisions import Region, Service
from bandwalk.procedures.sm2091.modes import Mode
from bandwalk.quantities import Kind, Quantity

_PFD = get_args(Pfd)[1]
OrbitName = Literal["geostationary", "non-geostationary"]


class Level(Model):
    """In any `bandwidth` of the passive band. A pfd may vary with the elevation. `api_from` outranks the row's."""

    mode: Mode | None = None
    pfd: Annotated[Quantity | LimitCurve | None, _PFD, or_curve(elevation=Kind.ANGLE)] = None
    epfd: Pfd | None = None
    bandwidth: Frequency | None = None
    api_from: Time | None = None

    @model_validator(mode="after")
    def _one_quantity(self) -> Self:
        only_one_of(self, "pfd", "epfd")
        return self


class Provision(Row, Level):
    """One emitter and one pair of bands. The row gives a single level itself, or several under `levels`.

    A pfd holds for each satellite of any orbit, unless `orbit` says which. An epfd is for a non-geostationary system.
    """

    id: Text
    kind: Literal["limit", "consultation"] = "limit"
    services: tuple[Service, ...] = Field(min_length=1)
    orbit: OrbitName | None = None
    active: BandField
    passive: BandField
    regions: tuple[Region, ...] = ()
    levels: tuple[Level, ...] = ()
    share_of_time: Annotated[Quantity | None, quantity_field(Kind.PERCENT, above=0, maximum=50)] = None
    antenna_gain: Gain | None = None
    exempt: tuple[Text, ...] = ()

    @model_validator(mode="after")
    def _can_be_worked(self) -> Self:
        if self.levels and (self.pfd or self.epfd or self.bandwidth or self.mode):
            raise InputError("this row gives a level beside its 'levels'", "Move it into the list.")
        for level in self.all_levels:
            if not ((level.pfd or level.epfd) and level.bandwidth):
                raise InputError("this provision has no level", "Give 'pfd' or 'epfd', and its 'bandwidth'.")
            if level.bandwidth.value > self.passive.width * (1 + 1e-9):
                raise InputError(f"{level.bandwidth} is wider than {self.passive}", "Correct one of the two.")
            if level.epfd and self.orbit == "geostationary":
                raise InputError("an epfd is for a non-geostationary system", "Give a 'pfd'.", Place(field="orbit"))
            if level.epfd and not self.share_of_time:
                raise InputError("an epfd needs its 'share_of_time'", "Give the share for which it may be exceeded.")
        if self.active.overlaps(self.passive):
            raise InputError(f"{self.active} overlaps {self.passive}", "Give bands that are apart.")
        return self

    @property
    def all_levels(self) -> tuple[Level, ...]:
        return self.levels or (self,)

    def levels_for(self, orbit: OrbitName) -> list[Level]:
        suits = self.orbit in (None, orbit)
        return [each for each in self.all_levels if suits and (each.pfd or orbit == "non-geostationary")]

    @property
    def key(self) -> str:
        first = self.all_levels[0]
        kind = "epfd" if first.epfd else "pfd"
        alone = () if self.levels else (self.mode, f"in {self.bandwidth}")
        parts = (self.id, "/".join(self.services), self.orbit, f"{self.active} into {self.passive}", kind, *alone)
        return " ".join(filter(None, parts))


class ProvisionScope(Row):
    """What all the rows of one provision share. Without a scope, it holds at every station.

    It protects a station that was notified before the filing's date of `notified_before`, or before `always_before`.
    """

    id: Text
    title: Text
    says: Text
    by_registration: Flag = False
    notified_before: Literal["api_received", "appendix_4_received"] | None = None
    always_before: Time | None = None
    advise: Text | None = None
    advise_in_regions: tuple[Region, ...] = ()


class ReferenceAntenna(Row):
    band: BandField
    gain: Gain
