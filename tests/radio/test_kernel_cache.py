"""A stale, damaged or unwritable cache of compiled code never changes a result."""

import shutil

import pytest

from support import ROOT, python

KERNEL = """
from bandwalk.radio.compiled import compiled
from bandwalk.radio.epfd.layout import ROW

@compiled
def kernel(x):
    return x * ROW
"""
LAYOUT = "bandwalk/radio/epfd/layout.py"
RUN = "from bandwalk.radio.epfd.made_up import kernel; print(kernel(2), len(kernel._dispatcher.stats.cache_hits))"


@pytest.fixture(scope="module")
def compiled_once(tmp_path_factory):
    """A copy of the package, with a small kernel that has been compiled against another file, and its cache."""
    root = tmp_path_factory.mktemp("package")
    shutil.copytree(ROOT / "engine/bandwalk", root / "bandwalk", ignore=shutil.ignore_patterns("__pycache__"))
    (root / "bandwalk/radio/epfd/made_up.py").write_text(KERNEL)
    (root / LAYOUT).write_text("ROW = 3")
    assert run(root, root / "cache") == [b"6", b"0"]
    return root


@pytest.fixture
def root(compiled_once):
    yield compiled_once
    (compiled_once / LAYOUT).write_text("ROW = 3")


@pytest.fixture
def cache(root, tmp_path):
    return shutil.copytree(root / "cache", tmp_path / "cache")


def run(root, cache):
    done = python("-B", "-c", RUN, PYTHONPATH=str(root), NUMBA_CACHE_DIR=str(cache))
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout.split()


def test_a_change_in_another_file_is_noticed(root, cache):
    assert run(root, cache) == [b"6", b"1"]
    (root / LAYOUT).write_text("ROW = 4")
    assert run(root, cache) == [b"8", b"0"]
    assert len(list(cache.rglob("*.nbc"))) == 1


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_damaged_cache_is_rebuilt(root, cache, pattern):
    (path,) = cache.rglob(pattern)
    content = path.read_bytes()
    path.write_bytes(content[:200] + bytes(100) + content[300:])
    assert [run(root, cache), run(root, cache)] == [[b"6", b"0"], [b"6", b"1"]]


def test_a_cache_that_cannot_be_written_is_passed_over(root, cache):
    (path,) = cache.rglob("*.nbi")
    path.unlink()
    path.mkdir()
    assert run(root, cache) == [b"6", b"0"]
