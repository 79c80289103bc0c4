"""Shares a study's trials among threads, or among the workers of a Dask cluster."""

from __future__ import annotations

from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from typing import TYPE_CHECKING

import numpy as np

from bandwalk.machine import cores
from bandwalk.radio.epfd.antenna import Dish
from bandwalk.radio.epfd.cluster import on_cluster
from bandwalk.radio.epfd.scenario import System, Telescope, Trials
from bandwalk.radio.orbits.frames import Floats

if TYPE_CHECKING:
    from bandwalk.radio.epfd.trial import Simulation


def simulate(
    system: System,
    telescope: Telescope,
    trials: Trials,
    *,
    first: int = 0,
    other_dishes: Sequence[Dish] = (),
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Floats:
    """Return the time mean of Σ weight × G(φ)/G_max, linear, shaped (trials, `sky_cells(telescope.min_elevation)`).

    Times a per-satellite level it is the epfd. It is the same to the bit on any number of `workers` (default: every
    core) and on the Dask cluster at `scheduler`, given the same processor type. `progress(done, total)` is called in
    the caller's thread. Trials before `first` are left out. Ctrl-C, or an error that `progress` raises, stops the work
    after the trials under way. The cells of any `other_dishes` at the same place follow in each row.
    """
    from bandwalk.radio.epfd.trial import Simulation

    simulation = Simulation(system, telescope, trials, other_dishes)
    wanted = range(first, trials.count)
    matrix, done = np.empty((len(wanted), len(simulation.beams) * len(simulation.cells))), 0
    work = on_cluster(simulation, wanted, scheduler) if scheduler else _on_threads(simulation, wanted, workers)
    with closing(work) as batches:
        for rows in batches:
            matrix[done : done + len(rows)] = rows
            done += len(rows)
            if progress:
                progress(first + done, trials.count)
    return matrix


def _on_threads(simulation: Simulation, wanted: range, workers: int | None) -> Generator[Floats]:
    pool = ThreadPoolExecutor(workers or cores())
    try:
        yield from pool.map(simulation.run, (range(index, index + 1) for index in wanted))
    finally:
        pool.shutdown(cancel_futures=True)
