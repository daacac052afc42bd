"""Dimensions in words, for error messages."""

from typing import Any

from calcseal.units.model.measure import Measure, measure
from calcseal.units.writing.symbols import units_of

_ROLES = {
    "number": "a plain number",
    "angle": "an angle",
    "reading": "a temperature",
    "difference": "a temperature difference",
}
_KINDS: dict[tuple[float, ...], str] = {
    # length, mass, time, temperature
    (1, 0, 0, 0): "a length",
    (2, 0, 0, 0): "an area",
    (3, 0, 0, 0): "a volume or section modulus",
    (4, 0, 0, 0): "a second moment of area",
    (6, 0, 0, 0): "a warping constant",
    (1, 1, -2, 0): "a force",
    (-1, 1, -2, 0): "a stress",
    (2, 1, -2, 0): "a moment",
    (0, 1, -2, 0): "a force per length",
    (-2, 1, -2, 0): "a unit weight",
    (3, 1, -2, 0): "a flexural rigidity",
    (0, 1, 0, 0): "a mass",
    (-1, 1, 0, 0): "a mass per length",
    (-2, 1, 0, 0): "a mass per area",
    (-3, 1, 0, 0): "a density",
    (0, 0, 1, 0): "a time",
    (0, 0, -1, 0): "a frequency",
    (1, 0, -1, 0): "a speed",
    (1, 0, -2, 0): "an acceleration",
    (2, 1, -3, 0): "a power",
    (0, 0, 0, 1): "a temperature",
}


def describe_dimension(value: Any) -> str:
    """What a quantity, a unit or a number is: "a force", "a plain number"."""
    return describe(measure(units_of(value))) if hasattr(value, "_units") else _ROLES["number"]


def describe(found: Measure) -> str:
    if found.role in _ROLES:
        return _ROLES[found.role]
    length, mass, time, *others = found.dimension
    if not any(others[1:]) and found.dimension[:4] in _KINDS:
        kind = _KINDS[found.dimension[:4]]
        return "a rotational stiffness" if kind == "a moment" and found.angle == -1 else kind
    if mass and time == -2 * mass:
        powers = {"force": mass, "length": length - mass}
    else:
        powers = {"mass": mass, "length": length, "time": time}
    powers.update(zip(("temperature", "current", "substance", "light"), others, strict=True))
    terms = [name if power == 1 else f"{name}^{power:.4g}" for name, power in powers.items() if power]
    return f"a quantity of dimension {' × '.join(terms)}"
