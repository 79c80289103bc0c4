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
_PRINTED = set()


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


@pytest.fixture
def plots_printed_once(monkeypatch):
    """For a test that reads no plot. Each is built and worded, but only the first with its axes is printed."""
    from matplotlib.backends.backend_svg import FigureCanvasSVG

    print_svg = FigureCanvasSVG.print_svg

    def print_if_new(canvas, stream, **options):
        labels = tuple((axes.get_xlabel(), axes.get_ylabel()) for axes in canvas.figure.axes)
        if labels in _PRINTED:
            stream.write('<svg xmlns="http://www.w3.org/2000/svg" width="468pt" height="1pt" viewBox="0 0 468 1"/>')
        else:
            print_svg(canvas, stream, **options)
            _PRINTED.add(labels)

    monkeypatch.setattr(FigureCanvasSVG, "print_svg", print_if_new)
