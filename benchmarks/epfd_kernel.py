"""Where a trial's time goes, how it grows with the number of satellites, and how it compares with brute force.

Run: python benchmarks/epfd_kernel.py
Times are the processor's, on one thread, so that other work on the machine disturbs them little.
"""

import sys
import time
import timeit
from collections import Counter
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path
from unittest.mock import patch

import numpy as np

from bandwalk.radio.epfd import Dish, System, Telescope, Trials, gain_sum, simulate, sky_cells, sky_tree, tracks
from bandwalk.radio.epfd.trial import Simulation
from bandwalk.radio.orbits import KeplerOrbits, walker_shell

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from radio.epfd_oracle import EPOCH, brute_force

SHELLS = [(550e3, 53, 72, 22), (540e3, 53.2, 72, 22), (570e3, 70, 36, 20), (560e3, 97.6, 6, 58), (560e3, 97.6, 4, 43)]
TELESCOPE = Telescope(50.7, 7.0, 0.0, Dish(100, 10.65e9), 0.0)
TRIALS = Trials(count=40, seed=1, earliest_start=EPOCH.timestamp(), start_window=864_000, integration=2000)
BRUTE_FORCE_EVERY = 40
KERNELS = [(tracks, "cut_segments"), (sky_tree, "sort_segments"), (sky_tree, "describe_nodes"), (gain_sum, "add_gains")]


def constellation(multiple):
    satellites = []
    for altitude, inclination, planes, per_plane in SHELLS:
        satellites += walker_shell(altitude, inclination, multiple * planes, per_plane, 360 / planes / per_plane)
    return satellites, System(KeplerOrbits.of(satellites, EPOCH.timestamp()))


def seconds_per_trial(system, count):
    """The best of several runs, since a ratio of two single runs swings by a third."""
    run = partial(simulate, system, TELESCOPE, replace(TRIALS, count=count), workers=1)
    return min(timeit.repeat(run, timer=time.process_time, repeat=5, number=1)) / count


def kernel_shares(system):
    times = Counter()

    def timed(name, kernel, *arguments):
        started, result = time.process_time(), kernel(*arguments)
        times[name] += time.process_time() - started
        return result

    with ExitStack() as stack:
        for module, name in KERNELS:
            stack.enter_context(patch.object(module, name, partial(timed, name, getattr(module, name))))
        started = time.process_time()
        Simulation(system, TELESCOPE, TRIALS).run(range(TRIALS.count))
        whole = time.process_time() - started
    return {name: seconds / whole for name, seconds in times.items()}


def main():
    satellites, system = constellation(1)
    one = replace(TRIALS, count=1)
    fast = simulate(system, TELESCOPE, one)[:, ::BRUTE_FORCE_EVERY]
    base = seconds_per_trial(system, TRIALS.count)
    print(f"{len(satellites):,} satellites: {1000 * base:.1f} ms a trial")

    for name, share in kernel_shares(system).items():
        print(f"  {share:4.0%} {name}")

    growth = seconds_per_trial(constellation(10)[1], 8) / base
    print(f"ten times the satellites: {growth:.1f} times the time")

    started = time.process_time()
    exact = brute_force(satellites, system, TELESCOPE, one, BRUTE_FORCE_EVERY)
    ratio = (time.process_time() - started) / base
    error = np.abs(10 * np.log10(fast / exact)).max()
    print(f"brute force, in {exact.size} of {len(sky_cells(0))} cells: {ratio:.0f} times the time of all of them")
    print(f"largest difference in those cells: {error:.3f} dB")
    return 0 if growth <= 12 and error <= 0.2 else 1


if __name__ == "__main__":
    sys.exit(main())
