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
RUN = "from bandwalk.radio.epfd.made_up import kernel; print(kernel(2), len(kernel._dispatcher.stats.cache_hits))"


@pytest.fixture
def package(tmp_path):
    """A copy of the package with a small kernel that is compiled against another file."""
    epfd = shutil.copytree(
        ROOT / "engine/bandwalk", tmp_path / "bandwalk", ignore=shutil.ignore_patterns("__pycache__")
    )
    epfd = epfd / "radio" / "epfd"
    (epfd / "made_up.py").write_text(KERNEL)
    (epfd / "layout.py").write_text("ROW = 3")
    return epfd


def run(package):
    cache = package.parents[2] / "cache"
    done = python("-B", "-c", RUN, PYTHONPATH=str(package.parents[2]), NUMBA_CACHE_DIR=str(cache))
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout.split()


def cached(package, pattern):
    return list((package.parents[2] / "cache").rglob(pattern))


def test_a_change_in_another_file_is_noticed(package):
    assert [run(package), run(package)] == [[b"6", b"0"], [b"6", b"1"]]
    (package / "layout.py").write_text("ROW = 4")
    assert run(package) == [b"8", b"0"]
    assert len(cached(package, "*.nbc")) == 1


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_damaged_cache_is_rebuilt(package, pattern):
    run(package)
    (path,) = cached(package, pattern)
    content = path.read_bytes()
    path.write_bytes(content[:200] + bytes(100) + content[300:])
    assert [run(package), run(package)] == [[b"6", b"0"], [b"6", b"1"]]


def test_a_cache_that_cannot_be_written_is_passed_over(package):
    run(package)
    (path,) = cached(package, "*.nbi")
    path.unlink()
    path.mkdir()
    assert run(package) == [b"6", b"0"]
