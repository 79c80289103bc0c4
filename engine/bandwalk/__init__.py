"""Walk a spectrum sharing case through an ITU-R methodology. Only the names exported here are public."""

from bandwalk.api import explain, replay, run
from bandwalk.errors import BandwalkError, InputError
from bandwalk.shipped import VERSION as __version__

__all__ = ["BandwalkError", "InputError", "__version__", "explain", "replay", "run"]
