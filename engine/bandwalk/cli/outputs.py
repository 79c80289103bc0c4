"""Guards the files that `screen` and `sweep` write."""

from __future__ import annotations

import shutil
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from bandwalk.documents.files import probe_folder, temporary_in, write_atomically, writing
from bandwalk.errors import InputError, Place
from bandwalk.loading.variants import is_same_file


def check_output(out: Path, suffixes: Collection[str], inputs: Collection[Path | None], overlay: Path | None) -> None:
    """Find before a long run what would otherwise stop it at its end."""
    place = Place(str(out))
    if out.suffix.lower() not in suffixes:
        raise InputError(
            "the name does not say what kind of file to write", f"End it in {' or '.join(suffixes)}.", place
        )
    if any(path and is_same_file(path, out) for path in inputs):
        raise InputError("this is an input, and the results would replace it", "Choose another name for --out.", place)
    with writing(out):
        if overlay and out.resolve().is_relative_to(overlay.resolve()):
            raise InputError("this is inside the rules folder", "Write the results somewhere else.", place)
        if out.exists():
            out.open("r+b").close()
        probe_folder(out.parent)


@contextmanager
def staging_in(folder: Path | None) -> Iterator[Path | None]:
    """Make a hidden folder in which records wait for the end of the run. Whatever is left in it is removed."""
    if folder is None:
        yield None
        return
    with writing(folder):
        is_new = not folder.exists()
        folder.mkdir(parents=True, exist_ok=True)
        staging = temporary_in(folder)
        staging.mkdir()
    try:
        yield staging
    finally:
        shutil.rmtree(staging, ignore_errors=True)
        if is_new:
            with suppress(OSError):
                folder.rmdir()


def write_with_staged(files: Mapping[Path, bytes], staging: Path | None) -> None:
    """Move the staged records into place and write `files`, or do neither."""
    added = []
    try:
        for staged in list(staging.iterdir()) if staging else ():
            target = staged.parent.parent / staged.name
            with writing(target):
                if not target.exists():
                    added.append(target)
                staged.replace(target)
        write_atomically(files)
    except BaseException:
        for target in added:
            with suppress(OSError):
                target.unlink()
        raise
