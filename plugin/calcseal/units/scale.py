"""The size and dimension of a unit that is given as text, for code that reads a record."""

from functools import lru_cache
from typing import NamedTuple

from calcseal.units.model.measure import measure
from calcseal.units.reading.grammar import read_recorded


class Scale(NamedTuple):
    """SI value = magnitude * factor + offset."""

    factor: float
    offset: float
    dimension: tuple[float, ...]
    """The exponents of length, mass, time, temperature, current, substance and light. An angle has none."""


@lru_cache(maxsize=4096)
def scale(text: str) -> Scale:
    """The scale of the unit that `text` spells. Any text is safe: one that is no unit raises `UnitError`."""
    found = measure(read_recorded(text))
    return Scale(found.factor, found.offset, found.dimension)
