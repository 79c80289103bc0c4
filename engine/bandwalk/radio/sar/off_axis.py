"""How far off a radar's axis a station lies, at the least, and the most gain that it can then receive."""

from __future__ import annotations

import numpy as np

from bandwalk.radio.earth import EQUATORIAL_RADIUS
from bandwalk.radio.sar.arrays import Floats
from bandwalk.radio.sar.pattern import Pattern


def least_off_axis(gap_m: Floats, reach_m: Floats, incidence_deg: Floats, altitude_m: Floats) -> Floats:
    """In degrees, for a station `gap_m` beyond a scene that reaches `reach_m` from its centre.

    The angle is least for a station further out than the scene, where the ground is most foreshortened.
    """
    ratio = 1 + altitude_m / EQUATORIAL_RADIUS

    def look(arc: Floats) -> Floats:
        arc = np.minimum(arc, np.arccos(1 / ratio))
        return np.asarray(np.arctan2(np.sin(arc), ratio - np.cos(arc)))

    incidence = np.radians(np.minimum(incidence_deg, 90))
    edge = incidence - np.arcsin(np.sin(incidence) / ratio) + reach_m / EQUATORIAL_RADIUS
    return np.asarray(np.degrees(look(edge + np.maximum(gap_m, 0) / EQUATORIAL_RADIUS) - look(edge)))


def least_discrimination(along: Pattern, across: Pattern, angle_deg: Floats) -> Floats:
    """In dB below the peak, at this angle or any wider one, whichever way it is shared between the two planes."""
    angles = np.append(0.0, np.geomspace(0.01, 180, 400))
    turn = np.radians(np.linspace(0, 90, 46))[:, None]
    gain = along.gain(angles * np.cos(turn)) + across.gain(angles * np.sin(turn)) - along.peak - across.peak
    outward = np.maximum.accumulate(gain.max(axis=0)[::-1])[::-1]
    return np.asarray(-outward[np.searchsorted(angles, angle_deg, side="right") - 1])
