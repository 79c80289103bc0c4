"""The program's version, and the rule files, templates and examples that come with it."""

from pathlib import Path
from typing import Literal

VERSION = "0.3.0"


def shipped(folder: Literal["rules", "templates", "examples"]) -> Path:
    """The folder inside the installed package, or at the top of a checkout."""
    package = Path(__file__).resolve().parent
    installed = package / "_shipped" / folder
    return installed if installed.is_dir() else package.parents[1] / folder
