"""Telling the user's own code from Python's, a package's, a library's and ours."""

import os
import sys
from functools import lru_cache
from pathlib import Path

from calcseal.libraries import is_in_library, library_of

_OWN_FOLDER = Path(__file__).parent
_INSTALLED = ("site-packages", "dist-packages")


def is_installed(path: Path) -> bool:
    """With Python, as a package, or as calcseal. This reads no metadata, so any pytest run can afford it."""
    if any(part in _INSTALLED for part in path.parts):
        return True
    return path.is_relative_to(_OWN_FOLDER) or path.is_relative_to(Path(os.__file__).parent)


def is_authored(path: Path) -> bool:
    """A library is none of the user's own code, wherever it is installed from."""
    return path.is_absolute() and not is_installed(path) and not is_in_library(path)


@lru_cache(maxsize=4096)
def is_authored_code(filename: str) -> bool:
    """Of a code object's `co_filename`, which may be relative, or no file's name at all."""
    return not filename.startswith("<") and is_authored(Path(filename).absolute())


def is_typed_in_a_library(text: str) -> bool:
    """Whether the text that is being read is a constant of the library's function that asked for it."""
    frame = sys._getframe(1)
    while frame.f_back is not None and not is_authored_code(frame.f_code.co_filename):
        if text in frame.f_code.co_consts and library_of(frame.f_globals.get("__name__", "")):
            return True
        frame = frame.f_back
    return False
