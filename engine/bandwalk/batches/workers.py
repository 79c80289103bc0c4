"""Shares tasks among worker processes that never outlive the run."""

from __future__ import annotations

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeVar

from bandwalk.errors import BandwalkError

Task = TypeVar("Task")
Result = TypeVar("Result")

_MOST_WORKERS = 61  # The limit on Windows.
_TASKS_EACH = 4
_work: Callable[[Any], Any]


def in_workers(start: Callable[[], Callable[[Task], Result]], tasks: Iterable[Task], count: int) -> Iterator[Result]:
    """Run tasks in worker processes.

    Results come in any order. Each worker calls `start` once, for the function that does its tasks.
    """
    count, waiting = min(count, _MOST_WORKERS), iter(tasks)
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _prepare, (start,))
    running: set[Future[Result]] = set()
    try:
        while True:
            with _interrupts_held():
                running |= {pool.submit(_do, task) for task in islice(waiting, count * _TASKS_EACH - len(running))}
            if not running:
                return
            # On Windows, Ctrl-C does not end a wait.
            done, running = wait(running, 0.5, FIRST_COMPLETED)
            yield from (future.result() for future in done)
    except BrokenProcessPool:
        raise BandwalkError("A worker was stopped, perhaps for want of memory. Try --workers 1.") from None
    finally:
        if running:
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
        pool.shutdown()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Hold back Ctrl-C for a while.

    A worker that starts meanwhile inherits this, and so prints no traceback at an early Ctrl-C.
    """
    if sys.platform == "win32":
        yield
    else:
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _prepare(start: Callable[[], Callable[[Any], Any]]) -> None:
    global _work
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _work = start()
    # What is loaded by now lives as long as the worker, so the collector need not look at it again.
    gc.freeze()
    gc.set_threshold(200_000)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _do(task: Any) -> Any:
    return _work(task)
