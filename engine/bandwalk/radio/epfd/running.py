"""Shares a study's trials among threads, or among the workers of a Dask cluster."""

from __future__ import annotations

from collections.abc import Callable, Generator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import closing
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from bandwalk.errors import BandwalkError, InputError
from bandwalk.machine import cores
from bandwalk.radio.epfd.scenario import System, Telescope, Trials
from bandwalk.radio.orbits.frames import Floats

if TYPE_CHECKING:
    from bandwalk.radio.epfd.trial import Simulation

_TRIALS_PER_DASK_TASK = 5
_CONNECT_SECONDS = 10


def simulate(
    system: System,
    telescope: Telescope,
    trials: Trials,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Floats:
    """The time mean of Σ weight × G(φ)/G_max, linear, shaped (trials, `sky_cells(telescope.min_elevation)`).

    Times a per-satellite level it is the epfd. It is the same to the bit on any number of `workers` (default: every
    core) and on the Dask cluster at `scheduler`, given the same processor type. `progress(done, total)` is called in
    the caller's thread. Ctrl-C, or an error that `progress` raises, stops the work after the trials under way.
    """
    from bandwalk.radio.epfd.trial import Simulation

    simulation = Simulation(system, telescope, trials)
    matrix = np.empty((trials.count, len(simulation.cells)))
    done = 0
    with closing(_on_dask(simulation, scheduler) if scheduler else _on_threads(simulation, workers)) as batches:
        for rows in batches:
            matrix[done : done + len(rows)] = rows
            done += len(rows)
            if progress:
                progress(done, trials.count)
    return matrix


def _batches(count: int, size: int) -> list[range]:
    return [range(first, min(first + size, count)) for first in range(0, count, size)]


def _on_threads(simulation: Simulation, workers: int | None) -> Generator[Floats]:
    pool = ThreadPoolExecutor(workers or cores())
    try:
        yield from pool.map(simulation.run, _batches(simulation.trials.count, 1))
    finally:
        pool.shutdown(cancel_futures=True)


def _on_dask(simulation: Simulation, address: str) -> Generator[Floats]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("Dask is not installed.", "Install it with: pip install distributed") from None
    try:
        client = cast(Any, Client)(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        remedy = "Give the address that the scheduler prints, such as tcp://127.0.0.1:8786."
        raise InputError(f"No Dask scheduler answers at {address}: {error}", remedy) from None
    try:
        shared = client.scatter(simulation, broadcast=True, hash=False, timeout=_CONNECT_SECONDS)
        batches = _batches(simulation.trials.count, _TRIALS_PER_DASK_TASK)
        for future in client.map(type(simulation).run, [shared] * len(batches), batches, pure=False):
            yield future.result()
    except (OSError, ImportError, CancelledError, KilledWorker) as error:
        raise BandwalkError(
            f"The Dask cluster at {address} did not finish the study: {error}\n"
            "    Check that it has workers, each with this version of bandwalk."
        ) from None
    finally:
        client.close()
