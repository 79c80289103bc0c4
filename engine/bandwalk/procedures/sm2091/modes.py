"""The kinds of observation that radio astronomy makes."""

from typing import Literal, get_args

Mode = Literal["continuum", "spectral-line", "vlbi"]
MODES: tuple[Mode, ...] = get_args(Mode)
