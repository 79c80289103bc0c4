"""Slow results that are worked out once in a run of the tests, whichever worker needs them first.

Nothing is kept from one run to the next.
"""

import hashlib
import io
import os
import pickle
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import pytest
from filelock import FileLock

# Names the run's folder to the workers.
FOLDER_VARIABLE = "BANDWALK_TESTS_SHARED"


def digest_of(*values):
    stream = io.BytesIO()
    pickler = pickle.Pickler(stream)
    # Equal values then give equal bytes, whether or not they share their parts.
    pickler.fast = True
    pickler.dump(values)
    return hashlib.sha256(stream.getvalue()).hexdigest()


def once(key, work):
    """Return a copy of what `work` gave when this key was first asked for."""
    path = Path(os.environ[FOLDER_VARIABLE], digest_of(key))
    with FileLock(path.with_suffix(".lock")):
        if not path.exists():
            path.write_bytes(pickle.dumps(work()))
        return pickle.loads(path.read_bytes())


@contextmanager
def trials_shared():
    """Within this, an epfd trial is run only if none has had the same inputs. It must not serve a test of determinism.

    The key is all that the simulation is given, and owes nothing to the product's own cache.
    """
    from bandwalk.radio.epfd.trial import Simulation

    if hasattr(Simulation, "inputs"):
        yield
        return
    begin, run = Simulation.__init__, Simulation.run

    def begin_with_inputs(self, system, telescope, trials, other_dishes=()):
        self.inputs = digest_of(system, telescope, replace(trials, count=1), list(other_dishes))
        begin(self, system, telescope, trials, other_dishes)

    def run_once(self, indices):
        return once((self.inputs, indices), lambda: run(self, indices)) if self.inputs else run(self, indices)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Simulation, "inputs", None, raising=False)
        patch.setattr(Simulation, "__init__", begin_with_inputs)
        patch.setattr(Simulation, "run", run_once)
        yield
