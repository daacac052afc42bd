"""What a test may need of the machine besides Python, make and git.

Mark the test `@pytest.mark.needs("Chromium")`, or call `need("Chromium")` in it or in a fixture. Where the thing is
missing, the test skips and names it. With CALCSEAL_TESTS_NEED_ALL set, as in `.ci/run`, it fails instead.
"""

import contextlib
import io
import os
import shutil
import subprocess
from functools import cache
from pathlib import Path

import pytest

ENGINES = [pytest.param("weasyprint", marks=pytest.mark.needs("Pango")), "typst"]


def need(name):
    """The path of a program, by the name of its command or by one in `FINDERS`."""
    __tracebackhide__ = True
    if found := _find(name):
        return found
    reason = f"needs {name}, which is not installed"
    if os.environ.get("CALCSEAL_TESTS_NEED_ALL"):
        pytest.fail(reason, pytrace=False)
    pytest.skip(reason)


def has(name):
    return bool(_find(name))


@cache
def _find(name):
    return FINDERS[name]() if name in FINDERS else shutil.which(name)


def _chromium():
    return next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)


def _pango():
    # Where it is missing, WeasyPrint prints advice before it raises.
    with contextlib.suppress(OSError), contextlib.redirect_stdout(io.StringIO()):
        import weasyprint

        return weasyprint


def _softhsm():
    """Its library."""
    places = [
        Path(prefix, "lib/softhsm/libsofthsm2.so") for prefix in ("/usr", "/usr/local", "/opt/homebrew")
    ]
    return shutil.which("softhsm2-util") and next(filter(Path.exists, places), None)


def _font_for_japanese():
    return shutil.which("fc-list") and subprocess.run(["fc-list", ":lang=ja"], capture_output=True).stdout


FINDERS = {
    "Chromium": _chromium,
    "LibreOffice": lambda: shutil.which("soffice"),
    "Pango": _pango,
    "SoftHSM": _softhsm,
    "a font for Japanese": _font_for_japanese,
}
