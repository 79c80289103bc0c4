"""Walk a spectrum sharing case through an ITU-R methodology. Only the names exported here are public."""

from typing import TYPE_CHECKING, Any

from bandwalk.errors import BandwalkError, InputError
from bandwalk.shipped import VERSION as __version__

if TYPE_CHECKING:
    from bandwalk.api import explain, replay, run

__all__ = ["BandwalkError", "InputError", "__version__", "explain", "replay", "run"]


def __getattr__(name: str) -> Any:
    """Loads the engine on first use, so that a command or a worker process imports only what it needs."""
    if name not in __all__:
        raise AttributeError(f"module 'bandwalk' has no attribute '{name}'")
    from bandwalk import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return __all__
