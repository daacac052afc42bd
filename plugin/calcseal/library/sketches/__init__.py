"""Compact sketches of sections and beams, for `figure(...)`. Unlike `plots`, they need no matplotlib."""

from calcseal.library.sketches.elevations import beam
from calcseal.library.sketches.profiles import profile, section

__all__ = ["beam", "profile", "section"]
