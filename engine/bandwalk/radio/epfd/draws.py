"""Random numbers that stay the same from one version of numpy to the next."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from bandwalk.radio.orbits.frames import Floats


def uniform_draws(seed: int | Sequence[int], count: int) -> Floats:
    """From 0 to under 1. numpy promises that a seed always gives PCG64 the same bits, but nothing of `Generator`."""
    return np.asarray((np.random.PCG64(seed).random_raw(count) >> np.uint64(11)) / 2**53)
