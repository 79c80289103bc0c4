"""Work that may outlast a request: it runs in a thread, reports its progress, and can be cancelled."""

from __future__ import annotations

import secrets
import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, TypeVar, cast

from bandwalk.caching import LruCache
from bandwalk.core.context import Resources
from bandwalk.loading.deciding import Stopped

T = TypeVar("T")
_PATIENCE_SECONDS = 1.5
_RESULTS_KEPT = 24


class Job:
    def __init__(self, key: Hashable) -> None:
        self.key, self.id = key, secrets.token_hex(8)
        self.what, self.done, self.total = "", 0, 0
        self.cancelled = False
        self.finished = threading.Event()
        self.result: Any = None
        self.error: Exception | None = None

    def progress(self, what: str, done: int, total: int) -> None:
        if self.cancelled:
            raise Stopped
        self.what, self.done, self.total = what, done, total


@dataclass
class Task:
    """Work that changes the folder. It gives the address to go on to, and is never done twice."""

    title: str
    work: Callable[[Resources], str]
    can_cancel: bool
    address: str = ""

    def __call__(self, resources: Resources) -> str:
        self.address = self.address or self.work(resources)
        return self.address


class Pending(Exception):
    """The page cannot be shown yet, because its job is running or was cancelled."""

    def __init__(self, job: Job) -> None:
        self.job = job


class Jobs:
    """All runs share one `cache`, so that a filter added to a constellation does not simulate it again."""

    def __init__(self) -> None:
        self.cache: LruCache[Any, Any] = LruCache(32)
        self._running: dict[Hashable, Job] = {}
        self._ended: LruCache[Hashable, Job] = LruCache(_RESULTS_KEPT)
        self._lock = threading.Lock()

    def result(self, key: Hashable, work: Callable[[Resources], T], is_fresh: Callable[[T], bool] = bool) -> T:
        """Start the work unless it is under way or done, and waits a moment for it."""
        with self._lock:
            job = self._running.get(key) or self._ended.get(key)
            if job is None or (job.result is not None and not is_fresh(job.result)):
                job = self._running[key] = Job(key)
                threading.Thread(target=self._run, args=(job, work), daemon=True).start()
        if job.cancelled or not job.finished.wait(_PATIENCE_SECONDS):
            raise Pending(job)
        if job.error:
            # Its cause may be mended by the next request, so a failure is told once.
            self.forget(job)
            raise job.error
        return cast(T, job.result)

    def _run(self, job: Job, work: Callable[[Resources], Any]) -> None:
        try:
            job.result = work(Resources(job.progress, self.cache))
        except Exception as error:
            job.error = error
        with self._lock:
            if self._running.get(job.key) is job:
                self._ended[job.key] = self._running.pop(job.key)
        job.finished.set()

    def find(self, job_id: str) -> Job | None:
        with self._lock:
            return next((job for job in (*self._running.values(), *self._ended.values()) if job.id == job_id), None)

    def forget(self, job: Job) -> None:
        with self._lock:
            for jobs in (self._running, self._ended):
                if jobs.get(job.key) is job:
                    del jobs[job.key]

    def cancel(self, wanted: Callable[[Any], bool] = bool) -> None:
        """Cancel those of the running jobs whose key is `wanted`."""
        with self._lock:
            for job in self._running.values():
                job.cancelled |= wanted(job.key)
