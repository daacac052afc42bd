"""Quantities of other libraries, as ours: those of a plain pint registry, and of forallpeople."""

import math
from functools import lru_cache
from typing import Any

import pint

from calcseal.errors import UnitError
from calcseal.units.model.definitions import u
from calcseal.units.model.measure import container, measure, powers_of
from calcseal.units.model.pint_private import definition_of, registry_of, terms_of

_FORALLPEOPLE_BASES = ("kilogram", "meter", "second", "ampere", "candela", "kelvin", "mole")
_FORALLPEOPLE_UNITS = (
    "N", "Pa", "N*m", "N/m", "N/m**3", "N*m**2", "W", "V", "ohm",
    "in", "ft", "in**2", "ft**2", "in**3", "ft**3", "in**4", "lb", "kip", "psi", "ksi", "psf", "ksf", "pcf",
    "lb*ft", "kip*ft", "lb*in", "kip*in", "lb/ft", "kip/ft", "lb/in", "kip/in",
)  # fmt: skip
"""forallpeople keeps an SI value and the size of the unit to show, from which one of these is recognised."""
_PREFIXED = {
    "N": ("kN",), "Pa": ("kPa", "MPa", "GPa"), "N*m": ("kN*m",), "N/m": ("kN/m",), "N/m**3": ("kN/m**3",),
    "W": ("kW",), "m": ("mm",), "m**2": ("mm**2",), "m**3": ("mm**3",), "m**4": ("mm**4",),
}  # fmt: skip


def adopted(value: Any) -> Any:
    """Our quantity or unit for another library's; `None` for anything else, ours included."""
    if isinstance(value, pint.Quantity | pint.Unit):
        return None if registry_of(value) is u else _from_pint(value)
    kind = type(value)
    if kind.__name__ == "Physical" and kind.__module__.partition(".")[0] == "forallpeople":
        return _from_forallpeople(value)
    return None


def _from_pint(value: Any) -> Any:
    size, powers = 1.0, dict[str, float]()
    for name, power in powers_of(terms_of(value)).items():
        factor, terms = _our_terms(registry_of(value), name)
        size *= factor**power
        for term, inner in terms.items():
            powers[term] = powers.get(term, 0) + inner * power
    if isinstance(value, pint.Unit):
        return u.Unit(container(powers)) if size == 1 else u.Quantity(size, container(powers))
    return u.Quantity(value.magnitude if size == 1 else value.magnitude * size, container(powers))


@lru_cache(maxsize=256)
def _our_terms(registry: Any, name: str) -> tuple[float, dict[str, float]]:
    """The size and the terms of another registry's unit, in ours.

    A registry may define names of its own, or redefine pint's. Those go by their root units.
    """
    size, roots = registry.get_root_units(name, check_nonmult=False)
    terms = powers_of(terms_of(roots))
    try:
        ours = u.get_name(name)
        our_size, our_roots = u.get_root_units(container({ours: 1}), check_nonmult=False)
        if math.isclose(size, our_size, rel_tol=1e-12) and terms == powers_of(terms_of(our_roots)):
            if definition_of(u, ours).is_logarithmic:
                raise UnitError(f'"{name}" is a logarithmic unit; take its number with .magnitude.')
            if ours != "barrel":  # which we read as an oil barrel
                return 1.0, {ours: 1}
    except pint.UndefinedUnitError:
        pass
    try:
        measure(container(terms))
    except pint.UndefinedUnitError:
        raise UnitError(f'"{name}" is not a physical unit; take its number with .magnitude.') from None
    return float(size), terms


def _from_forallpeople(value: Any) -> Any:
    quantity = u.Quantity(
        value.value, container(dict(zip(_FORALLPEOPLE_BASES, value.dimensions, strict=True)))
    )
    dimension = measure(terms_of(quantity)).dimension
    for text in _FORALLPEOPLE_UNITS:
        unit = measure(terms_of(u.Unit(text)))
        if unit.dimension == dimension and math.isclose(unit.factor * value.factor, 1, rel_tol=1e-6):
            quantity = quantity.to(text)
            break
    for plain, others in _PREFIXED.items():
        if quantity.units == u.Unit(plain):
            choices = [quantity.to(text) for text in (plain, *others)]
            whole = [choice for choice in choices if abs(choice.magnitude) >= 1]
            return min(whole, key=lambda choice: abs(choice.magnitude), default=quantity)
    return quantity
