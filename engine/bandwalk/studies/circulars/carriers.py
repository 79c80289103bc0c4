"""An emission's level as it was filed, and how strongly the regulatory mask lets it reach a passive band."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import product

from bandwalk.core.conditions import evaluate
from bandwalk.core.rule_sets import RuleSet
from bandwalk.core.rulebook import RuleBook
from bandwalk.parsing.circulars.notices import Group, necessary_bandwidth
from bandwalk.parsing.circulars.tables import Row
from bandwalk.quantities import Band
from bandwalk.radio import masks
from bandwalk.radio.link import decibels

# Powers are filed to a tenth of a decibel.
_ROUNDING_DB = 0.1 + 1e-6


@dataclass(frozen=True, slots=True)
class Carrier:
    """In Hz, dBW/Hz and dBW. It has a `density` or a `power`, not both. `doubt` says why the filed one is not used."""

    row: Row
    bandwidth: float | None
    density: float | None
    power: float | None
    source: str
    doubt: str = ""

    @property
    def peak_density(self) -> float | None:
        if self.power is not None and self.bandwidth:
            return self.power - decibels(self.bandwidth)
        return self.density


def _carrier(row: Row, rules: RuleSet) -> Carrier:
    bandwidth = necessary_bandwidth(row.text("design_emi"))
    density, power = row.number("pwr_ds_max"), row.number("pep_max")
    if density is None:
        return Carrier(row, bandwidth, None, power, "pep_max")
    if density > rules.values["highest_density"].value or (power is not None and density > power):
        doubt = f"pwr_ds_max is {density:+g} dBW/Hz, which cannot be right, and is not used."
        return Carrier(row, bandwidth, None, power, "pep_max", doubt)
    if power is not None and bandwidth:
        most = power - decibels(min(bandwidth, rules.values["density_bandwidth"].value))
        if density > most + _ROUNDING_DB:
            doubt = f"pwr_ds_max is {density:g} dBW/Hz, more than pep_max allows, and is lowered to that."
            return Carrier(row, bandwidth, round(most, 2), None, "pep_max, in the narrowest bandwidth", doubt)
        if density + decibels(bandwidth) < power - _ROUNDING_DB:
            return Carrier(row, bandwidth, None, power, "pep_max, which is more than pwr_ds_max over the bandwidth")
    return Carrier(row, bandwidth, density, None, "pwr_ds_max")


def carriers_of(group: Group, rules: RuleSet) -> list[Carrier]:
    carriers = [_carrier(row, rules) for row in group.emissions]
    return carriers or [Carrier(group.row, None, None, group.row.number("pwr_max"), "pwr_max")]


@lru_cache(10_000)
def _roll_off_powers(slope: float, knee: float, boundary: float, near: float, far: float) -> tuple[float, float]:
    """Return the roll-off's power within its domain, and if it continues, for an in-band density of 0 dB."""
    roll_off = masks.RollOff(0.0, slope, knee)
    return masks.roll_off_in_domain(roll_off, boundary, near, far).total(), roll_off.over(near, far).total()


class MaskLevels:
    """Ranks emissions without assessing each. It decides no outcome."""

    def __init__(self, book: RuleBook) -> None:
        self._rules = [rule for step in book.steps.values() for rule in step.rules if "mask_slope" in rule.constants]
        self._values = {name: getattr(each.value, "value", each.value) for name, each in book.parameters.items()}
        self._book = book
        self.slopes, self.widths = cache(self._slopes), cache(self._widths)
        self.levels = lru_cache(100_000)(self._levels)

    def _slopes(self, service: str | None) -> tuple[float, ...]:
        """Each that a rule may set for this service."""
        facts = {"mask": "regulatory"} | ({"service": service} if service else {})
        return tuple(
            rule.constants["mask_slope"].value for rule in self._rules if evaluate(rule.when, facts) is not False
        )

    def _widths(self, band: Band) -> tuple[float, ...]:
        """Return the width of the band, and then each narrower bandwidth in which it may be judged."""
        rows = [row for row in self._book.rows("thresholds") if row.band.overlaps(band)]
        if not any(band.within(row.band) for row in rows):
            farthest_first = sorted(
                self._book.rows("receivers"), key=lambda row: -abs(row.frequency.value - band.centre)
            )
            rows += {row.mode: row for row in farthest_first}.values()
        rows += [
            level for row in self._book.rows("provisions") if row.passive.overlaps(band) for level in row.all_levels
        ]
        return band.width, *sorted(
            {row.bandwidth.value for row in rows if row.bandwidth and row.bandwidth.value < band.width}
        )

    def _levels(
        self, slopes: tuple[float, ...], density: float, bandwidth: float, gap: float, widths: tuple[float, ...]
    ) -> tuple[list[float], list[float]]:
        """Return the power into the antenna for each slope and width, at the passive band's nearer edge.

        The first list is under the mask. The second is with the roll-off continued, which gives the best margin.
        """
        value, total = self._values, density + decibels(bandwidth)
        below = masks.spurious_attenuation(total, value["spurious_base"], value["spurious_cap"])
        floor = masks.spurious_density(total, below, value["spurious_bandwidth"])
        spurs = masks.spurious_power(total, below, value["outside_occupied_bandwidth"])
        knee, boundary = (bandwidth * value[name] / 100 for name in ("mask_knee", "out_of_band_extent"))
        masked, continued = [], []
        for slope, width in product(slopes, widths):
            roll_off = masks.RollOff(density, slope, knee)
            curve = masks.roll_off_to_floor(roll_off, floor, boundary, value["higher_of_both_masks"], gap, gap + width)
            in_domain, throughout = _roll_off_powers(slope, knee, boundary, gap, gap + width)
            masked.append(masks.bounded(curve.total(), spurs, density + in_domain))
            continued.append(density + throughout)
        return masked, continued
