"""Which engine draws a package. Only that one is imported."""

import contextlib
import io
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version

from calcseal.errors import CalcsealError
from calcseal.report.pdf.shared.archive import Claim, Level
from calcseal.report.pdf.shared.sheets import Drawn, Job
from calcseal.report.tree.nodes import (
    Block,
)
from calcseal.report.tree.walk import size_of
from calcseal.settings import Settings

LARGE = 6000
"""Past this many lines and table cells, `auto` takes Typst, which is the quicker."""

_NO_PANGO = """\
WeasyPrint needs the Pango library, which could not be loaded ({reason}).
Set engine = "auto" or "typst", which need nothing more; or install Pango and run again:
  Debian, Ubuntu: sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Other Linux:    the package "pango"
  macOS:          brew install pango
  Windows:        install MSYS2, run "pacman -S mingw-w64-ucrt-x86_64-pango" in its shell,
                  and set WEASYPRINT_DLL_DIRECTORIES to C:\\msys64\\ucrt64\\bin"""


@dataclass(frozen=True, slots=True)
class Engine:
    title: str
    """Its name and version."""
    draw: Callable[[Job], Drawn]
    claim: Claim
    """The most that it can give this package."""
    takes_css: bool
    why: str = ""

    @property
    def name(self) -> str:
        """Its name as the setting has it."""
        return self.title.partition(" ")[0].lower()


def choose(settings: Settings, blocks: list[Block]) -> Engine:
    size = sum(map(size_of, blocks))
    if settings.engine == "typst":
        return _typst(size, "")
    if settings.engine == "auto" and size > LARGE and not settings.css:
        return _typst(size, "the package is large")
    try:
        # Where the libraries are missing, WeasyPrint prints advice of its own before it raises.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint  # noqa: F401
    except (OSError, ImportError) as error:
        if settings.engine == "auto":
            return _typst(size, "WeasyPrint needs Pango, which is not installed")
        raise CalcsealError(_NO_PANGO.format(reason=str(error).partition(":")[0])) from error
    from calcseal.report.pdf.weasy import draw

    return Engine(f"WeasyPrint {version('weasyprint')}", draw, Claim(Level.ARCHIVAL), takes_css=True)


def _typst(size: int, why: str) -> Engine:
    from calcseal.report.pdf.typst import claim_for, draw

    return Engine(f"Typst {version('typst')}", draw, claim_for(size), takes_css=False, why=why)
