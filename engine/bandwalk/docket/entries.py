"""One entry of a docket, and the digest that chains it to the one before."""

from __future__ import annotations

import getpass
import hashlib
import json
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from typing import Any, Literal, NamedTuple

from pydantic_core import from_json

from bandwalk.caching import cached_property

Kind = Literal[
    "assessed", "drafted", "attempted", "refused", "sent", "acknowledged", "reply", "note", "closed", "correction"
]
_EPOCH = datetime(1970, 1, 1)


def stamp(moment: datetime) -> str:
    """Return a time in a form that sorts as text."""
    return moment.astimezone(UTC).replace(tzinfo=None).isoformat(timespec="seconds") + "Z"


def seconds(time: str) -> float:
    """Return a written time as seconds since 1970."""
    return datetime.fromisoformat(time).timestamp()


def stamp_at(time_s: float) -> str:
    return (_EPOCH + timedelta(seconds=time_s // 1)).isoformat() + "Z"


def after(time: str, period_s: float) -> str:
    return stamp_at(seconds(time) + period_s)


def login_name() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return "unknown"


@dataclass(frozen=True)
class Author:
    """Who makes an entry, and when the thing happened. None stands for now."""

    by: str = field(default_factory=login_name)
    at: datetime | None = None

    @property
    def moment(self) -> datetime:
        return self.at or datetime.now(UTC).replace(microsecond=0)


class _Row(NamedTuple):
    number: int
    matter: str
    kind: Kind
    letter: str | None
    by: str
    at: str
    entered: str
    body: str
    previous: str
    digest: str


class Entry(_Row):
    """One row of the docket. `body` is JSON. Under "files" it gives the digest of each stored file by its name."""

    @cached_property
    def details(self) -> dict[str, Any]:
        try:
            # Three times as quick as the standard parser, but it takes no lone surrogate.
            details: dict[str, Any] = from_json(self.body)
        except ValueError:
            details = json.loads(self.body)
        return details

    @property
    def is_dated(self) -> bool:
        """Whether its author gave its time, as with --at."""
        return self.at[:16] != self.entered[:16]

    @property
    def is_legacy(self) -> bool:
        """Whether release 0.2.0 wrote it. Later releases name themselves in each entry."""
        return "release" not in self.details

    def true_digest(self) -> str:
        return hashlib.sha256(json.dumps(self[:-1], separators=(",", ":"), default=repr).encode()).hexdigest()
