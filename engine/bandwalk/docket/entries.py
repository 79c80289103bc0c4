"""One entry of a docket, and the digest that chains it to the one before."""

from __future__ import annotations

import getpass
import hashlib
import json
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any, Literal, NamedTuple

Kind = Literal["assessed", "drafted", "sent", "acknowledged", "reply", "note", "closed", "correction"]


def stamp(moment: datetime) -> str:
    """In a form that sorts as text."""
    return moment.astimezone(UTC).replace(tzinfo=None).isoformat(timespec="seconds") + "Z"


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


class Entry(NamedTuple):
    """`body` is JSON. Under "files" it gives the digest of each stored file by its name."""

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

    @property
    def details(self) -> dict[str, Any]:
        details: dict[str, Any] = json.loads(self.body)
        return details

    def has(self, key: str) -> bool:
        """Looks before it parses, since `due` asks this of every matter."""
        return f'"{key}"' in self.body and key in self.details

    def true_digest(self) -> str:
        return hashlib.sha256(json.dumps(self[:-1], separators=(",", ":"), default=repr).encode()).hexdigest()
