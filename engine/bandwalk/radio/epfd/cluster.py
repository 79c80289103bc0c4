"""Shares a study's trials among the workers of a Dask cluster."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Generator
from concurrent.futures import CancelledError
from importlib import import_module
from typing import TYPE_CHECKING, Any, cast

from bandwalk.errors import BandwalkError, InputError
from bandwalk.radio.orbits.frames import Floats

if TYPE_CHECKING:
    from bandwalk.radio.epfd.trial import Simulation

_TRIALS_PER_TASK = 5
_CONNECT_SECONDS = 10


def _tasks() -> tuple[Callable[[], str], Callable[[bytes, range, str], Floats | str]]:
    """Return the tasks as inner functions, which Dask sends whole, so a worker's bandwalk may be older or absent."""

    def version() -> str:
        try:
            release: str = import_module("bandwalk").__version__
        except ImportError:
            return "none"
        try:
            from bandwalk.radio.source_digest import source_digest
        except ImportError:
            return release
        return f"{release} ({source_digest()[:8]})"

    def run(simulation: bytes, indices: range, wanted: str) -> Floats | str:
        """Run the trials. Each task checks the version, since a worker may join at any time."""
        return pickle.loads(simulation).run(indices) if version() == wanted else version()

    return version, run


def _refuse_other(version: str, wanted: str, address: str) -> None:
    if version != wanted:
        problem = f"A worker of the Dask cluster at {address} has another version of bandwalk: {version}, not {wanted}."
        raise InputError(problem, "Install the same version on every worker, and start them again.")


def _result(client: Any, future: Any) -> Any:
    """Wait for a result while any worker is left. With none, Dask would wait for ever."""
    while True:
        try:
            return future.result(timeout=_CONNECT_SECONDS)
        except TimeoutError:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS)


def on_cluster(simulation: Simulation, trials: range, address: str) -> Generator[Floats]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("Dask is not installed.", "Install it with: pip install distributed") from None
    try:
        client = cast(Any, Client)(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        remedy = "Give the address that the scheduler prints, such as tcp://127.0.0.1:8786."
        raise InputError(f"No Dask scheduler answers at {address}: {error}", remedy) from None
    version, run = _tasks()
    try:
        client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        for found in client.run(version, on_error="ignore").values():
            _refuse_other(found, version(), address)
        # The scheduler keeps a task and can run it again. Scattered data would be lost with its workers.
        shared = client.submit(bytes, pickle.dumps(simulation), pure=False)
        batches = [trials[first : first + _TRIALS_PER_TASK] for first in range(0, len(trials), _TRIALS_PER_TASK)]
        for future in client.map(run, [shared] * len(batches), batches, wanted=version(), pure=False):
            if isinstance(rows := _result(client, future), str):
                _refuse_other(rows, version(), address)
            yield rows
    except (OSError, ImportError, CancelledError, KilledWorker) as error:
        raise BandwalkError(
            f"The Dask cluster at {address} did not finish the study: {error}\n"
            "    Check that it has workers, each with this version of bandwalk."
        ) from None
    finally:
        client.close()
