"""Every private name of pint's that we rely on. pyproject.toml caps pint at the newest version tested."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any, TypeVar

from pint.compat import upcast_type_map
from pint.util import UnitsContainer

T = TypeVar("T")

terms_of: Callable[[Any], UnitsContainer] = attrgetter("_units")
"""The terms of a quantity or a unit. The public `.units` builds a new object each time."""
number_of: Callable[[Any], Any] = attrgetter("_magnitude")
"""A quantity's magnitude, read more quickly than by the property `.magnitude`."""
registry_of: Callable[[Any], Any] = attrgetter("_REGISTRY")


def fill(quantity: T, magnitude: Any, terms: UnitsContainer) -> T:
    """Set both parts of a quantity, past pint's constructor."""
    quantity._magnitude, quantity._units = magnitude, terms  # type: ignore[attr-defined]
    return quantity


def adopt(registry: Any, **classes: Any) -> None:
    """Make these the registry's `Quantity` and `Unit`."""
    for name, kind in classes.items():
        kind._REGISTRY = registry
        setattr(registry, name, kind)


def make_pint_defer_to(*kinds: type) -> None:
    """Have a plain pint quantity on the left leave an operator to these, as it does to a Series."""
    upcast: Any = upcast_type_map
    upcast.update({f"{kind.__module__}.{kind.__qualname__}": kind for kind in kinds})


def definition_of(registry: Any, name: str) -> Any:
    """pint's definition of the unit with this full name."""
    return registry._units[name]


def stop_caching(registry: Any) -> None:
    registry._diskcache = registry._def_parser._diskcache = None
