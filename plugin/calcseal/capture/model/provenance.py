"""How an object tells capture what its attributes are.

A schedule row or a tabulated section has `__calcseal_inputs__()`, which maps the names of its attributes to a
`Provenance`. Reading one in a calc records it as an input.

A library's result may have `__calcseal_meanings__(attribute)`, which gives the `Meaning`s of that
attribute, or with None those of the whole.
"""

from collections.abc import Iterable
from typing import NamedTuple


class Provenance(NamedTuple):
    description: str | None
    source: str | None


class Meaning(NamedTuple):
    """What a value is, such as a load at the level of service."""

    name: str
    clashes_with: str | None = None
    """The name of a meaning that must not go into one check with this one."""
    kind: str = ""
    text: str = ""
    """With `kind`, the open point that is raised if it does."""


def meanings_of(value: object, attribute: str | None) -> Iterable[Meaning]:
    tell = getattr(type(value), "__calcseal_meanings__", None)
    return () if tell is None else tell(value, attribute)


def has_inputs(value: object) -> bool:
    return hasattr(type(value), "__calcseal_inputs__")


def is_row(value: object) -> bool:
    """As a parameter of a calc, a row has all its inputs recorded at the start."""
    return getattr(type(value), "__calcseal_row__", False)


def is_named_row(value: object) -> bool:
    """A row of a table of forces. Its `__calcseal_at__()` says which."""
    return hasattr(type(value), "__calcseal_at__")


def is_rows(value: object) -> bool:
    """The rows of one member. Their `summary()` says how many there are, and of what."""
    return hasattr(type(value), "__calcseal_rows__")


def row_among(values: tuple[object, ...]) -> object | None:
    for value in values:
        if is_named_row(value):
            return value
    return None
