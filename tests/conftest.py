import gc
import os
import tempfile

import pytest
from hypothesis import HealthCheck, settings

from sharing import FOLDER_VARIABLE, trials_shared

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_configure(config):
    # Each core has a worker already, and BLAS's own threads would spin while they wait for one.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # As the command line does.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    gc.set_threshold(200_000)
    if not hasattr(config, "workerinput"):
        folder = tempfile.TemporaryDirectory(prefix="bandwalk-tests-")
        config.add_cleanup(folder.cleanup)
        os.environ[FOLDER_VARIABLE] = folder.name


def pytest_collection_finish():
    # What has been imported lasts to the end, so the collector need not go through it again.
    gc.freeze()


@pytest.fixture
def shared_trials():
    with trials_shared():
        yield
