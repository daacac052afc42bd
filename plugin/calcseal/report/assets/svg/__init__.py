"""SVGs, in a form that every output draws alike.

Browsers, WeasyPrint and Typst each draw a different part of SVG, and leave out the rest in silence. They
agree on paths, so paths are all that they are given. A matplotlib figure is paths already, and passes
as it is (`plain.py`). Any other is spelt out for Typst's renderer (`rewriting.py`), which draws it once for
every output (`outlines.py`). What cannot be drawn is refused.
"""

from functools import lru_cache
from pathlib import Path

from calcseal.report.assets.svg.plain import is_matplotlibs
from calcseal.report.assets.svg.reading import is_svg, read_svg
from calcseal.settings import Fonts

__all__ = ["is_svg", "portable_svg"]


def portable_svg(data: bytes, fonts: Fonts) -> bytes:
    """Raises InputError, with the reason as the end of a sentence."""
    return _portable(data, tuple((path, path.stat().st_mtime_ns) for path in fonts.fallback))


@lru_cache(maxsize=64)
def _portable(data: bytes, fallbacks: tuple[tuple[Path, int], ...]) -> bytes:
    """Each output asks for it again. A font comes with the time at which it last changed."""
    root = read_svg(data)
    if is_matplotlibs(root):
        return data
    from calcseal.report.assets.svg.outlines import outlined
    from calcseal.report.assets.svg.rewriting import rewritten

    return outlined(rewritten(root), Fonts(fallback=tuple(path for path, _ in fallbacks)))
