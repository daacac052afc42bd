"""The look of the sheets."""

from functools import cache
from pathlib import Path

TEXT_WIDTH = 500.0
"""The width of a sheet's text, which is the same on A4 and on Letter."""
MATH_SIZE = 9.5
TERM_SIZE = 9.0
DEEPEST = 6
"""Working that is nested more deeply is indented no further."""
GAUGE_LENGTH = 30.0
TALLEST_PICTURE = 440.0
TALLEST_LOGO = 38.0


@cache
def css(name: str) -> str:
    return Path(__file__).with_name(f"{name}.css").read_text(encoding="utf-8")
