"""Starts the command line in a process of its own."""

import gc
import os
import sys


def start() -> None:
    if sys.getfilesystemencoding() == "ascii" and "utf8" not in sys._xoptions:
        # Under a plain C locale no other file name can be opened. The console itself stays ASCII.
        os.environ.setdefault("PYTHONIOENCODING", "ascii")
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    # Most of a short run is importing, which makes many objects and no garbage.
    gc.set_threshold(200_000)
    # Looking for plugins reads the metadata of every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    try:
        from bandwalk.cli import main

        main(prog_name="bandwalk")
    except Exception as error:
        # The commands word their own failures. This is for a broken installation, which must not exit with 1 either.
        print(f"Error: bandwalk could not run ({error!r}).", file=sys.stderr)
        sys.exit(70)
    finally:
        gc.freeze()  # Spares the last collection, which would only delay the exit.


if __name__ == "__main__":
    start()
