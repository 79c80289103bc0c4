"""What the calculations report for the documents, beyond the checks."""

from __future__ import annotations

from typing import NotRequired

from typing_extensions import TypedDict

from bandwalk.core.context import CalculationContext
from bandwalk.core.record import BandValue, MessageValue, QuantityValue, TimeValue
from bandwalk.procedures.particulars import Particular
from bandwalk.procedures.sm2091.case import SharingCase

Curve = list[list[float]]


class Site(TypedDict):
    name: str
    latitude: QuantityValue | None
    longitude: QuantityValue | None
    height: QuantityValue | None
    diameter: QuantityValue | None
    min_elevation: QuantityValue | None
    notified: NotRequired[TimeValue | None]
    registered_as: NotRequired[str | None]
    region: NotRequired[int | None]
    aperture_efficiency: NotRequired[QuantityValue | None]


class Remark(TypedDict):
    says: MessageValue
    clause: str


class StudiedPair(TypedDict):
    says: MessageValue
    study: str
    active_band: BandValue


class HarmonicFinding(TypedDict):
    order: int
    band: BandValue


class SimulationSettings(TypedDict):
    trials: int
    seed: int
    # In the first release, samples at this step decided.
    step: NotRequired[QuantityValue]
    sampled_step: NotRequired[QuantityValue | None]
    integration: QuantityValue
    window: QuantityValue
    earliest_start: TimeValue


class Variation(TypedDict):
    """The worst check's margin under one other assumption, and how far that moves it."""

    says: MessageValue
    margin: QuantityValue
    change: QuantityValue


class LeftOutSatellite(TypedDict):
    satellite: str
    cause: str
    says: MessageValue
    time: TimeValue


Ring = TypedDict("Ring", {"from": float, "to": float, "loss": list[float]})


class Sky(TypedDict):
    """The worst check's samples: the loss in each cell, and the per cent of samples against epfd and against pfd."""

    subject: str
    check: str
    rings: list[Ring]
    cells: int
    worst_cell: QuantityValue
    cells_over: int
    distribution: Curve
    loss_by_pfd: Curve
    satellite_pfd: float


class BeamSettings(TypedDict):
    """The active system's steered beams, with the defaults filled in."""

    cell_spacing: QuantityValue
    min_elevation: QuantityValue
    per_cell: int
    selection: str
    hold: QuantityValue
    exclusion: QuantityValue | None
    s1528: dict[str, QuantityValue] | None
    # Rows of the off-axis angle in degrees and the relative gain in dB.
    pattern: Curve
    fixed_eirp: bool


class StatedPattern(TypedDict):
    """Rows of an angle in degrees, and of the gain in dB that is added to a satellite's level there."""

    by_elevation: bool
    rows: Curve


class UnintendedRadiation(TypedDict):
    field_strength: QuantityValue
    distance: QuantityValue
    bandwidth: QuantityValue


class PfdByElevation(TypedDict):
    """Rows of elevation, and of the median, mean and highest pfd of one satellite in the bandwidth of `check`."""

    subject: str
    check: str
    stated: float
    rows: Curve


class Gap(TypedDict):
    check: str
    title: MessageValue
    gap: QuantityValue
    loss: QuantityValue
    guard_band: QuantityValue | None


class Technique(Remark):
    title: MessageValue
    active_cost: MessageValue | None
    passive_cost: MessageValue | None


class CurvePoint(TypedDict):
    frequency: QuantityValue
    level: QuantityValue


class Findings(TypedDict, total=False):
    active_name: str | None
    active_band: BandValue | None
    passive_name: str | None
    passive_band: BandValue
    overlap: BandValue
    harmonic: HarmonicFinding
    active: list[Particular]
    assessed: list[MessageValue]
    filing: dict[str, str]
    comments_due: TimeValue
    other_systems: list[list[Particular]]
    stations: list[Site]
    band_use: Remark | None
    studied: StudiedPair | None
    sidelobe_gain: QuantityValue
    simulation: SimulationSettings
    left_out: list[LeftOutSatellite]
    sky: Sky
    sensitivity: list[Variation]
    # Null if no angle would do.
    least_avoidance: QuantityValue | None
    beams: BeamSettings
    # Null if no zone would do. The rows are the radius in km, the worst margin, and that margin less its allowed error.
    least_exclusion: QuantityValue | None
    margin_by_exclusion: Curve
    stated_pattern: StatedPattern
    pfd_by_elevation: PfdByElevation
    unintended: UnintendedRadiation
    gaps: list[Gap]
    techniques: list[Technique]
    topics: list[Remark]
    # For letters: the levels to keep, the flat level that keeps them all, and the data to ask for.
    terms: list[MessageValue]
    level_after_filtering: QuantityValue
    requests: list[MessageValue]
    # That flat level in the unit that the operator last used, and the curves that it gave, where they bear on the band.
    flat_level: QuantityValue
    stated_spectrum: list[CurvePoint]
    stated_filter: list[CurvePoint]
    # The rest are a subject's. Densities are in dB(W/(m²·Hz)), over frequencies in Hz.
    spectrum: Curve
    peak_density: float
    scope: str
    system: str | None


Context = CalculationContext[SharingCase, Findings]
