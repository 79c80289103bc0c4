"""Each acquisition's own element set: that of its satellite whose epoch is nearest to it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bandwalk.core.context import AnyContext
from bandwalk.errors import InputError, Place
from bandwalk.messages import Message, say
from bandwalk.parsing.orbit_files import ElementSet
from bandwalk.phrases import phrase
from bandwalk.procedures._radars.acquisitions import LONGEST_ACQUISITION_S, CataloguedAcquisition, satellites_of
from bandwalk.procedures._radars.findings import ElementsUsed
from bandwalk.procedures._radars.orbit import Orbit
from bandwalk.quantities import Quantity, format_time
from bandwalk.radio.orbits import earth_fixed_state, usable_orbits
from bandwalk.radio.sar.arrays import Floats, Indices, columns
from bandwalk.radio.sar.viewing import Passes, Track, View, passes, view


def track_of(elements: ElementSet) -> Track:
    return partial(earth_fixed_state, elements)


def _fails_at(elements: ElementSet, start_s: float, end_s: float) -> datetime | None:
    """Return when the elements cease to be an orbit on the way from their epoch through this span, if they do."""
    _, left_out = usable_orbits([elements], start_s, end_s)
    return left_out[0].time if left_out else None


@dataclass(frozen=True)
class Tracks:
    """Row by row, `chosen` counts in `sets`, and `time_s` is the moment that the set was chosen for."""

    sets: list[ElementSet]
    chosen: Indices
    time_s: Floats

    @classmethod
    def nearest(cls, orbit: Orbit, satellites: Sequence[str | None], time_s: ArrayLike) -> Tracks:
        (times,), names = columns(time_s), np.array(satellites, dtype=object)
        sets: dict[ElementSet, int] = {}
        chosen = np.zeros(len(times), dtype=np.intp)
        for name, history in orbit.histories(list(dict.fromkeys(satellites))).items():
            epochs = np.array([element_set.epoch.timestamp() for element_set in history])
            rows = np.equal(names, np.array(name))
            used, back = np.unique(np.searchsorted((epochs[1:] + epochs[:-1]) / 2, times[rows]), return_inverse=True)
            chosen[rows] = np.array([sets.setdefault(history[at], len(sets)) for at in used], dtype=np.intp)[back]
        return cls(list(sets), chosen, times)

    @classmethod
    def of(cls, orbit: Orbit, plan: Sequence[CataloguedAcquisition], as_of: datetime) -> Tracks:
        """Return a row for each acquisition, or with no plan one for the moment of assessment."""
        starts = [acquisition.start.timestamp() for acquisition in plan]
        names = [acquisition.satellite for acquisition in plan]
        return cls.nearest(orbit, names or [None], starts or [as_of.timestamp()])

    def epoch(self, row: int) -> datetime:
        epoch: datetime = self.sets[self.chosen[row]].epoch
        return epoch.replace(microsecond=0)

    def groups(self, rows: Indices | None = None) -> Iterator[tuple[ElementSet, Indices]]:
        """Return each set, with the places in `rows` that take it."""
        chosen = self.chosen if rows is None else self.chosen[rows]
        order = np.argsort(chosen, kind="stable")
        for among in np.split(order, np.flatnonzero(np.diff(chosen[order])) + 1):
            yield self.sets[chosen[among[0]] if len(among) else 0], among

    def view(self, rows: Indices, time_s: ArrayLike, latitude_deg: ArrayLike, longitude_deg: ArrayLike) -> View:
        given = columns(time_s, latitude_deg, longitude_deg)
        parts = [(among, view(track_of(index), *(part[among] for part in given))) for index, among in self.groups(rows)]
        return View(*rejoined(parts))

    def passes(
        self, latitude_deg: Floats, longitude_deg: Floats, within_s: float, incidences_deg: tuple[float, float]
    ) -> Passes | None:
        """Return each row's passes from its time on. None if some elements do not last so long."""
        parts = []
        for elements, among in self.groups():
            after = self.time_s[among]
            if _fails_at(elements, after.min(), after.max() + within_s):
                return None
            found = passes(
                track_of(elements), latitude_deg[among], longitude_deg[among], after, within_s, incidences_deg
            )
            parts.append((among[found.scene], (among[found.scene], found.time_s, *found.view)))
        scene, time, *seen = rejoined(parts)
        return Passes(scene, time, View(*seen))


def rejoined(parts: Sequence[tuple[Indices, Sequence[Any]]]) -> list[Any]:
    """Return the columns that were worked out group by group, in the order of the rows."""
    order = np.concatenate([among for among, _ in parts]).argsort(kind="stable")
    return [np.concatenate(column)[order] for column in zip(*(part for _, part in parts), strict=True)]


def orbit_particulars(
    orbit: Orbit, plan: Sequence[CataloguedAcquisition], as_of: datetime
) -> list[tuple[Message, Any]]:
    """Return rows for a table of the radar's particulars. Every station sees them, so they name no fleet."""
    first, *others = Tracks.of(orbit, plan, as_of).sets
    if others:
        return [(phrase("particulars.orbit-elements"), phrase("particulars.the-set-nearest-to-each-acquisition"))]
    return [
        (phrase("particulars.orbit-elements"), first.label),
        (phrase("particulars.epoch-of-the-elements"), first.epoch.replace(microsecond=0)),
    ]


def _note_choices(context: AnyContext, orbit: Orbit, plan: Sequence[CataloguedAcquisition]) -> None:
    for name, history in orbit.histories(satellites_of(plan)).items():
        label = history[-1].label
        if history[1:]:
            says = say(
                "The orbit file holds {count} element sets of {satellite}. Each acquisition takes the nearest in time.",
                count=len(history),
                satellite=label,
            ).with_id("nearest-elements")
            context.assume(says)
        if name and orbit.named(name) != [history]:
            says = say(
                "The plan's satellite, {name}, is taken to be {satellite} of the orbit file.",
                name=name,
                satellite=label,
            )
            context.warn(says)


def checked_tracks(
    context: AnyContext, orbit: Orbit, plan: Sequence[CataloguedAcquisition], fresh_for: Quantity
) -> Tracks:
    """Return the tracks. Refuse elements that do not last, and warn of any further off than `fresh_for`."""
    tracks, ages, used = Tracks.of(orbit, plan, context.as_of), [], list[ElementsUsed]()
    for elements, among in tracks.groups():
        times, epoch = tracks.time_s[among], elements.epoch.replace(microsecond=0)
        if failure := _fails_at(elements, times.min(), times.max() + LONGEST_ACQUISITION_S):
            raise InputError(
                f"the elements of {elements.label}, dated {format_time(elements.epoch)}, "
                f"give no usable orbit at {format_time(failure)}",
                "Use elements whose epoch is nearer to the acquisitions.",
                Place(field="sar.orbit.elements"),
            )
        ages.append((float(np.abs(times - elements.epoch.timestamp()).max()), epoch))
        used.append({"satellite": elements.label, "epoch": epoch, "acquisitions": len(among) if plan else 0})
    context.report({"element_sets": used})
    _note_choices(context, orbit, plan)
    age, epoch = max(ages)
    if age > fresh_for.value:
        context.warn(
            say(
                "The orbit elements date from {epoch}, up to {age} from an acquisition. Beyond {limit} the predicted "
                "geometry is doubtful, and should be worked out again with newer elements.",
                epoch=epoch,
                age=Quantity.of(round(Quantity.of(age, "s").to("days"), 1), "days"),
                limit=fresh_for,
            )
        )
    return tracks
