"""Tells one version of the simulation's code from another."""

import hashlib
from functools import cache
from pathlib import Path


@cache
def source_digest() -> str:
    """Return a digest of all that a kernel is compiled from. Line ends do not count, so Windows and Linux agree."""
    here = Path(__file__).parent
    paths = sorted((*here.glob("*.py"), *here.glob("epfd/*.py"), *here.glob("orbits/*.py")), key=Path.as_posix)
    return hashlib.sha256(b"".join(path.read_bytes().replace(b"\r", b"") for path in paths)).hexdigest()
